// SPDX-License-Identifier: Apache-2.0
#include "study/cvgReview.h"
#include "base/cvgError.h"
#include "contour/cvgDoubt.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "image/cvgPadding.h"
#include "object/cvgSurfaces.h"
#include "tracking/cvgSurfaceDoubt.h"

#include <map>

namespace cvg
{
namespace
{
/** When voxels are too coarse for a solid. */
constexpr struct
{
  double leastVoxels = 20;
  double mismatch = 1.25; ///< between its volume and that of its sections times their distance
  double thickSlices = 2; ///< slices this many pixels thick are the scan's own
} Coarseness{};

/** The key section, and in a volume the middle sections across the two other axes. */
std::vector<std::pair<Plane, IndexPolygon>>
SectionsThrough(const ObjectResult & result, const SeriesView & series)
{
  const Section &                             key = result.Key();
  std::vector<std::pair<Plane, IndexPolygon>> sections;
  for (const Section & section : result.sections)
  {
    if (&section == &key || result.shape == Shape::Plane)
    {
      sections.emplace_back(section.plane, section.outline.contour);
    }
  }
  const Position middle = key.plane.Lift(Centroid(key.outline.contour));
  for (const int axis : { key.plane.AxisX(), key.plane.AxisY() })
  {
    const Plane plane{ axis, std::clamp(Round(middle[axis]), 0, series.size[axis] - 1), key.plane.frame };
    if (result.shape == Shape::Solid)
    {
      const auto toIndex = [spacing = series.Slice(plane).spacing](PlanePoint p) { return spacing.ToIndex(p); };
      sections.emplace_back(plane, Map(SectionOf(result.KeySurface()->mesh, series.ToVolume(plane)), toIndex));
    }
  }
  return sections;
}

void
DoubtIfCut(ObjectResult & result, const SeriesView & series, bool endsAreKnown)
{
  std::map<std::pair<int, int>, int> cuts;
  const auto                         sections = SectionsThrough(result, series);
  for (const int side : { -1, 1 })
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto isCut = [&](const Surface & surface) { return IsCut(surface.mesh, axis, side, series); };
      if (!(endsAreKnown && axis == result.Key().plane.axis) &&
          std::any_of(result.surfaces.begin(), result.surfaces.end(), isCut))
      {
        cuts[{ axis, side }] = side < 0 ? 0 : series.size[axis] - 1;
      }
    }
    for (const auto & [plane, contour] : sections)
    {
      for (const int along : { 0, 1 })
      {
        const int  axis = along == 0 ? plane.AxisX() : plane.AxisY();
        const auto cut = contour.size() > 2 ? CutAt(series.Slice(plane), contour, along, side) : std::nullopt;

        // A surface is capped exactly at the image's edge, which was tried above.
        if (cut && (result.surfaces.empty() || (*cut > 0 && *cut < series.size[axis] - 1)))
        {
          cuts.emplace(std::pair(axis, side), *cut);
        }
      }
    }
  }
  std::string edges;
  for (const auto & [side, index] : cuts)
  {
    edges += Text(edges.empty() ? "" : " and ", "xyz"[side.first], " = ", index);
  }
  if (!edges.empty())
  {
    result.Doubt("the image's edge cuts the object at " + edges + "; " +
                 (result.surfaces.empty() ? "" : "its surface is capped there, and ") +
                 "only the part in the image is measured");
  }
}

void
DoubtVolume(ObjectResult & result, const SeriesView & series)
{
  const Surface & surface = *result.KeySurface();
  const Plane &   key = result.Key().plane;
  double          ofSections = 0;
  for (const Section & section : result.sections)
  {
    ofSections += section.plane.frame == key.frame ? section.outline.measurements.area * series.spacing[key.axis] : 0;
  }
  const double voxels = surface.volume / (series.spacing[0] * series.spacing[1] * series.spacing[2]);
  if (voxels < Coarseness.leastVoxels ||
      std::abs(std::log(ofSections / surface.volume)) > std::log(Coarseness.mismatch))
  {
    result.Doubt(Text("the voxels are too coarse for this volume of ",
                      Round(voxels),
                      " voxels, whose slices hold ",
                      Round(voxels * ofSections / surface.volume),
                      "; use thinner slices, or report a diameter"));
  }
  if (series.isUneven)
  {
    result.Doubt("the volume is distorted, since the slices lie at uneven distances; give the whole series");
  }
  if (!result.doubtful && result.shape == Shape::Stack && surface.uncertainty.IsTooWide(Shape::Stack))
  {
    result.Doubt(SpreadWarning("volume", surface.uncertainty.spread, WeakestPlace(surface, key.frame, series)));
  }
}

/** A radiologist measures in the scan's own slices, which lie across its coarsest axis. */
void
NoteRecistPlane(ObjectResult & result, const SeriesView & series)
{
  const auto & spacing = series.spacing;
  const int    own = static_cast<int>(std::max_element(spacing.begin(), spacing.begin() + 3) - spacing.begin());
  if (result.shape == Shape::Solid && spacing[own] > Coarseness.thickSlices * spacing[result.recist.plane.axis])
  {
    result.warnings.push_back(Text("RECIST's axes lie in axial planes, but the scan's own slices lie across ",
                                   "xyz"[own],
                                   "; for the axes in those, ask for a stack"));
  }
}

/** Volumes, and areas across z, survive a shear. Surfaces are measured again. */
void
AllowForShear(ObjectResult & result, const SeriesView & series)
{
  const auto [xy, xz, yz] = series.shear;
  if (xy == 0 && xz == 0 && yz == 0)
  {
    return;
  }
  for (Surface & surface : result.surfaces)
  {
    TriangleMesh placed = surface.mesh;
    for (VolumePoint & p : placed.vertices)
    {
      p = { p.x + xy * p.y + xz * p.z, p.y + yz * p.z, p.z };
    }
    surface.measurements = Measure(placed);
  }
  if (xy != 0 || (!result.surfaces.empty() && (result.Key().plane.axis != 2 || result.recist.plane.axis != 2)))
  {
    result.Doubt("the image's grid is sheared, so the contours' own lengths and RECIST's are not exact; resample it");
  }
}
} // namespace

void
Review(ObjectResult & result, const SeriesView & series, bool endsAreKnown)
{
  result.recist = MeasureRecist(result, series);
  NoteRecistPlane(result, series);
  SpreadOverFrames(result, endsAreKnown);
  AllowForShear(result, series);
  DoubtIfCut(result, series, endsAreKnown);
  const Section & key = result.Key();
  Position        next = key.plane.Lift(key.outline.contour[key.outline.uncertainty.weakest]);
  if (const Surface * surface = result.KeySurface())
  {
    DoubtVolume(result, series);
    next = series.ToIndex(surface->mesh.vertices[surface->uncertainty.weakest], key.plane.frame);
  }
  for (int axis = 0; axis < series.Dimension(); ++axis)
  {
    result.nextClick.push_back(std::clamp(next[axis], 0.0, series.size[axis] - 1.0));
  }
}
} // namespace cvg
