// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgEvolution.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "cost/cvgSupport.h"
#include "features/cvgStandardize.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "segmentation/cvgExpectedShape.h"

namespace cvg
{
namespace
{
/** The object's radius on the working grid, in pixels: several times the stencils' reach. */
constexpr double WorkingRadius = 45;

/** How far the cost looks inward and outward from the previous contour, in working pixels. */
constexpr int InnerContext = 30;
constexpr int OuterContext = 24;

/** How far inside the expected shape the first contour may lie. */
constexpr int WideDepth = 36;

/** The grid is placed anew when the contour has moved this many working pixels from where it was placed. */
constexpr double Drift = 6;

/** The evolution has settled when no tangent moves farther than this, in working pixels. */
constexpr double Settled = 1.2;

/** The scheme's steps are chords of the curve, so its paths lie about this many pixels inside a clean edge. */
constexpr double ChordBias = 0.6;

constexpr int ContourSamples = 48;

/** Directions a sixth of a right angle apart. */
GridPolygon
Fan(GridPoint tangent, int eitherSide)
{
  constexpr double step = Pi / 12;
  GridPolygon      fan;
  for (int i = -eitherSide; i <= eitherSide; ++i)
  {
    fan.push_back(GridPoint::Direction(Angle(tangent) + i * step));
  }
  return fan;
}
} // namespace

Evolution::Evolution(Pyramid &                       pyramid,
                     LoopFinder &                    finder,
                     const Annotations<PlaneSpace> & annotations,
                     const Settings &                settings,
                     SmoothShape                     expected)
  : m_Pyramid(pyramid)
  , m_Finder(finder)
  , m_Annotations(annotations)
  , m_Settings(settings)
  , m_Expected(std::move(expected))
  , m_Grid(pyramid.Image())
{
  PlaceGrid(ConvexHull(Joined(m_Expected.outline, annotations.Held())), WideMargin());
}

double
Evolution::WideMargin() const
{
  // Fewer than three landmarks say little about how far the object reaches.
  return m_Annotations.boundary.size() < 3 && !m_Annotations.boundary.empty() && m_Annotations.diameter.empty() &&
             m_Annotations.box.empty()
           ? 50
           : 30;
}

void
Evolution::PlaceGrid(const PlanePolygon & outline, double margin)
{
  const bool paper = m_Settings.cost == CostModel::Paper;
  if (m_Settings.useImageGrid)
  {
    LiftedGrid::Checked(m_Grid.Width(), m_Grid.Height(), m_Settings.orientations);
  }
  else
  {
    // Stretching the object towards a circle keeps the ends of a long one from being cut. It would distort a
    // curvature radius that was given in physical units.
    Ellipse      ellipse = Ellipse::OfMoments(outline);
    const double radius = ellipse.Radius();
    const bool   round = !paper && m_Settings.curvatureRadius == 0 && m_Settings.additions.Has(Addition::Stretch);
    const double stretch = round ? std::sqrt(std::min(16.0, ellipse.semiMajor / ellipse.semiMinor)) : 1;
    ellipse.semiMajor = radius * stretch;
    ellipse.semiMinor = radius / stretch;
    m_Grid = WorkingGrid(ellipse, WorkingRadius, outline, margin);
  }
  m_GridOutline = outline;
  m_OnGrid = m_Annotations.Mapped([this](PlanePoint p) { return m_Grid.ToGrid(p); });
  m_BeyondImage = m_Grid.BeyondImage(m_Pyramid.Image());
  Channels channels = m_Grid.Resample(m_Pyramid);
  m_SawGaps = FillGaps(channels) || m_SawGaps;
  m_Channels = Standardize(channels);
  if (m_Annotations.probability.data != nullptr)
  {
    Pyramid map(m_Annotations.probability);
    m_Probability = m_Grid.Resample(map)[0];
  }
  m_Edges = paper ? EdgeVelocity(m_Channels, m_Grid.SolverSpacing(), m_Settings.orientations, m_Settings.paper)
                  : AdaptiveEdges(m_Channels, m_Settings.orientations);
}

double
Evolution::GateHalfWidth() const
{
  return std::clamp(m_Settings.landmarkTolerance / m_Grid.PixelSize(), LeastGateHalfWidth, WorkingRadius / 2);
}

ModelSettings
Evolution::ModelOnGrid() const
{
  // The paper's cost has only the curvature term to keep it smooth. Dubins' radius bounds the curvature, so it must
  // leave room for the object's sharpest bend.
  const double share = m_Settings.cost == CostModel::Paper && m_Settings.model != Model::Dubins ? 0.5 : 0.2;
  const double radius =
    m_Settings.curvatureRadius > 0 ? m_Settings.curvatureRadius : share * EquivalentRadius(m_GridOutline);
  double pixels = radius / m_Grid.PixelSize();
  if (m_Settings.curvatureRadius == 0)
  {
    pixels = std::max(1.0, std::round(pixels));
  }
  const Spacing & spacing = m_Grid.SolverSpacing();
  return { m_Settings.model,
           m_Settings.convex,
           m_Settings.useImageGrid && m_Settings.curvatureRadius > 0 ? radius : pixels * spacing.Mean(),
           m_Settings.orientations,
           spacing };
}

std::vector<double>
Evolution::Support(const PlanePolygon & points) const
{
  const double pixels = std::abs(Area(m_Contour)) / std::pow(m_Pyramid.Image().spacing.Mean(), 2);
  return ImageSupport(m_Channels, m_Grid.ToGrid(m_Contour), m_Grid.ToGrid(points), pixels);
}

LiftedCost
Evolution::BuildCost(const GridPolygon & reference, const Mask & region) const
{
  if (m_Settings.cost == CostModel::Paper)
  {
    return m_Wide ? m_Edges
                  : RegionVelocity(
                      m_Edges, m_Channels, m_Grid.SolverSpacing(), region, m_Settings.tubeHalfWidth, m_Settings.paper);
  }
  Guidance guidance{
    m_OnGrid.boundary, { m_Grid.ToGrid(m_Expected.outline), m_Expected.spread }, {}, m_Settings.additions, m_Probability
  };
  if (m_Wide)
  {
    return AdaptiveCost(m_Edges, m_Channels, Band(reference, WideDepth, Round(WideMargin())), guidance);
  }
  const PlanePolygon points = Resample(m_Contour, ContourSamples);
  const SmoothShape  completed =
    CompletedShape(points, Support(points), m_Annotations.boundary, m_Settings.landmarkTolerance);
  guidance.completed = { m_Grid.ToGrid(completed.outline), completed.spread };
  return AdaptiveCost(m_Edges, m_Channels, Band(reference, InnerContext, OuterContext), guidance);
}

Evolution::Start
Evolution::ChooseStart(const GridPolygon & reference) const
{
  if (m_OnGrid.tangent)
  {
    return { m_OnGrid.boundary[0], *m_OnGrid.tangent };
  }
  const GridPolygon outline = m_Wide ? reference : m_Grid.ToGrid(m_Contour);

  // A contour is pinned at its start, so each starts far from the last: at a landmark if there is one, or else where
  // the image agrees best.
  const GridPoint last = m_Grid.ToGrid(m_LastStart);
  const double    far = EquivalentRadius(reference);
  GridPolygon     candidates = m_Wide || GateHalfWidth() == LeastGateHalfWidth ? m_OnGrid.boundary : GridPolygon{};
  const auto      near = [&](GridPoint p) { return !m_Wide && Norm(p - last) < far; };
  candidates.erase(std::remove_if(candidates.begin(), candidates.end(), near), candidates.end());
  const bool atLandmark = !candidates.empty();
  if (!atLandmark)
  {
    candidates = Resample(outline, ContourSamples);
  }
  std::vector<double> scores = ImageSupport(m_Channels, outline, candidates, Infinity);
  const GridPoint     centre = Centroid(reference);
  for (std::size_t i = 0; i < scores.size(); ++i)
  {
    const bool blocked =
      m_Wide && !atLandmark && std::any_of(m_OnGrid.outside.begin(), m_OnGrid.outside.end(), [&](GridPoint p) {
        return SignedDistance(GridPolygon{ centre, candidates[i] }, p) < 4;
      });
    scores[i] -= near(candidates[i]) || blocked ? 1 : 0;
  }
  const GridPoint best = candidates[std::max_element(scores.begin(), scores.end()) - scores.begin()];
  return { m_Wide ? best : NearestPoint(outline, best), TangentNear(outline, best) };
}

GridPolygon
Evolution::FindContour(const LiftedCost &  cost,
                       const GridPolygon & reference,
                       const Mask &        region,
                       const Execution &   execution)
{
  const Start start = ChooseStart(reference);
  m_LastStart = m_Grid.ToPlane(start.point);
  const bool      given = m_OnGrid.tangent.has_value();
  const GridPoint centre = m_OnGrid.centre || given || m_Wide ? CentreOf(m_OnGrid) : Centroid(reference);
  Obstacles       open{ m_BeyondImage, {}, centre, start.point };
  if (!m_Wide)
  {
    open.AddTube(region, m_Grid.SolverSpacing(), m_Settings.tubeHalfWidth);
  }

  // If the first try finds no loop, later ones allow more tangents, wider gates and tighter bends.
  ModelSettings model = ModelOnGrid();
  const bool    adaptive = m_Settings.cost == CostModel::Adaptive;
  for (int attempt = 0; attempt < (m_Wide ? 4 : 2); ++attempt)
  {
    Obstacles obstacles = open;
    obstacles.AddAnnotations(m_OnGrid, GateHalfWidth() + std::max(0, attempt - 1) * 1.5);
    // The paper's cost does not draw the contour to the expected shape, so that shape's tangent is only a guess for it.
    const int eitherSide = given ? 0 : attempt > 0 ? 4 : m_Wide && !adaptive ? 1 : 0;
    auto      path = m_Finder.Find(model,
                              TurnLimit::AngularWall,
                              cost,
                              obstacles,
                              Fan(start.tangent, eitherSide),
                              attempt == 0 ? execution : execution.Part(1, 1));
    for (LiftedPoint & point : path)
    {
      const GridPoint outward = (adaptive ? ChordBias : 0) * Unit(GridPoint{ point.x, point.y } - centre);
      point = { point.x + outward.x, point.y + outward.y, point.k };
    }
    GridPolygon contour = ContourOf(path, m_Settings.IsConvex());
    if (contour.size() > 2 && Area(contour) > 1)
    {
      return contour;
    }
    model.radius /= m_Settings.curvatureRadius > 0 ? 1 : 2;
  }
  return {};
}

std::optional<StopReason>
Evolution::Step(const Execution & execution)
{
  if (!m_Contour.empty() && !m_Settings.useImageGrid)
  {
    const PlanePolygon hull = ConvexHull(Joined(m_Contour, m_Annotations.Held()));
    if (m_Wide || Separation(m_Grid.ToGrid(hull), m_Grid.ToGrid(m_GridOutline)) > Drift)
    {
      PlaceGrid(hull,
                m_Wide ? WideMargin()
                       : std::max<double>(OuterContext, std::min(WorkingRadius, m_Settings.tubeHalfWidth)));
    }
  }
  const GridPolygon previous = m_Grid.ToGrid(m_Contour);
  const GridPolygon reference = m_Wide ? m_Grid.ToGrid(m_GridOutline) : ConvexHull(previous);
  Mask              region(m_Grid.Width(), m_Grid.Height());
  Fill(previous, region);
  const GridPolygon contour = FindContour(BuildCost(reference, region), reference, region, execution);
  if (contour.empty() && m_Contour.empty())
  {
    throw NoContourError("no closed contour satisfies the annotations; move points that are very close together apart, "
                         "or lower the curvature radius");
  }
  if (contour.empty())
  {
    return StopReason::NoFurtherLoop;
  }

  // A contour that reaches the edge of the wide area is sought again in one round it.
  const bool wasWide = m_Wide;
  m_Wide = m_Wide && !m_Settings.useImageGrid && std::any_of(contour.begin(), contour.end(), [&](GridPoint p) {
             return SignedDistance(reference, p) > 0.8 * WideMargin();
           });
  m_Contour = m_Grid.ToPlane(contour);
  return !wasWide && Separation(previous, contour) < Settled ? std::optional(StopReason::Stable) : std::nullopt;
}
} // namespace cvg
