// SPDX-License-Identifier: Apache-2.0
#include "solver/stencils/cvgSelling.h"

#include "base/cvgError.h"

namespace cvg
{
namespace
{
template <std::size_t D>
using Lattice = std::array<int, D>;

/** D + 1 lattice vectors that sum to zero, any D of which are a basis. */
template <std::size_t D>
using Superbase = std::array<Lattice<D>, D + 1>;

/** The pairs (i, j) of a superbase, each followed by the remaining indices. */
constexpr std::array<std::array<int, 4>, 3> Pairs2{ { { 0, 1, 2, 2 }, { 0, 2, 1, 1 }, { 1, 2, 0, 0 } } };
constexpr std::array<std::array<int, 4>, 6> Pairs3{
  { { 0, 1, 2, 3 }, { 0, 2, 1, 3 }, { 0, 3, 1, 2 }, { 1, 2, 0, 3 }, { 1, 3, 0, 2 }, { 2, 3, 0, 1 } }
};

template <std::size_t D>
constexpr const auto &
Pairs()
{
  if constexpr (D == 2)
  {
    return Pairs2;
  }
  else
  {
    return Pairs3;
  }
}

template <std::size_t D>
double
Product(const Lattice<D> & a, const SymmetricMatrix<D> & matrix, const Lattice<D> & b)
{
  double sum = 0;
  for (std::size_t i = 0; i < D; ++i)
  {
    for (std::size_t j = 0; j < D; ++j)
    {
      sum += a[i] * matrix[i][j] * b[j];
    }
  }
  return sum;
}

/** Selling's algorithm: exchanges vectors until every pair makes an obtuse angle under the matrix. */
template <std::size_t D>
Superbase<D>
ObtuseSuperbase(const SymmetricMatrix<D> & matrix)
{
  Superbase<D> base{};
  double       trace = 0;
  for (std::size_t i = 0; i < D; ++i)
  {
    base[i][i] = 1;
    base[D][i] = -1;
    trace += matrix[i][i];
  }
  for (int round = 0; round < 1000; ++round)
  {
    bool obtuse = true;
    for (const auto & [i, j, k, l] : Pairs<D>())
    {
      if (Product<D>(base[i], matrix, base[j]) <= 1e-14 * trace)
      {
        continue;
      }
      obtuse = false;
      for (std::size_t c = 0; c < D; ++c)
      {
        // In two dimensions k equals l, and that vector rightly gains base[i] twice.
        base[k][c] += base[i][c];
        base[l][c] += base[i][c];
        base[i][c] = -base[i][c];
      }
    }
    if (obtuse)
    {
      return base;
    }
  }
  throw InputError("Selling's decomposition did not end; give a matrix that is positive definite");
}
} // namespace

template <std::size_t VDimension>
std::array<SellingTerm<VDimension>, VDimension *(VDimension + 1) / 2>
SellingDecomposition(const SymmetricMatrix<VDimension> & matrix)
{
  const auto                                                            base = ObtuseSuperbase<VDimension>(matrix);
  std::array<SellingTerm<VDimension>, VDimension *(VDimension + 1) / 2> terms;
  auto                                                                  term = terms.begin();
  for (const auto & [i, j, k, l] : Pairs<VDimension>())
  {
    const auto & a = base[k];
    const auto & b = base[l];
    if constexpr (VDimension == 2)
    {
      term->offset = { -a[1], b[0] };
    }
    else
    {
      term->offset = { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
    }
    const double product = Product<VDimension>(base[i], matrix, base[j]);
    term->weight = product < 0 ? -product : 0;
    ++term;
  }
  return terms;
}

template std::array<SellingTerm<2>, 3>
SellingDecomposition<2>(const SymmetricMatrix<2> &);
template std::array<SellingTerm<3>, 6>
SellingDecomposition<3>(const SymmetricMatrix<3> &);
} // namespace cvg
