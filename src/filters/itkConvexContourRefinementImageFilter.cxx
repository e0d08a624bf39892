// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicFindings.h"
#include "itkConvexGeodesicStage.h"

#include "base/cvgJoined.h"
#include "contour/cvgFinish.h"
#include "contour/cvgSegmenter.h"
#include "study/cvgReview.h"

namespace itk::ConvexGeodesicDetail
{
Results
FinishContour(ProcessObject & filter, const Pixels<2> & input, const ConvexGeodesicState * state, const Painter & paint)
{
  Results results;
  RunCore(filter, [&](const cvg::Execution & execution) {
    Handover handover = Take(Stage::Path, state);
    CheckImage(handover, input.image);
    const cvg::SeriesView     series = SeriesFor(input, handover.search.value().options);
    cvg::Pyramid              pyramid(series.Slice({}));
    std::vector<cvg::Outline> outlines;
    for (std::optional<cvg::Search> * search : { &handover.rival, &handover.search })
    {
      if (*search && !(*search)->contour.empty())
      {
        execution.Report(0.5);
        cvg::Evolution evolution(pyramid, **search);
        outlines.push_back(cvg::Finish(evolution, pyramid, **search, true));
      }
    }
    if (outlines.empty())
    {
      throw cvg::InputError("no step has found a contour yet; take steps until the state IsFinished");
    }
    const cvg::Outline outline = cvg::BestOf(outlines);
    Draw(filter, outline.contour, true, paint);
    cvg::ObjectResult object{ 1, "", { { {}, outline, true } }, cvg::Joined(outline.warnings, handover.doubts) };
    object.doubtful = outline.doubtful || !handover.doubts.empty();
    cvg::Review(object, series);
    results = ResultsOf({ { object }, {} }, input.image);
  });
  return results;
}
} // namespace itk::ConvexGeodesicDetail
