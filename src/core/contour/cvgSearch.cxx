// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgSearch.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
/** How the working grid is placed. Lengths are in its pixels. */
constexpr struct
{
  double radius = 45;        ///< the object's: several times the stencils' reach
  double longestAspect = 16; ///< a longer object is not made round
  double drift = 6;          ///< it is placed anew when the contour has moved this far
  double chordBias = 0.6;    ///< a path's steps are chords, so it lies this far inside a clean edge
} Placing{};

/** How the evolution goes on and ends. */
constexpr struct
{
  double settled = 1.2;    ///< it is stable when no tangent moves farther than this many working pixels
  double atEdge = 0.8;     ///< a contour beyond this share of the wide area is sought again in one round it
  int    wideAttempts = 4; ///< for a contour in the wide area
  int    tubeAttempts = 2; ///< for one in a tube
} Progress{};

/** The curvature radius as a share of the object's, unless it is given. */
constexpr struct
{
  double usual = 0.2; ///< leaves room for the sharpest bend, which Dubins' radius bounds
  double paper = 0.5; ///< the paper's cost has only the curvature term to keep a contour smooth
} Curvature{};

} // namespace

Search
Search::Begin(const ImageView & image, Marks<PlaneSpace> marks, const Options & options, SmoothShape expected)
{
  Search search;
  search.marks = std::move(marks);
  search.options = options;
  search.expected = std::move(expected);
  search.grid = WorkingGrid(image);
  search.PlaceGrid(ConvexHull(Joined(search.expected.outline, search.marks.Held())), search.WideMargin());
  return search;
}

double
Search::WideMargin() const
{
  const bool unsized =
    marks.boundary.size() < 3 && !marks.boundary.empty() && marks.diameter.empty() && marks.box.empty();
  return unsized ? Context.unsizedOuter : Context.wideOuter;
}

void
Search::PlaceGrid(const PlanePolygon & outline, double margin)
{
  gridOutline = outline;
  if (options.useImageGrid)
  {
    return;
  }
  // Stretching the object towards a circle keeps the ends of a long one from being cut. It would distort a curvature
  // radius that was given in physical units.
  Ellipse      ellipse = Ellipse::OfMoments(outline);
  const double radius = ellipse.Radius();
  const bool   round =
    options.cost != CostModel::Paper && options.curvatureRadius == 0 && options.Uses(Addition::Stretch);
  const double stretch = round ? std::sqrt(std::min(Placing.longestAspect, ellipse.semiMajor / ellipse.semiMinor)) : 1;
  ellipse.semiMajor = radius * stretch;
  ellipse.semiMinor = radius / stretch;
  grid = WorkingGrid(ellipse, Placing.radius, outline, margin);
}

bool
Search::MoveGrid()
{
  if (contour.empty() || options.useImageGrid || attempt > 0)
  {
    return false;
  }
  const PlanePolygon hull = ConvexHull(Joined(contour, marks.Held()));
  const bool         moves = wide || Separation(grid.ToGrid(hull), grid.ToGrid(gridOutline)) > Placing.drift;
  if (moves)
  {
    PlaceGrid(hull, wide ? WideMargin() : std::clamp<double>(options.tubeHalfWidth, Context.outer, Placing.radius));
  }
  return moves;
}

GridPolygon
Search::Reference() const
{
  return wide ? grid.ToGrid(gridOutline) : ConvexHull(grid.ToGrid(contour));
}

Band
Search::CostBand() const
{
  return { Reference(), wide ? Context.wideInner : Context.inner, wide ? Round(WideMargin()) : Context.outer };
}

double
Search::GateHalfWidth() const
{
  const double widest = options.useImageGrid ? Infinity : Placing.radius / 2;
  return std::clamp(options.landmarkTolerance / grid.PixelSize(), LeastGateHalfWidth, widest);
}

ModelSettings
Search::ModelOnGrid() const
{
  const Spacing & spacing = grid.SolverSpacing();
  double          radius = options.curvatureRadius;
  if (radius == 0)
  {
    const double share =
      options.cost == CostModel::Paper && options.model != Model::Dubins ? Curvature.paper : Curvature.usual;
    radius = std::max(1.0, std::round(share * EquivalentRadius(gridOutline) / grid.PixelSize())) * spacing.Mean() /
             (1 << attempt);
  }
  else if (!options.useImageGrid)
  {
    radius /= grid.PixelSize();
  }
  return { options.model, options.convex, radius, options.orientations, spacing };
}

bool
Search::Accept(std::vector<LiftedPoint> path, const Obstacles & obstacles)
{
  for (LiftedPoint & point : path)
  {
    const GridPoint outward = (options.cost == CostModel::Adaptive ? Placing.chordBias : 0) *
                              Unit(GridPoint{ point.x, point.y } - obstacles.centre);
    point = { point.x + outward.x, point.y + outward.y, point.k };
  }
  const GridPolygon found = ContourOf(path, options.IsConvex());
  const bool        isLoop = found.size() > 2 && Area(found) > 1;
  if (!isLoop && ++attempt < (wide ? Progress.wideAttempts : Progress.tubeAttempts))
  {
    return false;
  }
  if (!isLoop && contour.empty())
  {
    throw NoContourError("no closed contour satisfies the annotations; move points that are very close together apart, "
                         "lower the curvature radius, or open any walls of your own");
  }
  ++iterations;
  attempt = 0;
  lastStart = grid.ToPlane(obstacles.start);
  if (!isLoop)
  {
    stop = StopReason::NoFurtherLoop;
    return true;
  }
  const bool settled = !wide && !contour.empty() && Separation(grid.ToGrid(contour), found) < Progress.settled;
  stop = settled ? std::optional(StopReason::Stable) : std::nullopt;
  if (wide)
  {
    // Most points are so near the centre that their distance need not be found.
    const GridPolygon reference = Reference();
    const double      edge = Progress.atEdge * WideMargin();
    const double      within = edge - SignedDistance(reference, obstacles.centre);
    wide = !options.useImageGrid && std::any_of(found.begin(), found.end(), [&](GridPoint p) {
      return Norm(p - obstacles.centre) > within && SignedDistance(reference, p) > edge;
    });
  }
  contour = grid.ToPlane(found);
  return true;
}
} // namespace cvg
