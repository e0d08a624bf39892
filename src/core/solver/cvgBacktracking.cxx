// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgBacktracking.h"

#include "base/cvgError.h"
#include "solver/cvgFlow.h"

#include <array>

namespace cvg
{
namespace
{
constexpr double StepLength = 0.5;

/** Steps without reaching a lower node before the interpolated flow is given up. */
constexpr int Patience = 12;

LiftedPoint
Advance(const LiftedPoint & from, double length, const LiftedPoint & direction)
{
  return { from.x + length * direction.x, from.y + length * direction.y, from.k + length * direction.k };
}

LiftedPoint
Normalised(const LiftedPoint & v)
{
  return Advance({}, 1 / std::max(1e-12, std::sqrt(v.x * v.x + v.y * v.y + v.k * v.k)), v);
}

LiftedPoint
PositionOf(const Node & node)
{
  return { 1.0 * node.x, 1.0 * node.y, 1.0 * node.k };
}

/** Follows the flow while it leads to lower nodes. Where it does not, it returns to the lowest node seen, the anchor,
 * and takes one step of the scheme. The anchor's value only ever falls, so the descent ends.
 *
 * Orientations here are not wrapped; Stored() gives the node of the array. */
class Descent
{
public:
  Descent(const Problem & problem, const Distances & distance, const Node & tip)
    : m_Problem(problem)
    , m_Distance(distance)
    , m_Anchor{ tip.x, tip.y, problem.seed.k + problem.Turn(tip.k) }
    , m_Path{ PositionOf(m_Anchor) }
  {}

  std::vector<LiftedPoint>
  Run()
  {
    m_Path.reserve(1024);
    while (ValueAt(m_Anchor) > 0)
    {
      if (m_Path.size() > m_AnchorStep + Patience || !FollowFlow())
      {
        StepFromAnchor();
      }
    }
    m_Path.resize(m_AnchorStep);
    m_Path.push_back(PositionOf(m_Anchor));
    std::reverse(m_Path.begin(), m_Path.end());
    for (LiftedPoint & point : m_Path)
    {
      point.k -= m_Anchor.k - m_Problem.seed.k;
    }
    return m_Path;
  }

private:
  Node
  Stored(const Node & node) const
  {
    return { node.x, node.y, Wrap(node.k, m_Problem.grid.orientations) };
  }

  float
  ValueAt(const Node & node) const
  {
    const bool beyondWall =
      m_Problem.HasAngularWall() && !Span{ 0, m_Problem.grid.orientations }.Contains(node.k - m_Problem.seed.k);
    return beyondWall || !m_Problem.grid.Contains(Stored(node)) ? Infinity
                                                                : m_Distance.At(m_Problem.grid, Stored(node));
  }

  /** Whether the segment between two points, at most a pixel apart on each axis, is sure to touch no wall. */
  bool
  IsClear(const LiftedPoint & a, const LiftedPoint & b) const
  {
    const int ax = Round(a.x);
    const int ay = Round(a.y);
    const int bx = Round(b.x);
    const int by = Round(b.y);
    return !m_Problem.IsWall(bx, by) && !m_Problem.IsWall(ax, by) && !m_Problem.IsWall(bx, ay);
  }

  struct Known
  {
    Node        node{ -9, -9, -9 };
    float       value = Infinity;
    LiftedPoint flow{};
  };

  /** Neighbouring cells share corners, so the nodes near the path's end are kept. */
  const Known &
  Visit(const Node & node)
  {
    Known & known = m_Known[(node.x & 3) | (node.y & 3) << 2 | (node.k & 3) << 4];
    if (!(known.node == node))
    {
      known = { node, ValueAt(node) };
      if (known.value < Infinity)
      {
        const auto [x, y, k] = UpwindDirection(m_Problem, m_Distance, Stored(node));
        known.flow = Normalised({ -x, -y, -k });
      }
    }
    return known;
  }

  struct Sample
  {
    LiftedPoint flow;
    Node        lowest;
  };

  /** Several samples in a row lie in one cell, so its corners are kept. */
  struct Cell
  {
    Node                       base{ -9, -9, -9 };
    std::array<float, 8>       values{};
    std::array<LiftedPoint, 8> flows{};
    bool                       hasWall = false;

    Node
    Corner(int i) const
    {
      return { base.x + (i & 1), base.y + (i >> 1 & 1), base.k + (i >> 2) };
    }
  };

  void
  Enter(const Node & base)
  {
    m_Cell.base = base;
    m_Cell.hasWall = false;
    for (int i = 0; i < 8; ++i)
    {
      const Node    corner = m_Cell.Corner(i);
      const Known & known = Visit(corner);
      m_Cell.values[i] = known.value;
      m_Cell.flows[i] = known.flow;
      m_Cell.hasWall = m_Cell.hasWall || (i < 4 && m_Problem.IsWall(corner.x, corner.y));
    }
  }

