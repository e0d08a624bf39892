// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgBacktracking.h"

#include "base/cvgError.h"
#include "solver/cvgFlow.h"

#include <unordered_map>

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
  Descent(const Problem & problem, const float * distance, const Node & tip)
    : m_Problem(problem)
    , m_Distance(distance)
    , m_Anchor{ tip.x, tip.y, problem.seed.k + problem.Turn(tip.k) }
    , m_Path{ PositionOf(m_Anchor) }
  {}

  std::vector<LiftedPoint>
  Run()
  {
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
                                                                : m_Distance[m_Problem.grid.IndexOf(Stored(node))];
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

  const LiftedPoint &
  FlowAt(const Node & node)
  {
    const auto [entry, isNew] = m_Flows.try_emplace(m_Problem.grid.IndexOf(Stored(node)));
    if (isNew)
    {
      for (const auto & [step, share] : UpwindTerms(m_Problem, m_Distance, Stored(node)))
      {
        entry->second = Advance(entry->second, -share, PositionOf({ step.x, step.y, step.k }));
      }
      entry->second = Normalised(entry->second);
    }
    return entry->second;
  }

  struct Sample
  {
    LiftedPoint flow;
    Node        lowest;
  };

  /** Interpolates over those corners of the cell that were reached and are in sight. */
  std::optional<Sample>
  SampleAt(const LiftedPoint & point)
  {
    const Node base{ static_cast<int>(std::floor(point.x)),
                     static_cast<int>(std::floor(point.y)),
                     static_cast<int>(std::floor(point.k)) };
    Sample     sample;
    float      lowest = Infinity;
    for (int i = 0; i < 8; ++i)
    {
      const Node   corner{ base.x + (i & 1), base.y + (i >> 1 & 1), base.k + (i >> 2) };
      const double weight =
        (1 - std::abs(point.x - corner.x)) * (1 - std::abs(point.y - corner.y)) * (1 - std::abs(point.k - corner.k));
      const float value = ValueAt(corner);
      if (weight < 0.01 || value == Infinity || !IsClear(point, PositionOf(corner)))
      {
        continue;
      }
      sample.flow = Advance(sample.flow, weight, FlowAt(corner));
      if (value < lowest)
      {
        lowest = value;
        sample.lowest = corner;
      }
    }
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
  const float *            m_Distance;
  Node                     m_Anchor;
  std::vector<LiftedPoint> m_Path;

  /** How many points of the path come before the anchor. */
  std::size_t                                  m_AnchorStep = 0;
  std::unordered_map<std::size_t, LiftedPoint> m_Flows;
};
} // namespace

std::vector<LiftedPoint>
Backtrack(const Problem & problem, const float * distance, const Node & tip)
{
  problem.Check();
  if (!problem.grid.Contains(tip))
  {
    throw InputError(
      Text("the end ", tip, " is outside the ", problem.grid, " grid; give (x, y, orientation index) within it"));
  }
  if (!(distance[problem.grid.IndexOf(tip)] < Infinity))
  {
    throw NoContourError(Text("no path leads from the seed ",
                              problem.seed,
                              " to ",
                              tip,
                              "; open the walls, lower the curvature radius or choose other tangents"));
  }
  return Descent(problem, distance, tip).Run();
}
} // namespace cvg
