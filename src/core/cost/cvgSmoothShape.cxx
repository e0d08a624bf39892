// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgSmoothShape.h"

#include "geometry/cvgPolygon.h"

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

using Coefficients = Eigen::Matrix<double, Unknowns, 1>;

/** The deviation of each Fourier coefficient. Scaled by it, each has a standard normal prior. */
Coefficients
Deviations(const Looseness & looseness)
{
  Coefficients deviations = Coefficients::Constant(looseness.size);
  for (int k = 1; k <= Harmonics; ++k)
  {
    deviations[2 * k - 1] = deviations[2 * k] = k == 1   ? looseness.shift
                                                : k == 2 ? looseness.elongation
                                                         : looseness.detail * std::pow(3.0 / k, Prior.decay);
  }
  return deviations;
}

/** The Fourier basis in the direction of a unit vector. */
Coefficients
Basis(PlanePoint direction)
{
  Coefficients basis = Coefficients::Ones();
  PlanePoint   turned = direction;
  for (int k = 1; k <= Harmonics; ++k)
  {
    basis[2 * k - 1] = turned.x;
    basis[2 * k] = turned.y;
    turned = turned.x * direction - turned.y * TurnRight(direction);
  }
  return basis;
}
} // namespace

SmoothShape
FitSmoothShape(const Ellipse & ellipse, const Looseness & looseness, const std::vector<Observation> & observations)
{
  const Ellipse inverse = ellipse.Inverse();
  using Square = Eigen::Matrix<double, Unknowns, Unknowns>;
  const Coefficients deviations = Deviations(looseness);
  Square             normal = Square::Identity();
  Coefficients       right = Coefficients::Zero();
  for (const auto & [point, noise] : observations)
  {
    const PlanePoint   round = inverse.Stretch(point - ellipse.centre);
    const Coefficients row = Basis(Unit(round)).cwiseProduct(deviations) / noise;
    normal.noalias() += row * row.transpose();
    right += row * (std::log(std::max(Prior.leastRadius, Norm(round))) / noise);
  }
  const Square covariance = Eigen::LLT<Eigen::MatrixXd>(normal).solve(Eigen::MatrixXd::Identity(Unknowns, Unknowns));
  const Coefficients mean = covariance * right;

  SmoothShape shape;
  for (const PlanePoint & direction : EvenDirections<PlaneSpace>(Vertices))
  {
    const Coefficients basis = Basis(direction).cwiseProduct(deviations);
    const double       radius = std::exp(std::clamp(basis.dot(mean), -Prior.widestSwing, Prior.widestSwing));
    shape.outline.push_back(ellipse.centre + ellipse.Stretch(radius * direction));
    shape.spread.push_back(std::sqrt(std::max(0.0, basis.dot(covariance * basis))));
  }
  return shape;
}
} // namespace cvg
