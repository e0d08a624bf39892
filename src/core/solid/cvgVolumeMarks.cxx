// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgVolumeMarks.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "base/cvgRaster.h"
#include "geometry/cvgGauge.h"
#include "geometry/cvgEllipsoid.h"
#include "geometry/cvgPolyhedron.h"
#include "solid/cvgRays.h"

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
  double middle = 0.2;            ///< and this near its middle, as a share of the radius
  double deepestCut = 0.1; ///< a boundary point that would cost more of the volume lies in a dent, which is spanned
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

/** Cuts a mesh to within \c slack of a point, with the shallowest plane that spares \c kept. */
TriangleMesh
CutBack(const TriangleMesh & mesh, VolumePoint point, double slack, const TriangleMesh & kept)
{
  const auto outward = [&](const TriangleMesh & convex) {
    return (SignedDistance(convex, point) > 0 ? 1 : -1) * Unit(point - NearestPoint(convex, point));
  };
  const auto spares = [&](VolumePoint normal) {
    return ReachAlong(kept.vertices, normal) <= Dot(point, normal) + slack;
  };
  VolumePoints normals{ outward(mesh) };
  if (!spares(normals[0]))
  {
    constexpr int     steps = 16;
    const VolumePoint surest = outward(kept);
    for (int i = 1; i <= steps; ++i)
    {
      normals.push_back(Unit((steps - i) * normals[0] + i * surest));
    }
    for (int ray = 0; ray < Rays::Count; ++ray)
    {
      normals.push_back({ Rays::All()[ray].x, Rays::All()[ray].y, Rays::All()[ray].z });
    }
  }
  const std::vector<double> depths = Map(normals, [&](VolumePoint normal) {
    return spares(normal) ? ReachAlong(mesh.vertices, normal) - Dot(point, normal) : Infinity;
  });
  const VolumePoint         best = normals[std::min_element(depths.begin(), depths.end()) - depths.begin()];
  return spares(best) ? Clip(mesh, best, Dot(point, best) + slack) : mesh;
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

VolumeMarks
Tidied(VolumeMarks marks)
{
  // A canonical order makes the result independent of the order of the clicks.
  for (VolumePoints * points : { &marks.boundary, &marks.inside, &marks.outside })
  {
    std::sort(points->begin(), points->end(), [](VolumePoint a, VolumePoint b) {
      return std::array{ a.x, a.y, a.z } < std::array{ b.x, b.y, b.z };
    });
    points->erase(std::unique(points->begin(), points->end()), points->end());
  }
  const VolumePoints held = Joined(marks.boundary, marks.inside);
  for (int axis = 0; axis < 3 && !marks.box.empty() && !held.empty(); ++axis)
  {
    marks.box[0][axis] = std::min(marks.box[0][axis], -ReachAlong(held, -1 * VolumePoint::Along(axis)));
    marks.box[1][axis] = std::max(marks.box[1][axis], ReachAlong(held, VolumePoint::Along(axis)));
  }
  return marks;
}

VolumeMarks
WithoutDents(VolumeMarks marks, const SeriesView & series)
{
  const TriangleMesh hull = ThickHull(Joined(marks.boundary, marks.inside), Clearance(series));
  const auto         drop = [&](VolumePoints & points, double voxels) {
    const auto isDeep = [&](VolumePoint p) { return SignedDistance(hull, p) < voxels * FinestSpacing(series); };
    points.erase(std::remove_if(points.begin(), points.end(), isDeep), points.end());
  };
  if (!hull.faces.empty())
  {
    drop(marks.boundary, -Inexact.unnoticedDent);
    drop(marks.outside, 1);
    drop(marks.outsideStrokes, 1);
  }
  return marks;
}

VolumeMarks
Validate(VolumeMarks marks, const SeriesView & series, Warnings & warnings)
{
  marks = Tidied(std::move(marks));
  marks.inside = Corners(marks.inside);
  const VolumePoints held = Joined(marks.boundary, marks.inside);
  if (held.empty())
  {
    marks.outside.insert(marks.outside.end(), marks.outsideStrokes.begin(), marks.outsideStrokes.end());
    return marks;
  }
  const TriangleMesh hull = ThickHull(held, Clearance(series));
  const double       voxel = FinestSpacing(series);
  const double       radius = std::sqrt(SurfaceArea(hull) / (4 * Pi));
  const double       farOut = std::max(Limits.dent * voxel, Inexact.dent * radius);
  bool               warned = false;
  for (VolumePoint & point : marks.boundary)
  {
    const double depth = -SignedDistance(hull, point);
    if (depth > Inexact.unnoticedDent * voxel)
    {
      const std::string fault =
        "boundary point " + series.Describe(series.ToIndex(point)) + " lies inside the convex hull of the other points";
      if (depth > farOut && Norm(point - Ellipsoid::OfMoments(hull).centre) < Limits.middle * radius)
      {
        throw InputError(fault +
                         ", so no convex solid passes it; move it out to the surface, use --dents, or ask for a stack");
      }
      if (!std::exchange(warned, true))
      {
        warnings.push_back(fault + "; the surface passes the hull there instead" + OfferDents(true));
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
                       "it; move or remove one of them, use --dents, or ask for a stack");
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
      TriangleMesh cut = CutBack(mesh, point, 0.99 * tolerance, kept);
      if (Volume(cut) > (1 - Limits.deepestCut) * Volume(mesh))
      {
        mesh = std::move(cut);
      }
    }
  }
  return Confine(Exclude(std::move(mesh), WithTheirVoxels(marks.outside, series), clearance, kept), marks, series);
}

std::array<VolumePoint, 2>
RoomFor(const VolumeMarks & marks, const SeriesView & series)
{
  std::array<VolumePoint, 2> room{};
  for (int axis = 0; axis < 3; ++axis)
  {
    room[0][axis] = -0.5 * series.spacing[axis];
    room[1][axis] = (series.size[axis] - 0.5) * series.spacing[axis];
    if (const VolumePoints & box = marks.box; !box.empty())
    {
      const double slack = Inexact.tightBox * (box[1][axis] - box[0][axis]);
      room[0][axis] = std::max(room[0][axis], box[0][axis] - slack);
      room[1][axis] = std::min(room[1][axis], box[1][axis] + slack);
    }
  }
  return room;
}

TriangleMesh
Confine(TriangleMesh convex, const VolumeMarks & marks, const SeriesView & series)
{
  const auto [low, high] = RoomFor(marks, series);
  for (int axis = 0; axis < 3; ++axis)
  {
    convex = Clip(Clip(convex, -1 * VolumePoint::Along(axis), -low[axis]), VolumePoint::Along(axis), high[axis]);
  }
  return convex;
}
} // namespace cvg
