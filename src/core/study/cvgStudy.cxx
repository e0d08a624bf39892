// SPDX-License-Identifier: Apache-2.0
#include "study/cvgStudy.h"

#include "base/cvgError.h"
#include "study/cvgGestures.h"
#include "study/cvgIntensity.h"
#include "study/cvgLabelRuns.h"
#include "tracking/cvgShapeChoice.h"

#include <set>

namespace cvg
{
namespace
{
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

  std::vector<Warnings> doubts(objects.size());
  std::vector<Object>   interpreted;
  const auto            contextOf = [&](const Object & object) {
    return objects.size() > 1 ? Text("label ", object.label, ": ") : "";
  };
  interpreted.reserve(objects.size());
  for (const Object & given : objects)
  {
    interpreted.push_back(WithContext(
      contextOf(given), [&] { return Interpret(given, objects, extent, m_Series, doubts[interpreted.size()]); }));
  }

  StudyResult                                  result;
  std::vector<std::pair<Object, ObjectResult>> known;
  for (const Object & given : objects)
  {
    const std::size_t i = known.size();
    const Object &    object = interpreted[i];
    const int         axis = extent.AxisFor(object.initial.empty() ? given : object, m_Series);
    const auto        same =
      std::find_if(m_Known.begin(), m_Known.end(), [&](const auto & entry) { return entry.first == object; });
    const double share = 1.0 / static_cast<double>(objects.size());
    const double done = share * static_cast<double>(known.size());
    const auto   track = [&] {
      return SegmentObject(
        { m_Series, object, axis, settings, extent, m_Weights, m_Segmenter, m_MeridianFinder, observer },
        execution.Part(done, done + share));
    };
    result.objects.push_back(same != m_Known.end() ? same->second : WithContext(contextOf(object), track));
    known.emplace_back(object, result.objects.back());
    for (const std::string & doubt : doubts[i])
    {
      result.objects.back().Doubt(doubt);
    }
  }
  m_Known = std::move(known);
  AssignPixels(result, m_Series);
  MeasureIntensity(result, m_Series, extent.thirdAxisIsTime);
  execution.Report(1);
  return result;
}
} // namespace cvg
