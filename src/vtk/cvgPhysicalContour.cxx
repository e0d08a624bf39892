// SPDX-License-Identifier: Apache-2.0
#include "vtk/cvgPhysicalContour.h"

namespace cvg
{
std::vector<PhysicalContour>
ContoursOf(const StudyResult & result, const std::function<Position(const Position &)> & toPhysical)
{
  std::vector<PhysicalContour> contours;
  for (const ObjectResult & object : result.objects)
  {
    for (const Section & section : object.sections)
    {
      const Plane &  plane = section.plane;
      const Position here = toPhysical(plane.Lift({}));
      const Position next = toPhysical(Plane{ plane.axis, plane.slice + 1, plane.frame }.Lift({}));
      const Vector3  across{ next[0] - here[0], next[1] - here[1], next[2] - here[2] };
      const auto     place = [&](IndexPoint vertex) {
        const Position point = toPhysical(plane.Lift(vertex));
        return Vector3{ point[0], point[1], point[2] };
      };
      contours.push_back({ Map(section.outline.contour, place),
                           section.outline.confidence,
                           across,
                           object.label,
                           plane.slice,
                           plane.frame });
    }
  }
  return contours;
}
} // namespace cvg
