// SPDX-License-Identifier: Apache-2.0
#include "itkConvexActiveContourImageFilter.h"

#include "filters/itkConvexGeodesicTestSupport.h"
#include "itkRGBPixel.h"
#include "itkVectorImage.h"

namespace cvg::test
{
namespace
{
using Filter = itk::ConvexActiveContourImageFilter<FloatImage>;
using Enums = itk::ConvexGeodesicEnums;

Scene
Ordinary()
{
  return { 64, 64, { { 32, 31 }, 20, 14, 0.4 }, 0.2 };
}

template <typename TImage>
auto
Make(const TImage * image, const Scene & scene)
{
  auto filter = itk::ConvexActiveContourImageFilter<TImage>::New();
  filter->SetInput(image);
  filter->SetBoundaryPoints(ToPhysical(*image, scene.FourClicks()));
  return filter;
}

Filter::Pointer
Make(const Scene & scene)
{
  return Make(ToImage(scene).GetPointer(), scene);
}

template <typename TImage>
GridPolygon
ContourFrom(const TImage * image, const Scene & scene)
{
  const auto filter = Make(image, scene);
  filter->Update();
  GridPolygon contour;
  for (const auto & point : filter->GetContourPoints())
  {
    contour.push_back({ point[0], point[1] });
  }
  return contour;
}
} // namespace

TEST(ActiveContourFilter, HonoursSpacingOriginAndDirection)
{
  const Scene scene(200, 50, { { 65, 75 }, 45, 30, 0.5 }, 0.02, { 0.65, 3 });
  const auto  filter = Make(scene);
  filter->GetOutput()->SetRequestedRegion({ { { 10, 10 } }, { { 2, 2 } } });
  filter->Update();
  const MaskImage & mask = *filter->GetOutput();
  EXPECT_EQ(mask.GetBufferedRegion(), filter->GetInput()->GetLargestPossibleRegion());
  EXPECT_EQ(mask.GetDirection(), filter->GetInput()->GetDirection());
  EXPECT_EQ(mask.GetOrigin(), filter->GetInput()->GetOrigin());

  GridPolygon truth;
  for (const auto & point : ToPhysical(mask, scene.Truth()))
  {
    truth.push_back({ point[0], point[1] });
  }
  for (const auto & point : filter->GetContourPoints())
  {
    ASSERT_LT(std::abs(SignedDistance(truth, { point[0], point[1] })), 0.75);
  }

  const auto & vertices = filter->GetContourOutput()->GetVertexList()->CastToSTLConstContainer();
  ASSERT_EQ(vertices.size(), filter->GetConfidence().size() + 1);
  EXPECT_EQ(vertices.front(), vertices.back());
  IndexPolygon contour;
  for (const auto & vertex : vertices)
  {
    contour.push_back({ vertex[0] - 3, vertex[1] + 7 });
  }
  Mask filled(200, 50);
  Fill(contour, filled);
  EXPECT_TRUE(std::equal(filled.begin(), filled.end(), mask.GetBufferPointer()));

  EXPECT_NEAR(filter->GetArea(), Pi * 45 * 30, 45);
  EXPECT_NEAR(filter->GetPerimeter(), scene.ellipse.Circumference(), 2);
  EXPECT_NEAR(filter->GetLongestDiameter(), filter->GetEllipseMajorAxis(), 1);
  EXPECT_NEAR(filter->GetShortestDiameter(), filter->GetEllipseMinorAxis(), 1);
  EXPECT_GT(filter->GetSupport(), 0.95);
  EXPECT_EQ(filter->GetStopReason(), Enums::StopReason::Stable);
  EXPECT_TRUE(filter->GetWarnings().empty());
}

TEST(ActiveContourFilter, GivesTheSameContourForEveryPixelType)
{
  Scene             scene(64, 64, { { 32, 31 }, 18, 18, 0 });
  const auto        level = [](float value) { return static_cast<unsigned char>(20 + 160 * value); };
  const GridPolygon expected = ContourFrom(ToImage(scene, level).GetPointer(), scene);
  using Rgba = itk::RGBAPixel<unsigned char>;
  Random     random(1);
  const auto withAlpha = [&](float value) {
    return Rgba(
      std::array{ level(value), level(value), level(value), static_cast<unsigned char>(random.Integer(0, 255)) }
        .data());
  };
  EXPECT_LT(Separation(ContourFrom(ToImage<itk::Image<Rgba, 2>>(scene, withAlpha).GetPointer(), scene), expected),
            0.01);

  const auto vectors = itk::VectorImage<short, 2>::New();
  vectors->CopyInformation(ToImage(scene));
  vectors->SetRegions(vectors->GetLargestPossibleRegion());
  vectors->SetNumberOfComponentsPerPixel(5);
  vectors->Allocate(true);
  for (std::size_t i = 0; i < scene.pixels.Size(); ++i)
  {
    vectors->GetBufferPointer()[5 * i + 4] = static_cast<short>(level(scene.pixels[i]) - 1024);
  }
  EXPECT_LT(Separation(ContourFrom(vectors.GetPointer(), scene), expected), 0.01);
}

TEST(ActiveContourFilter, SendsEventsAndRecoversFromAnAbort)
{
  const auto         reference = Make(Ordinary());
  std::vector<float> progress;
  unsigned int       iterations = 0;
  reference->AddObserver(itk::ProgressEvent(),
                         [&](const itk::EventObject &) { progress.push_back(reference->GetProgress()); });
  reference->AddObserver(itk::IterationEvent(), [&](const itk::EventObject &) {
    EXPECT_EQ(reference->GetElapsedIterations(), ++iterations);
    EXPECT_GT(reference->GetContourOutput()->GetVertexList()->Size(), 10U);
  });
  reference->Update();
  EXPECT_GE(iterations, 2U);
  EXPECT_GT(progress.size(), 5U);
  EXPECT_TRUE(std::is_sorted(progress.begin(), progress.end()));
  EXPECT_EQ(progress.back(), 1);

  const auto filter = Make(Ordinary());
  const auto tag =
    filter->AddObserver(itk::IterationEvent(), [&](const itk::EventObject &) { filter->AbortGenerateDataOn(); });
  EXPECT_THROW(filter->Update(), itk::ProcessAborted);
  filter->RemoveObserver(tag);
  filter->Update();
  EXPECT_EQ(PixelsOf(filter->GetOutput()), PixelsOf(reference->GetOutput()));
}

TEST(ActiveContourFilter, ServesImagesOfDifferentSizesAndModifiedPixels)
{
  const auto                              filter = Filter::New();
  std::vector<std::vector<unsigned char>> masks;
  for (const Scene & scene : { Ordinary(), Scene(33, 97, { { 16, 50 }, 30, 11, Pi / 2 }, 0.1), Ordinary() })
  {
    filter->SetInput(ToImage(scene));
    filter->SetBoundaryPoints(ToPhysical(*filter->GetInput(), scene.FourClicks()));
    filter->UpdateLargestPossibleRegion();
    masks.push_back(PixelsOf(filter->GetOutput()));
    EXPECT_NEAR(filter->GetArea() / Area(scene.Truth()), 1, 0.04);
  }
  EXPECT_EQ(masks[0], masks[2]);

  auto * input = const_cast<FloatImage *>(filter->GetInput());
  input->FillBuffer(0);
  input->Modified();
  filter->Update();
  EXPECT_EQ(filter->GetSupport(), 0);
}

TEST(ActiveContourFilter, EverySettingTakesEffect)
{
  const Scene scene = Ordinary();
  const auto  image = ToImage(scene);
  const auto  at = [&](double angle, double scale) { return ToPhysical(*image, scene.At(angle, scale)); };
  const auto  read = [](const Filter & filter) { return filter.GetContourPoints(); };
  ExpectEachChangeTakesEffect([&] { return Make(scene); },
                              read,
                              { [](Filter & f) { f.SetModel(Enums::Model::Dubins); },
                                [](Filter & f) { f.ConvexOff(); },
                                [](Filter & f) { f.SetCurvatureRadius(9); },
                                [](Filter & f) { f.SetNumberOfOrientations(32); },
                                [](Filter & f) { f.SetMaximumNumberOfIterations(1); },
                                [](Filter & f) { f.SetCost(Enums::Cost::Paper); },
                                [](Filter & f) { f.RefineOff(); },
                                [](Filter & f) { f.SetLandmarkTolerance(3); },
                                [](Filter & f) { f.SetTubeHalfWidth(3); },
                                [&](Filter & f) { f.AddBoundaryPoint(at(1.2, 1.1)); },
                                [&](Filter & f) { f.AddInsidePoint(at(1.2, 1.1)); },
                                [&](Filter & f) { f.SetOutsidePoints({ at(1.2, 0.9) }); },
                                [&](Filter & f) { f.SetCenter(at(1, 0.3)); },
                                [&](Filter & f) { f.SetStartTangent(at(0.6, 1) - at(0.4, 1)); },
                                [&](Filter & f) {
                                  f.ClearAnnotations();
                                  f.SetInsidePoints({ at(0, 0) });
                                } });
  const auto paper = [&] {
    auto filter = Make(scene);
    filter->SetCost(Enums::Cost::Paper);
    return filter;
  };
  ExpectEachChangeTakesEffect(paper,
                              read,
                              { [](Filter & f) { f.SetContrast(5); },
                                [](Filter & f) { f.SetRegionWeight(1); },
                                [](Filter & f) { f.SetRegionModel(Enums::RegionModel::PiecewiseConstant); },
                                [](Filter & f) { f.UseImageGridOn(); } });
  const std::string printed = Printed(*paper());
  for (const char * part :
       { "Cost::Paper", "Model::Elastica", "Device::CPU", "BoundaryPoints of label 1: [", "TubeHalfWidth: 10" })
  {
    EXPECT_NE(printed.find(part), std::string::npos) << part;
  }
}

TEST(ActiveContourFilter, TakesScribblesOnlyOnItsOwnGrid)
{
  const Scene scene = Ordinary();
  const auto  scribbles = ToImage<MaskImage>(scene, [](float) { return 0; });
  std::fill_n(scribbles->GetBufferPointer() + 31 * 64 + 25, 14, 1);
  std::fill_n(scribbles->GetBufferPointer() + 3 * 64, 64, 2);
  auto origin = scribbles->GetOrigin();
  origin[0] = static_cast<float>(origin[0]);
  scribbles->SetOrigin(origin);
  const auto filter = Filter::New();
  filter->SetInput(ToImage(scene));
  filter->SetScribbleImage(scribbles);
  filter->Update();
  EXPECT_NEAR(filter->GetArea() / Area(scene.Truth()), 1, 0.05);

  origin[0] += 1;
  scribbles->SetOrigin(origin);
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "origin [-122.457, 45.6789]");
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "origin [-123.457, 45.6789]");
}

