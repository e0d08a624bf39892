// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgCorrection.h"

#include "base/cvgJoined.h"
#include "cost/cvgGivenMask.h"
#include "geometry/cvgPolyhedron.h"
#include "solid/cvgSurfaceFit.h"

namespace cvg
{
namespace
{
/** How a surface with dents is made convex. Each of its rays pulls with about 1. */
constexpr struct
{
  double stiffness = 2;    ///< as in SolidWeights
  double click = 10;       ///< the pull of a mark, which is obeyed exactly afterwards
  double yield = 0.5;      ///< the power of the volume's excess that each pass takes back
  double tolerance = 0.03; ///< for a boundary point, as a share of the radius
} Convexing{};

std::vector<Pin>
PinsOf(const Clues & clues, const RadialSurface & surface)
{
  // The other contours have no part in the image's view.
  constexpr std::size_t every = 6;
  VolumePoints          boundary = clues.all.boundary;
  for (std::size_t key = 1; key < clues.contours.size() && clues.dents; ++key)
  {
    const VolumePoints points = clues.contours[key].Points();
    for (std::size_t i = 0; i < points.size(); i += every)
    {
      boundary.push_back(points[i]);
    }
  }
  const auto pins = [&](const VolumePoints & points, Side side) {
    return Map(points, [&](VolumePoint p) { return surface.PinAt(p, side); });
  };
  return Joined(pins(boundary, Side::On),
                Joined(pins(clues.all.inside, Side::Inside),
                       pins(Joined(clues.all.outside, clues.all.outsideStrokes), Side::Outside)));
}

/** The same convex surface within the image, seen from where no mark in a dent is too near. */
RadialSurface
Recentred(const RadialSurface & surface,
          const VolumeMarks &   marks,
          const SeriesView &    series,
          const Execution &     execution)
{
  const TriangleMesh mesh = Confine(ConvexHull(surface.Points()), {}, series);
  if (mesh.faces.empty())
  {
    return surface;
  }
  Ellipsoid frame = Ellipsoid::OfMoments(mesh);
  frame.centre = frame.ToVolume(
    AwayFromDents(Map(Joined(marks.boundary, marks.outside), [&](VolumePoint p) { return frame.ToBall(p); })));
  return RadialSurface::Of(mesh, frame, execution);
}

/** Moves towards the given mask as far as that is trusted, and returns how far that is. */
double
KeepGiven(RadialSurface & surface, const RayImage & image, const Clues & clues, const SeriesView & series)
{
  const auto index = [&](VolumePoint p) {
    const Position position = series.ToIndex(p);
    return VolumePoint{ position[0], position[1], position[2] };
  };
  const GivenMask mask(Map(clues.givenRim, index));
  const Scales    exits = mask.Exits(
    index(surface.frame.centre), Map(surface.Points(), [&](VolumePoint p) { return index(p - surface.frame.centre); }));
  const TriangleMesh given = surface.Scaled(exits).Mesh();
  const double       reach = ReachFor({});
  const double       trust =
    TrustInGiven(image.Samples(surface.Scaled(exits), reach), image.Samples(surface, reach), exits, true);

  // Interpolation rounds off a little of each voxel.
  const double voxels = static_cast<double>(mask.Pixels()) * series.spacing[0] * series.spacing[1] * series.spacing[2];
  const double lost = std::clamp(std::cbrt(voxels / Volume(given)), 1.0, 1.03);
  surface = surface.Scaled(Map(exits, [&](double exit) { return 1 + trust * (lost * exit - 1); }));
  return trust;
}

/** The convex surface nearest to one with dents. */
RadialSurface
MadeConvex(RadialSurface surface, const VolumeMarks & marks, const SeriesView & series, const Execution & execution)
{
  std::vector<Pull> pulls;
  pulls.reserve(Rays::Count + marks.boundary.size());
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    pulls.push_back(PullOnRay(ray, 1 / surface.nearness[ray], std::pow(surface.nearness[ray], -2)));
  }
  for (const VolumePoint & point : marks.boundary)
  {
    pulls.push_back({ surface.Locate(point), Convexing.click });
  }
  const double volume = Volume(DentedMesh(surface, marks, series));
  for (int pass = 0; pass < 2; ++pass)
  {
    FitConvex(surface, pulls, Convexing.stiffness, execution);
  }
  // Cones to the marks add to the volume, so the rest gives way.
  RadialSurface convex = RadialSurface::Of(ConvexHull(surface.Points()), surface.frame, execution);
  for (int pass = 0; pass < 2; ++pass)
  {
    const double enforced =
      Volume(Enforce({ convex.Points(), {} }, marks, Convexing.tolerance * surface.frame.Radius(), series));
    convex = convex.Scaled(Scales(Rays::Count, std::clamp(std::pow(volume / enforced, Convexing.yield / 3), 0.9, 1.1)));
  }
  return convex;
}
} // namespace

RadialSurface
Correct(RadialSurface      surface,
        const RayImage &   image,
        const Clues &      clues,
        const SeriesView & series,
        const Execution &  execution)
{
  const bool corrected = clues.all.boundary.size() > clues.marks.boundary.size();
  if (!clues.dents && !corrected && clues.givenRim.empty())
  {
    return surface;
  }
  surface = Recentred(surface, clues.dents ? clues.all : VolumeMarks{}, series, execution);
  const double kept = clues.givenRim.empty() ? 0 : KeepGiven(surface, image, clues, series);
  if (!clues.dents && !corrected && kept == 0)
  {
    return surface;
  }
  const auto bend = [&] {
    const std::vector<Pin> pins = PinsOf(clues, surface);
    const Scales           scales = Bend(image.View(surface, ReachFor(pins)), pins, clues.dents ? 1 - kept : 0);
    surface = surface.Scaled(scales);
    return IsWorthAnotherPass(scales);
  };
  if (bend() && clues.dents)
  {
    bend();
  }
  return clues.dents ? surface : MadeConvex(surface, clues.all, series, execution);
}

Scales
FreeScales(const FanView & view, const RadialSurface & surface, const Clues & clues)
{
  return Bend(view, PinsOf(clues, surface), 1);
}

TriangleMesh
DentedMesh(RadialSurface surface, const VolumeMarks & marks, const SeriesView & series)
{
  const auto [low, high] = RoomFor(marks, series);
  const VolumePoint centre = surface.frame.centre;
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    const VolumePoint way = surface.frame.Stretch(Rays::All()[ray]);
    for (int axis = 0; axis < 3; ++axis)
    {
      const double room = way[axis] > 0 ? high[axis] - centre[axis] : centre[axis] - low[axis];
      surface.nearness[ray] = std::max(surface.nearness[ray], room > 0 ? std::abs(way[axis]) / room : 0);
    }
  }
  return surface.Mesh();
}
} // namespace cvg
