// SPDX-License-Identifier: Apache-2.0
#include "study/cvgStudy.h"

#include "base/cvgError.h"
#include "study/cvgGestures.h"
#include "study/cvgIntensity.h"
#include "study/cvgLabelRuns.h"
#include "study/cvgShapeChoice.h"

#include <chrono>
#include <set>

namespace cvg
{
namespace
{
void
Check(const Request & request, const SeriesView & series)
{
  const auto & [objects, options] = request;
  if (objects.empty())
  {
    throw InputError(NoPointsMessage);
  }
  if (options.meshFrame >= series.size[3])
  {
    throw InputError(Text("the mesh's frame is ", options.meshFrame.value_or(0), "; give 0 to ", series.size[3] - 1));
  }
  if (options.thirdAxisIsTime && (series.size[3] > 1 || options.axis.value_or(2) != 2))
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
Study::Segment(const Request & request, const Execution & execution, const Observer & observer)
{
  const auto began = std::chrono::steady_clock::now();
  Check(request, m_Series);
  const std::vector<Object> & objects = request.objects;
  std::vector<Warnings>       doubts(objects.size());
  std::vector<Known>          found(objects.size());
  const auto                  contextOf = [&](const Object & object) {
    return objects.size() > 1 ? Text("label ", object.label, ": ") : "";
  };
  const Neighbours neighbours(objects);
  const auto       interpret = [&](std::size_t i, const Execution & /*part*/) {
    WithContext(contextOf(objects[i]), [&] {
      found[i].options = request.options.With(objects[i].own);
      found[i].object = Interpret(objects[i], neighbours, found[i].options, m_Series, doubts[i]);
    });
  };
  const auto segment = [&](std::size_t i, const Execution & part) {
    const Object &  object = found[i].object;
    const Options & options = found[i].options;
    const int       axis = (object.initial.empty() ? objects[i] : object).AxisFor(options, m_Series);
    const auto      known = m_Known.find(object.label);
    found[i].result =
      known != m_Known.end() && known->second.object == object && known->second.options == options
        ? known->second.result
        : WithContext(contextOf(object), [&] {
            return SegmentObject(
              { m_Series, object, axis, options, m_Weights, m_Segmenters, m_MeridianFinders, observer }, part);
          });
  };
  StudyResult result{ {}, {}, request };
  execution.WithTeam([&](const Execution & shared) {
    shared.Part(0, 0).ForEach(objects.size(), interpret);
    shared.ForEach(objects.size(), segment);
    m_Known.clear();
    for (std::size_t i = 0; i < objects.size(); ++i)
    {
      result.objects.push_back(found[i].result);
      m_Known[objects[i].label] = std::move(found[i]);
      for (const std::string & doubt : doubts[i])
      {
        result.objects[i].Doubt(doubt);
      }
    }
    AssignPixels(result, m_Series);
    MeasureIntensity(result, m_Series, request.options.thirdAxisIsTime, shared.Part(1, 1));
  });
  execution.Report(1);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}
} // namespace cvg
