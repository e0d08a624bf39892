// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicStage.h"

namespace itk::ConvexGeodesicDetail
{
int
OrientationsFor(const ConvexGeodesicState * state, const Choices & own)
{
  constexpr int papers = 60;
  const auto    handover = Handover::Of(state);
  const Choices all = handover ? cvg::Overridden(handover->choices, own) : own;
  return all.count("orientations") > 0 || (handover && handover->IsOnWorkingGrid())
           ? static_cast<int>(NumberOf(all, "orientations"))
           : papers;
}

void
DescribeCost(ProcessObject &             filter,
             const ImageBase<2> &        input,
             const MaskImage *           region,
             const ConvexGeodesicState * state,
             int                         orientations,
             LiftedImage &               output)
{
  RunCore(filter, [&](const cvg::Execution & /*execution*/) {
    cvg::CheckOrientations(orientations);
    CheckSameGrid<2>(input, region, "region image");
    const auto plane = ImageBase<2>::New();
    CopyPlaneGeometry(input, *plane);
    if (state != nullptr)
    {
      const Handover handover = Take(Stage::Walls, state);
      CheckImage(handover, input);
      PlaceOnGrid(handover.search.value(), input, *plane);
    }
    CopyPlaneGeometry(*plane, output);
    auto whole = output.GetLargestPossibleRegion();
    whole.SetSize(2, orientations);
    output.SetLargestPossibleRegion(whole);
    auto spacing = output.GetSpacing();
    spacing[2] = 2 * cvg::Pi / orientations;
    output.SetSpacing(spacing);
    GridOf(output);
  });
}

void
ComputeCost(ProcessObject &             filter,
            const Pixels<2> &           input,
            const MaskImage *           region,
            const ConvexGeodesicState * state,
            const Choices &             own,
            LiftedImage &               output)
{
  RunCore(filter, [&](const cvg::Execution & execution) {
    Handover handover = state != nullptr ? Take(Stage::Walls, state) : Handover{};
    if (!handover.search)
    {
      const cvg::Options papers = cvg::Options().With({ { "cost", std::string("paper") }, { "use_image_grid", true } });
      handover.search = cvg::Search::Begin(ViewOf(input).Slice({}), {}, papers, {});
    }
    cvg::Search & search = *handover.search;
    search.options = search.options.With(own);
    search.options.orientations = SizeOf(output)[2];
    cvg::Pyramid          pyramid(SeriesFor(input, search.options).Slice({}));
    const cvg::LiftedCost cost = cvg::Evolution(pyramid, search).Cost(RegionOf(region, search));
    execution.Report(0.5);
    cost.Write(output.GetBufferPointer());
  });
}
} // namespace itk::ConvexGeodesicDetail
