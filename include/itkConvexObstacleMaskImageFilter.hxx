// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexObstacleMaskImageFilter_hxx
#define itkConvexObstacleMaskImageFilter_hxx

#include "itkConvexObstacleMaskImageFilter.h"
#include "itkConvexGeodesicImageAdaptors.h"

#include "segmentation/cvgStages.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
void
ConvexObstacleMaskImageFilter<TInputImage, TOutputImage>::Compute(const cvg::Execution & execution)
{
  ConvexGeodesicDetail::CheckSameGrid<2>(*this->GetInput(), this->GetRegionImage(), "region image");
  const std::vector<cvg::Object> objects = this->MakeObjects();
  if (objects.size() > 1)
  {
    throw cvg::InputError("the points have several labels, but walls serve one object; use one filter for each");
  }
  const cvg::SeriesView series = ConvexGeodesicDetail::ViewOf(*this->GetInput());
  objects[0].Check(series);
  cvg::LoopWalls loop = cvg::BuildLoopWalls(series.Slice({}),
                                            objects[0].On({}),
                                            ConvexGeodesicDetail::MaskOf(this->GetRegionImage()),
                                            this->GetTubeHalfWidth(),
                                            this->GetLandmarkTolerance());
  execution.Report(0.5);
  std::copy(loop.obstacles.walls.begin(), loop.obstacles.walls.end(), this->GetOutput()->GetBufferPointer());
  ConvexGeodesicDetail::AttachRecord(*this->GetOutput(), std::move(loop));
}
} // namespace itk

#endif
