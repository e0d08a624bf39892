// SPDX-License-Identifier: Apache-2.0
#include "study/cvgDrag.h"

#include "base/cvgJoined.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "object/cvgSurfaces.h"
#include "study/cvgMeasuring.h"

#include <map>
#include <utility>

namespace cvg
{
namespace
{
constexpr struct
{
  double reach = 0.4; ///< the angle, in radians, over which a point carries the boundary along
  double give = 0.02; ///< how far points that contradict each other yield
  double most = 1.1;  ///< the logarithm of the largest scaling
} Dragging{};

/** Scales each vertex about the middle, so that each mark lies as far from the boundary as it did. */
VolumePoints
BentAfter(VolumePoints vertices, const VolumePoints & from, const VolumePoints & to)
{
  const VolumePoint  centre = Mean(vertices);
  const VolumePoints rays = Map(vertices, [&](VolumePoint p) { return Unit(p - centre); });
  const auto         excess = [&](VolumePoint mark) {
    const auto nearest = std::max_element(rays.begin(), rays.end(), [&](VolumePoint a, VolumePoint b) {
      return Dot(a, mark - centre) < Dot(b, mark - centre);
    });
    return std::log(std::max(1e-3, Norm(mark - centre) / Norm(vertices[nearest - rays.begin()] - centre)));
  };
  const VolumePoints  ways = Map(to, [&](VolumePoint p) { return Unit(p - centre); });
  std::vector<double> wanted(to.size());
  std::vector<double> weights(to.size());
  const auto          lift = [&](VolumePoint ray) {
    double sum = 0;
    for (std::size_t i = 0; i < ways.size(); ++i)
    {
      sum += weights[i] * std::exp((Dot(ray, ways[i]) - 1) / (Dragging.reach * Dragging.reach));
    }
    return sum;
  };
  for (std::size_t i = 0; i < to.size(); ++i)
  {
    wanted[i] = from[i] == to[i] ? 0 : excess(to[i]) - excess(from[i]);
  }
  for (std::size_t step = 0; step < 30 * to.size(); ++step) // Gauss-Seidel
  {
    const std::size_t i = step % to.size();
    weights[i] += (wanted[i] - lift(ways[i]) - Dragging.give * weights[i]) / (1 + Dragging.give);
  }
  for (std::size_t i = 0; i < vertices.size(); ++i)
  {
    vertices[i] = centre + std::exp(std::clamp(lift(rays[i]), -Dragging.most, Dragging.most)) * (vertices[i] - centre);
  }
  return vertices;
}

void
BendContour(Section &            section,
            const VolumePoints & from,
            const VolumePoints & to,
            bool                 isConvex,
            const SeriesView &   series)
{
  Outline &          outline = section.outline;
  const Spacing      spacing = series.Slice(section.plane).spacing;
  const VolumePoints bent =
    BentAfter(Map(section.Contour(), [&](const Position & p) { return series.ToVolume(p); }), from, to);
  const IndexPolygon moved = Map(bent, [&](VolumePoint p) { return section.plane.Project(series.ToIndex(p)); });
  std::map<std::pair<double, double>, double> confidence;
  for (std::size_t i = 0; i < moved.size(); ++i)
  {
    confidence[{ moved[i].x, moved[i].y }] = outline.confidence[i];
  }
  outline.contour = isConvex ? ConvexHull(moved) : moved;
  outline.confidence = Map(outline.contour, [&](IndexPoint p) { return confidence[{ p.x, p.y }]; });
  outline.measurements = Measure(Map(outline.contour, [&](IndexPoint p) { return spacing.ToPlane(p); }));
  outline.uncertainty.weakest = 0;
}

void
BendSolid(ObjectResult & result, const VolumePoints & from, const VolumePoints & to, const SeriesView & series)
{
  const Surface      last = std::move(result.surfaces[0]);
  const Section      key = result.Key();
  const VolumePoints bent = BentAfter(last.mesh.vertices, from, to);

  TriangleMesh        mesh{ {}, last.isConvex ? HullAmong(bent).faces : last.mesh.faces };
  std::vector<double> confidence;
  std::vector<int>    renumbered(bent.size(), -1);
  for (Triangle & face : mesh.faces)
  {
    for (int & corner : face)
    {
      if (renumbered[corner] < 0)
      {
        renumbered[corner] = static_cast<int>(mesh.vertices.size());
        mesh.vertices.push_back(bent[corner]);
        confidence.push_back(last.confidence[corner]);
      }
      corner = renumbered[corner];
    }
  }
  Cap(mesh, series);
  const std::vector<Section> before =
    std::exchange(result.sections, SectionsOf(mesh, last.isConvex, key.plane.axis, 0, series));
  for (Section & section : result.sections)
  {
    const auto same =
      std::find_if(before.begin(), before.end(), [&](const Section & s) { return s.plane == section.plane; });
    Outline & outline = section.outline;
    outline.confidence =
      Map(outline.contour, [&](IndexPoint p) { return same == before.end() ? 0 : ConfidenceNear(same->outline, p); });
    outline.support = outline.SupportedShare(series.Slice(section.plane).spacing);
    section.annotated = section.plane == key.plane;
    outline.uncertainty.spread = section.annotated ? key.outline.uncertainty.spread : 0;
  }
  Surface & surface = result.surfaces[0] = MakeSurface(std::move(mesh), std::move(confidence));
  surface.isConvex = last.isConvex;
  surface.uncertainty.spread = last.uncertainty.spread;
}
} // namespace

std::optional<ObjectResult>
Dragged(const ObjectResult & last, const Object & before, const Object & now, bool isConvex, const SeriesView & series)
{
  Object moved = before;
  moved.boundary = now.boundary;
  moved.diameter = now.diameter;
  const std::vector<Position> marks = Joined(now.boundary, now.diameter);
  const bool                  isSolid = last.shape == Shape::Solid && last.surfaces.size() == 1;
  const bool isContour = last.shape == Shape::Plane && last.sections.size() == 1 && series.Dimension() == 2;
  if (!(moved == now) || now.boundary.size() != before.boundary.size() ||
      now.diameter.size() != before.diameter.size() || !(isSolid || isContour))
  {
    return std::nullopt;
  }
  const auto         place = [&](const Position & p) { return series.ToVolume(p); };
  const VolumePoints from = Map(Joined(before.boundary, before.diameter), place);
  ObjectResult       result = last;
  if (isSolid)
  {
    BendSolid(result, from, Map(marks, place), series);
  }
  else
  {
    BendContour(result.sections[0], from, Map(marks, place), isConvex, series);
  }
  if (std::none_of(result.sections.begin(), result.sections.end(), [](const Section & s) { return s.annotated; }))
  {
    return std::nullopt;
  }
  result.recist = MeasureRecist(result, series);
  result.warnings = { "this is a rough preview of a drag; segment again for the result" };
  return result;
}
} // namespace cvg
