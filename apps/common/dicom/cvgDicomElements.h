// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomElements_h
#define cvgDicomElements_h

#include "dicom/cvgFraming.h"

#include <array>
#include <string>
#include <vector>

namespace cvg
{
// What ITK's readers do not tell of a DICOM file with a preamble. GDCM cannot serve here: it aborts the process on some
// files that were cut short, which is what the framing must find out first, and the Python package, which shares these
// rules, must build with a compiler alone, while SimpleITK's GDCM shows no nested element.

Framing
DicomFraming(std::istream & stream);

/** The text of an enhanced multi-frame file's functional groups: one value that the frames share, or one for each. */
struct FrameGroups
{
  std::vector<std::string> positions;
  std::vector<std::string> orientations;
  std::vector<std::string> pixelSpacings;
};

FrameGroups
ReadFrameGroups(std::istream & stream);

/** The millimetres of a pixel along x and y in each region of an ultrasound that shows a plane of the subject, and so
 * not in its traces against time. */
std::vector<std::array<double, 2>>
ReadUltrasoundScales(std::istream & stream);
} // namespace cvg

#endif
