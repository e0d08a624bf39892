// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgVolumeMarks.h"

#include "base/cvgError.h"
#include "base/cvgRaster.h"
#include "geometry/cvgPolyhedron.h"

#include <utility>

namespace cvg
{
namespace
{
/** When marks are refused or moved. Lengths are in the finest voxels. */
constexpr struct
{
  double outsideClearances = 1.5; ///< between an outside point and the held points' hull
  double nearSurface = 1.1;       ///< outside points beyond this scale of the solid need no test
  int    dent = 2;                ///< a boundary point is refused only if it also lies deeper than this in the hull
} Limits{};

double
FinestSpacing(const SeriesView & series)
{
  return std::min({ series.spacing[0], series.spacing[1], series.spacing[2] });
}

/** Keeps points off the surface itself, where rounding would decide their side. */
double
Clearance(const SeriesView & series)
{
  return Inexact.clearance * FinestSpacing(series);
}

/** The convex hull of a small octahedron round each point, which has a volume even if the points lie in a plane. */
TriangleMesh
ThickHull(const VolumePoints & points, double thickness)
{
  VolumePoints corners;
  for (const VolumePoint & point : points)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      corners.push_back(point + thickness * VolumePoint::Along(axis));
      corners.push_back(point - thickness * VolumePoint::Along(axis));
    }
  }
  return ConvexHull(corners);
}

/** Those of the points that span their convex hull; all of them if it is flat. */
VolumePoints
Corners(const VolumePoints & points)
{
  const std::vector<bool> used = UsedVertices(HullAmong(points));
  VolumePoints            corners;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    if (used[i])
    {
      corners.push_back(points[i]);
    }
  }
  return corners.empty() ? points : corners;
}

VolumePoints
WithTheirVoxels(const VolumePoints & points, const SeriesView & series)
{
  VolumePoints both = points;
  for (const VolumePoint & point : points)
  {
    Position index = series.ToIndex(point);
    std::transform(index.begin(), index.end(), index.begin(), Round);
    if (!(series.ToVolume(index) == point))
    {
      both.push_back(series.ToVolume(index));
    }
  }
  return both;
}

/** Cuts a mesh to within \c slack of a point, with a plane that spares \c kept. The plane is parallel to the nearest
 * face if it can be, since that removes least. */
TriangleMesh
CutBack(const TriangleMesh & mesh, VolumePoint point, double slack, const TriangleMesh & kept)
{
  const auto outward = [&](const TriangleMesh & convex) {
    return (SignedDistance(convex, point) > 0 ? 1 : -1) * Unit(point - NearestPoint(convex, point));
  };
  const VolumePoint least = outward(mesh);
  const VolumePoint surest = outward(kept);
  constexpr int     steps = 16;
  for (int i = 0; i <= steps; ++i)
  {
    const VolumePoint normal = Unit((steps - i) * least + i * surest);
    const double      limit = Dot(point, normal) + slack;
    if (ReachAlong(kept.vertices, normal) <= limit)
    {
      return Clip(mesh, normal, limit);
    }
  }
  return mesh;
}

/** Cuts off the points, the deepest first, since its cut often serves the others too. */
TriangleMesh
Exclude(TriangleMesh mesh, const VolumePoints & points, double clearance, const TriangleMesh & kept)
{
  const Gauge                                 gauge(mesh, Mean(kept.vertices));
  std::vector<std::pair<double, VolumePoint>> ranked =
    Map(points, [&](VolumePoint p) { return std::pair(gauge(p), p); });
  std::stable_sort(ranked.begin(), ranked.end(), [](const auto & a, const auto & b) { return a.first < b.first; });
  for (const auto & [scale, point] : ranked)
  {
    if (scale < Limits.nearSurface && SignedDistance(mesh, point) < clearance / 2)
    {
      mesh = CutBack(mesh, point, -clearance, kept);
    }
  }
  return mesh;
}
} // namespace

