// SPDX-License-Identifier: Apache-2.0
#include "itkConvexFollowUpImageFilter.h"

#include "itkConvexGeodesicTestSupport.h"
#include "itkImageRegionIteratorWithIndex.h"
#include "itkTranslationTransform.h"

namespace cvg::test
{
namespace
{
using VisitImage = itk::Image<float, 3>;
using VisitMask = itk::Image<unsigned char, 3>;
using Follower = itk::ConvexFollowUpImageFilter<VisitImage>;

/** Balls on the physical x axis, each as its place and radius, on a mirrored grid whose region starts off zero. */
template <typename TImage>
typename TImage::Pointer
BallsAt(const std::vector<std::pair<double, double>> & balls, int width, double level)
{
  auto image = TImage::New();
  image->SetRegions(
    itk::ImageRegion<3>({ { -width / 2, -15, -10 } }, { { static_cast<itk::SizeValueType>(width), 30, 20 } }));
  image->SetSpacing(std::array{ 1.0, 1.0, 1.5 }.data());
  auto direction = image->GetDirection();
  direction(0, 0) = width > 30 ? -1 : 1;
  image->SetDirection(direction);
  image->Allocate(true);
  for (itk::ImageRegionIteratorWithIndex<TImage> it(image, image->GetBufferedRegion()); !it.IsAtEnd(); ++it)
  {
    const auto p = image->template TransformIndexToPhysicalPoint<double>(it.GetIndex());
    for (const auto & [x, radius] : balls)
    {
      it.Value() += static_cast<typename TImage::PixelType>(
        level * std::clamp(0.5 + (radius - std::hypot(p[0] - x, p[1], p[2])) / 2, 0.0, 1.0));
    }
  }
  return image;
}

Follower::Pointer
FollowerTo(const std::vector<std::pair<double, double>> & balls)
{
  auto filter = Follower::New();
  filter->SetEarlierImage(BallsAt<VisitImage>({ { 0, 6 } }, 30, 100));
  filter->SetEarlierMask(BallsAt<VisitMask>({ { 0, 6 } }, 30, 1.99));
  filter->SetLaterImage(BallsAt<VisitImage>(balls, 90, 70));
  return filter;
}

TEST(ConvexFollowUpImageFilter, GivesTheLaterMaskAndTheChange)
{
  const auto filter = FollowerTo({ { 17, 9 } });
  filter->SetDays(100);
  filter->Update();
  EXPECT_NEAR(filter->GetVolumeRatio(), 3.375, 0.12);
  EXPECT_LT(filter->GetVolumeRatioInterval()[0], 3.375);
  EXPECT_GT(filter->GetVolumeRatioInterval()[1], 3.375);
  EXPECT_NEAR(filter->GetDoublingDays(), 57, 2);
  EXPECT_EQ(filter->GetVerdict(), Follower::VerdictEnum::Grown);
  EXPECT_EQ(filter->GetTargetResponse(), Follower::ResponseEnum::Progressive);
  EXPECT_NEAR(filter->GetRecistSum() / filter->GetEarlierRecistSum(), 1.5, 0.05);
  EXPECT_FALSE(filter->GetDoubtful());
  const auto pixels = PixelsOf(filter->GetOutput());
  EXPECT_NEAR(1.5 * std::count(pixels.begin(), pixels.end(), 1) / filter->GetVolume(), 1, 0.06);
  EXPECT_EQ(filter->GetOutput()->GetPixel({ -17, 0, 0 }), 1);
  EXPECT_NE(Printed(*filter).find("Days: 100"), std::string::npos);
}

TEST(ConvexFollowUpImageFilter, TakesGuidance)
{
  const auto shift = itk::TranslationTransform<double, 3>::New();
  shift->SetOffset(itk::Vector<double, 3>(std::array{ 25.0, 0.0, 0.0 }.data()));
  const Follower::PointType right(std::array{ 25.0, 0.0, 0.0 }.data());
  ExpectEachChangeTakesEffect(
    [] {
      return FollowerTo({ { -25, 6 }, { 25, 7.5 } });
    },
    [](Follower & filter) {
      return std::pair(filter.GetFinding(), filter.GetEarlierRecistSum() + filter.GetVolumeRatio());
    },
    { [&](Follower & filter) { filter.SetTransform(shift); },
      [&](Follower & filter) { filter.SetInsidePoints({ right }); } });
}

TEST(ConvexFollowUpImageFilter, SaysWhatItCannotMeasure)
{
  const auto filter = FollowerTo({});
  filter->Update();
  EXPECT_EQ(filter->GetFinding(), Follower::FindingEnum::Gone);
  EXPECT_EQ(filter->GetVolume(), 0);
  ExpectError<itk::InvalidArgumentError>([&] { filter->GetMeasurement("sphericity"); }, "check GetFinding");
  filter->SetEarlierMask(BallsAt<VisitMask>({}, 30, 1));
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "the earlier mask: it is empty");
  filter->SetEarlierMask(BallsAt<VisitMask>({ { 0, 6 } }, 40, 1));
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "resample it");
}
} // namespace
} // namespace cvg::test
