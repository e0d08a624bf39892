// SPDX-License-Identifier: Apache-2.0
#include "study/cvgStudy.h"

#include "base/cvgError.h"
#include "study/cvgGestures.h"
#include "study/cvgIntensity.h"
#include "study/cvgLabelRuns.h"
#include "study/cvgShapeChoice.h"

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
  std::vector<Object>   interpreted(objects.size());
  StudyResult           result;
  result.objects.resize(objects.size());
  const auto contextOf = [&](const Object & object) {
    return objects.size() > 1 ? Text("label ", object.label, ": ") : "";
  };
  const Neighbours neighbours(objects);
  const auto       interpret = [&](std::size_t i, const Execution & /*part*/) {
    interpreted[i] = WithContext(contextOf(objects[i]),
                                 [&] { return Interpret(objects[i], neighbours, extent, m_Series, doubts[i]); });
  };
  const auto segment = [&](std::size_t i, const Execution & part) {
    const Object & object = interpreted[i];
    const int      axis = extent.AxisFor(object.initial.empty() ? objects[i] : object, m_Series);
    const auto     known = m_Known.find(object.label);
    result.objects[i] =
      known != m_Known.end() && known->second.first == object
        ? known->second.second
        : WithContext(contextOf(object), [&] {
            return SegmentObject(
              { m_Series, object, axis, settings, extent, m_Weights, m_Segmenters, m_MeridianFinders, observer }, part);
          });
  };
  execution.WithTeam([&](const Execution & shared) {
    shared.Part(0, 0).ForEach(objects.size(), interpret);
    shared.ForEach(objects.size(), segment);
    m_Known.clear();
    for (std::size_t i = 0; i < objects.size(); ++i)
    {
      m_Known[objects[i].label] = { std::move(interpreted[i]), result.objects[i] };
      for (const std::string & doubt : doubts[i])
      {
        result.objects[i].Doubt(doubt);
      }
    }
    AssignPixels(result, m_Series);
    MeasureIntensity(result, m_Series, extent.thirdAxisIsTime, shared.Part(1, 1));
  });
  execution.Report(1);
  return result;
}
} // namespace cvg
