// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMatrix_h
#define cvgMatrix_h

#include "base/cvgRaster.h"

#include <vector>

namespace cvg
{
/** A small square matrix. The core may depend on nothing but Highway, so it has these two factorisations itself. */
using Matrix = Raster<double>;

/** The lower triangle L with L L^T equal to a positive definite matrix. */
Matrix
Cholesky(const Matrix & matrix);

/** Solves L x = b. */
std::vector<double>
SolveLower(const Matrix & lower, std::vector<double> b);

/** Solves L L^T x = b. */
std::vector<double>
SolveCholesky(const Matrix & lower, const std::vector<double> & b);

struct Eigenpair
{
  double              value = 0;
  std::vector<double> vector;
};

/** The eigenpairs of a symmetric matrix, largest first, by Jacobi's rotations. */
std::vector<Eigenpair>
Eigenpairs(Matrix matrix);

/** The normal equations of a weighted linear least-squares fit. */
struct LeastSquares
{
  Matrix              normal;
  std::vector<double> right;

  explicit LeastSquares(int unknowns)
    : normal(unknowns, unknowns)
    , right(unknowns)
  {}

  void
  Add(const std::vector<double> & row, double value, double weight);
};
} // namespace cvg

#endif
