// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageJRoi_h
#define cvgImageJRoi_h

#include "marks/cvgDrawings.h"

namespace cvg
{
/** An image's planes, counted through its frames, in the order of ImageJ's stack. ImageJ sorts DICOM by Instance
 * Number. */
std::vector<int>
ImageJOrder(const ImageFile & image);

/** An ImageJ .roi file: one drawing, or each loop of a composite one. Throws InputError if it is damaged or marks
 * nothing. */
std::vector<Drawing>
ParseRoi(std::string_view bytes, const ImageFile & image);

/** A .roi file or an archive of them. */
std::vector<Drawing>
ParseRois(std::string_view bytes, bool isArchive, const ImageFile & image, const Inflate & inflate);
} // namespace cvg

#endif
