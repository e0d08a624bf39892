// SPDX-License-Identifier: Apache-2.0
#ifndef cvgScribbleFile_h
#define cvgScribbleFile_h

#include "marks/cvgLabelImage.h"
#include "object/cvgObject.h"

namespace cvg
{
/** Adds the scribbles in a file to an object: labels 1 (inside) and 2 (outside), a mask with one label (inside), or a
 * picture painted pure blue (inside) and pure red (outside). Throws InputError unless it is on the image's grid. */
void
ReadScribbles(const Companion & source, const ImageFile & image, const Codecs & codecs, Object & object);
} // namespace cvg

#endif
