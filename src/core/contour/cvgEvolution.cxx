// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgEvolution.h"

#include "cost/cvgAdaptiveCost.h"
#include "cost/cvgConfidence.h"
#include "cost/cvgPaperCost.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "image/cvgStandardize.h"
#include "proposal/cvgExpectedShape.h"

namespace cvg
{
namespace
{
constexpr int ContourSamples = 48;

/** How a loop starts, and what later attempts allow. */
constexpr struct
{
  double clearance = 4;         ///< between the cut and an outside point, in working pixels
  double tangentStep = Pi / 12; ///< between the tangents that are tried
  int    paperTangents = 1;     ///< to either side at first, since the paper's cost does not follow the expected shape
  int    laterTangents = 4;     ///< to either side after an attempt has failed
  double gateGrowth = 1.5;      ///< at each attempt after the second, in working pixels
} LoopStart{};

constexpr const char * GapsWarning =
  "some pixels near the object are NaN or infinite; their neighbours' values were used";
} // namespace

const Channels &
Evolution::Pixels(const Execution & execution)
{
  if (m_Pixels.empty())
  {
    LiftedGrid::Checked(m_Search.grid.Width(), m_Search.grid.Height(), m_Search.options.orientations);
    Channels   channels = m_Search.grid.Resample(m_Pyramid, execution);
    Warnings & warnings = m_Search.warnings;
    if (FillGaps(channels) && std::find(warnings.begin(), warnings.end(), GapsWarning) == warnings.end())
    {
      warnings.emplace_back(GapsWarning);
    }
    m_Pixels = Standardize(channels);
  }
  return m_Pixels;
}

std::vector<double>
Evolution::Confidence(const PlanePolygon & points)
{
  const double pixels = std::abs(Area(m_Search.contour)) / std::pow(m_Pyramid.Image().spacing.Mean(), 2);
  return EdgeConfidence(Pixels(), m_Search.grid.ToGrid(m_Search.contour), m_Search.grid.ToGrid(points), pixels);
}

Mask
Evolution::RegionOr(const Mask & given) const
{
  if (!given.Empty())
  {
    return given;
  }
  Mask region(m_Search.grid.Width(), m_Search.grid.Height());
  Fill(m_Search.grid.ToGrid(m_Search.contour), region);
  return region;
}

LiftedCost
Evolution::Cost(const Mask & region, const Execution & execution)
{
  const Options &           options = m_Search.options;
  const WorkingGrid &       grid = m_Search.grid;
  const Marks<PlaneSpace> & marks = m_Search.marks;
  const bool                paper = options.cost == CostModel::Paper;
  const auto                findEdges = [&] {
    if (m_Edges.orientations == 0)
    {
      m_Edges =
        paper ? EdgeVelocity(Pixels(), grid.SolverSpacing(), options) : AdaptiveEdges(Pixels(), options.orientations);
    }
  };
  if (marks.probability.data != nullptr && m_Edges.orientations == 0)
  {
    Pyramid map(marks.probability);
    map.Face(m_Search.turn);
    m_Probability = grid.Resample(map)[0];
  }
  if (paper)
  {
    findEdges();
    return m_Search.wide ? m_Edges : RegionVelocity(m_Edges, Pixels(), grid.SolverSpacing(), RegionOr(region), options);
  }
  Guidance         guidance{ grid.ToGrid(marks.boundary),
                     { grid.ToGrid(m_Search.expected.outline), m_Search.expected.spread },
                     {},
                     options,
                     m_Probability };
  const Channels & pixels = Pixels();
  LiftedCost       learnt;
  const auto       learn = [&] {
    if (!m_Search.wide)
    {
      const PlanePolygon points = Resample(m_Search.contour, ContourSamples);
      const SmoothShape  completed =
        CompletedShape(points, Confidence(points), marks.boundary, options.landmarkTolerance);
      guidance.completed = { grid.ToGrid(completed.outline), completed.spread };
    }
    learnt = AdaptiveCost(pixels, m_Search.CostBand(), guidance, execution);
  };
  execution.Together({ learn, findEdges });
  learnt.orientations = m_Edges.orientations;
  learnt.edges = m_Edges.edges;
  return learnt;
}

GridPoint
Evolution::Clearest(const GridPolygon &                    outline,
                    const GridPolygon &                    candidates,
                    const std::function<bool(GridPoint)> & isUnfit)
{
  std::vector<double> scores = EdgeConfidence(Pixels(), outline, candidates, Infinity);
  for (std::size_t i = 0; i < scores.size(); ++i)
  {
    scores[i] -= isUnfit(candidates[i]) ? 1 : 0;
  }
  return candidates[std::max_element(scores.begin(), scores.end()) - scores.begin()];
}

Evolution::Departure
Evolution::StartInWideArea(const Marks<GridSpace> & onGrid, const GridPolygon & expected)
{
  const auto cutMeetsOutsidePoint = [&, centre = Centroid(expected)](GridPoint start) {
    return std::any_of(onGrid.outside.begin(), onGrid.outside.end(), [&](GridPoint p) {
      return SignedDistance(GridPolygon{ centre, start }, p) < LoopStart.clearance;
    });
  };
  const GridPoint start = onGrid.boundary.empty()
                            ? Clearest(expected, Resample(expected, ContourSamples), cutMeetsOutsidePoint)
                            : Clearest(expected, onGrid.boundary, [](GridPoint) { return false; });
  return { start, TangentNear(expected, start) };
}

Evolution::Departure
Evolution::StartInTube(const Marks<GridSpace> & onGrid, const GridPolygon & reference)
{
  // A contour is pinned at its start, so each starts far from the last.
  const auto        isNearLast = [last = m_Search.grid.ToGrid(m_Search.lastStart),
                           radius = EquivalentRadius(reference)](GridPoint p) { return Norm(p - last) < radius; };
  const GridPolygon contour = m_Search.grid.ToGrid(m_Search.contour);
  GridPolygon       exactLandmarks;
  if (m_Search.GateHalfWidth() == LeastGateHalfWidth)
  {
    std::remove_copy_if(onGrid.boundary.begin(), onGrid.boundary.end(), std::back_inserter(exactLandmarks), isNearLast);
  }
  const GridPoint best =
    Clearest(contour, exactLandmarks.empty() ? Resample(contour, ContourSamples) : exactLandmarks, isNearLast);
  return { NearestPoint(contour, best), TangentNear(contour, best) };
}

LoopPlan
Evolution::Plan(const Mask & region)
{
  FollowContour();
  return Walls(region);
}

void
Evolution::FollowContour()
{
  if (m_Search.MoveGrid())
  {
    m_Pixels.clear();
    m_Edges = {};
  }
}

LoopPlan
Evolution::Walls(const Mask & region)
{
  const Search &    search = m_Search;
  const auto        onGrid = search.marks.Mapped([&](PlanePoint p) { return search.grid.ToGrid(p); });
  const GridPolygon reference = search.Reference();
  const auto [start, tangent] = onGrid.tangent ? Departure{ onGrid.boundary[0], *onGrid.tangent }
                                : search.wide  ? StartInWideArea(onGrid, reference)
                                               : StartInTube(onGrid, reference);
  const GridPoint centre = onGrid.centre || onGrid.tangent || search.wide ? CentreOf(onGrid) : Centroid(reference);
  LoopPlan        plan{ { search.grid.BeyondImage(m_Pyramid.Image()), {}, centre, start }, {} };
  if (!search.wide)
  {
    plan.obstacles.AddTube(RegionOr(region), search.grid.SolverSpacing(), search.options.tubeHalfWidth);
  }
  plan.obstacles.AddMarks(onGrid, search.GateHalfWidth() + std::max(0, search.attempt - 1) * LoopStart.gateGrowth);
  const int eitherSide = onGrid.tangent                                           ? 0
                         : search.attempt > 0                                     ? LoopStart.laterTangents
                         : search.wide && search.options.cost == CostModel::Paper ? LoopStart.paperTangents
                                                                                  : 0;
  for (int i = -eitherSide; i <= eitherSide; ++i)
  {
    plan.tangents.push_back(GridPoint::Direction(Angle(tangent) + i * LoopStart.tangentStep));
  }
  return plan;
}

void
Evolution::Iterate(LoopFinder & finder, const Execution & execution)
{
  FollowContour();
  LoopPlan        plan;
  LiftedCost      cost;
  const Execution before = execution.Part(0, 0);
  Pixels(before);
  before.Together({ [&] { cost = Cost({}, before); }, [&] { plan = Walls({}); } });
  const auto find = [&] {
    return finder.Find(m_Search.ModelOnGrid(),
                       TurnLimit::AngularWall,
                       cost,
                       plan.obstacles,
                       plan.tangents,
                       m_Search.attempt == 0 ? execution : execution.Part(1, 1));
  };
  while (!m_Search.Accept(find(), plan.obstacles))
  {
    plan = Plan();
  }
}
} // namespace cvg
