// SPDX-License-Identifier: Apache-2.0
#include "filters/itkConvexGeodesicTestSupport.h"
#include "itkConvexActiveContourImageFilter.h"
#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexObstacleMaskImageFilter.h"
#include "itkCudaConvexGeodesicDistanceImageFilter.h"
#include "itkOrientationLiftedCostImageFilter.h"

namespace cvg::test
{
namespace
{
using Lifted = itk::Image<float, 3>;
using CostFilter = itk::OrientationLiftedCostImageFilter<FloatImage>;
using WallFilter = itk::ConvexObstacleMaskImageFilter<FloatImage>;
using DistanceFilter = itk::ConvexGeodesicDistanceImageFilter<>;
using PathFilter = itk::ConvexGeodesicPathImageFilter<>;
using Enums = itk::ConvexGeodesicEnums;

struct Chain
{
  Scene                   scene{ 90, 70, { { 40, 42 }, 27, 21, 0.4 }, 0.15, { 0.9, 1.2 } };
  FloatImage::Pointer     image = ToImage(scene);
  CostFilter::Pointer     cost = CostFilter::New();
  WallFilter::Pointer     walls = WallFilter::New();
  DistanceFilter::Pointer distance = DistanceFilter::New();
  PathFilter::Pointer     path = PathFilter::New();

  explicit Chain(const MaskImage * region = nullptr)
  {
    cost->SetInput(image);
    cost->SetRegionImage(region);
    walls->SetInput(image);
    walls->SetRegionImage(region);
    Annotate(*walls);
    distance->SetInput(cost->GetOutput());
    distance->SetWallImage(walls->GetOutput());
    distance->SetCurvatureRadius(8);
    path->SetInput(distance->GetOutput());
  }

