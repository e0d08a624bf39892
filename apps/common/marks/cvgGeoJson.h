// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGeoJson_h
#define cvgGeoJson_h

#include "marks/cvgDrawings.h"

namespace cvg
{
/** QuPath's annotations, in pixels from the image's corner. Throws InputError if they are damaged or there are none. */
std::vector<Drawing>
ParseGeoJson(std::string_view text, const ImageFile & image);
} // namespace cvg

#endif
