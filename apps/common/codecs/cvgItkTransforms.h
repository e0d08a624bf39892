// SPDX-License-Identifier: Apache-2.0
#ifndef cvgItkTransforms_h
#define cvgItkTransforms_h

#include "geometry/cvgAffine.h"

#include <filesystem>

namespace cvg
{
/** A .tfm, .txt, .mat or .h5 file of ITK's. Throws InputError. */
PointMap
ReadItkTransform(const std::filesystem::path & path);
} // namespace cvg

#endif
