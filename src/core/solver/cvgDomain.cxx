// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgDomain.h"

#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
/** The scheme's steps stray from the true path, so they need this many pixels of room behind a tangent. */
constexpr double Leeway = 5;

Span
FreeSpan(const Mask & walls, bool transposed, int row, int length)
{
  Span       span{ 0, length };
  const auto isWall = [&](int i) { return !walls.Empty() && (transposed ? walls(row, i) : walls(i, row)) != 0; };
  while (span.Size() > 0 && isWall(span.begin))
  {
    ++span.begin;
  }
  while (span.Size() > 0 && isWall(span.end - 1))
  {
    --span.end;
  }
  return span;
}

/** The columns of a span where slope * x >= least. \c inverse is that of the slope, or 0 if that is too. */
Span
Restrict(Span span, double inverse, double least)
{
  if (inverse == 0)
  {
    return least <= 0 ? span : Span{};
  }
  const double limit = std::min(std::max(least * inverse, span.begin - 1.0), 1.0 * span.end);
  return inverse > 0 ? Span{ std::max(span.begin, -Floor(-limit)), span.end }
                     : Span{ span.begin, std::min(span.end, Floor(limit) + 1) };
}
} // namespace

Domain::Domain(const Problem & problem, bool transposed)
  : m_Rows(transposed ? problem.grid.width : problem.grid.height, problem.grid.orientations)
  , m_Bounds(problem.grid.orientations)
{
  const LiftedGrid & grid = problem.grid;
  const Spacing &    spacing = problem.stencil->Settings().spacing;
  const bool         prune = problem.HasAngularWall() && !problem.enclosed.empty();
  const Node         seed = transposed ? Node{ problem.seed.y, problem.seed.x, problem.seed.k } : problem.seed;
  std::vector<Span>  free(m_Rows.Width());
  for (int y = 0; y < m_Rows.Width(); ++y)
  {
    free[y] = FreeSpan(problem.walls, transposed, y, transposed ? grid.height : grid.width);
  }
  for (int k = 0; k < grid.orientations; ++k)
  {
    const GridPoint tangent = EvenDirections<GridSpace>(grid.orientations)[k];
    const GridPoint outward = TurnRight(Unit(GridPoint{ tangent.x / spacing.x, tangent.y / spacing.y }));
    const GridPoint slope = transposed ? GridPoint{ outward.y, outward.x } : outward;
    const double    least = ReachAlong(problem.enclosed, outward) - Leeway;
    const double    inverse = std::abs(slope.x) < 1e-9 ? 0 : 1 / slope.x;
    Window          bounds{ { std::numeric_limits<int>::max(), 0 }, { std::numeric_limits<int>::max(), 0 } };
    for (int y = 0; y < m_Rows.Width(); ++y)
    {
      Span row = prune && free[y].Size() > 0 ? Restrict(free[y], inverse, least - slope.y * y) : free[y];
      if (k == seed.k && y == seed.y)
      {
        row.Include({ seed.x, seed.x + 1 });
      }
      if (row.Size() > 0)
      {
        m_Rows(y, k) = row;
        bounds = { { std::min(bounds.x.begin, row.begin), std::max(bounds.x.end, row.end) },
                   { std::min(bounds.y.begin, y), y + 1 } };
        m_Size += row.Size();
      }
    }
    m_Bounds[k] = bounds.y.end > 0 ? bounds : Window{};
  }
}

void
Domain::ReadCost(const CostSource & cost, int k, int y, float * out) const
{
  const Span bounds = m_Bounds[k].x;
  const Span row = Row(k, y).Size() > 0 ? Row(k, y) : Span{ bounds.begin, bounds.begin };
  std::fill_n(out, row.begin - bounds.begin, Infinity);
  cost.Row(k, y, row, out + (row.begin - bounds.begin));
  std::fill_n(out + (row.end - bounds.begin), bounds.end - row.end, Infinity);
}
} // namespace cvg
