// SPDX-License-Identifier: Apache-2.0
#include "base/cvgMatrix.h"

#include <cmath>

namespace cvg
{
Matrix
Cholesky(const Matrix & matrix)
{
  const int n = matrix.Width();
  Matrix    lower(n, n);
  for (int row = 0; row < n; ++row)
  {
    for (int column = 0; column <= row; ++column)
    {
      double sum = matrix(column, row);
      for (int i = 0; i < column; ++i)
      {
        sum -= lower(i, row) * lower(i, column);
      }
      lower(column, row) = row == column ? std::sqrt(std::max(sum, 1e-300)) : sum / lower(column, column);
    }
  }
  return lower;
}

std::vector<double>
SolveLower(const Matrix & lower, std::vector<double> b)
{
  for (int row = 0; row < lower.Width(); ++row)
  {
    for (int i = 0; i < row; ++i)
    {
      b[row] -= lower(i, row) * b[i];
    }
    b[row] /= lower(row, row);
  }
  return b;
}

std::vector<double>
SolveCholesky(const Matrix & lower, const std::vector<double> & b)
{
  std::vector<double> x = SolveLower(lower, b);
  for (int row = lower.Width() - 1; row >= 0; --row)
  {
    for (int i = row + 1; i < lower.Width(); ++i)
    {
      x[row] -= lower(row, i) * x[i];
    }
    x[row] /= lower(row, row);
  }
  return x;
}

std::vector<Eigenpair>
Eigenpairs(Matrix matrix)
{
  const int              n = matrix.Width();
  std::vector<Eigenpair> pairs(n, { 0, std::vector<double>(n) });
  for (int i = 0; i < n; ++i)
  {
    pairs[i].vector[i] = 1;
  }
  constexpr int sweeps = 8;
  for (int step = 0; step < sweeps * n * n; ++step)
  {
    const int p = step / n % n;
    const int q = step % n;
    if (p >= q || matrix(p, q) == 0)
    {
      continue;
    }
    const double angle = 0.5 * std::atan(2 * matrix(p, q) / (matrix(p, p) - matrix(q, q)));
    const auto   rotate = [c = std::cos(angle), s = std::sin(angle)](double & a, double & b) {
      const double rotated = c * a + s * b;
      b = c * b - s * a;
      a = rotated;
    };
    for (int i = 0; i < n; ++i)
    {
      rotate(matrix(p, i), matrix(q, i));
      rotate(pairs[p].vector[i], pairs[q].vector[i]);
    }
    for (int i = 0; i < n; ++i)
    {
      rotate(matrix(i, p), matrix(i, q));
    }
  }
  for (int i = 0; i < n; ++i)
  {
    pairs[i].value = matrix(i, i);
  }
  std::sort(pairs.begin(), pairs.end(), [](const Eigenpair & a, const Eigenpair & b) { return a.value > b.value; });
  return pairs;
}

void
LeastSquares::Add(const std::vector<double> & row, double value, double weight)
{
  for (int i = 0; i < normal.Width(); ++i)
  {
    right[i] += weight * row[i] * value;
    for (int j = 0; j < normal.Width(); ++j)
    {
      normal(j, i) += weight * row[i] * row[j];
    }
  }
}
} // namespace cvg