TEST(ActiveContourFilter, ExplainsBadInput)
{
  const Scene scene = Ordinary();
  const auto  refuses = [&](const std::function<void(Filter &)> & change, const char * phrase) {
    const auto filter = Make(scene);
    ExpectError<itk::InvalidArgumentError>(
      [&] {
        change(*filter);
        filter->Update();
      },
      phrase);
  };
  refuses([](Filter & f) { f.ClearAnnotations(); }, "no annotations");
  refuses([](Filter & f) { f.AddBoundaryPoint(Filter::PointType(1e4)); }, "outside the 64 x 64 image");
  refuses([](Filter & f) { f.AddInsidePoint(f.GetBoundaryPoints()[0], 300); }, "label 300 does not fit");
  refuses([](Filter & f) { f.SetMaximumNumberOfIterations(0); }, "at least 1");
  refuses([](Filter & f) { f.UseImageGridOn(); }, "paper's cost");
  refuses([](Filter & f) { f.GetArea(); }, "call Update");
  refuses([](Filter & f) { f.GetVolume(); }, "no volume");
}

TEST(ActiveContourFilter, SegmentsSeveralObjectsThroughAVolume)
{
  using Volume = itk::Image<float, 3>;
  const auto volume = Volume::New();
  volume->SetRegions(itk::Size<3>{ { 70, 40, 5 } });
  volume->SetSpacing(std::array{ 1.0, 1.0, 4.0 }.data());
  volume->Allocate();
  for (int i = 0; i < 70 * 40 * 5; ++i)
  {
    volume->GetBufferPointer()[i] =
      std::hypot(i % 35 - 17, std::floor(i / 70.0) - 40 * std::floor(i / 2800.0) - 20) < 10 ? 1 : 0;
  }
  const auto filter = itk::ConvexActiveContourImageFilter<Volume>::New();
  filter->SetInput(volume);
  filter->AddInsidePoint(std::array{ 17.0, 20.0, 8.0 }.data(), 3);
  filter->AddInsidePoint(std::array{ 52.0, 20.0, 4.0 }.data(), 9);
  filter->SetFirstSlice(1);
  filter->SetLastSlice(3);
  filter->Update();
  ASSERT_EQ(filter->GetNumberOfContours(), 6U);
  EXPECT_EQ(std::tuple(filter->GetLabel(5), filter->GetSlice(5), filter->GetFrame(5)), std::tuple(9, 3, 0));
  EXPECT_EQ(filter->GetContourPoints(5)[0][2], 12);
  EXPECT_NEAR(filter->GetVolume(9), 12 * Pi * 100, 150);
  EXPECT_EQ(filter->GetOutput()->GetPixel({ { 52, 20, 3 } }), 9);
  EXPECT_EQ(filter->GetOutput()->GetPixel({ { 52, 20, 4 } }), 0);
}
} // namespace cvg::test
