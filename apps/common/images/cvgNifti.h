// SPDX-License-Identifier: Apache-2.0
#ifndef cvgNifti_h
#define cvgNifti_h

#include "images/cvgImageFile.h"

namespace cvg
{
// ITK refuses a sheared NIfTI file and writes one transform for two, and its versions choose differently between them.

/** The fields that place a NIfTI image, as they are stored. */
struct NiftiHeader
{
  std::array<std::int64_t, 8> dim{};
  std::array<double, 8>       pixdim{};
  std::int64_t                units = 0;
  double                      timeOffset = 0;
  std::int64_t                qformCode = 0;
  std::int64_t                sformCode = 0;

  /** The quaternion's b, c and d with the offset; then the sform's three rows. */
  std::array<double, 18> forms{};
};

/** Reads NIfTI-1 or NIfTI-2, as one file or a pair, packed or not. Empty for any other file, Analyze among them.
 * Lengths become millimetres, as in ITK. */
std::optional<ImageFile>
ReadNifti(const std::filesystem::path & path, const Inflate & inflate, Extent extent);

/** The bytes before the pixels of a .nii file. It repeats the image's NIfTI header if it has one. */
std::string
FormatNiftiHeader(const ImageFile & mask);

/** The same bytes of a little-endian NIfTI-1 file, with the size of another grid. */
std::string
ResizedNiftiHeader(const std::filesystem::path & path, const Geometry & geometry, const Inflate & inflate);
} // namespace cvg

#endif
