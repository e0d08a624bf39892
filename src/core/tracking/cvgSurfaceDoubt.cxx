// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSurfaceDoubt.h"
#include "base/cvgJoined.h"
#include "contour/cvgDoubt.h"

namespace cvg
{
void
EstimateUncertainty(Surface &                                         surface,
                    Shape                                             shape,
                    const ObjectJob &                                 job,
                    int                                               frame,
                    const Outline *                                   key,
                    const std::function<void(VolumePoint, Signs &)> & more)
{
  const TriangleMesh & mesh = surface.mesh;
  const VolumePoints   marks = job.InFrame(Joined(job.object.boundary, job.object.diameter), frame);
  VolumePoints         areas(mesh.vertices.size());
  for (const Triangle & face : mesh.faces)
  {
    for (const int corner : face)
    {
      areas[corner] = areas[corner] + mesh.AreaVector(face);
    }
  }

  // What made the key contour unsure makes all of the surface so.
  Signs inherited;
  if (key != nullptr)
  {
    inherited.unsized = key->uncertainty.signs.unsized;
    inherited.rival = key->uncertainty.signs.rival;
    inherited.key = key->uncertainty.spread;
  }
  const double       radius = std::cbrt(3 * surface.volume / (4 * Pi));
  const bool         boxed = !job.InFrame(job.object.box, frame).empty() && job.object.BoxSlices(job.axis).Size() > 1;
  std::vector<Signs> places(mesh.vertices.size(), inherited);
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const VolumePoint outward = Unit(areas[i]);
    places[i].faint = 1 - surface.confidence[i];
    places[i].unmarked = std::min(Unmarked(mesh.vertices[i], marks, 1.5 * radius), boxed ? UnmarkedByBox : 1);
    places[i].coarse = std::min(1.0, Norm(job.series.ToVolume(Position{ outward.x, outward.y, outward.z })) / radius);
    if (more)
    {
      more(mesh.vertices[i], places[i]);
    }
  }
  surface.uncertainty = Uncertainty::Of(shape, places, Map(areas, [](VolumePoint area) { return Norm(area); }));
}

std::string
WholePlace(VolumePoint point, int frame, const SeriesView & series)
{
  Position place = series.ToIndex(point, frame);
  for (int axis = 0; axis < 3; ++axis)
  {
    place[axis] = std::clamp(Round(place[axis]), 0, series.size[axis] - 1);
  }
  return series.Describe(place);
}

std::string
WeakestPlace(const Surface & surface, int frame, const SeriesView & series)
{
  return WholePlace(surface.mesh.vertices[surface.uncertainty.weakest], frame, series);
}

void
SpreadOverFrames(ObjectResult & result, bool endsAreKnown)
{
  const Section & key = result.Key();
  const double    ofKey = key.outline.uncertainty.spread;
  for (Surface & surface : result.surfaces)
  {
    const bool marked = std::any_of(result.sections.begin(), result.sections.end(), [&](const Section & section) {
      return section.annotated && &result.surfaces[section.plane.frame] == &surface;
    });
    surface.uncertainty.spread =
      std::max(surface.uncertainty.spread, marked ? 0 : result.KeySurface()->uncertainty.spread);
  }
  for (Section & section : result.sections)
  {
    double & spread = section.outline.uncertainty.spread;
    if (result.shape == Shape::Solid && spread == 0)
    {
      // The surface is as many millimetres off in a small section as in a large one.
      const Surface & surface = result.surfaces[section.plane.frame];
      const double    widest = Pi * std::pow(3 * surface.volume / (4 * Pi), 2.0 / 3);
      spread = std::min(WidestSpread,
                        2.0 / 3 * surface.uncertainty.spread *
                          std::max(1.0, std::sqrt(widest / section.outline.measurements.area)));
    }
    spread = section.annotated ? spread : std::max(spread, ofKey);
  }
  for (std::size_t frame = 0; frame < result.surfaces.size() && endsAreKnown; ++frame)
  {
    double sum = 0;
    double area = 0;
    for (const auto & [plane, outline, annotated] : result.sections)
    {
      const double own = plane.frame == static_cast<int>(frame) ? outline.measurements.area : 0;
      sum += own * outline.uncertainty.spread;
      area += own;
    }
    result.surfaces[frame].uncertainty.spread = sum / area;
  }
}
} // namespace cvg
