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
FreeSpan(const Problem & problem, int y)
{
  Span span{ 0, problem.grid.width };
  while (span.Size() > 0 && problem.IsWall(span.begin, y))
  {
    ++span.begin;
  }
  while (span.Size() > 0 && problem.IsWall(span.end - 1, y))
  {
    --span.end;
  }
  return span;
}

/** The columns of a span where slope * x >= least. */
Span
Restrict(Span span, double slope, double least)
{
  if (std::abs(slope) < 1e-9)
  {
    return least <= 0 ? span : Span{};
  }
  const double limit = std::clamp(least / slope, span.begin - 1.0, 1.0 * span.end);
  return slope > 0 ? Span{ std::max(span.begin, static_cast<int>(std::ceil(limit))), span.end }
                   : Span{ span.begin, std::min(span.end, static_cast<int>(std::floor(limit)) + 1) };
}
} // namespace

Domain::Domain(const Problem & problem)
  : m_Rows(problem.grid.height, problem.grid.orientations)
  , m_Bounds(problem.grid.orientations)
{
  const LiftedGrid & grid = problem.grid;
  const Spacing &    spacing = problem.stencil->Settings().spacing;
  const bool         prune = problem.HasAngularWall() && !problem.enclosed.empty();
  std::vector<Span>  free(grid.height);
  for (int y = 0; y < grid.height; ++y)
  {
    free[y] = FreeSpan(problem, y);
  }
  for (int k = 0; k < grid.orientations; ++k)
  {
    const double    angle = 2 * Pi * k / grid.orientations;
    const GridPoint outward = TurnRight(Unit(GridPoint{ std::cos(angle) / spacing.x, std::sin(angle) / spacing.y }));
    const double    least = Support(problem.enclosed, outward) - Leeway;
    for (int y = 0; y < grid.height; ++y)
    {
      Span row = prune ? Restrict(free[y], outward.x, least - outward.y * y) : free[y];
      if (k == problem.seed.k && y == problem.seed.y)
      {
        row.Include({ problem.seed.x, problem.seed.x + 1 });
      }
      if (row.Size() > 0)
      {
        m_Rows(y, k) = row;
        m_Bounds[k].x.Include(row);
        m_Bounds[k].y.Include({ y, y + 1 });
        m_Size += row.Size();
      }
    }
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

std::vector<float>
Domain::ReadCost(const CostSource & cost, const LiftedGrid & grid) const
{
  std::vector<float> values(grid.Size(), Infinity);
  std::vector<float> buffer(grid.width + MaximumLanes);
  for (int k = 0; k < grid.orientations; ++k)
  {
    for (int y = 0; y < grid.height; ++y)
    {
      cost.Row(k, y, Row(k, y), buffer.data());
      std::copy_n(buffer.data(), Row(k, y).Size(), &values[grid.IndexOf({ Row(k, y).begin, y, k })]);
    }
  }
  return values;
}
} // namespace cvg
