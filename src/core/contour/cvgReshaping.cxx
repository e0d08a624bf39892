// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgReshaping.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "contour/cvgDoubt.h"
#include "cost/cvgAppearance.h"
#include "cost/cvgBending.h"
#include "cost/cvgConfidence.h"
#include "cost/cvgGivenMask.h"
#include "cost/cvgRegionEvidence.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgSmoothing.h"
#include "image/cvgStandardize.h"

namespace cvg
{
namespace
{
/** An outline that each ray of the flat fan meets once, in the frame where an ellipse is the unit disc. */
struct Star
{
  Ellipse frame;
  Scales  lengths;

  /** A convex contour, seen from where none of some points in its dents is too near. */
  static Star
  Of(const PlanePolygon & convex, const PlanePolygon & points)
  {
    Star            star{ Ellipse::OfMoments(convex), {} };
    const BallPoint away = AwayFromDents(Map(points, [&](PlanePoint p) {
      return BallPoint{ star.ToDisc(p).x, star.ToDisc(p).y, 0 };
    }));
    star.frame.centre = star.frame.centre + star.frame.Stretch({ away.x, away.y });
    star.lengths = RayLengths(Map(convex, [&](PlanePoint p) { return star.ToDisc(p); }), {}, Fan::Flat().Size());
    return star;
  }

  PlanePoint
  ToDisc(PlanePoint point) const
  {
    return frame.Inverse().Stretch(point - frame.centre);
  }

  PlanePolygon
  Spokes() const
  {
    PlanePolygon spokes;
    for (int ray = 0; ray < Fan::Flat().Size(); ++ray)
    {
      spokes.push_back(lengths[ray] * frame.Stretch({ Fan::Flat()[ray].x, Fan::Flat()[ray].y }));
    }
    return spokes;
  }

  PlanePolygon
  Outline() const
  {
    return Map(Spokes(), [this](PlanePoint spoke) { return frame.centre + spoke; });
  }

  Star
  Scaled(Scales scales) const
  {
    std::transform(scales.begin(), scales.end(), lengths.begin(), scales.begin(), std::multiplies<>());
    return { frame, std::move(scales) };
  }

  Pin
  PinAt(PlanePoint point, Side side) const
  {
    const int            count = Fan::Flat().Size();
    const PlanePolygon & directions = EvenDirections<PlaneSpace>(count);
    const PlanePoint     p = ToDisc(point);
    const int            a = Wrap(Floor(Angle(p) * count / (2 * Pi)), count);
    const int            b = Wrap(a + 1, count);
    const double         sine = Cross(directions[a], directions[b]);
    return { { { a, b, a },
               { Cross(p, directions[b]) / sine / lengths[a], Cross(directions[a], p) / sine / lengths[b], 0 } },
             side };
  }

