// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgSegmenter.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "base/cvgQuantile.h"
#include "contour/cvgFinish.h"
#include "contour/cvgReshaping.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgStandardize.h"
#include "proposal/cvgExpectedShape.h"

#include <numeric>
#include <tuple>

namespace cvg
{
namespace
{
/** How a contour follows a rough outline or a neighbouring one. Distances are shares of the radius. */
constexpr struct
{
  double fromRough = 0.1;      ///< how far it is expected to lie from a rough outline
  double fromNeighbour = 0.05; ///< and from a neighbour's
  int    iterations = 2;       ///< more would let it creep, from slice to slice, to other edges
} Following{};

/** An inside point beside two boundary points is the object's middle. If it lies within the circle on those two, it may
 * also correct a diameter. */
bool
MayBeCorrectedDiameter(const Marks<IndexSpace> & marks, const Spacing & spacing)
{
  const IndexPolygon & ends = marks.boundary;
  return ends.size() == 2 && marks.diameter.empty() && marks.box.empty() && !marks.centre && !marks.tangent &&
         !marks.inside.empty() && std::all_of(marks.inside.begin(), marks.inside.end(), [&](IndexPoint p) {
           return Dot(spacing.ToPlane(ends[0] - p), spacing.ToPlane(ends[1] - p)) < 0;
         });
}

/** The pixels of the outside strokes that do not look like those of the inside ones. */
IndexPolygon
UnlikeTheInside(Pyramid & pyramid, const Marks<IndexSpace> & marks)
{
  constexpr double deviations = 3;
  pyramid.Face({});
  const IndexPolygon all = Joined(marks.insideStrokes, marks.outsideStrokes);
  Channels           values = pyramid.Sample(all, static_cast<int>(all.size()), 1);
  FillGaps(values);
  const std::size_t count = marks.insideStrokes.size();
  std::vector<bool> unlike(all.size());
  for (const Field & channel : values)
  {
    const std::vector<double> inside(channel.begin(), channel.begin() + count);
    const double              middle = Quantile(inside, 0.5);
    const double              deviation = (Quantile(inside, 0.84) - Quantile(inside, 0.16)) / 2;
    for (std::size_t i = count; i < all.size(); ++i)
    {
      unlike[i] = unlike[i] || std::abs(channel[i] - middle) > deviations * deviation + 1e-4 * std::abs(middle);
    }
  }
  IndexPolygon kept;
  for (std::size_t i = count; i < all.size(); ++i)
  {
    kept.insert(kept.end(), unlike[i] ? 1 : 0, all[i]);
  }
  return kept;
}

/** The side of some points on which the image departs most from its mean. Marks alone are often symmetric. */
PlanePoint
UnusualSide(Pyramid & pyramid, const PlanePolygon & points)
{
  constexpr int      rays = 16;
  constexpr double   leastPixels = 8;
  const Spacing &    spacing = pyramid.Image().spacing;
  const PlanePolygon hull = ConvexHull(points);
  const PlanePoint   centre = Centroid(hull);
  const double       radius = std::max(leastPixels * spacing.Mean(), Perimeter(hull) / (2 * Pi));
  const auto &       directions = EvenDirections<PlaneSpace>(rays);
  IndexPolygon       places;
  for (int i = 0; i < 3 * rays; ++i)
  {
    const int ring = 1 + i / rays;
    places.push_back(spacing.ToIndex(centre + ring * radius / 2 * directions[i % rays]));
  }
  Channels values =
    pyramid.Sample(places, rays, std::min(radius / spacing.Mean() / 2, 7.0 + radius / spacing.Mean() / 40));
  FillGaps(values);
  PlanePoint side;
  for (const Field & channel : values)
  {
    const double mean = std::accumulate(channel.begin(), channel.end(), 0.0) / (3 * rays);
    for (int i = 0; i < 3 * rays; ++i)
    {
      side = side + std::abs(channel[i] - mean) * directions[i % rays];
    }
  }
  return side;
}

/** Validates marks, turns the pyramid as the image round them and \c around suggests, and gives them in its plane. */
std::pair<Marks<PlaneSpace>, Turn>
Turned(Pyramid &            pyramid,
       Marks<IndexSpace>    given,
       const PlanePolygon & around,
       const Options &      options,
       Warnings &           warnings)
{
  if (options.dents)
  {
    SetAsideDents(given);
  }

  // Messages must name the points as they were given.
  pyramid.Face({});
  const auto stored = Validate(given, pyramid.Image(), options.IsConvex(), warnings, options.landmarkTolerance);
  if (options.useImageGrid)
  {
    return { stored, {} };
  }
  const PlanePolygon all = Joined(Joined(stored.Held(), around), Joined(stored.box, stored.initial));
  const Turn         turn = Turn::Facing(UnusualSide(pyramid, all), pyramid.Image());
  pyramid.Face(turn);
  Warnings said;
  return { Validate(given.Mapped([&](IndexPoint p) { return turn.Forward(p); }),
                    pyramid.Image(),
                    options.IsConvex(),
                    said,
                    options.landmarkTolerance),
           turn };
}

Marks<PlaneSpace>
InTurnedPlane(const Marks<IndexSpace> & given, const Turn & turn, const Pyramid & pyramid)
{
  return given.Mapped([&](IndexPoint p) { return pyramid.Image().spacing.ToPlane(turn.Forward(p)); });
}

/** Begins a search, in the plane of a pyramid that has been turned. */
Search
BeginTurned(const Pyramid &           pyramid,
            const Turn &              turn,
            const Marks<IndexSpace> & given,
            const Marks<PlaneSpace> & valid,
            const Options &           options,
            SmoothShape               expected)
{
  Search search = Search::Begin(pyramid.Image(), valid, options, std::move(expected));
  search.turn = turn;
  if (options.dents || !given.initial.empty())
  {
    search.all = InTurnedPlane(given, turn, pyramid);
  }
  return search;
}

Search
BeginSearch(Pyramid & pyramid, const Marks<IndexSpace> & given, const Options & options)
{
  const auto alternative = static_cast<std::size_t>(options.alternative - 1);
  Warnings   warnings;
  const auto [marks, turn] = Turned(pyramid, given, {}, options, warnings);
  std::vector<Alternative> alternatives;
  if (marks.box.empty() && marks.initial.empty() &&
      (marks.boundary.empty() || (marks.boundary.size() == 2 && !marks.diameter.empty())))
  {
    alternatives = FindAlternatives(pyramid, marks);
  }
  if (const std::size_t count = std::max<std::size_t>(1, alternatives.size()); alternative >= count)
  {
    throw InputError(Text("there is no alternative ",
                          alternative + 1,
                          ", since the annotations have ",
                          count > 1 ? Text(count, " readings") : "only one reading",
                          "; ask for a lower one, or add a boundary point"));
  }
  const PlanePolygon rough = alternatives.empty() ? marks.initial : alternatives[alternative].outline;
  const SmoothShape  expected = !marks.box.empty() ? ShapeInBox(marks)
                                : !marks.diameter.empty() && alternative == 0
                                  ? ShapeOnDiameter(marks, rough, options.landmarkTolerance)
                                : !rough.empty() ? ShapeNear(rough, Following.fromRough, marks)
                                                 : ShapeThroughClicks(marks, options.landmarkTolerance);
  Search             search = BeginTurned(pyramid, turn, given, marks, options, expected);
  search.warnings = std::move(warnings);
  search.alternatives = std::move(alternatives);
  return search;
}
} // namespace

std::vector<Search>
BeginSearches(Pyramid & pyramid, Marks<IndexSpace> marks, const Options & options)
{
  marks.size = options.size;
  std::vector<Search> searches{ BeginSearch(pyramid, marks, options) };
  if (MayBeCorrectedDiameter(marks, pyramid.Unturned().spacing) && options.cost == CostModel::Adaptive)
  {
    marks.diameter = marks.boundary;
    searches.push_back(BeginSearch(pyramid, marks, options));
  }
  else if (!marks.insideStrokes.empty() && !marks.outsideStrokes.empty() && options.cost == CostModel::Adaptive &&
           options.refine && options.IsConvex() && options.alternative == 1)
  {
    Marks<IndexSpace> whole = marks;
    whole.outsideStrokes = UnlikeTheInside(pyramid, marks);
    if (4 * whole.outsideStrokes.size() < 3 * marks.outsideStrokes.size())
    {
      Search & search = searches.emplace_back(BeginSearch(pyramid, whole, options));
      search.all = InTurnedPlane(marks, search.turn, pyramid);
      search.warnings = searches[0].warnings;
    }
  }
  return searches;
}

Outline
BestOf(std::vector<Outline> outlines)
{
  return std::move(*std::max_element(
    outlines.begin(), outlines.end(), [](const Outline & a, const Outline & b) { return a.support < b.support; }));
}

bool
IsInMiddle(const PlanePolygon & outline, PlanePoint point)
{
  // In radii. No point of a long outline is deep.
  constexpr double deep = 0.7;
  constexpr double central = 0.3;
  const double     radius = EquivalentRadius(outline);
  return SignedDistance(outline, point) < -deep * radius || Norm(point - Centroid(outline)) < central * radius;
}

Pyramid &
Segmenter::PyramidOf(const ImageView & image)
{
  const auto layout = [](const ImageView & v) {
    return std::tie(v.data,
                    v.reader,
                    v.width,
                    v.height,
                    v.channels,
                    v.chosen,
                    v.strideX,
                    v.strideY,
                    v.strideChannel,
                    v.spacing.x,
                    v.spacing.y);
  };
  return m_Pyramid && layout(m_Pyramid->Unturned()) == layout(image) ? *m_Pyramid : m_Pyramid.emplace(image);
}

Outline
Segmenter::Evolve(Search search, bool isKey, const Execution & execution, const Observer & observer)
{
  Pyramid & pyramid = m_Pyramid.value();
  Evolution evolution(pyramid, search);
  while (!search.IsFinished())
  {
    const double most = search.options.maximumIterations;
    evolution.Iterate(m_Finder, execution.Part(search.iterations / most, (search.iterations + 1) / most));
    if (observer)
    {
      observer(search.iterations,
               Map(search.contour, [&](PlanePoint p) { return search.turn.ToIndex(p, pyramid.Unturned().spacing); }));
    }
  }
  return Finish(evolution, pyramid, search, isKey, execution.Part(1, 1));
}

Outline
Segmenter::Segment(const ImageView &         image,
                   const Marks<IndexSpace> & marks,
                   const Options &           options,
                   const Execution &         execution,
                   const Observer &          observer)
{
  std::vector<Outline> outlines;
  for (Search & search : BeginSearches(PyramidOf(image), marks, options))
  {
    const bool first = outlines.empty();
    outlines.push_back(
      Evolve(std::move(search), true, execution.Part(first ? 0 : 1, 1), first ? observer : Observer()));
  }
  return BestOf(std::move(outlines));
}

Outline
Segmenter::Follow(const ImageView &    image,
                  const PlanePolygon & expected,
                  Marks<IndexSpace>    marks,
                  const Options &      options,
                  const Execution &    execution,
                  const Observer &     observer)
{
  Pyramid & pyramid = PyramidOf(image);
  marks.initial.clear();
  if (marks.inside.empty() && marks.insideStrokes.empty() && !marks.centre)
  {
    const IndexPoint centre = image.spacing.ToIndex(Centroid(expected));
    for (const IndexPoint & point : marks.outside)
    {
      if (IsInMiddle(expected, image.spacing.ToPlane(point)))
      {
        throw InputError(
          Text("outside point ",
               point,
               " is in the middle of the object, which cannot end in a frame, in a given slice or between clicked "
               "ones; remove the point, narrow the slices, or add an inside point here"));
      }
    }
    marks.inside.push_back(
      { std::clamp(centre.x, 0.0, image.width - 1.0), std::clamp(centre.y, 0.0, image.height - 1.0) });
  }
  Warnings warnings;
  const auto [valid, turn] = Turned(pyramid, marks, expected, options, warnings);
  const auto turned = Map(expected, [&, &turn = turn](PlanePoint p) {
    return pyramid.Image().spacing.ToPlane(turn.Forward(image.spacing.ToIndex(p)));
  });
  Search     search =
    BeginTurned(pyramid, turn, marks, valid, options, ShapeNear(ConvexHull(turned), Following.fromNeighbour, valid));
  search.warnings = std::move(warnings);
  search.options.maximumIterations = std::min(options.maximumIterations, Following.iterations);
  return Evolve(std::move(search), false, execution, observer);
}
} // namespace cvg
