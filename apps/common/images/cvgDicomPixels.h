// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomPixels_h
#define cvgDicomPixels_h

#include "dicom/cvgDicomFolder.h"
#include "images/cvgImageFile.h"

namespace cvg
{
/** Whether each pixel is one number, and no colour. */
bool
IsGrey(const DataSet & data);

/** A file's pixels as they are stored: toolkits invert some, and rescale others by rules of their own. The geometry is
 * the toolkit's if \c withGeometry is set and it reads the file; else only the size counts. If it \c defers, whole
 * numbers without compression stay in the file. */
ImageFile
StoredPixels(const DicomFile & file, const Codecs & codecs, Palette palette, bool withGeometry, bool defers = false);
} // namespace cvg

#endif
