// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgEvolution.h"

#include "cost/cvgAdaptiveCost.h"
#include "cost/cvgSupport.h"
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
} Start{};

constexpr const char * GapsWarning =
  "some pixels near the object are NaN or infinite; their neighbours' values were used";
} // namespace

const Channels &
Evolution::Pixels()
{
  if (m_Pixels.empty())
  {
    LiftedGrid::Checked(m_Course.grid.Width(), m_Course.grid.Height(), m_Course.settings.orientations);
    Channels   channels = m_Course.grid.Resample(m_Pyramid);
    Warnings & warnings = m_Course.warnings;
    if (FillGaps(channels) && std::find(warnings.begin(), warnings.end(), GapsWarning) == warnings.end())
    {
      warnings.emplace_back(GapsWarning);
    }
    m_Pixels = Standardize(channels);
  }
  return m_Pixels;
}

std::vector<double>
Evolution::Support(const PlanePolygon & points)
{
  const double pixels = std::abs(Area(m_Course.contour)) / std::pow(m_Pyramid.Image().spacing.Mean(), 2);
  return ImageSupport(Pixels(), m_Course.grid.ToGrid(m_Course.contour), m_Course.grid.ToGrid(points), pixels);
}

Mask
Evolution::RegionOr(const Mask & given) const
{
  if (!given.Empty())
  {
    return given;
  }
  Mask region(m_Course.grid.Width(), m_Course.grid.Height());
  Fill(m_Course.grid.ToGrid(m_Course.contour), region);
  return region;
}

LiftedCost
Evolution::Cost(const Mask & region, const Execution & execution)
{
  const Settings &                settings = m_Course.settings;
  const WorkingGrid &             grid = m_Course.grid;
  const Annotations<PlaneSpace> & annotations = m_Course.annotations;
  const bool                      paper = settings.cost == CostModel::Paper;
  const auto                      findEdges = [&] {
    if (m_Edges.orientations == 0)
    {
      m_Edges = paper ? EdgeVelocity(Pixels(), grid.SolverSpacing(), settings.orientations, settings.paper)
                                           : AdaptiveEdges(Pixels(), settings.orientations);
    }
  };
  if (annotations.probability.data != nullptr && m_Edges.orientations == 0)
  {
    Pyramid map(annotations.probability);
    m_Probability = grid.Resample(map)[0];
  }
  if (paper)
  {
    findEdges();
    return m_Course.wide
             ? m_Edges
             : RegionVelocity(
                 m_Edges, Pixels(), grid.SolverSpacing(), RegionOr(region), settings.tubeHalfWidth, settings.paper);
  }
  Guidance         guidance{ grid.ToGrid(annotations.boundary),
                     { grid.ToGrid(m_Course.expected.outline), m_Course.expected.spread },
                     {},
                     settings.additions,
                     m_Probability };
  const Channels & pixels = Pixels();
  LiftedCost       learnt;
  const auto       learn = [&] {
    if (!m_Course.wide)
    {
      const PlanePolygon points = Resample(m_Course.contour, ContourSamples);
      const SmoothShape  completed =
        CompletedShape(points, Support(points), annotations.boundary, settings.landmarkTolerance);
      guidance.completed = { grid.ToGrid(completed.outline), completed.spread };
    }
    const Band band(m_Course.Reference(),
                    m_Course.wide ? Context.wideInner : Context.inner,
                    m_Course.wide ? Round(m_Course.WideMargin()) : Context.outer);
    learnt = AdaptiveCost(pixels, band, guidance, execution);
  };
  execution.Together({ learn, findEdges });
  learnt.orientations = m_Edges.orientations;
  learnt.edges = m_Edges.edges;
  return learnt;
}

