// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTransformFile_h
#define cvgTransformFile_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** A file of ITK's transforms, or elastix's TransformParameters with those that it names. Throws InputError. */
PointMap
ReadTransform(const std::filesystem::path & path, const Codecs & codecs);
} // namespace cvg

#endif
