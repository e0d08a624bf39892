// SPDX-License-Identifier: Apache-2.0
#include "itkConvexActiveContourImageFilter.h"

#include "vtk/cvgPolyData.h"

#include "itkImageRegionIteratorWithIndex.h"

#include <gtest/gtest.h>
#include <vtkMassProperties.h>

namespace cvg::test
{
TEST(FilterContours, GiveTheSurfaceOfARodInATurnedVolume)
{
  // The rod runs along the first index axis, which points along z.
  using ImageType = itk::Image<float, 3>;
  const auto image = ImageType::New();
  image->SetRegions(ImageType::SizeType{ { 3, 48, 48 } });
  image->Allocate();
  image->SetSpacing(Vector3{ 4, 0.5, 0.5 }.data());
  image->SetOrigin(Vector3{ 10, 20, 30 }.data());
  ImageType::DirectionType direction;
  direction(2, 0) = direction(0, 1) = direction(1, 2) = 1;
  image->SetDirection(direction);
  for (itk::ImageRegionIteratorWithIndex<ImageType> it(image, image->GetBufferedRegion()); !it.IsAtEnd(); ++it)
  {
    it.Set(std::clamp(12.5 - std::hypot(it.GetIndex()[1] - 20, it.GetIndex()[2] - 26), 0.0, 1.0));
  }
  const auto filter = itk::ConvexActiveContourImageFilter<ImageType>::New();
  filter->SetInput(image);
  filter->SetSliceAxis(0);
  filter->AddInsidePoint(ImageType::PointType(Vector3{ 20, 33, 34 }), 5);
  filter->Update();

  const std::vector<PhysicalContour> contours = ContoursOf(*filter);
  ASSERT_EQ(contours.size(), 3U);
  EXPECT_EQ(contours[2].label, 5);
  EXPECT_EQ(ContoursToPolyData(contours)->GetNumberOfLines(), 3);

  const auto                      surface = SurfaceToPolyData(contours);
  constexpr std::array<double, 6> bounds{ 14, 26, 27, 39, 28, 40 };
  for (int i = 0; i < 6; ++i)
  {
    EXPECT_NEAR(surface->GetBounds()[i], bounds[i], 0.3);
  }
  const vtkNew<vtkMassProperties> mass;
  mass->SetInputData(surface);
  EXPECT_NEAR(mass->GetVolume() / filter->GetVolume(5), 1, 0.005);
}
} // namespace cvg::test
