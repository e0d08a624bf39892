// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomContent_h
#define cvgDicomContent_h

#include "codecs/cvgDicomWriting.h"

/** The items of a Structured Report's tree. Each is CONTAINS unless it is given another relation. */
namespace cvg::content
{
using Items = std::vector<DicomItem>;

DicomItem
Container(const DicomCode & name, const Items & children, const std::string & templateId = {});

DicomItem
Coded(const DicomCode & name, const DicomCode & value);

DicomItem
Words(const DicomCode & name, const std::string & text);

DicomItem
Uid(const DicomCode & name, const std::string & uid);

/** \c unit: in UCUM. */
DicomItem
Number(const DicomCode & name, double value, const std::string & unit);

/** \c name may be null. */
DicomItem
Image(const DicomCode * name, const DicomItem & reference);

/** A closed outline, in pixel indices, on an image. */
DicomItem
Region(const DicomCode & name, const IndexPolygon & outline, const DicomItem & reference);

DicomItem
As(const std::string & relation, DicomItem item);
} // namespace cvg::content

#endif
