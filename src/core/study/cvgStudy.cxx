// SPDX-License-Identifier: Apache-2.0
#include "study/cvgStudy.h"

#include "base/cvgError.h"
#include "study/cvgDrag.h"
#include "study/cvgGestures.h"
#include "study/cvgIntensity.h"
#include "study/cvgLabelRuns.h"
#include "study/cvgMeasuring.h"
#include "study/cvgShapeChoice.h"

#include <chrono>
#include <numeric>
#include <set>

namespace cvg
{
namespace
{
void
Check(const Request & request, const SeriesView & series)
{
  const auto & [objects, options, given] = request;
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

/** Whether no mark gives an object's size. */
bool
IsPupil(const Object & object)
{
  return object.boundary.empty() && object.diameter.empty() && object.box.empty() && object.initial.empty();
}

bool
IsTeacher(const Object & object, const ObjectResult & result)
{
  return object.On(result.Key().plane).boundary.size() >= 3 || (!IsPupil(object) && !result.doubtful);
}

/** Whether a pupil's result with one contour owes nothing to its last lesson, and would owe nothing to the job's. */
bool
NeedsNoLesson(const ObjectJob & job, const ObjectResult & last)
{
  const Section & key = last.Key();
  if (last.sections.size() > 1 || key.outline.alternatives.empty() || key.outline.alternatives[0].isTaught ||
      !job.object.insideStrokes.empty())
  {
    return false;
  }
  Pyramid           pyramid(job.series.Slice(key.plane));
  Marks<IndexSpace> marks = job.object.On(key.plane);
  marks.lesson = job.lesson;
  return !BeginSearches(pyramid, marks, job.options)[0].alternatives.at(0).isTaught;
}
} // namespace

std::shared_ptr<const Lesson>
Study::LessonOf(const std::vector<Known> & objects) const
{
  // By size, and not in the order of the call. Of many, some of each size will do.
  constexpr std::size_t        most = 12;
  std::vector<const Section *> keys;
  for (const Known & one : objects)
  {
    if (!one.result.sections.empty() && IsTeacher(one.object, one.result))
    {
      keys.push_back(&one.result.Key());
    }
  }
  std::stable_sort(keys.begin(), keys.end(), [](const Section * a, const Section * b) {
    return a->outline.measurements.area < b->outline.measurements.area;
  });
  const auto lesson = std::make_shared<Lesson>();
  for (std::size_t i = 0; i < keys.size(); i += (keys.size() + most - 1) / most)
  {
    Pyramid pyramid(m_Series.Slice(keys[i]->plane));
    lesson->Add(pyramid,
                Map(keys[i]->outline.contour, [&](IndexPoint p) { return pyramid.Image().spacing.ToPlane(p); }));
  }
  return keys.empty() ? nullptr : lesson;
}

StudyResult
Study::Segment(const Request & request, const Execution & execution, const Observer & observer)
{
  const auto began = std::chrono::steady_clock::now();
  Check(request, m_Series);
  StudyResult result = request.given ? MeasureMasks(request, m_Series, execution) : Find(request, execution, observer);
  execution.Report(1);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}

std::optional<StudyResult>
Study::Preview(const Request & request, const Execution & execution) const
{
  Check(request, m_Series);
  if (request.given || !(request.options == m_Asked.options) || request.objects.size() != m_Asked.objects.size() ||
      request.objects == m_Asked.objects)
  {
    return std::nullopt;
  }
  StudyResult result{ {}, {}, request };
  for (std::size_t i = 0; i < request.objects.size(); ++i)
  {
    const Object & before = m_Asked.objects[i];
    const Object & now = request.objects[i];
    const Known &  last = m_Known.at(before.label);
    now.Check(m_Series);
    const bool isConvex = last.options.IsConvex() && !last.options.dents;
    auto       object = now == before ? last.result : Dragged(last.result, before, now, isConvex, m_Series);
    if (!object)
    {
      return std::nullopt;
    }
    result.objects.push_back(std::move(*object));
  }
  AssignPixels(result, m_Series);
  MeasureIntensity(result, m_Series, execution.Part(1, 1));
  return result;
}

StudyResult
Study::Find(const Request & request, const Execution & execution, const Observer & observer)
{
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
    const Lesson *  lesson = found[i].lesson.get();
    const ObjectJob job{
      m_Series, object, axis, options, m_Weights, m_Segmenters, m_MeridianFinders, observer, lesson
    };
    const auto stands = [&](const Known & last) {
      const bool sameLesson = last.lesson && lesson != nullptr ? *last.lesson == *lesson : last.lesson.get() == lesson;
      return last.object == object && last.options == options && (sameLesson || NeedsNoLesson(job, last.result));
    };
    found[i].result = WithContext(contextOf(object), [&] {
      return known != m_Known.end() && stands(known->second) ? known->second.result : SegmentObject(job, part);
    });
  };
  StudyResult result{ {}, {}, request };
  execution.WithTeam([&](const Execution & shared) {
    shared.Part(0, 0).ForEach(objects.size(), interpret);
    std::vector<std::size_t> order(objects.size());
    std::iota(order.begin(), order.end(), 0);
    const auto pupils =
      std::stable_partition(order.begin(), order.end(), [&](auto i) { return !IsPupil(found[i].object); });
    const std::size_t marked = pupils - order.begin();
    const double      share = static_cast<double>(marked) / static_cast<double>(order.size());
    shared.Part(0, share).ForEach(marked, [&](std::size_t n, const Execution & part) { segment(order[n], part); });
    const auto lesson = pupils == order.end() ? nullptr : LessonOf(found);
    shared.Part(share, 1).ForEach(order.size() - marked, [&](std::size_t n, const Execution & part) {
      found[order[marked + n]].lesson = lesson;
      segment(order[marked + n], part);
    });
    m_Known.clear();
    m_Asked = request;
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
    MeasureIntensity(result, m_Series, shared.Part(1, 1));
  });
  return result;
}
} // namespace cvg
