// SPDX-License-Identifier: Apache-2.0
#include "study/cvgStudy.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "study/cvgLabelRuns.h"
#include "study/cvgShapeChoice.h"

#include <set>

namespace cvg
{
namespace
{
/** An object that no landmarks surround is kept off the inside points of the others. */
Object
KeptOffOthers(const Object & object, const std::vector<Object> & all, int axis)
{
  Object result = object;
  for (const Plane & plane : all.size() > 1 ? object.AnnotatedPlanes(axis) : std::vector<Plane>{})
  {
    const Annotations<IndexSpace> own = object.On(plane);
    const IndexPolygon            held = ConvexHull(own.Held());
    for (const Object & other : all)
    {
      if (&other == &object || own.boundary.size() >= 3 || held.empty() || other.boundary.size() >= 3)
      {
        continue;
      }
      for (const IndexPoint & point : ConvexHull(other.On(plane).inside))
      {
        if (SignedDistance(held, point) > 3)
        {
          result.outside.push_back(plane.Lift(point));
        }
      }
    }
  }
  return result;
}

void
Check(const std::vector<Object> & objects, const Extent & extent, const SeriesView & series)
{
  if (objects.empty())
  {
    throw InputError(NoPointsMessage);
  }
  if (extent.axis && (*extent.axis < 0 || *extent.axis > 2))
  {
    throw InputError(Text("the slice axis is ", *extent.axis, "; give 0 (x), 1 (y) or 2 (z)"));
  }
  if (extent.thirdAxisIsTime && (series.size[3] > 1 || extent.axis.value_or(2) != 2))
  {
    throw InputError(Text("the third axis of the ",
                          series.DescribeSize(),
                          " image cannot be time here; that needs three axes and clicks in the x-y plane"));
  }
  std::set<int> labels;
  for (const Object & object : objects)
  {
    if (!labels.insert(object.label).second)
    {
      throw InputError(Text("two objects have label ", object.label, "; give each its own"));
    }
    object.Check(series);
  }
}
} // namespace

StudyResult
Study::Segment(const std::vector<Object> & objects,
               const Settings &            settings,
               const Extent &              extent,
               const Execution &           execution,
               const Observer &            observer)
{
  settings.Check();
  Check(objects, extent, m_Series);
  if (!(settings == m_Settings) || !(extent == m_Extent))
  {
    m_Known.clear();
  }
  m_Settings = settings;
  m_Extent = extent;

  StudyResult                                  result;
  std::vector<std::pair<Object, ObjectResult>> known;
  for (const Object & given : objects)
  {
    const int    axis = extent.AxisFor(given, m_Series);
    const Object object = KeptOffOthers(given, objects, axis);
    const auto   same =
      std::find_if(m_Known.begin(), m_Known.end(), [&](const auto & entry) { return entry.first == object; });
    const double share = 1.0 / static_cast<double>(objects.size());
    const double done = share * static_cast<double>(known.size());
    const auto   track = [&] {
      return SegmentObject(
        { m_Series, object, axis, settings, extent, m_Weights, m_Segmenter, m_MeridianFinder, observer },
        execution.Part(done, done + share));
    };
    result.objects.push_back(same != m_Known.end()
                               ? same->second
                               : WithContext(objects.size() > 1 ? Text("label ", object.label, ": ") : "", track));
    known.emplace_back(object, result.objects.back());
  }
  m_Known = std::move(known);
  AssignPixels(result, m_Series);
  execution.Report(1);
  return result;
}
} // namespace cvg
