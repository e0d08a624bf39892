// SPDX-License-Identifier: Apache-2.0
#include "itkConvexActiveContourImageFilter.h"

#include "filters/itkConvexGeodesicTestSupport.h"

namespace cvg::test::gestures
{
namespace
{
using Filter = itk::ConvexActiveContourImageFilter<FloatImage>;

Scene
Disc(double radius, double noise = 0)
{
  return { 90, 90, { { 45, 44 }, radius, radius, 0 }, noise };
}

/** On a cell of radius 30 with a nucleus of radius 12. */
Filter::Pointer
Make()
{
  Scene       cell = Disc(30, 0.05);
  const Scene nucleus = Disc(12);
  std::transform(cell.pixels.begin(), cell.pixels.end(), nucleus.pixels.begin(), cell.pixels.begin(), std::plus<>());
  auto filter = Filter::New();
  filter->SetInput(ToImage(cell));
  return filter;
}

double
LengthFrom(Filter & filter)
{
  filter.Update();
  return filter.GetLongestDiameter();
}
} // namespace

TEST(GestureFilter, TakesABoxAlongTheIndexAxes)
{
  const auto filter = Make();
  filter->SetBox(ToPhysical(*filter->GetInput(), { { 13, 76 }, { 76, 12 } }), 4);
  EXPECT_NEAR(LengthFrom(*filter), 60, 1.5);
  EXPECT_FALSE(filter->GetDoubtful(4));
  EXPECT_NE(Printed(*filter).find("Box of label 4"), std::string::npos);
  filter->ClearAnnotations();
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "no annotations");
}

TEST(GestureFilter, StepsThroughAlternativesAndTakesASize)
{
  const auto filter = Make();
  filter->AddInsidePoint(ToPhysical(*filter->GetInput(), IndexPoint{ 46, 43 }));
  const double first = LengthFrom(*filter);
  const double promised = filter->GetAlternatives().at(0);
  filter->SetAlternative(2);
  EXPECT_NEAR(LengthFrom(*filter), promised, 3);
  EXPECT_NEAR(first + promised, 84, 4);
  filter->SetAlternative(1);
  filter->SetSize(promised);
  EXPECT_NEAR(LengthFrom(*filter), promised, 3);
}

TEST(GestureFilter, StartsFromAnotherToolsImagesOnItsOwnGrid)
{
  const auto masked = Make();
  masked->SetInitialImage(ToImage<Filter::InitialImageType>(Disc(26), [](float v) { return v > 0.5F ? 7 : 0; }));
  EXPECT_NEAR(LengthFrom(*masked), 60, 1.5);
  EXPECT_EQ(masked->GetLabel(), 7);
  const auto mapped = Make();
  const auto map = ToImage(Disc(12));
  mapped->SetProbabilityImage(map);
  EXPECT_NEAR(LengthFrom(*mapped), 24, 1.5);
  map->SetOrigin(std::array{ 0.0, 0.0 }.data());
  ExpectError<itk::InvalidArgumentError>([&] { mapped->Update(); }, "probability image");
}
} // namespace cvg::test::gestures
