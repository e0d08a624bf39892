// SPDX-License-Identifier: Apache-2.0
#ifndef cvgThumbnail_h
#define cvgThumbnail_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** A small picture of an object for a web page, as HTML that needs no other file: three sections of a volume, or one of
 * a plane, with its outline. It shows at least a cube of side \c field. */
std::string
FormatThumbnail(const ObjectResult & object, const SeriesView & series, double field, const Codecs & codecs);
} // namespace cvg

#endif
