// SPDX-License-Identifier: Apache-2.0
#include "cvgCrossViews.h"

#include <algorithm>

namespace cvg::viewer
{
void
CrossViews::Follow(const Navigator & main, const StudyResult & result, int label)
{
  const SeriesView & series = main.Series();
  const Plane &      shown = main.Shown();
  const auto         object = std::find_if(result.objects.begin(), result.objects.end(), [&](const ObjectResult & o) {
    return o.label == label && !o.surfaces.empty();
  });
  const Surface *    surface = object == result.objects.end() ? nullptr : &object->surfaces[shown.frame];

  Position middle{};
  bool     astray = false;
  for (int axis = 0; axis < 3; ++axis)
  {
    const VolumePoint step = (1 / series.spacing[axis]) * VolumePoint::Along(axis);
    const double      low = surface != nullptr ? -ReachAlong(surface->mesh.vertices, -1 * step) : 0;
    const double      high = surface != nullptr ? ReachAlong(surface->mesh.vertices, step) : series.size[axis] - 1;
    middle[axis] = std::clamp((low + high) / 2, 0.0, series.size[axis] - 1.0);
    astray = astray || m_Middle[axis] < low || m_Middle[axis] > high;
  }
  const std::pair subject{ shown.axis, surface != nullptr ? label : 0 };
  if (subject != m_Subject || astray)
  {
    m_Subject = subject;
    m_Middle = middle;
    const double reach = surface != nullptr ? surface->measurements.longestDiameter : 0;
    m_Views[0].LookAt(shown.AxisY(), middle, reach);
    m_Views[1].LookAt(shown.AxisX(), middle, reach);
  }
  for (Navigator & view : m_Views)
  {
    view.Match(main);
  }
}
} // namespace cvg::viewer
