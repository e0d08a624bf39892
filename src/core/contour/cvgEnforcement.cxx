// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgEnforcement.h"

#include "geometry/cvgPolygon.h"

#include <algorithm>

namespace cvg
{
namespace
{
PlanePoint
PixelCentre(PlanePoint point, const Spacing & spacing)
{
  const IndexPoint index = spacing.ToIndex(point);
  return spacing.ToPlane({ 1.0 * Round(index.x), 1.0 * Round(index.y) });
}

/** Cuts the contour to within \c slack of a point, with a line that spares \c kept. The line is parallel to the
 * nearest side if it can be, since that removes least. */
PlanePolygon
CutBack(const PlanePolygon & contour, PlanePoint point, double slack, const PlanePolygon & kept)
{
  const PlanePoint least = Unit(NearestPoint(contour, point) - point);
  const PlanePoint outward = SignedDistance(contour, point) > 0 ? -1 * least : least;
  const PlanePoint surest =
    SignedDistance(kept, point) > 0 ? Unit(point - NearestPoint(kept, point)) : Unit(NearestPoint(kept, point) - point);
  constexpr int steps = 16;
  for (int i = 0; i <= steps; ++i)
  {
    const PlanePoint normal = Unit((steps - i) * outward + i * surest);
    const double     limit = Dot(point, normal) + slack;
    if (ReachAlong(kept, normal) <= limit)
    {
      return Clip(contour, normal, limit);
    }
  }
  return contour;
}
} // namespace

PlanePolygon
Enforce(PlanePolygon contour, const Marks<PlaneSpace> & marks, double tolerance, const ImageView & image)
{
  const Spacing & spacing = image.spacing;
  const double    clearance = Inexact.clearance * std::min(spacing.x, spacing.y);
  contour = ConvexHull(contour);

  PlanePolygon kept{ CentreOf(marks) };
  for (const PlanePoint & point : marks.inside)
  {
    for (const PlanePoint & held : { point, PixelCentre(point, spacing) })
    {
      for (int i = 0; i < 4; ++i)
      {
        kept.push_back(held + clearance * PlanePoint::Direction(i * Pi / 2));
      }
    }
  }
  // Of each landmark's surroundings, the contour must reach the point that asks least of it.
  const PlanePolygon held = ConvexHull(marks.Held());
  const PlanePoint   middle = held.size() > 1 ? Centroid(held) : kept[0];
  for (const PlanePoint & landmark : marks.boundary)
  {
    const PlanePoint inner = landmark + std::min(tolerance, Norm(middle - landmark)) * Unit(middle - landmark);
    const PlanePoint nearest = NearestPoint(contour, landmark);
    const bool       onlyJust =
      SignedDistance(contour, inner) > 0 && Norm(nearest - landmark) <= tolerance && marks.outside.empty();
    kept.push_back(onlyJust ? nearest : inner);
  }
  kept = ConvexHull(kept);
  contour.insert(contour.end(), kept.begin(), kept.end());
  contour = ConvexHull(contour);

  for (const PlanePoint & landmark : marks.boundary)
  {
    if (SignedDistance(contour, landmark) < -tolerance)
    {
      contour = CutBack(contour, landmark, 0.99 * tolerance, kept);
    }
  }
  for (const PlanePoint & point : marks.outside)
  {
    for (const PlanePoint & excluded : { point, PixelCentre(point, spacing) })
    {
      if (SignedDistance(contour, excluded) < clearance / 2)
      {
        contour = CutBack(contour, excluded, -clearance, kept);
      }
    }
  }
  const PlanePolygon frame = image.Frame();
  for (int side = 0; side < 4; ++side)
  {
    const PlanePoint normal = TurnRight(Unit(frame[(side + 1) % 4] - frame[side]));
    contour = Clip(contour, normal, Dot(frame[side], normal));
    if (!marks.box.empty())
    {
      contour = Clip(contour, normal, ReachAlong(RoomInBox(marks.box, spacing), normal));
    }
  }
  return ConvexHull(contour);
}

PlanePolygon
CutAlongStrokes(PlanePolygon contour, PlanePolygon strokes, const Marks<PlaneSpace> & marks, const Spacing & spacing)
{
  const PlanePolygon kept = ConvexHull(marks.Held());
  const double       pixel = std::min(spacing.x, spacing.y);
  const auto         gap = [](const PlanePolygon & convex) {
    return [&convex](PlanePoint a, PlanePoint b) { return SignedDistance(convex, a) < SignedDistance(convex, b); };
  };
  contour = ConvexHull(contour);
  while (!kept.empty() && contour.size() > 2)
  {
    strokes.erase(
      std::remove_if(strokes.begin(),
                     strokes.end(),
                     [&](PlanePoint p) { return !Holds(contour, p) || SignedDistance(kept, p) < pixel / 2; }),
      strokes.end());
    if (strokes.empty())
    {
      break;
    }

    // The shortest way from the kept points to the nearest stretch of a stroke is at right angles to that.
    const PlanePoint nearest = *std::min_element(strokes.begin(), strokes.end(), gap(kept));
    PlanePolygon     stretch;
    std::copy_if(strokes.begin(),
                 strokes.end(),
                 std::back_inserter(stretch),
                 [&, reach = EquivalentRadius(contour) / 2](PlanePoint p) { return Norm(p - nearest) < reach; });
    stretch = ConvexHull(stretch);
    const PlanePoint from = *std::min_element(kept.begin(), kept.end(), gap(stretch));
    PlanePoint       normal = Unit(NearestPoint(stretch, from) - from);
    double           limit = -ReachAlong(stretch, -1 * normal) - pixel / 2;
    if (!(ReachAlong(kept, normal) <= limit))
    {
      normal = Unit(nearest - NearestPoint(kept, nearest));
      limit = Dot(nearest, normal) - pixel / 2;
    }
    contour = Clip(contour, normal, limit);
  }
  return contour;
}
} // namespace cvg