  /** A row for each ray, as in a solid. */
  Channels
  Sample(Pyramid & pyramid, double reach, const Execution & execution = {}) const
  {
    const Spacing & spacing = pyramid.Image().spacing;
    const int       columns = Round(reach * SurfaceColumn) + 1;
    IndexPolygon    places;
    for (const PlanePoint & spoke : Spokes())
    {
      for (int j = 0; j < columns; ++j)
      {
        places.push_back(spacing.ToIndex(frame.centre + (1.0 * j / SurfaceColumn) * spoke));
      }
    }
    Channels samples = pyramid.Sample(places, columns, frame.Radius() / spacing.Mean() / SurfaceColumn, execution);
    FillGaps(samples);
    return Map(samples, [](const Field & channel) { return Fan::Flat().Smooth(Smooth(channel, 0.6, 0), 4); });
  }
};

/** The points, and the centres of the pixels that they lie in. */
PlanePolygon
WithTheirPixels(const PlanePolygon & points, const Spacing & spacing)
{
  return Joined(points, Map(points, [&](PlanePoint p) {
                  const IndexPoint index = spacing.ToIndex(p);
                  return spacing.ToPlane({ 1.0 * Round(index.x), 1.0 * Round(index.y) });
                }));
}

std::vector<Pin>
PinsOf(const Marks<PlaneSpace> & marks, const Star & star, const Spacing & spacing)
{
  const auto pins = [&](const PlanePolygon & points, Side side) {
    return Map(points, [&](PlanePoint p) { return star.PinAt(p, side); });
  };
  return Joined(pins(marks.boundary, Side::On),
                Joined(pins(Joined(WithTheirPixels(marks.inside, spacing), marks.insideStrokes), Side::Inside),
                       pins(Joined(WithTheirPixels(marks.outside, spacing), marks.outsideStrokes), Side::Outside)));
}

FanView
ViewOf(const Star & star, Pyramid & pyramid, const Search & search, double reach, const Execution & execution = {})
{
  constexpr int every = 4;
  const Fan &   fan = Fan::Flat();
  FanView       view{ fan, Standardize(star.Sample(pyramid, reach, execution)), {}, {}, {}, false };
  view.cost = fan.Smooth(Appearance(view.samples).Cost(view.samples, {}, execution), 1);
  if (search.marks.probability.data != nullptr)
  {
    Pyramid map(search.marks.probability);
    map.Face(search.turn);
    const Field misfit = ProbabilityMisfit(star.Sample(map, reach)[0], 2);
    std::transform(view.cost.begin(), view.cost.end(), misfit.begin(), view.cost.begin(), [](float own, float other) {
      return own + ProbabilityWeight * other;
    });
  }
  const EdgeContrast contrast(Map(view.samples, [&](const Field & channel) { return fan.Smooth(channel, 2); }),
                              SurfaceColumn,
                              SurfaceColumn,
                              SurfaceColumn * pyramid.Image().spacing.Mean() / star.frame.Radius());
  for (int ray = 0; ray < fan.Size(); ++ray)
  {
    view.confidence.push_back(contrast.ConfidenceAt(SurfaceColumn, ray));
    view.taught.insert(view.taught.end(), ray % every == 0 ? 1 : 0, ray);
  }
  return view;
}

/** Moves towards the given mask as far as that is trusted, and returns how far that is. */
double
KeepGiven(Star & star, Pyramid & pyramid, const PlanePolygon & rim)
{
  const Spacing & spacing = pyramid.Image().spacing;
  const auto      index = [&](PlanePoint p) { return VolumePoint{ p.x / spacing.x, p.y / spacing.y, 0 }; };
  const Scales    exits = GivenMask(Map(rim, index)).Exits(index(star.frame.centre), Map(star.Spokes(), index));
  const Star      given = star.Scaled(exits);

  const double reach = ReachFor({});
  const double trust = TrustInGiven(given.Sample(pyramid, reach), star.Sample(pyramid, reach), exits, false);
  star = star.Scaled(Map(exits, [&](double exit) { return 1 + trust * (exit - 1); }));
  return trust;
}

/** A convex outline with the area of a star. Its hull alone would keep every jag of a mask's pixels. */
PlanePolygon
MadeConvex(const Star & star)
{
  const PlanePolygon hull = ConvexHull(Star{ star.frame, Fan::Flat().Smooth(star.lengths, 2) }.Outline());
  const PlanePoint   centre = Centroid(hull);
  const double       scale = std::sqrt(Area(star.Outline()) / Area(hull));
  return Map(hull, [&](PlanePoint p) { return centre + scale * (p - centre); });
}

/** Shortens the rays to the image and to any box. */
void
Confine(Star & star, const ImageView & image, const PlanePolygon & box)
{
  std::vector<PlanePolygon> walls{ image.Frame() };
  if (!box.empty())
  {
    walls.push_back(RoomInBox(box, image.spacing));
  }
  const PlanePolygon spokes = star.Spokes();
  for (const PlanePolygon & wall : walls)
  {
    for (std::size_t ray = 0; ray < spokes.size() && SignedDistance(wall, star.frame.centre) < 0; ++ray)
    {
      const PlanePoint spoke = star.frame.Stretch(EvenDirections<PlaneSpace>(Fan::Flat().Size())[ray]);
      star.lengths[ray] = std::min(star.lengths[ray], RayLength(wall, star.frame.centre, Unit(spoke)) / Norm(spoke));
    }
  }
}
} // namespace

void
SetAsideDents(Marks<IndexSpace> & marks)
{
  constexpr double   shallow = 0.25;
  const IndexPolygon hull = ConvexHull(Joined(marks.Held(), marks.insideStrokes));
  if (hull.empty())
  {
    return;
  }
  const auto drop = [&](IndexPolygon & points, std::ptrdiff_t spared, double depth) {
    points.erase(std::remove_if(points.begin() + spared,
                                points.end(),
                                [&](IndexPoint p) { return SignedDistance(hull, p) < -depth; }),
                 points.end());
  };
  drop(marks.outside, 0, -1);
  drop(marks.outsideStrokes, 0, -1);

  // The convex contour passes near a point in a shallow dent. A tangent belongs to the first point.
  drop(marks.boundary, marks.tangent && !marks.boundary.empty() ? 1 : 0, shallow * Perimeter(hull) / (2 * Pi));
  marks.boundary =
    Map(marks.boundary, [&](IndexPoint p) { return SignedDistance(hull, p) < 0 ? NearestPoint(hull, p) : p; });
}

PlanePolygon
Reshape(const PlanePolygon & contour, Pyramid & pyramid, const Search & search)
{
  const Marks<PlaneSpace> & all = search.all;
  const bool                dents = search.options.dents;
  if (!dents && all.initial.empty())
  {
    return contour;
  }
  Star star = Star::Of(contour, dents ? Joined(all.boundary, Joined(all.outside, all.outsideStrokes)) : PlanePolygon{});
  const double kept = all.initial.empty() ? 0 : KeepGiven(star, pyramid, all.initial);
  if (!dents && kept == 0)
  {
    return contour;
  }
  const auto bend = [&] {
    const std::vector<Pin> pins = PinsOf(dents ? all : search.marks, star, pyramid.Image().spacing);
    const Scales           scales = Bend(ViewOf(star, pyramid, search, ReachFor(pins)), pins, dents ? 1 - kept : 0);
    star = star.Scaled(scales);
    return IsWorthAnotherPass(scales);
  };
  if (bend() && dents)
  {
    bend();
  }
  Confine(star, pyramid.Image(), search.marks.box);
  return dents ? star.Outline() : MadeConvex(star);
}

std::string
DentWarning(const PlanePolygon & contour, Pyramid & pyramid, const Search & search, const Execution & execution)
{
  const Star   star = Star::Of(contour, {});
  const auto   pins = PinsOf({ search.marks.boundary, search.marks.inside }, star, pyramid.Image().spacing);
  const Scales free = Bend(ViewOf(star, pyramid, search, ReachFor({}), execution), pins, 1);
  const auto   ray = DeepDent(free);
  if (!ray)
  {
    return "";
  }
  const IndexPoint place = search.turn.ToIndex(star.Scaled(free).Outline()[*ray], pyramid.Unturned().spacing);
  return Text("the image shows a deep dent near ",
              IndexPoint{ 1.0 * Round(place.x), 1.0 * Round(place.y) },
              "; the contour spans it",
              OfferDents(false));
}

std::string
UnmetMarkWarning(const PlanePolygon & contour, const Search & search, const Pyramid & pyramid)
{
  const Marks<PlaneSpace> & all = search.all;
  const double              tolerance = search.GateHalfWidth() * search.grid.PixelSize();
  for (const auto & [points, side] : { std::pair{ &all.boundary, Side::On },
                                       { &all.inside, Side::Inside },
                                       { &all.outside, Side::Outside },
                                       { &all.insideStrokes, Side::Inside },
                                       { &all.outsideStrokes, Side::Outside } })
  {
    for (const PlanePoint & point : *points)
    {
      if (side == Side::On ? Norm(NearestPoint(contour, point) - point) > tolerance
                           : Holds(contour, point) != (side == Side::Inside))
      {
        return HiddenMarkWarning(Text(search.turn.ToIndex(point, pyramid.Unturned().spacing)));
      }
    }
  }
  return "";
}
} // namespace cvg
