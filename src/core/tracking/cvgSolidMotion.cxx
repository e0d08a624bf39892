// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSolidMotion.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"

namespace cvg
{
SolidMotion::SolidMotion(const SeriesView & series, TriangleMesh mesh, const Plane & widest)
  : m_Series(series)
  , m_Mesh(std::move(mesh))
  , m_Frame(widest.frame)
{
  // The second plane runs along the section's longer side, however the axes are stored.
  const PlanePolygon section = SectionOf(m_Mesh, series.ToVolume(widest));
  const auto  width = [&](PlanePoint along) { return ReachAlong(section, along) + ReachAlong(section, -1 * along); };
  const int   axis = width({ 1, 0 }) > width({ 0, 1 }) ? widest.AxisY() : widest.AxisX();
  const Plane across{ axis,
                      Round(series.ToVolume(widest).Lift(Centroid(section))[axis] / series.spacing[axis]),
                      m_Frame };
  for (const Plane & plane : { widest, across })
  {
    const PlanePolygon outline = SectionOf(m_Mesh, series.ToVolume(plane));
    if (m_Planes.empty() || (outline.size() > 2 && series.size[widest.axis] >= 3))
    {
      m_Planes.push_back(plane);
      m_Sections.push_back({ series.Slice(plane), outline });
    }
  }
}

VolumePoint
SolidMotion::Moved(VolumePoint point) const
{
  return VolumePoint{ m_Scale.x * point.x, m_Scale.y * point.y, m_Scale.z * point.z } + m_Shift;
}

Plane
SolidMotion::Moved(const Plane & plane) const
{
  const double slice = m_Scale[plane.axis] * plane.slice + m_Shift[plane.axis] / m_Series.spacing[plane.axis];
  return { plane.axis, std::clamp(Round(slice), 0, m_Series.size[plane.axis] - 1), m_Frame };
}

TriangleMesh
SolidMotion::Mesh() const
{
  return { Map(m_Mesh.vertices, [this](VolumePoint p) { return Moved(p); }), m_Mesh.faces };
}

void
SolidMotion::MoveTo(int frame)
{
  // The plane across gives the motion along the first one's axis, and the first one the rest.
  for (std::size_t i = m_Planes.size(); i-- > 0;)
  {
    const Plane        plane = Moved(m_Planes[i]);
    const AxisPlane    place = m_Series.ToVolume(m_Planes[i]);
    const Sighting     key = m_Sections[i];
    const PlanePoint   centre = Centroid(key.outline);
    const PlanePoint   now = place.Project(Moved(place.Lift(centre)));
    const double       before = m_Scale[i == 0 ? plane.AxisX() : m_Planes[0].axis];
    const Sighting     last{ m_Series.Slice(plane),
                         Map(key.outline, [&](PlanePoint p) { return now + before * (p - centre); }) };
    const PlanePolygon found = Align({ key, last }, m_Series.Slice({ plane.axis, plane.slice, frame })).outline;
    for (const int axis : { plane.AxisX(), plane.AxisY() })
    {
      if ((axis == m_Planes[0].axis) == (i > 0))
      {
        m_Scale[axis] = EquivalentRadius(found) / EquivalentRadius(key.outline);
        m_Shift[axis] = place.Lift(Centroid(found))[axis] - m_Scale[axis] * place.Lift(centre)[axis];
      }
    }
  }
  m_Frame = frame;
}
} // namespace cvg
