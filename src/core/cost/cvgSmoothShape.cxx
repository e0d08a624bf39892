// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgSmoothShape.h"

#include <Eigen/Cholesky>

namespace cvg
{
namespace
{
/** The limits of a smooth shape. */
constexpr struct
{
  double decay = 1.7;       ///< the power by which harmonics beyond the third fall off
  double leastRadius = 0.2; ///< of an observation, as a share of the ellipse's
  double widestSwing = 1.5; ///< of the radius's logarithm
} Prior{};

constexpr int Harmonics = 8;
constexpr int Vertices = 96;
constexpr int Unknowns = 2 * Harmonics + 1;

/** The Fourier basis at an angle, scaled so that every coefficient has a standard normal prior. */
Eigen::VectorXd
Basis(const Looseness & looseness, double angle)
{
  Eigen::VectorXd basis = Eigen::VectorXd::Constant(Unknowns, looseness.size);
  for (int k = 1; k <= Harmonics; ++k)
  {
    const double deviation = k == 1   ? looseness.shift
                             : k == 2 ? looseness.elongation
                                      : looseness.detail * std::pow(3.0 / k, Prior.decay);
    basis[2 * k - 1] = deviation * std::cos(k * angle);
    basis[2 * k] = deviation * std::sin(k * angle);
  }
  return basis;
}
} // namespace

SmoothShape
FitSmoothShape(const Ellipse & ellipse, const Looseness & looseness, const std::vector<Observation> & observations)
{
  const Ellipse   inverse = ellipse.Inverse();
  Eigen::MatrixXd normal = Eigen::MatrixXd::Identity(Unknowns, Unknowns);
  Eigen::VectorXd right = Eigen::VectorXd::Zero(Unknowns);
  for (const auto & [point, noise] : observations)
  {
    const PlanePoint      round = inverse.Stretch(point - ellipse.centre);
    const Eigen::VectorXd row = Basis(looseness, Angle(round)) / noise;
    normal.noalias() += row * row.transpose();
    right += row * (std::log(std::max(Prior.leastRadius, Norm(round))) / noise);
  }
  const Eigen::LLT<Eigen::MatrixXd> factors(normal);
  const Eigen::VectorXd             mean = factors.solve(right);
  SmoothShape                       shape;
  for (int i = 0; i < Vertices; ++i)
  {
    const double          angle = 2 * Pi * i / Vertices;
    const Eigen::VectorXd basis = Basis(looseness, angle);
    const double          radius = std::exp(std::clamp(basis.dot(mean), -Prior.widestSwing, Prior.widestSwing));
    shape.outline.push_back(ellipse.centre + ellipse.Stretch(radius * PlanePoint::Direction(angle)));
    shape.spread.push_back(factors.matrixL().solve(basis).norm());
  }
  return shape;
}
} // namespace cvg