  /** Interpolates over those corners of the cell that were reached and are in sight. */
  std::optional<Sample>
  SampleAt(const LiftedPoint & point)
  {
    if (const Node base{ Floor(point.x), Floor(point.y), Floor(point.k) }; !(base == m_Cell.base))
    {
      Enter(base);
    }
    const LiftedPoint within = Advance(point, -1, PositionOf(m_Cell.base));
    const std::array  x{ 1 - within.x, within.x };
    const std::array  y{ 1 - within.y, within.y };
    const std::array  k{ 1 - within.k, within.k };
    Sample            sample;
    float             lowest = Infinity;
    int               lowestCorner = 0;
    for (int i = 0; i < 8; ++i)
    {
      if (m_Cell.hasWall && !IsClear(point, PositionOf(m_Cell.Corner(i))))
      {
        continue;
      }
      // A corner that hardly counts is left out by arithmetic, since no branch could foresee which.
      const double weight = x[i & 1] * y[i >> 1 & 1] * k[i >> 2];
      const int    counts = weight >= 0.01 ? 1 : 0;
      const float  value = std::array{ Infinity, m_Cell.values[i] }[counts];
      sample.flow = Advance(sample.flow, counts * weight, m_Cell.flows[i]);
      lowestCorner += (i - lowestCorner) * (value < lowest ? 1 : 0);
      lowest = std::min(lowest, value);
    }
    sample.lowest = m_Cell.Corner(lowestCorner);
    sample.flow = Normalised(sample.flow);
    return lowest < Infinity ? std::optional(sample) : std::nullopt;
  }

  /** One step of the midpoint rule. */
  bool
  FollowFlow()
  {
    const LiftedPoint here = m_Path.back();
    const auto        start = SampleAt(here);
    if (!start)
    {
      return false;
    }
    if (ValueAt(start->lowest) < ValueAt(m_Anchor))
    {
      m_Anchor = start->lowest;
      m_AnchorStep = m_Path.size();
    }
    const auto        middle = SampleAt(Advance(here, StepLength / 2, start->flow));
    const LiftedPoint next = Advance(here, StepLength, (middle ? middle : start)->flow);
    if (!IsClear(here, next))
    {
      return false;
    }
    m_Path.push_back(next);
    return true;
  }

  void
  StepFromAnchor()
  {
    if (ValueAt(m_Anchor) == 0)
    {
      return;
    }
    const auto terms = UpwindTerms(m_Problem, m_Distance, Stored(m_Anchor));
    if (terms.empty())
    {
      throw NoContourError(
        Text("the distance does not fall behind node ",
             Stored(m_Anchor),
             ", so no path leads to the seed; the costs span too wide a range for float, so narrow it"));
    }
    const Offset step = std::max_element(terms.begin(), terms.end(), [](const Upwind & a, const Upwind & b) {
                          return a.share < b.share;
                        })->step;
    m_Path.resize(m_AnchorStep);
    m_Path.push_back(PositionOf(m_Anchor));
    m_AnchorStep = m_Path.size();
    m_Anchor = { m_Anchor.x - step.x, m_Anchor.y - step.y, m_Anchor.k - step.k };
    m_Path.push_back(PositionOf(m_Anchor));
  }

  const Problem &          m_Problem;
  const Distances &        m_Distance;
  Node                     m_Anchor;
  std::vector<LiftedPoint> m_Path;

  /** How many points of the path come before the anchor. */
  std::size_t           m_AnchorStep = 0;
  std::array<Known, 64> m_Known{};
  Cell                  m_Cell;
};
} // namespace

std::vector<LiftedPoint>
Backtrack(const Problem & problem, const Distances & distance, const Node & tip)
{
  problem.Check();
  if (!problem.grid.Contains(tip))
  {
    throw InputError(
      Text("the end ", tip, " is outside the ", problem.grid, " grid; give (x, y, orientation index) within it"));
  }
  if (!(distance.At(problem.grid, tip) < Infinity))
  {
    throw NoContourError(Text("no path leads from the seed ",
                              problem.seed,
                              " to ",
                              tip,
                              "; open the walls, lower the curvature radius or choose other tangents"));
  }
  return Descent(problem, distance, tip).Run();
}

std::vector<LiftedPoint>
BacktrackOpen(const Problem & problem, const Distances & distance, const Node & tip)
{
  std::vector<LiftedPoint> path = Backtrack(problem, distance, tip);
  const auto               fromSeed = [&](std::size_t i) { return Advance(path[i], -1, path[0]); };

  // The tangent from the seed touches the path at the point that lies farthest against its way of turning.
  std::size_t touch = 1;
  for (std::size_t i = 2; i < path.size() && fromSeed(i).k < problem.grid.orientations / 4.0; ++i)
  {
    touch = fromSeed(touch).x * fromSeed(i).y <= fromSeed(touch).y * fromSeed(i).x ? i : touch;
  }
  std::vector<LiftedPoint> straightened = path;
  for (std::size_t i = 1; i < touch; ++i)
  {
    const LiftedPoint point = Advance(path[0], static_cast<double>(i) / static_cast<double>(touch), fromSeed(touch));
    straightened[i] = { point.x, point.y, path[i].k };
    if (problem.IsWall(Round(point.x), Round(point.y)))
    {
      return path;
    }
  }
  return problem.stencil->Settings().convex ? straightened : path;
}
} // namespace cvg
