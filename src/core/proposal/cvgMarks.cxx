// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgMarks.h"

#include "base/cvgError.h"
#include "geometry/cvgMeasurements.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgStrokes.h"

#include <algorithm>

namespace cvg
{
namespace
{
/** When marks are refused or moved. Shares are of the object's size. */
constexpr struct
{
  double thinnest = 0.005;        ///< the least width of the boundary points' hull, as a share
  double leastSine = 0.05;        ///< of the angle between the start tangent and the ray from the centre
  int    dentPixels = 3;          ///< a boundary point is refused only if it also lies deeper than this in the hull
  int    boxOverSize = 3;         ///< a box's diagonal may be this many sizes
  double sizeOverLandmarks = 2.6; ///< and the size this many spans of the landmarks
  double middleShare = 0.03;      ///< of the perimeter: an outside point this near the middle denies the object
  double clearancePixels = 0.05;  ///< between an outside point and the held points' hull
} Limits{};

void
SortUnique(PlanePolygon & points, std::ptrdiff_t fixed)
{
  std::sort(points.begin() + fixed, points.end(), [](PlanePoint a, PlanePoint b) {
    return a.x != b.x ? a.x < b.x : a.y < b.y;
  });
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

void
CheckEnoughPoints(const Marks<PlaneSpace> & marks, const Spacing & spacing)
{
  const double         pixel = std::min(spacing.x, spacing.y);
  const PlanePolygon & boundary = marks.boundary;
  if (marks.inside.empty() && !marks.centre && marks.box.empty() && marks.initial.empty())
  {
    const std::string remedy = "; give three or more spread round the outline, or add a point inside";
    if (boundary.empty())
    {
      throw InputError(NoPointsMessage);
    }
    const Measurements hull = Measure(ConvexHull(boundary));
    if (hull.longestDiameter < pixel)
    {
      throw InputError(Text("the boundary points are all at ", spacing.ToIndex(boundary[0]), remedy));
    }
    if (marks.diameter.empty() && hull.shortestDiameter < std::max(pixel / 2, Limits.thinnest * hull.longestDiameter))
    {
      throw InputError("the boundary points lie on one line" + remedy);
    }
  }
  const PlanePoint centre = CentreOf(marks);
  if (!boundary.empty() &&
      std::all_of(boundary.begin(), boundary.end(), [&](PlanePoint p) { return Norm(p - centre) < pixel; }))
  {
    throw InputError(Text("the boundary and inside points are all within a pixel of ",
                          spacing.ToIndex(centre),
                          "; put the inside point near the middle of the object"));
  }
  if (marks.tangent && (boundary.empty() || !(std::abs(Cross(Unit(boundary[0] - centre), *marks.tangent)) >
                                              Limits.leastSine * Norm(*marks.tangent))))
  {
    throw InputError("the start tangent is zero, points at the centre or has no boundary point; give a direction along "
                     "the outline at the first boundary point");
  }
}

void
MoveIntoConvexPosition(PlanePolygon &       boundary,
                       const PlanePolygon & hull,
                       const Spacing &      spacing,
                       double               tolerance,
                       Warnings &           warnings)
{
  const double pixel = spacing.Mean();
  const double farOut = std::max({ Limits.dentPixels * pixel, Inexact.dent * Perimeter(hull) / (2 * Pi), tolerance });
  std::size_t  moved = 0;
  std::string  first;
  for (PlanePoint & point : boundary)
  {
    const double depth = -SignedDistance(hull, point);
    const auto   describe = [&] {
      return Text("boundary point ",
                  spacing.ToIndex(point),
                  " lies ",
                  Round(10 * depth / pixel) / 10.0,
                  " pixels inside the convex hull of the other points");
    };
    if (depth > farOut)
    {
      throw InputError(Text(describe(),
                            ", so no convex contour passes it; move it out to the outline, remove it, use --dents, or "
                            "span the dent with a tolerance of ",
                            std::ceil(10.5 * depth) / 10));
    }
    if (depth > Inexact.unnoticedDent * pixel && moved++ == 0)
    {
      first = describe();
    }
    if (depth > 0)
    {
      point = NearestPoint(hull, point);
    }
  }
  if (moved > 0)
  {
    warnings.push_back(first + (moved > 1 ? Text(", as do ", moved - 1, " more") : "") +
                       "; the contour passes the hull there instead" + OfferDents(false));
  }
}

/** Cuts the box to the image, widens it to the points that correct it, and puts a wall of outside points round it. */
void
SettleBox(Marks<PlaneSpace> & marks, const ImageView & image)
{
  const Spacing &    spacing = image.spacing;
  const PlanePolygon frame = image.Frame();
  PlanePolygon &     box = marks.box;
  const std::string  name = Text("the box from ", spacing.ToIndex(box[0]), " to ", spacing.ToIndex(box[1]));
  PlanePoint         low{ std::max(frame[0].x, -ReachAlong(box, { -1, 0 })),
                  std::max(frame[0].y, -ReachAlong(box, { 0, -1 })) };
  PlanePoint high{ std::min(frame[2].x, ReachAlong(box, { 1, 0 })), std::min(frame[2].y, ReachAlong(box, { 0, 1 })) };
  if (!(high.x - low.x >= spacing.x && high.y - low.y >= spacing.y))
  {
    throw InputError(name + " has no area on the image; give two opposite corners, which differ in both coordinates");
  }
  const double farthest = 0.5 * Norm(high - low);
  for (const PlanePoint & p : marks.Held())
  {
    if (std::max({ low.x - p.x, low.y - p.y, p.x - high.x, p.y - high.y }) > farthest)
    {
      throw InputError(Text("point ", spacing.ToIndex(p), " lies far outside ", name, "; move one of them"));
    }
    low = { std::min(low.x, p.x), std::min(low.y, p.y) };
    high = { std::max(high.x, p.x), std::max(high.y, p.y) };
  }
  box = { low, high };
  const PlanePolygon wall = WallRound(box, spacing);
  marks.outside.insert(marks.outside.end(), wall.begin(), wall.end());
}

/** The hint may be wrong by a factor of two, and points on the outline may span less than the object does. */
void
CheckSize(const Marks<PlaneSpace> & marks)
{
  const PlanePolygon & box = marks.box;
  const double         least = Measure(ConvexHull(box.empty() ? marks.Held() : box)).longestDiameter;
  const bool           spanned = marks.boundary.size() > 2 || !marks.diameter.empty() || !box.empty();
  const double         size = marks.size;
  if (least > (box.empty() ? Inexact.size : Limits.boxOverSize) * size ||
      (spanned && size > (marks.diameter.empty() ? Limits.sizeOverLandmarks : Inexact.size) * least))
  {
    throw InputError(Text("the size is ",
                          size,
                          ", but the annotations span ",
                          Round(10 * least) / 10.0,
                          "; give the object's rough diameter in the units of the result, or leave the size out"));
  }
}

PlanePolygon
HullOfPixels(const PlanePolygon & centres, const Spacing & spacing)
{
  PlanePolygon sides;
  for (const PlanePoint & p : ConvexHull(centres))
  {
    const PlanePoint x{ spacing.x / 2, 0 };
    const PlanePoint y{ 0, spacing.y / 2 };
    sides.insert(sides.end(), { p - x, p + x, p - y, p + y });
  }
  return ConvexHull(sides);
}
} // namespace

PlanePolygon
RoomInBox(const PlanePolygon & box, const Spacing & spacing)
{
  const PlanePoint slack = Inexact.tightBox * (box[1] - box[0]) + PlanePoint{ spacing.x, spacing.y };
  const PlanePoint low = box[0] - slack;
  const PlanePoint high = box[1] + slack;
  return { low, { high.x, low.y }, high, { low.x, high.y } };
}

PlanePolygon
WallRound(const PlanePolygon & box, const Spacing & spacing)
{
  return Resample(RoomInBox(box, spacing), 64);
}

template <typename TSpace>
Point<TSpace>
CentreOf(const Marks<TSpace> & marks)
{
  if (marks.centre)
  {
    return *marks.centre;
  }
  if (!marks.box.empty() || !marks.initial.empty())
  {
    // An outside point may have cut off the middle of the box or the mask, but never a held point.
    const Point<TSpace> middle = Centroid(marks.box.empty() ? marks.initial : marks.box);
    Polygon<TSpace>     held = marks.Held();
    held.push_back(middle);
    const Polygon<TSpace> hull = ConvexHull(held);
    if (held.size() == 1 || std::none_of(marks.outside.begin(), marks.outside.end(), [&](Point<TSpace> p) {
          return SignedDistance(hull, p) <= 0;
        }))
    {
      return marks.boundary.size() >= 3 ? Centroid(hull) : middle;
    }
  }
  const bool surrounded = !marks.diameter.empty() || marks.boundary.size() >= 3 || marks.inside.empty();
  return Centroid(ConvexHull(surrounded ? marks.Held() : marks.inside));
}

template PlanePoint
CentreOf(const Marks<PlaneSpace> &);
template GridPoint
CentreOf(const Marks<GridSpace> &);

Marks<PlaneSpace>
Validate(const Marks<IndexSpace> & marks, const ImageView & image, bool convex, Warnings & warnings, double tolerance)
{
  if (marks.boundary.size() > MaximumBoundaryPoints)
  {
    throw InputError(Text("there are ",
                          marks.boundary.size(),
                          " boundary points and the limit is ",
                          MaximumBoundaryPoints,
                          "; a handful is enough"));
  }
  const Spacing & spacing = image.spacing;
  auto            result = marks.Mapped([&](IndexPoint p) { return spacing.ToPlane(p); });
  SortUnique(result.boundary, result.tangent && !result.boundary.empty() ? 1 : 0);
  SortUnique(result.outside, 0);
  ReconcileStrokes(result, spacing, convex, warnings);
  result.inside.insert(result.inside.end(), result.insideStrokes.begin(), result.insideStrokes.end());
  result.outside.insert(result.outside.end(), result.outsideStrokes.begin(), result.outsideStrokes.end());
  result.inside = ConvexHull(result.inside);
  result.initial = HullOfPixels(result.initial, spacing);
  if (!result.box.empty())
  {
    SettleBox(result, image);
  }
  CheckEnoughPoints(result, spacing);
  if (result.size > 0 && !(result.Held().empty() && result.box.empty()))
  {
    CheckSize(result);
  }

  const PlanePolygon hull = ConvexHull(result.Held());
  if (convex)
  {
    MoveIntoConvexPosition(result.boundary, hull, spacing, tolerance, warnings);
  }
  const PlanePolygon & start = result.box.empty() ? result.initial : result.box;
  for (const PlanePoint & point : hull.empty() && !start.empty() ? result.outside : PlanePolygon{})
  {
    if (Norm(point - Centroid(start)) < Limits.middleShare * Perimeter(start))
    {
      throw InputError(Text("outside point ",
                            spacing.ToIndex(point),
                            " lies in the middle of the ",
                            result.box.empty() ? "initial mask" : "box",
                            "; remove it, or add a point inside the object"));
    }
  }
  const PlanePolygon & held = convex ? hull : result.inside;
  for (const PlanePoint & point : result.outside)
  {
    if (!held.empty() && SignedDistance(held, point) < Limits.clearancePixels * std::min(spacing.x, spacing.y))
    {
      throw InputError(Text("outside point ",
                            spacing.ToIndex(point),
                            " lies within the convex hull of the boundary and inside points, "
                            "so no convex contour can exclude it; move or remove one of them, or use --dents"));
    }
  }
  return result;
}
} // namespace cvg
