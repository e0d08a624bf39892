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

/** Leaves in each row y of a layer the columns x where slope . (x, y) >= least. */
void
Restrict(Span * rows, int count, GridPoint slope, double least)
{
  const double inverse = std::abs(slope.x) < 1e-9 ? 0 : 1 / slope.x;
  const auto   limit = [&](int y) { return std::min(std::max((least - slope.y * y) * inverse, -1.0), 2e9); };
  for (int y = 0; inverse == 0 && y < count; ++y)
  {
    rows[y] = least - slope.y * y <= 0 ? rows[y] : Span{};
  }
  for (int y = 0; inverse > 0 && y < count; ++y)
  {
    const int whole = static_cast<int>(limit(y));
    rows[y].begin = std::max(rows[y].begin, whole + static_cast<int>(whole < limit(y)));
  }
  for (int y = 0; inverse < 0 && y < count; ++y)
  {
    const int whole = static_cast<int>(limit(y));
    rows[y].end = std::min(rows[y].end, whole + static_cast<int>(whole <= limit(y)));
  }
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
    if (transposed && !problem.stencil->Layer(k).order.value_or(SweepOrder{}).byColumns)
    {
      continue;
    }
    Span * rows = m_Rows.Row(k);
    std::copy(free.begin(), free.end(), rows);
    if (prune)
    {
      const GridPoint tangent = EvenDirections<GridSpace>(grid.orientations)[k];
      const GridPoint outward = TurnRight(Unit(GridPoint{ tangent.x / spacing.x, tangent.y / spacing.y }));
      Restrict(rows,
               m_Rows.Width(),
               transposed ? GridPoint{ outward.y, outward.x } : outward,
               ReachAlong(problem.enclosed, outward) - Leeway);
    }
    if (k == seed.k)
    {
      rows[seed.y].Include({ seed.x, seed.x + 1 });
    }
    Window bounds{ { std::numeric_limits<int>::max(), 0 }, { std::numeric_limits<int>::max(), 0 } };
    for (int y = 0; y < m_Rows.Width(); ++y)
    {
      const Span row = rows[y] = rows[y].Size() > 0 ? rows[y] : Span{};
      if (row.Size() > 0)
      {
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
