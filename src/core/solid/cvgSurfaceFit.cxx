// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgSurfaceFit.h"

#include "geometry/cvgGauge.h"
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

/** The normal equations of the bends and of the pulls on single rays, which are nearly all. Each ray is coupled to at
 * most twelve others. */
class Couplings
{
public:
  /** Adds weight * factors * factors^T of one of the Bends(). */
  void
  AddBend(std::size_t number, double weight)
  {
    const Equation & bend = Bends()[number];
    const auto &     places = Layout().places[number];
    for (int i = 0; i < 16; ++i)
    {
      m_Values[places[i]] += weight * bend.factors[i / 4] * bend.factors[i % 4];
    }
  }

  double &
  Diagonal(std::size_t ray)
  {
    return m_Values[ray * Width];
  }

  void
  Multiply(const Values & x, Values & product) const
  {
    const std::vector<int> & columns = Layout().columns;
    for (std::size_t ray = 0; ray < x.size(); ++ray)
    {
      const auto term = [&](std::size_t i) { return m_Values[ray * Width + i] * x[columns[ray * Width + i]]; };
      product[ray] = term(0) + (term(1) + term(2) + term(3) + term(4)) + (term(5) + term(6) + term(7) + term(8)) +
                     (term(9) + term(10) + term(11) + term(12));
    }
  }

private:
  static constexpr std::size_t Width = 13;

  /** Each row's columns, its own first, and where each bend's entries lie among all. */
  struct Pattern
  {
    std::vector<int>                 columns = std::vector<int>(Rays::Count * Width);
    std::vector<std::array<int, 16>> places;
  };

  static const Pattern &
  Layout()
  {
    static const Pattern layout = [] {
      Pattern pattern;
      for (std::size_t i = 0; i < pattern.columns.size(); ++i)
      {
        pattern.columns[i] = static_cast<int>(i / Width);
      }
      pattern.places = Map(Bends(), [&](const Equation & bend) {
        std::array<int, 16> places{};
        for (int i = 0; i < 16; ++i)
        {
          const int  row = bend.rays[i / 4];
          const int  column = bend.rays[i % 4];
          const auto first = pattern.columns.begin() + static_cast<std::ptrdiff_t>(row * Width);
          const auto slot = row == column
                              ? first
                              : std::find_if(first + 1, first + Width, [&](int c) { return c == column || c == row; });
          *slot = column;
          places[i] = static_cast<int>(slot - pattern.columns.begin());
        }
        return places;
      });
      return pattern;
    }();
    return layout;
  }

  Values m_Values = Values(Rays::Count * Width);
};

double
InnerProduct(const Values & a, const Values & b)
{
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

/** Conjugate gradients from the present values, preconditioned by the diagonal. */
void
Minimise(Couplings couplings, std::vector<Equation> equations, Values & x)
{
  constexpr int mostSteps = 25;
  Values        residual(x.size());
  couplings.Multiply(x, residual);
  Values diagonal(x.size());
  for (std::size_t ray = 0; ray < x.size(); ++ray)
  {
    residual[ray] = -residual[ray];
    diagonal[ray] = couplings.Diagonal(ray) + 1e-9;
  }
  const auto isOnOneRay = [](const Equation & e) {
    return e.factors[1] == 0 && e.factors[2] == 0 && e.factors[3] == 0;
  };
  for (const Equation & equation : equations)
  {
    equation.Spread(equation.weight * (equation.target - equation.Sum(x)), residual);
    for (int i = 0; i < 4; ++i)
    {
      diagonal[equation.rays[i]] += equation.weight * equation.factors[i] * equation.factors[i];
    }
    couplings.Diagonal(equation.rays[0]) +=
      isOnOneRay(equation) ? equation.weight * equation.factors[0] * equation.factors[0] : 0;
  }
  equations.erase(std::remove_if(equations.begin(), equations.end(), isOnOneRay), equations.end());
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
    }
    couplings.Multiply(direction, change);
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

/** A surface's resistance to bending, near its present shape. */
Couplings
Resistance(const Values & x, double stiffness)
{
  // Beyond this bend the resistance grows only linearly, so that clear evidence can make a rim.
  constexpr double yielding = 0.02;
  Couplings        couplings;
  for (std::size_t i = 0; i < Bends().size(); ++i)
  {
    couplings.AddBend(i, stiffness / std::sqrt(1 + std::pow(Bends()[i].Sum(x) / yielding, 2)));
  }
  return couplings;
}

void
Fit(RadialSurface & surface, const std::vector<Pull> & pulls, Couplings couplings, std::vector<Equation> equations)
{
  Values & x = surface.nearness;
  for (const Pull & pull : pulls)
  {
    // A point that is only just satisfied keeps its hold, or the surface would swing to and fro across it.
    const double excess = surface.Gauge(pull.at) - 1;
    if (pull.side == Side::On || (pull.side == Side::Inside ? excess : -excess) > 0)
    {
      equations.push_back(EquationOf(pull.at, 1, pull.weight));
    }
  }
  Minimise(std::move(couplings), std::move(equations), x);
  for (double & nearness : x)
  {
    nearness = std::clamp(nearness, Bounds.leastNearness, Bounds.mostNearness);
  }
}
} // namespace

void
FitSmooth(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness)
{
  Fit(surface, pulls, Resistance(surface.nearness, stiffness), {});
}

void
FitConvex(RadialSurface & surface, const std::vector<Pull> & pulls, double stiffness, const Execution & execution)
{
  // Cutting planes: each pass ties every point in a dent to the face of the hull above it.
  constexpr int         passes = 2;
  constexpr double      firmness = 1000;
  std::vector<Equation> ties;
  for (int pass = 0; pass < passes; ++pass)
  {
    TriangleMesh hull;
    Couplings    couplings;
    execution.Together(
      { [&] { hull = HullAmong(surface.Points()); }, [&] { couplings = Resistance(surface.nearness, stiffness); } });
    const std::vector<bool> onHull = UsedVertices(hull);
    ties.erase(
      std::remove_if(ties.begin(), ties.end(), [&](const Equation & tie) { return tie.Sum(surface.nearness) < 0; }),
      ties.end());
    const Gauge              gauge(hull, surface.frame.centre);
    std::vector<std::size_t> above(Rays::Count);
    execution.ForEachSpan(Rays::Count, [&](Span rays) {
      for (int ray = rays.begin; ray < rays.end; ++ray)
      {
        above[ray] = onHull[ray] ? 0 : gauge.FaceTowards(hull.vertices[ray]);
      }
    });
    for (int ray = 0; ray < Rays::Count; ++ray)
    {
      if (onHull[ray])
      {
        continue;
      }
      // A sliver between three rays in one plane cannot carry a tie.
      Equation tie = Dent(ray, hull.faces[above[ray]]);
      tie.weight = firmness;
      if (std::all_of(
            tie.factors.begin(), tie.factors.end(), [](double factor) { return std::abs(factor) < Bounds.sliver; }))
      {
        ties.push_back(tie);
      }
    }
    Fit(surface, pulls, std::move(couplings), ties);
  }
}
} // namespace cvg
