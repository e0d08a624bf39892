// SPDX-License-Identifier: Apache-2.0
#include "solver/stencils/cvgModel.h"

#include "solver/stencils/cvgSelling.h"

#include <algorithm>
#include <numeric>

namespace cvg
{
namespace
{
/** The paper's epsilon: how much sideways motion is allowed, for the sake of short offsets. */
constexpr double Relaxation = 0.1;

/** Terms that approximate the squared upwind derivative along \c v. Offsets that stray from it are dropped. */
template <std::size_t D>
Group
DirectionalDerivative(const std::array<double, D> & v)
{
  const auto dot = [](const auto & a, const auto & b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  constexpr double   slack = Relaxation * Relaxation;
  constexpr double   leastCosineSquared = (D - 1.0) / D + 1e-9;
  SymmetricMatrix<D> matrix{};
  for (std::size_t i = 0; i < D; ++i)
  {
    for (std::size_t j = 0; j < D; ++j)
    {
      matrix[i][j] = (1 - slack) * v[i] * v[j];
    }
    matrix[i][i] += slack * dot(v, v);
  }
  Group group;
  for (const auto & [e, weight] : SellingDecomposition<D>(matrix))
  {
    const double along = dot(e, v);
    if (weight > 1e-12 * dot(v, v) && along * along >= leastCosineSquared * dot(e, e) * dot(v, v))
    {
      const int sign = along > 0 ? 1 : -1;
      group.push_back({ { sign * e[0], sign * e[1], D == 3 ? sign * e[D - 1] : 0 }, weight });
    }
  }
  return group;
}

/** A unit of forward motion (x, y), and the turn k that goes with it on a circle of the curvature radius. */
struct Control
{
  double x;
  double y;
  double k;

  Group
  Straight() const
  {
    return DirectionalDerivative<2>({ x, y });
  }
  Group
  Turning(double forward, double turn) const
  {
    return DirectionalDerivative<3>({ forward * x, forward * y, turn * k });
  }
};

std::vector<Group>
ReedsShepp(const Control & control, bool convex)
{
  std::vector<Group> groups(convex ? 1 : 2, control.Straight());
  groups[0].push_back({ { 0, 0, 1 }, control.k * control.k });
  if (!convex)
  {
    groups[1].push_back({ { 0, 0, -1 }, control.k * control.k });
  }
  return groups;
}

std::vector<Group>
Dubins(const Control & control, bool convex)
{
  return { control.Turning(1, 1), convex ? control.Straight() : control.Turning(1, -1) };
}

/** The weight of Fejer's five-point rule at the node \c phi, for the integral of f(phi) cos(phi). */
double
FejerWeight(double phi)
{
  return 0.4 * (1 + 2 * std::cos(2 * phi) / 3 - 2 * std::cos(4 * phi) / 15);
}

std::vector<Group>
Elastica(const Control & control, bool convex)
{
  Group merged;
  for (int node = convex ? 0 : -2; node <= 2; ++node)
  {
    const double phi = node * Pi / 5;
    const double share = 0.75 * FejerWeight(phi) * (convex && node == 0 ? 0.5 : 1);
    for (const Term & term : node == 0 ? control.Straight() : control.Turning(std::cos(phi), std::sin(phi)))
    {
      const auto same =
        std::find_if(merged.begin(), merged.end(), [&](const Term & t) { return t.offset == term.offset; });
      if (same == merged.end())
      {
        merged.push_back({ term.offset, share * term.weight });
      }
      else
      {
        same->weight += share * term.weight;
      }
    }
  }
  return { merged };
}
} // namespace

std::vector<Group>
SchemeOf(const ModelSettings & settings, double angle)
{
  const Control control{ std::cos(angle) / settings.spacing.x,
                         std::sin(angle) / settings.spacing.y,
                         settings.orientations / (2 * Pi * settings.radius) };
  switch (settings.model)
  {
    case Model::ReedsShepp:
      return ReedsShepp(control, settings.convex);
    case Model::Dubins:
      return Dubins(control, settings.convex);
    default:
      return Elastica(control, settings.convex);
  }
}
} // namespace cvg
