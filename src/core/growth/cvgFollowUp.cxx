// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgFollowUp.h"

#include "base/cvgError.h"
#include "geometry/cvgEllipsoid.h"
#include "growth/cvgRevisit.h"
#include "object/cvgSurfaces.h"
#include "study/cvgIntensity.h"
#include "study/cvgLabelRuns.h"
#include "tracking/cvgSurfaceDoubt.h"

#include <chrono>

namespace cvg
{
namespace
{
/** The axis across a scan's own slices: its coarsest, or else z if that is axial, or else that of the marks. */
int
SliceAxisOf(const SeriesView & series, const ObjectResult & first)
{
  std::array axes{ 2, 1, 0 };
  std::stable_sort(axes.begin(), axes.end(), [&](int a, int b) { return series.spacing[a] > series.spacing[b]; });
  return series.spacing[axes[0]] > 1.2 * series.spacing[axes[1]] ? axes[0]
         : series.axialAxis == 2                                 ? 2
                                                                 : first.Key().plane.axis;
}

/** Two lesions that were apart and now lie in each other cannot be told apart. */
void
NoteFusions(const StudyResult & first, const SeriesView & later, StudyResult & result)
{
  const auto overlap = [](const ObjectResult & a, const ObjectResult & b) {
    const Ellipsoid      one = Ellipsoid::OfMoments(a.surfaces[0].mesh);
    const VolumePoints & points = b.surfaces[0].mesh.vertices;
    return static_cast<double>(
             std::count_if(points.begin(), points.end(), [&](VolumePoint p) { return Norm(one.ToBall(p)) < 1; })) /
           static_cast<double>(points.size());
  };
  for (std::size_t i = 0; i < result.objects.size(); ++i)
  {
    for (std::size_t j = 0; j < result.objects.size(); ++j)
    {
      ObjectResult &       one = result.objects[i];
      const ObjectResult & other = result.objects[j];
      if (i == j || one.IsAbsent() || other.IsAbsent())
      {
        continue;
      }
      const double before =
        std::max(overlap(first.objects[i], first.objects[j]), overlap(first.objects[j], first.objects[i]));
      if (const double now = std::max(overlap(one, other), overlap(other, one)); now > before + 0.05)
      {
        Change & change = one.change.value();
        change.finding = Finding::Merged;
        change.spread += now - before;
        one.Doubt(
          Text("it has merged with label ",
               other.label,
               " near ",
               WholePlace(later.ToVolume(change.place), 0, later),
               ", and their sizes count the shared part twice; click on the border between them at this visit"));
      }
    }
  }
}
} // namespace

void
FollowUp::Check(const SeriesView & series, const Options & options)
{
  if (!IsVolume(series, options) || series.size[3] > 1)
  {
    throw InputError(Text("a lesion is followed from one volume to another, but this image is ",
                          series.DescribeSize(),
                          options.thirdAxisIsTime ? " in time" : "",
                          "; give a volume for each visit, or segment each image on its own"));
  }
}

FollowUp::FollowUp(Scan first, StudyResult found, double millimetres)
  : m_Scan(std::move(first))
  , m_First(std::move(found))
  , m_Rule(millimetres)
{
  const SeriesView & series = m_Scan.series;
  Check(series, m_First.request.options);
  const int axis = SliceAxisOf(series, m_First.objects.at(0));
  for (ObjectResult & object : m_First.objects)
  {
    if (object.recist.plane.axis != axis || object.shape == Shape::Stack)
    {
      object.recist = MeasureRecist(object.surfaces[0].mesh, axis, series.spacing[axis], {}, 0, series);
    }
    auto & warnings = object.warnings;
    warnings.erase(std::remove_if(warnings.begin(),
                                  warnings.end(),
                                  [](const std::string & text) { return text.rfind("RECIST's axes lie", 0) == 0; }),
                   warnings.end());
  }
  Assess(m_First, 0);
}

void
FollowUp::Assess(StudyResult & result, double days)
{
  std::vector<Target> targets;
  for (const ObjectResult & object : result.objects)
  {
    const bool   isNode = result.OptionsOf(object).node;
    const double length = (isNode ? object.recist.shortAxis : object.recist.longAxis).length;
    targets.push_back(Target::Of(object.change ? object.change->finding : Finding::Found, isNode, length));
  }
  result.visit = { days, m_Rule.Next(targets) };
}

StudyResult
FollowUp::Next(const Scan & later, const Foreknowledge & guidance, const Execution & execution)
{
  const auto began = std::chrono::steady_clock::now();
  Check(later.series, m_First.request.options);
  StudyResult result{ std::vector<ObjectResult>(m_First.objects.size()), {}, { {}, m_First.request.options } };
  for (const Object & object : m_First.request.objects)
  {
    result.request.objects.emplace_back(Object{ object.label, object.name }).own = object.own;
  }
  MergeObjects(result.request.objects, guidance.marks);
  if (result.request.objects.size() > result.objects.size())
  {
    throw InputError(Text("label ",
                          result.request.objects.back().label,
                          " has marks here but none at the first visit; give them the label of the lesion that they "
                          "correct, or follow a new lesion in a run of its own"));
  }
  execution.WithTeam([&](const Execution & shared) {
    shared.ForEach(result.objects.size(), [&](std::size_t i, const Execution & part) {
      const Revisit revisit{
        m_Scan, m_First.objects[i], later, result.request.objects[i], result.request.options, guidance.transform
      };
      result.objects[i] = WithContext(result.objects.size() > 1 ? Text("label ", revisit.marks.label, ": ") : "",
                                      [&] { return FindAgain(revisit, part); });
      result.objects[i].identity = revisit.before.identity;
    });
    NoteFusions(m_First, later.series, result);
    AssignPixels(result, later.series);
    MeasureIntensity(result, later.series, shared.Part(1, 1));
  });
  Assess(result, guidance.days);
  execution.Report(1);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  return result;
}
} // namespace cvg