  template <typename TFilter>
  void
  Annotate(TFilter & filter) const
  {
    filter.SetBoundaryPoints(ToPhysical(*image, scene.FourClicks()));
    filter.AddOutsidePoint(ToPhysical(*image, scene.At(1.2, 1.3)));
    filter.SetStartTangent(ToPhysical(*image, scene.At(0.6)) - ToPhysical(*image, scene.At(0.4)));
  }
};

Lifted::PointType
At(double x, double y, double angle)
{
  return std::array{ x, y, angle }.data();
}

Lifted::Pointer
UniformCost(itk::SizeValueType side, double spacing = 1)
{
  auto cost = Lifted::New();
  cost->SetRegions(itk::Size<3>{ { side, side, 32 } });
  cost->SetSpacing(std::array{ spacing, spacing, 2 * Pi / 32 }.data());
  cost->Allocate();
  cost->FillBuffer(1);
  return cost;
}

template <typename TFilter = DistanceFilter>
auto
FromSeed(const Lifted * cost)
{
  auto filter = TFilter::New();
  filter->SetInput(cost);
  filter->SetSeed(At(10, 6, 0));
  return filter;
}
} // namespace

TEST(Stages, ChainedByHandGiveEachStepOfTheActiveContour)
{
  const Chain first;
  const Chain second(first.path->GetOutput());
  int         step = 0;
  for (const Chain * chain : { &first, &second })
  {
    chain->path->Update();
    const auto whole = itk::ConvexActiveContourImageFilter<FloatImage>::New();
    whole->SetInput(chain->image);
    chain->Annotate(*whole);
    whole->SetCost(Enums::Cost::Paper);
    whole->UseImageGridOn();
    whole->RefineOff();
    whole->SetNumberOfOrientations(60);
    whole->SetCurvatureRadius(8);
    whole->SetMaximumNumberOfIterations(++step);
    whole->Update();
    EXPECT_EQ(PixelsOf(chain->path->GetOutput()), PixelsOf(whole->GetOutput()));
    const auto expected = whole->GetContourPoints();
    const auto actual = chain->path->GetContourPoints();
    ASSERT_EQ(actual.size(), expected.size());
    for (std::size_t i = 0; i < actual.size(); ++i)
    {
      ASSERT_LT(actual[i].EuclideanDistanceTo(expected[i]), 1e-6);
    }
    EXPECT_NEAR(whole->GetArea() / (Pi * 27 * 21), 1, 0.08);
    EXPECT_EQ(chain->path->GetOutput()->GetDirection(), chain->image->GetDirection());
    EXPECT_EQ(chain->path->GetOutput()->GetLargestPossibleRegion(), chain->image->GetLargestPossibleRegion());
  }
  EXPECT_NE(first.path->GetContourPoints(), second.path->GetContourPoints());
}

TEST(Stages, NeedNeitherCentreNorTangentAndUpdateThroughTheContour)
{
  const Chain chain;
  chain.walls->ClearAnnotations();
  chain.walls->SetBoundaryPoints(ToPhysical(*chain.image, chain.scene.FourClicks()));
  chain.path->GetContourOutput()->Update();
  const std::vector<unsigned char> mask = PixelsOf(chain.path->GetOutput());
  EXPECT_NEAR(std::count(mask.begin(), mask.end(), 1) / Area(chain.scene.Truth()), 1, 0.08);
  EXPECT_GT(chain.path->GetContourOutput()->GetVertexList()->Size(), 20U);
}

TEST(Stages, EverySettingTakesEffect)
{
  const Chain source;
  source.path->Update();
  const auto pixels = [](auto & filter) {
    filter.UpdateLargestPossibleRegion();
    return PixelsOf(filter.GetOutput());
  };
  ExpectEachChangeTakesEffect([&] { return Chain(source.path->GetOutput()).cost; },
                              pixels,
                              { [](CostFilter & f) { f.SetContrast(4); },
                                [](CostFilter & f) { f.SetRegionWeight(1); },
                                [](CostFilter & f) { f.SetEdgeScale(3); },
                                [](CostFilter & f) { f.SetTubeHalfWidth(5); },
                                [](CostFilter & f) { f.SetRegionModel(Enums::RegionModel::PiecewiseConstant); },
                                [](CostFilter & f) { f.SetRegionImage(nullptr); },
                                [](CostFilter & f) { f.SetNumberOfOrientations(16); } });
  ExpectEachChangeTakesEffect([&] { return Chain(source.path->GetOutput()).walls; },
                              pixels,
                              { [](WallFilter & f) { f.SetLandmarkTolerance(4); },
                                [](WallFilter & f) { f.SetTubeHalfWidth(5); },
                                [](WallFilter & f) { f.SetOutsidePoints({}); },
                                [](WallFilter & f) { f.SetRegionImage(nullptr); } });
  ExpectEachChangeTakesEffect([] { return FromSeed(UniformCost(30)); },
                              pixels,
                              { [](DistanceFilter & f) { f.SetModel(Enums::Model::ReedsShepp); },
                                [](DistanceFilter & f) { f.ConvexOff(); },
                                [](DistanceFilter & f) { f.SetCurvatureRadius(2); },
                                [](DistanceFilter & f) { f.SetTurnLimit(Enums::TurnLimit::Accumulated); },
                                [](DistanceFilter & f) { f.SetSeed(At(9, 9, -1)); } });
  EXPECT_NE(Printed(*source.cost).find("RegionModel::GaussianMixture"), std::string::npos);
  EXPECT_NE(Printed(*source.distance).find("TurnLimit::AngularWall"), std::string::npos);
  EXPECT_NE(Printed(*source.path).find("End: from the cut"), std::string::npos);
}

TEST(DistanceFilter, ErrorsSpeakOfRadians)
{
  const auto cost = UniformCost(60);
  const auto distance = FromSeed(cost);
  const auto path = PathFilter::New();
  path->SetInput(distance->GetOutput());
  path->SetEnd(At(900, 6, 0));
  ExpectError<itk::InvalidArgumentError>([&] { path->Update(); }, "an angle in radians");
  cost->SetSpacing(1);
  path->SetEnd(At(2, 2, 0));
  ExpectError<itk::ExceptionObject>([&] { path->Update(); },
                                    "third spacing is 1, so a third coordinate is not in radians");
}

TEST(DistanceFilter, MeasuresPhysicalLengthsAndTracesOpenPaths)
{
  const auto distance = FromSeed(UniformCost(60, 0.5));
  const auto path = PathFilter::New();
  path->SetInput(distance->GetOutput());
  ExpectError<itk::InvalidArgumentError>([&] { path->Update(); }, "call SetEnd");
  distance->SetModel(Enums::Model::Dubins);
  path->SetEnd(At(25, 6, 2 * Pi));
  path->Update();
  EXPECT_NEAR(path->GetGeodesicLength(), 15, 0.01);
  EXPECT_EQ(path->GetContourPoints().front()[0], 10);
  EXPECT_EQ(path->GetContourPoints().back()[0], 25);
  path->SetEnd(At(2, 2, 0));
  ExpectError<itk::ExceptionObject>([&] { path->Update(); }, "no path leads");
  path->SetInput(UniformCost(60));
  ExpectError<itk::InvalidArgumentError>([&] { path->Update(); }, "ConvexGeodesicDistanceImageFilter");
}

TEST(DistanceFilter, NamesABadCostAndTakesInfinityAsAWall)
{
  for (const float bad : { NAN, 0.0F, -1.0F })
  {
    const auto cost = UniformCost(30);
    cost->SetPixel({ { 4, 25, 17 } }, bad);
    ExpectError<itk::InvalidArgumentError>([&] { FromSeed(cost)->Update(); }, "pixel (4, 25), orientation 17");
  }
  const auto cost = UniformCost(30);
  for (int i = 0; i < 30 * 32; ++i)
  {
    cost->GetBufferPointer()[30 * i + 20] = Infinity;
  }
  const auto filter = FromSeed(cost);
  filter->Update();
  EXPECT_LT(filter->GetOutput()->GetPixel({ { 19, 6, 0 } }), 20);
  for (int i = 0; i < 30 * 32; ++i)
  {
    ASSERT_EQ(filter->GetOutput()->GetBufferPointer()[30 * i + 21], Infinity);
  }
}

TEST(DistanceFilter, IsIdenticalOnAnyNumberOfWorkUnitsAndCanBeAborted)
{
  const auto filter = FromSeed(UniformCost(130));
  filter->SetNumberOfWorkUnits(1);
  filter->Update();
  const std::vector<float> expected = PixelsOf(filter->GetOutput());
  filter->SetNumberOfWorkUnits(4);
  const auto tag = filter->AddObserver(
    itk::ProgressEvent(), [&](const itk::EventObject &) { filter->SetAbortGenerateData(filter->GetProgress() > 0.3); });
  EXPECT_THROW(filter->Update(), itk::ProcessAborted);
  filter->RemoveObserver(tag);
  filter->Update();
  EXPECT_TRUE(PixelsOf(filter->GetOutput()) == expected);
}

TEST(Stages, RefuseBadInputBeforeAllocating)
{
  const auto huge = FloatImage::New();
  huge->SetRegions(itk::Size<2>{ { 8192, 8192 } });
  const auto cost = CostFilter::New();
  cost->SetInput(huge);
  cost->SetNumberOfOrientations(64);
  ExpectError<itk::InvalidArgumentError>([&] { cost->Update(); }, "8192 x 8192 x 64 would need 34359738368 bytes");
  const auto lifted = Lifted::New();
  lifted->SetRegions(itk::Size<3>{ { 8192, 8192, 64 } });
  ExpectError<itk::InvalidArgumentError>([&] { FromSeed(lifted)->Update(); }, "34359738368 bytes");

  const Chain chain;
  const auto  distance = DistanceFilter::New();
  distance->SetInput(UniformCost(30));
  ExpectError<itk::InvalidArgumentError>([&] { distance->Update(); }, "call SetSeed");
  distance->SetWallImage(chain.walls->GetOutput());
  ExpectError<itk::InvalidArgumentError>([&] { distance->Update(); }, "the wall image has size [90, 70]");
  ExpectError<itk::InvalidArgumentError>(
    [&] { Chain(ToImage<MaskImage>(chain.scene, [](float) { return 0; })).path->Update(); }, "all zero");
}

TEST(CudaDistanceFilter, FallsBackOrExplainsWithoutADevice)
{
  using CudaFilter = itk::CudaConvexGeodesicDistanceImageFilter<>;
  const auto reference = FromSeed(UniformCost(30));
  reference->Update();
  const auto filter = FromSeed<CudaFilter>(UniformCost(30));
  if (!CudaFilter::IsDeviceAvailable())
  {
    ExpectError<itk::ExceptionObject>([&] { filter->Update(); }, "CUDA was asked for, but");
    filter->SetDevice(Enums::Device::Auto);
  }
  filter->Update();
  const std::vector<float> expected = PixelsOf(reference->GetOutput());
  EXPECT_GT(std::count_if(expected.begin(), expected.end(), [](float value) { return value < Infinity; }), 3000);
  const std::vector<float> actual = PixelsOf(filter->GetOutput());
  EXPECT_TRUE(std::equal(expected.begin(), expected.end(), actual.begin(), actual.end(), [](float a, float b) {
    return a == b || std::abs(a - b) < 1e-3;
  }));
  EXPECT_NE(Printed(*filter).find(CudaFilter::IsDeviceAvailable() ? "Device::CUDA" : "Device::Auto"),
            std::string::npos);
}
} // namespace cvg::test