VolumeMarks
Validate(VolumeMarks marks, const SeriesView & series, Warnings & warnings)
{
  // A canonical order makes the result independent of the order of the clicks.
  for (VolumePoints * points : { &marks.boundary, &marks.inside, &marks.outside })
  {
    std::sort(points->begin(), points->end(), [](VolumePoint a, VolumePoint b) {
      return std::array{ a.x, a.y, a.z } < std::array{ b.x, b.y, b.z };
    });
    points->erase(std::unique(points->begin(), points->end()), points->end());
  }
  marks.inside = Corners(marks.inside);
  VolumePoints held = marks.boundary;
  held.insert(held.end(), marks.inside.begin(), marks.inside.end());
  for (int axis = 0; axis < 3 && !marks.box.empty() && !held.empty(); ++axis)
  {
    marks.box[0][axis] = std::min(marks.box[0][axis], -ReachAlong(held, -1 * VolumePoint::Along(axis)));
    marks.box[1][axis] = std::max(marks.box[1][axis], ReachAlong(held, VolumePoint::Along(axis)));
  }
  if (held.empty())
  {
    marks.outside.insert(marks.outside.end(), marks.outsideStrokes.begin(), marks.outsideStrokes.end());
    return marks;
  }
  const TriangleMesh hull = ThickHull(held, Clearance(series));
  const double       voxel = FinestSpacing(series);
  const double       farOut = std::max(Limits.dent * voxel, Inexact.dent * std::sqrt(SurfaceArea(hull) / (4 * Pi)));
  bool               warned = false;
  for (VolumePoint & point : marks.boundary)
  {
    const double depth = -SignedDistance(hull, point);
    if (depth > Inexact.unnoticedDent * voxel)
    {
      const std::string fault =
        "boundary point " + series.Describe(series.ToIndex(point)) + " lies inside the convex hull of the other points";
      if (depth > farOut)
      {
        throw InputError(fault + ", so no convex solid passes it; move it out to the surface, or ask for a stack");
      }
      if (!std::exchange(warned, true))
      {
        warnings.push_back(fault + "; the surface passes the hull there instead");
      }
      point = NearestPoint(hull, point);
    }
  }
  for (const VolumePoint & point : marks.outside)
  {
    if (SignedDistance(hull, point) < Limits.outsideClearances * Clearance(series))
    {
      throw InputError("outside point " + series.Describe(series.ToIndex(point)) +
                       " lies within the convex hull of the boundary and inside points, so no convex solid can exclude "
                       "it; move or remove one of them, or ask for a stack");
    }
  }
  const std::size_t wanted = marks.outside.size() + marks.outsideStrokes.size();
  std::copy_if(marks.outsideStrokes.begin(),
               marks.outsideStrokes.end(),
               std::back_inserter(marks.outside),
               [&](VolumePoint p) { return SignedDistance(hull, p) > 0.5 * voxel; });
  if (marks.outside.size() < wanted)
  {
    warnings.emplace_back(
      "no convex solid obeys all the strokes, so some outside ones were left out; check the result, "
      "and click where it is wrong");
  }
  return marks;
}

TriangleMesh
Enforce(TriangleMesh mesh, const VolumeMarks & marks, double tolerance, const SeriesView & series)
{
  const double clearance = Clearance(series);

  // Of each boundary point's surroundings, the solid must reach the point that asks least of it.
  VolumePoints held = marks.boundary;
  held.insert(held.end(), marks.inside.begin(), marks.inside.end());
  const VolumePoint middle = Mean(held.empty() ? mesh.vertices : held);
  VolumePoints      needed = WithTheirVoxels(marks.inside, series);
  needed.push_back(middle);
  for (const VolumePoint & point : marks.boundary)
  {
    const VolumePoint inner = point + std::min(tolerance, Norm(middle - point)) * Unit(middle - point);
    const VolumePoint nearest = NearestPoint(mesh, point);
    const bool        onlyJust =
      SignedDistance(mesh, inner) > 0 && Norm(nearest - point) <= tolerance && marks.outside.empty();
    needed.push_back(onlyJust ? nearest : inner);
  }
  const TriangleMesh kept = ThickHull(needed, clearance / 2);
  mesh.vertices.insert(mesh.vertices.end(), kept.vertices.begin(), kept.vertices.end());
  mesh = ConvexHull(mesh.vertices);

  for (const VolumePoint & point : marks.boundary)
  {
    if (SignedDistance(mesh, point) < -tolerance)
    {
      mesh = CutBack(mesh, point, 0.99 * tolerance, kept);
    }
  }
  mesh = Exclude(std::move(mesh), WithTheirVoxels(marks.outside, series), clearance, kept);
  for (int axis = 0; axis < 3; ++axis)
  {
    if (const VolumePoints & box = marks.box; !box.empty())
    {
      const double slack = Inexact.tightBox * (box[1][axis] - box[0][axis]);
      mesh = Clip(Clip(mesh, -1 * VolumePoint::Along(axis), slack - box[0][axis]),
                  VolumePoint::Along(axis),
                  slack + box[1][axis]);
    }
    mesh = Clip(mesh, -1 * VolumePoint::Along(axis), 0.5 * series.spacing[axis]);
    mesh = Clip(mesh, VolumePoint::Along(axis), (series.size[axis] - 0.5) * series.spacing[axis]);
  }
  return mesh;
}
} // namespace cvg
