// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSelling_h
#define cvgSelling_h

#include <array>
#include <cstddef>

namespace cvg
{
template <std::size_t VDimension>
using SymmetricMatrix = std::array<std::array<double, VDimension>, VDimension>;

template <std::size_t VDimension>
struct SellingTerm
{
  std::array<int, VDimension> offset{};
  double                      weight = 0;
};

/** Writes a positive definite matrix as the sum of weight * offset * offset^T, with whole offsets and no negative
 * weight. Compiled for two and three dimensions. */
template <std::size_t VDimension>
std::array<SellingTerm<VDimension>, VDimension *(VDimension + 1) / 2>
SellingDecomposition(const SymmetricMatrix<VDimension> & matrix);
} // namespace cvg

#endif
