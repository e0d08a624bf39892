// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgFirstGuess.h"

#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "solid/cvgRays.h"

namespace cvg
{
namespace
{
/** How points above a section give the solid's height. */
constexpr struct
{
  double leastWeight = 0.3;   ///< of a point near the rim
  int    squareness = 4;      ///< the exponent of the expected superellipse
  double root = 0.25;         ///< its inverse
  double usualWeight = 0.02;  ///< of the usual height
  double beyondInside = 1.2;  ///< the least height over an inside point's
  double overDiameter = 0.85; ///< of a dome on a diameter, as a share of the usual height
} Height{};

/** An uneven object touches its box with its bumps, so its body is this much of the ellipsoid in the box. */
constexpr double BoxFill = 0.93;

/** The height on one side of a contour, 1 or -1, of the dome that comes nearest to the other marks. */
double
DomeHeight(const Clues & clues, double side, double usual)
{
  const auto & [plane, contour] = clues.contours[0];
  const PlanePoint centre = Centroid(contour);

  // How far a point lies off the plane, and how far a blunt dome of height one does there. It is blunt because
  // people click an object's top, wherever that is.
  const auto heights = [&, &plane = plane, &contour = contour](VolumePoint point) {
    const PlanePoint v = plane.Project(point) - centre;
    const double     out = Norm(v) / RayLength(contour, centre, Unit(v));
    return std::pair(side * (point[plane.axis] - plane.height),
                     std::pow(std::max(Height.leastWeight, 1 - std::pow(out, Height.squareness)), Height.root));
  };

  // A point near the plane or near the rim says little of the height.
  double sum = Height.usualWeight * usual;
  double weights = Height.usualWeight;
  for (const VolumePoint & point : clues.KnownBoundary())
  {
    const auto [found, unit] = heights(point);
    const double weight = found > 0 ? std::pow(unit, 4) * std::min(1.0, std::pow(4 * found / usual, 2)) : 0;
    sum += weight * found / unit;
    weights += weight;
  }
  double height = sum / weights;
  for (const VolumePoint & point : clues.marks.inside)
  {
    height = std::max(height, Height.beyondInside * heights(point).first);
  }
  return height;
}

VolumePoints
Dome(const Clues & clues, double usual)
{
  constexpr int      rings = 8;
  const KeyContour & key = clues.contours[0];
  const VolumePoint  centre = key.plane.Lift(Centroid(key.contour));
  const VolumePoints equator = key.Points();
  VolumePoints       points = equator;
  for (const double side : { -1, 1 })
  {
    const VolumePoint up = side * DomeHeight(clues, side, usual) * VolumePoint::Along(key.plane.axis);
    for (int ring = 1; ring <= rings; ++ring)
    {
      const double latitude = Pi / 2 * ring / rings;
      for (const VolumePoint & point : equator)
      {
        points.push_back(centre + std::cos(latitude) * (point - centre) + std::sin(latitude) * up);
      }
    }
  }
  return points;
}

VolumePoints
EllipsoidWith(VolumePoint centre, VolumePoint radii)
{
  VolumePoints points(Rays::Count);
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    const BallPoint direction = Rays::All()[ray];
    points[ray] = centre + VolumePoint{ radii.x * direction.x, radii.y * direction.y, radii.z * direction.z };
  }
  return points;
}

VolumePoints
BallAmong(const VolumePoints & boundary)
{
  const VolumePoint centre = Mean(boundary);
  double            radius = 0;
  for (const VolumePoint & point : boundary)
  {
    radius += Norm(point - centre) / static_cast<double>(boundary.size());
  }
  return EllipsoidWith(centre, { radius, radius, radius });
}
} // namespace

VolumePoints
KeyContour::Points() const
{
  // Equal steps from a vertex, and in a sense, that no flip or swap of axes changes.
  PlanePolygon     turned = contour;
  const PlanePoint centre = Centroid(contour);
  std::rotate(turned.begin(),
              std::max_element(turned.begin(),
                               turned.end(),
                               [&](PlanePoint a, PlanePoint b) { return Norm(a - centre) < Norm(b - centre); }),
              turned.end());
  PlanePolygon points = Resample(turned, 72);
  if (Norm(points[9] - centre) < Norm(points[points.size() - 9] - centre))
  {
    std::reverse(points.begin() + 1, points.end());
  }
  return Map(points, [this](PlanePoint p) { return plane.Lift(p); });
}

VolumePoints
Clues::KnownBoundary() const
{
  // In an order that does not follow the axes.
  VolumePoints      known = marks.boundary;
  const VolumePoint origin = contours.empty() ? Mean(known) : contours[0].Points()[0];
  std::sort(
    known.begin(), known.end(), [&](VolumePoint a, VolumePoint b) { return Norm(a - origin) < Norm(b - origin); });
  for (const KeyContour & key : contours)
  {
    const VolumePoints points = key.Points();
    known.insert(known.end(), points.begin(), points.end());
  }
  return known;
}

VolumePoints
Clues::Extremes() const
{
  return Map(marks.box, [this](VolumePoint corner) {
    return Mean(marks.box) + 1 / (1 + 2 * Inexact.looseBox) * (corner - Mean(marks.box));
  });
}

TriangleMesh
FirstGuess(const Clues & clues)
{
  if (!clues.expected.faces.empty())
  {
    return clues.expected;
  }
  if (const VolumePoints corners = clues.Extremes(); !corners.empty())
  {
    return ConvexHull(EllipsoidWith(Mean(corners), BoxFill / 2 * (corners[1] - corners[0])));
  }
  return ConvexHull(
    clues.contours.empty()
      ? BallAmong(clues.marks.boundary)
      : Dome(clues, (clues.IsDiameter() ? Height.overDiameter : 1) * EquivalentRadius(clues.contours[0].contour)));
}
} // namespace cvg
