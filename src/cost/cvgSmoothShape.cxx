// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgSmoothShape.h"

#include "base/cvgMatrix.h"

#include <numeric>

namespace cvg
{
namespace
{
constexpr int Harmonics = 8;
constexpr int Vertices = 96;

/** The Fourier basis at an angle, scaled so that every coefficient has a standard normal prior. */
std::vector<double>
Basis(const Looseness & looseness, double angle)
{
  std::vector<double> basis{ looseness.size };
  for (int k = 1; k <= Harmonics; ++k)
  {
    const double deviation = k == 1   ? looseness.shift
                             : k == 2 ? looseness.elongation
                                      : looseness.detail * std::pow(3.0 / k, 1.7);
    basis.insert(basis.end(), { deviation * std::cos(k * angle), deviation * std::sin(k * angle) });
  }
  return basis;
}

double
InnerProduct(const std::vector<double> & a, const std::vector<double> & b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}
} // namespace

SmoothShape
FitSmoothShape(const Ellipse & ellipse, const Looseness & looseness, const std::vector<Observation> & observations)
{
  const Ellipse inverse = ellipse.Inverse();
  LeastSquares  fit(2 * Harmonics + 1);
  for (int i = 0; i < fit.normal.Width(); ++i)
  {
    fit.normal(i, i) = 1;
  }
  for (const auto & [point, noise] : observations)
  {
    const PlanePoint round = inverse.Stretch(point - ellipse.centre);
    fit.Add(Basis(looseness, Angle(round)), std::log(std::max(0.2, Norm(round))), 1 / (noise * noise));
  }
  const Matrix              lower = Cholesky(fit.normal);
  const std::vector<double> mean = SolveCholesky(lower, fit.right);
  SmoothShape               shape;
  for (int i = 0; i < Vertices; ++i)
  {
    const double              angle = 2 * Pi * i / Vertices;
    const std::vector<double> basis = Basis(looseness, angle);
    const std::vector<double> whitened = SolveLower(lower, basis);
    const double              radius = std::exp(std::clamp(InnerProduct(basis, mean), -1.5, 1.5));
    shape.outline.push_back(ellipse.centre + ellipse.Stretch(radius * PlanePoint::Direction(angle)));
    shape.spread.push_back(std::sqrt(InnerProduct(whitened, whitened)));
  }
  return shape;
}
} // namespace cvg
