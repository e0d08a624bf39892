// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicFindings.h"
#include "itkConvexGeodesicPipeline.h"

#include "growth/cvgFollowUp.h"
#include "study/cvgStudy.h"

namespace itk // NOLINT(modernize-concat-nested-namespaces): KWStyle needs this name alone
{
namespace ConvexGeodesicDetail
{
namespace
{
cvg::Scan
ScanOf(const Pixels<3> & pixels)
{
  cvg::Scan scan{ ViewOf(pixels), PlacementOf(pixels.image) };
  scan.placement.Apply(scan.series);
  return scan;
}

cvg::Foreknowledge
GuidanceOf(const GivenVisit & given)
{
  const auto place = [&](const Point<SpacePrecisionType, 3> & point) { return PositionOf(given.later.image, point); };
  cvg::Foreknowledge guidance{ given.days };
  for (const auto & [label, points] : given.points)
  {
    guidance.marks.push_back(
      { label, {}, cvg::Map(points[0], place), cvg::Map(points[1], place), cvg::Map(points[2], place) });
  }
  if (given.transform)
  {
    guidance.transform = [&given](cvg::VolumePoint from) {
      const auto to = given.transform(Point<double, 3>(std::array{ from.x, from.y, from.z }.data()));
      return cvg::VolumePoint{ to[0], to[1], to[2] };
    };
  }
  return guidance;
}
} // namespace

std::pair<Results, Targets>
Follow(ProcessObject & filter, const GivenVisit & given, const Painter & paint)
{
  std::pair<Results, Targets> found;
  RunCore(filter, [&](const cvg::Execution & execution) {
    CheckSameGrid(given.earlier.image, &given.mask.image, "earlier mask");
    cvg::Request request{ {}, {}, cvg::Request::GivenMask() };
    cvg::WithContext("the earlier mask: ",
                     [&] { cvg::AddRoughMasks(request.objects, cvg::PiecesOfLabels(ViewOf(given.mask))); });
    for (cvg::Object & object : request.objects)
    {
      object.own["node"] = given.nodes.count(object.label) > 0;
    }
    const cvg::Scan  earlier = ScanOf(given.earlier);
    cvg::FollowUp    followUp(earlier, cvg::Study(earlier.series).Segment(request, execution.Part(0, 0.1)), 1);
    cvg::StudyResult result = followUp.Next(ScanOf(given.later), GuidanceOf(given), execution.Part(0.1, 1));
    for (const cvg::LabelRun & run : result.runs)
    {
      paint(run.first, run.stride, run.count, run.label);
    }
    const auto assessmentOf = [](const cvg::StudyResult & one) {
      return one.visit.value_or(cvg::StudyResult::Visit()).assessment;
    };
    const auto [sum, response] = assessmentOf(result);
    found.second = { assessmentOf(followUp.First()).sum,
                     sum,
                     static_cast<Enums::Response>(response.value_or(cvg::Response::NotEvaluable)) };
    found.first = ResultsOf(std::move(result), given.later.image);
    for (const std::string & warning : followUp.First().AllWarnings())
    {
      found.first.warnings.push_back("the earlier mask: " + warning);
    }
  });
  return found;
}
} // namespace ConvexGeodesicDetail
} // namespace itk