std::pair<GridPoint, GridPoint>
Evolution::ChooseStart(const Annotations<GridSpace> & onGrid, const GridPolygon & reference)
{
  if (onGrid.tangent)
  {
    return { onGrid.boundary[0], *onGrid.tangent };
  }
  const bool        wide = m_Course.wide;
  const GridPolygon outline = wide ? reference : m_Course.grid.ToGrid(m_Course.contour);

  // A contour is pinned at its start, so each starts far from the last: at a landmark if there is one, or else where
  // the image agrees best.
  const GridPoint last = m_Course.grid.ToGrid(m_Course.lastStart);
  const double    radius = EquivalentRadius(reference);
  GridPolygon     candidates = wide || m_Course.GateHalfWidth() == LeastGateHalfWidth ? onGrid.boundary : GridPolygon{};
  const auto      nearLast = [&](GridPoint p) { return !wide && Norm(p - last) < radius; };
  candidates.erase(std::remove_if(candidates.begin(), candidates.end(), nearLast), candidates.end());
  const bool atLandmark = !candidates.empty();
  if (!atLandmark)
  {
    candidates = Resample(outline, ContourSamples);
  }
  std::vector<double> scores = ImageSupport(Pixels(), outline, candidates, Infinity);
  const GridPoint     centre = Centroid(reference);
  for (std::size_t i = 0; i < scores.size(); ++i)
  {
    const bool blocked =
      wide && !atLandmark && std::any_of(onGrid.outside.begin(), onGrid.outside.end(), [&](GridPoint p) {
        return SignedDistance(GridPolygon{ centre, candidates[i] }, p) < Start.clearance;
      });
    scores[i] -= nearLast(candidates[i]) || blocked ? 1 : 0;
  }
  const GridPoint best = candidates[std::max_element(scores.begin(), scores.end()) - scores.begin()];
  return { wide ? best : NearestPoint(outline, best), TangentNear(outline, best) };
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
  if (m_Course.MoveGrid())
  {
    m_Pixels.clear();
    m_Edges = {};
  }
}

LoopPlan
Evolution::Walls(const Mask & region)
{
  const Course &    course = m_Course;
  const auto        onGrid = course.annotations.Mapped([&](PlanePoint p) { return course.grid.ToGrid(p); });
  const GridPolygon reference = course.Reference();
  const auto [start, tangent] = ChooseStart(onGrid, reference);
  const GridPoint centre = onGrid.centre || onGrid.tangent || course.wide ? CentreOf(onGrid) : Centroid(reference);
  LoopPlan        plan{ { course.grid.BeyondImage(m_Pyramid.Image()), {}, centre, start }, {} };
  if (!course.wide)
  {
    plan.obstacles.AddTube(RegionOr(region), course.grid.SolverSpacing(), course.settings.tubeHalfWidth);
  }
  plan.obstacles.AddAnnotations(onGrid, course.GateHalfWidth() + std::max(0, course.attempt - 1) * Start.gateGrowth);
  const int eitherSide = onGrid.tangent                                            ? 0
                         : course.attempt > 0                                      ? Start.laterTangents
                         : course.wide && course.settings.cost == CostModel::Paper ? Start.paperTangents
                                                                                   : 0;
  for (int i = -eitherSide; i <= eitherSide; ++i)
  {
    plan.tangents.push_back(GridPoint::Direction(Angle(tangent) + i * Start.tangentStep));
  }
  return plan;
}

void
Evolution::Step(LoopFinder & finder, const Execution & execution)
{
  FollowContour();
  Pixels();
  LoopPlan        plan;
  LiftedCost      cost;
  const Execution before = execution.Part(0, 0);
  before.Together({ [&] { cost = Cost({}, before); }, [&] { plan = Walls({}); } });
  const auto find = [&] {
    return finder.Find(m_Course.ModelOnGrid(),
                       TurnLimit::AngularWall,
                       cost,
                       plan.obstacles,
                       plan.tangents,
                       m_Course.attempt == 0 ? execution : execution.Part(1, 1));
  };
  while (!m_Course.Accept(find(), plan.obstacles))
  {
    plan = Plan();
  }
}
} // namespace cvg
