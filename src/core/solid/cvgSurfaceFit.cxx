// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgSurfaceFit.h"

#include "geometry/cvgPolyhedron.h"

#include <numeric>

namespace cvg
{
namespace
{
/** What keeps a fit in hand. */
constexpr struct
{
  double leastNearness = 0.2; ///< the inverse of a ray's length in the frame
  double mostNearness = 20.0; ///< the same
  int    sliver = 10;         ///< a tie with a larger factor is left out
} Bounds{};

using Values = std::vector<double>;

/** The penalty weight * (sum of factors * nearness - target)^2. */
struct Equation
{
  std::array<int, 4>    rays{};
  std::array<double, 4> factors{};
  double                target = 0;
  double                weight = 0;

  double
  Sum(const Values & x) const
  {
    return factors[0] * x[rays[0]] + factors[1] * x[rays[1]] + factors[2] * x[rays[2]] + factors[3] * x[rays[3]];
  }

  void
  Spread(double amount, Values & out) const
  {
    for (int i = 0; i < 4; ++i)
    {
      out[rays[i]] += amount * factors[i];
    }
  }
};

Equation
EquationOf(const RayBlend & blend, double target, double weight)
{
  const auto & [rays, amounts] = blend;
  return { { rays[0], rays[1], rays[2], rays[0] }, { amounts[0], amounts[1], amounts[2], 0 }, target, weight };
}

/** How far a ray's point lies below the plane through three others. */
Equation
Dent(int ray, const Triangle & others)
{
  Equation dent = EquationOf(Rays::All().Decompose(-1 * Rays::All()[ray], others), 0, 0);
  dent.rays[3] = ray;
  dent.factors[3] = 1;
  return dent;
}

/** For each edge, how much more the surface bends there than a sphere does. */
const std::vector<Equation> &
Bends()
{
  static const std::vector<Equation> bends = Map(Rays::All().Hinges(), [](const std::array<int, 4> & hinge) {
    Equation     bend = Dent(hinge[3], { hinge[0], hinge[1], hinge[2] });
    const double sphere = std::accumulate(bend.factors.begin(), bend.factors.end(), 0.0);
    const double scale = 2 / (bend.factors[2] + bend.factors[3]);
    for (double & factor : bend.factors)
    {
      factor = scale * (factor - sphere / 4);
    }
    return bend;
  });
  return bends;
}

double
InnerProduct(const Values & a, const Values & b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/** Conjugate gradients from the present values, preconditioned by the diagonal. */
void
Minimise(const std::vector<Equation> & equations, Values & x)
{
  constexpr int mostSteps = 25;
  Values        residual(x.size());
  Values        diagonal(x.size(), 1e-9);
  for (const Equation & equation : equations)
  {
    equation.Spread(equation.weight * (equation.target - equation.Sum(x)), residual);
    for (int i = 0; i < 4; ++i)
    {
      diagonal[equation.rays[i]] += equation.weight * equation.factors[i] * equation.factors[i];
    }
  }
  Values direction(x.size());
  Values scaled(x.size());
  Values change(x.size());
  double before = 1;
  double enough = 0;
  for (int step = 0; step < mostSteps; ++step)
  {
    std::transform(residual.begin(), residual.end(), diagonal.begin(), scaled.begin(), std::divides<>());
    const double now = InnerProduct(residual, scaled);
    enough = step == 0 ? std::max(1e-18, 1e-4 * now) : enough;
    if (now <= enough)
    {
      break;
    }
    for (std::size_t i = 0; i < x.size(); ++i)
    {
      direction[i] = scaled[i] + now / before * direction[i];
      change[i] = 0;
    }
    for (const Equation & equation : equations)
    {
      equation.Spread(equation.weight * equation.Sum(direction), change);
    }
    const double length = now / InnerProduct(direction, change);
    for (std::size_t i = 0; i < x.size(); ++i)
    {
      x[i] += length * direction[i];
      residual[i] -= length * change[i];
    }
    before = now;
  }
}

void
Fit(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness, std::vector<Equation> equations)
{
  // Beyond this bend the resistance grows only linearly, so that clear evidence can make a rim.
  constexpr double yielding = 0.02;
  Values &         x = surface.nearness;
  for (Equation bend : Bends())
  {
    bend.weight = stiffness / std::sqrt(1 + std::pow(bend.Sum(x) / yielding, 2));
    equations.push_back(bend);
  }
  for (const Pull & pull : pulls)
  {
    // A point that is only just satisfied keeps its hold, or the surface would swing to and fro across it.
    const double excess = surface.Gauge(pull.at) - 1;
    if (pull.wish == Wish::Pass || (pull.wish == Wish::Hold ? excess : -excess) > 0)
    {
      equations.push_back(EquationOf(pull.at, 1, pull.weight));
    }
  }
  Minimise(equations, x);
  for (double & nearness : x)
  {
    nearness = std::clamp(nearness, Bounds.leastNearness, Bounds.mostNearness);
  }
}
} // namespace

void
FitSmooth(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness)
{
  Fit(surface, pulls, stiffness, {});
}

void
FitConvex(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness)
{
  // Cutting planes: each pass ties every point in a dent to the face of the hull above it.
  constexpr int         passes = 2;
  constexpr double      firmness = 1000;
  std::vector<Equation> ties;
  for (int pass = 0; pass < passes; ++pass)
  {
    const TriangleMesh      hull = HullAmong(surface.Points());
    const std::vector<bool> onHull = UsedVertices(hull);
    ties.erase(
      std::remove_if(ties.begin(), ties.end(), [&](const Equation & tie) { return tie.Sum(surface.nearness) < 0; }),
      ties.end());
    const Gauge gauge(hull, surface.frame.centre);
    for (int ray = 0; ray < Rays::Count; ++ray)
    {
      if (onHull[ray])
      {
        continue;
      }
      // A sliver between three rays in one plane cannot carry a tie.
      Equation tie = Dent(ray, hull.faces[gauge.FaceTowards(hull.vertices[ray])]);
      tie.weight = firmness;
      if (std::all_of(
            tie.factors.begin(), tie.factors.end(), [](double factor) { return std::abs(factor) < Bounds.sliver; }))
      {
        ties.push_back(tie);
      }
    }
    Fit(surface, pulls, stiffness, ties);
  }
}
} // namespace cvg
