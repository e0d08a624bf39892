// SPDX-License-Identifier: Apache-2.0
#include "filters/itkConvexGeodesicTestSupport.h"
#include "itkConvexActiveContourImageFilter.h"
#include "itkConvexContourRefinementImageFilter.h"
#include "itkConvexGeodesicDistanceImageFilter.h"
#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexObstacleMaskImageFilter.h"
#include "itkMaximumImageFilter.h"
#include "itkMultiplyImageFilter.h"
#include "itkOrientationLiftedCostImageFilter.h"
#include "itkVectorImage.h"

#include <filesystem>
#include <fstream>

namespace cvg::test
{
namespace
{
using Lifted = itk::Image<float, 3>;
using Whole = itk::ConvexActiveContourImageFilter<FloatImage>;
using Walls = itk::ConvexObstacleMaskImageFilter<FloatImage>;
using Annotated = itk::ConvexAnnotatedImageFilter<FloatImage, MaskImage>;
using State = itk::ConvexGeodesicState;

Scene
Oval()
{
  return { 100, 70, { { 45, 42 }, 32, 19, 0.4 }, 0.25, { 0.9, 1.2 } };
}

/** The stages on the working grid. */
struct Stages
{
  Scene                                                        scene = Oval();
  FloatImage::Pointer                                          image = ToImage(scene);
  Walls::Pointer                                               walls = Walls::New();
  itk::OrientationLiftedCostImageFilter<FloatImage>::Pointer   cost = decltype(cost)::ObjectType::New();
  itk::ConvexGeodesicDistanceImageFilter<>::Pointer            distance = decltype(distance)::ObjectType::New();
  itk::ConvexGeodesicPathImageFilter<>::Pointer                path = decltype(path)::ObjectType::New();
  itk::ConvexContourRefinementImageFilter<FloatImage>::Pointer refinement = decltype(refinement)::ObjectType::New();

  Stages()
  {
    walls->SetInput(image);
    walls->UseImageGridOff();
    walls->SetBoundaryPoints(ToPhysical(*image, scene.FourClicks()));
    cost->SetInput(image);
    cost->SetState(walls->GetStateOutput());
    distance->SetInput(cost->GetOutput());
    distance->SetWallImage(walls->GetOutput());
    distance->SetState(walls->GetStateOutput());
    path->SetInput(distance->GetOutput());
    path->SetState(distance->GetStateOutput());
    refinement->SetInput(image);
    refinement->SetState(path->GetStateOutput());
  }

  std::vector<unsigned char>
  Run() const
  {
    for (path->Update(); !path->GetStateOutput()->IsFinished(); path->Update())
    {
      walls->SetState(path->GetStateOutput()->Clone());
    }
    refinement->Update();
    return PixelsOf(refinement->GetOutput());
  }

  FloatImage::PointType
  At(double angle, double scale = 1) const
  {
    return ToPhysical(*image, scene.At(angle, scale));
  }

  double
  DistanceOfContourFrom(const FloatImage::PointType & place) const
  {
    path->Update();
    return std::abs(SignedDistance(Map(path->GetContourPoints(),
                                       [](const auto & p) {
                                         return GridPoint{ p[0], p[1] };
                                       }),
                                   { place[0], place[1] }));
  }
};

/** Copies an image, without its dictionary, and sets the pixels within 4 units of a place. */
template <typename TImage>
typename TImage::Pointer
WithSpot(TImage * source, const FloatImage::PointType & place, typename TImage::PixelType value)
{
  source->UpdateOutputInformation();
  source->SetRequestedRegionToLargestPossibleRegion();
  source->Update();
  auto copy = TImage::New();
  copy->CopyInformation(source);
  copy->SetRegions(source->GetLargestPossibleRegion());
  copy->Allocate();
  for (std::size_t i = 0; i < source->GetBufferedRegion().GetNumberOfPixels(); ++i)
  {
    const auto point = source->template TransformIndexToPhysicalPoint<double>(source->ComputeIndex(i));
    copy->GetBufferPointer()[i] =
      std::hypot(point[0] - place[0], point[1] - place[1]) < 4 ? value : source->GetBufferPointer()[i];
  }
  return copy;
}

State::Pointer
Stored(const State * state)
{
  auto restored = State::New();
  restored->FromString(state->ToString());
  return restored;
}

Whole::Pointer
WholeOn(const FloatImage * image)
{
  auto filter = Whole::New();
  filter->SetInput(image);
  return filter;
}

Whole::Pointer
TwoDiscs()
{
  Scene       scene(90, 44, { { 22, 22 }, 15, 15, 0 }, 0.05);
  const Scene other(90, 44, { { 66, 21 }, 11, 11, 0 });
  std::transform(scene.pixels.begin(), scene.pixels.end(), other.pixels.begin(), scene.pixels.begin(), std::plus<>());
  return WholeOn(ToImage(scene));
}
} // namespace

TEST(Pipeline, StagesOnTheWorkingGridRepeatTheActiveContourForEveryGesture)
{
  const Stages                                        any;
  const std::vector<std::function<void(Annotated &)>> gestures{
    [&](Annotated & f) {
      f.SetBoundaryPoints({ any.At(0.3), any.At(2), any.At(4.4) });
    },
    [&](Annotated & f) {
      f.SetBoundaryPoints({ any.At(0), any.At(Pi) });
    },
    [&](Annotated & f) { f.AddInsidePoint(any.At(1, 0.2)); },
    [&](Annotated & f) {
      f.SetBox(ToPhysical(*any.image, { { 15, 16 }, { 85, 54 } }));
    }
  };
  for (const auto & annotate : gestures)
  {
    const Stages stages;
    stages.walls->ClearAnnotations();
    annotate(*stages.walls);
    const auto whole = WholeOn(stages.image);
    annotate(*whole);
    whole->Update();
    EXPECT_TRUE(stages.Run() == PixelsOf(whole->GetOutput()));
    EXPECT_NEAR(stages.refinement->GetArea(), whole->GetArea(), 1e-3);
    EXPECT_EQ(stages.path->GetStateOutput()->GetElapsedIterations(), whole->GetElapsedIterations());
    EXPECT_EQ(stages.refinement->GetWarnings(), whole->GetWarnings());
    EXPECT_EQ(stages.cost->GetNumberOfOrientations(), 48);
    EXPECT_LT(stages.DistanceOfContourFrom(stages.At(1)), 1.5);
  }
}

TEST(Pipeline, AnOwnCostOrWallTurnsTheContourAside)
{
  const auto place = Stages().At(1.2);
  EXPECT_LT(Stages().DistanceOfContourFrom(place), 1.5);
  const Stages costly;
  costly.distance->SetInput(WithSpot(costly.cost->GetOutput(), place, 1e4F));
  EXPECT_GT(costly.DistanceOfContourFrom(place), 2.5);
  const Stages walled;
  walled.distance->SetWallImage(WithSpot(walled.walls->GetOutput(), place, 1));
  EXPECT_GT(walled.DistanceOfContourFrom(place), 2.5);
}

TEST(Pipeline, ItkFiltersMayStandBetweenTheStagesWhileTheGridMoves)
{
  const Stages stages;
  const auto   twice = itk::MultiplyImageFilter<Lifted>::New();
  const auto   same = itk::MultiplyImageFilter<Lifted>::New();
  const auto   bright = itk::MultiplyImageFilter<MaskImage>::New();
  twice->SetInput(stages.cost->GetOutput());
  twice->SetConstant(2);
  bright->SetInput(stages.walls->GetOutput());
  bright->SetConstant(255);
  same->SetInput(stages.distance->GetOutput());
  same->SetConstant(1);
  stages.distance->SetInput(twice->GetOutput());
  stages.distance->SetWallImage(bright->GetOutput());
  stages.path->SetInput(same->GetOutput());
  stages.walls->SetBoundaryPoints({ stages.At(1.5) });
  stages.walls->AddInsidePoint(stages.At(0, 0));
  stages.path->Update();
  const auto firstGrid = stages.walls->GetOutput()->GetLargestPossibleRegion();
  stages.Run();
  EXPECT_NE(stages.walls->GetOutput()->GetLargestPossibleRegion(), firstGrid);
  EXPECT_NEAR(stages.refinement->GetArea() / (Pi * 32 * 19), 1, 0.05);

  stages.path->SetState(nullptr);
  ExpectError<itk::InvalidArgumentError>([&] { stages.path->Update(); },
                                         "call SetState with the GetStateOutput of ConvexGeodesicDistance");
}

TEST(Pipeline, GoesOnFromStoredAndGraftedOutputs)
{
  const Stages first;
  first.path->Update();
  const Stages later;
  later.walls->ClearAnnotations();
  const auto graft = Lifted::New();
  graft->Graft(first.distance->GetOutput());
  later.path->SetInput(graft);
  later.path->SetState(Stored(first.distance->GetStateOutput()));
  later.path->Update();
  EXPECT_EQ(later.path->GetContourPoints(), first.path->GetContourPoints());

  later.walls->SetState(Stored(later.path->GetStateOutput()));
  later.walls->Update();
  later.distance->SetState(Stored(later.walls->GetStateOutput()));
  later.distance->Update();
  later.distance->SetState(later.walls->GetStateOutput());
  later.path->SetInput(later.distance->GetOutput());
  later.path->SetState(later.distance->GetStateOutput());
  EXPECT_TRUE(later.Run() == first.Run());
  EXPECT_EQ(later.refinement->GetArea(), first.refinement->GetArea());

  const Stages fresh;
  fresh.distance->Update();
  fresh.path->SetInput(fresh.cost->GetOutput());
  ExpectError<itk::InvalidArgumentError>([&] { fresh.path->Update(); }, "not the distance that goes with the state");
  fresh.walls->GetOutput()->FillBuffer(0);
  fresh.distance->Modified();
  ExpectError<itk::InvalidArgumentError>([&] { fresh.distance->Update(); }, "lack the state's cut");

  std::string text = first.path->GetStateOutput()->ToString();
  text[text.size() / 2] ^= 1;
  for (const std::string & bad : { text, text.substr(0, 30), std::string() })
  {
    ExpectError<itk::InvalidArgumentError>([&] { State::New()->FromString(bad); }, "not a whole, unchanged state");
  }
}

TEST(Pipeline, OtherAnnotationsBeginAnewAndMisplacedStatesAreNamed)
{
  const Stages stages;
  stages.Run();
  stages.walls->AddOutsidePoint(stages.At(1.2, 0.9));
  stages.path->Update();
  EXPECT_EQ(stages.path->GetStateOutput()->GetElapsedIterations(), 1U);

  stages.refinement->SetState(stages.walls->GetStateOutput());
  ExpectError<itk::InvalidArgumentError>([&] { stages.refinement->Update(); }, "of ConvexGeodesicPathImageFilter");
  stages.cost->SetInput(ToImage(Scene(40, 40, {})));
  ExpectError<itk::InvalidArgumentError>([&] { stages.cost->Update(); }, "give the same image to every stage");
}

TEST(Pipeline, AStepWithoutALoopIsTriedAgainAndThenRefused)
{
  const Stages stages;
  const auto   everywhere = itk::MaximumImageFilter<MaskImage>::New();
  everywhere->SetInput1(stages.walls->GetOutput());
  everywhere->SetConstant2(1);
  stages.distance->SetWallImage(everywhere->GetOutput());
  stages.path->Update();
  EXPECT_TRUE(stages.path->GetContourPoints().empty());
  ExpectError<itk::InvalidArgumentError>([&] { stages.refinement->Update(); }, "no step has found a contour");
  ExpectError<itk::ExceptionObject>([&] { stages.Run(); }, "no closed contour");
}

TEST(Pipeline, EveryStageReportsProgressAndRecoversFromAnAbort)
{
  const std::vector<unsigned char> expected = Stages().Run();
  for (std::size_t i = 0; i < 5; ++i)
  {
    const Stages         stages;
    itk::ProcessObject * stage = std::array<itk::ProcessObject *, 5>{
      stages.walls, stages.cost, stages.distance, stages.path, stages.refinement
    }[i];
    const auto tag =
      stage->AddObserver(itk::ProgressEvent(), [&](const itk::EventObject &) { stage->AbortGenerateDataOn(); });
    EXPECT_THROW(stages.Run(), itk::ProcessAborted) << i;
    stage->RemoveObserver(tag);
    EXPECT_TRUE(stages.Run() == expected) << i;
  }
}

TEST(Pipeline, EverySetterHasAGetter)
{
  const Stages stages;
  EXPECT_TRUE(std::isnan(stages.walls->GetCenter()[0]) && std::isnan(stages.distance->GetSeed()[0]));
  stages.walls->SetCenter(stages.At(1));
  stages.walls->SetStartTangent(stages.At(1) - stages.At(2));
  stages.distance->SetSeed(Lifted::PointType(2));
  stages.path->SetEnd(Lifted::PointType(3));
  EXPECT_EQ(stages.walls->GetCenter(), stages.At(1));
  EXPECT_EQ(stages.walls->GetStartTangent(), stages.At(1) - stages.At(2));
  EXPECT_EQ(stages.distance->GetSeed()[2] + stages.path->GetEnd()[2], 5);
}

TEST(Pipeline, AnnotationsComeFromPointSetsAndMarkersAndEveryResultIsAnOutput)
{
  const auto filter = TwoDiscs();
  const auto place = [&](double x, double y) {
    return Whole::PointSetType::PointType(ToPhysical(*filter->GetInput(), IndexPoint{ x, y }));
  };
  const auto clicks = Whole::PointSetType::New();
  clicks->SetPoint(0, place(22, 22));
  filter->SetInsidePointSet(clicks);
  auto * second = filter->GetContourOutput(1);
  second->Update();
  EXPECT_EQ(second->GetVertexList()->Size(), 0U);
  EXPECT_NEAR(filter->GetLongestDiameter(), 30, 1);

  clicks->SetPoint(1, place(66, 21));
  clicks->SetPointData(1, 9);
  filter->GetLabelMapOutput()->Update();
  EXPECT_EQ(second->GetVertexList()->Size(), filter->GetContourPoints(1).size() + 1);
  const std::vector<unsigned char> mask = PixelsOf(filter->GetOutput());
  for (std::size_t i = 0; i < mask.size(); ++i)
  {
    ASSERT_EQ(filter->GetLabelMapOutput()->GetPixel(filter->GetOutput()->ComputeIndex(i)), mask[i]);
  }
  EXPECT_NEAR(filter->GetLabelMapOutput()->GetLabelObject(9)->Size(), Pi * 11 * 11, 15);
  clicks->SetPointData(1, 0.5);
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "inside point 1 has the data 0.5");

  const auto markers = ToImage<Whole::MarkerImageType>(Scene(90, 44, {}), [](float) { return 0; });
  std::fill_n(markers->GetBufferPointer() + 21 * 90 + 61, 10, 4);
  filter->SetInsidePointSet(nullptr);
  filter->SetMarkerImage(markers);
  filter->Update();
  EXPECT_EQ(filter->GetLabel(), 4);
  EXPECT_NEAR(filter->GetLongestDiameter(), 22, 1);
  EXPECT_EQ(second->GetVertexList()->Size(), 0U);
}

TEST(Pipeline, EditsKeepWorkButModifiedAndReleaseDataDiscardIt)
{
  const auto filter = TwoDiscs();
  const auto iterationsAfter = [&](const std::function<void()> & change) {
    change();
    filter->Update();
    return filter->GetElapsedIterations();
  };
  const auto click = [&](double x, int label) {
    filter->SetBoundaryPoints(ToPhysical(*filter->GetInput(), { { x - 12, 22 }, { x + 12, 22 } }), label);
  };
  const unsigned int one = iterationsAfter([&] { click(22, 1); });
  const unsigned int other = iterationsAfter([&] { click(66, 2); });
  EXPECT_EQ(iterationsAfter([&] { filter->Modified(); }), one + other);
  EXPECT_EQ(iterationsAfter([&] { filter->GetOutput()->ReleaseData(); }), one + other);
  EXPECT_LT(iterationsAfter([&] { click(65, 2); }), one + other);

  const_cast<FloatImage *>(filter->GetInput())->FillBuffer(0);
  iterationsAfter([&] { filter->Modified(); });
  EXPECT_EQ(filter->GetSupport(), 0);
}

TEST(Pipeline, ChannelsChooseTheObjectAndEachHasItsStatistics)
{
  using Stains = itk::VectorImage<float, 2>;
  const auto image = Stains::New();
  image->SetRegions(Stains::SizeType{ 80, 80 });
  image->SetNumberOfComponentsPerPixel(2);
  image->Allocate();
  for (int i = 0; i < 80 * 80; ++i)
  {
    const double radius = std::hypot(i % 80 - 40, i / 80 - 40);
    image->GetBufferPointer()[2L * i] = radius < 10 ? 90 : 10;
    image->GetBufferPointer()[2L * i + 1] = radius < 25 ? 70 : 5;
  }
  const auto filter = itk::ConvexActiveContourImageFilter<Stains>::New();
  filter->SetInput(image);
  filter->AddInsidePoint(Stains::PointType(40));
  filter->SetChannels({ 0 });
  filter->Update();
  EXPECT_NEAR(filter->GetArea(), Pi * 10 * 10, 20);
  EXPECT_EQ(filter->GetIntensityMinimum(1, 1), 70);
  EXPECT_EQ(filter->GetIntensityStandardDeviation(1, 1), 0);
  filter->SetChannels({ 1 });
  filter->Update();
  EXPECT_NEAR(filter->GetArea(), Pi * 25 * 25, 50);
  EXPECT_NEAR(filter->GetIntensityMean(), 10 + 80 * 0.16, 0.6);
  EXPECT_EQ(filter->GetIntensityMedian(), 10);
  EXPECT_EQ(filter->GetIntensityMaximum(), 90);
  EXPECT_THROW(filter->GetIntensityMean(1, 2), itk::ExceptionObject);
  filter->SetChannels({ 2 });
  EXPECT_THROW(filter->Update(), itk::InvalidArgumentError);
}

TEST(Pipeline, AStateOfVersion1GoesOnToTheSameContour)
{
  std::ifstream     file(std::filesystem::path(__FILE__).parent_path() / "../released/5f8ed57/state.txt");
  const std::string text(std::istreambuf_iterator<char>(file), {});
  ASSERT_EQ(text.rfind("convex-geodesic state 1 ", 0), 0U);
  const auto state = State::New();
  state->FromString(text);
  const Stages resumed;
  resumed.walls->SetState(state);
  resumed.path->Update();
  EXPECT_EQ(resumed.path->GetStateOutput()->GetElapsedIterations(), 2U);
  resumed.Run();
  EXPECT_NEAR(resumed.refinement->GetArea() / (Pi * 32 * 19), 1, 0.03);
}

TEST(Pipeline, AStoredStateCarriesTheOptionsTheProbabilitiesAndBothSearches)
{
  const auto mark = [](Annotated & filter, const Stages & stages) {
    filter.SetBoundaryPoints({ stages.At(0), stages.At(Pi) });
    filter.SetInsidePoints({ stages.At(Pi / 2, 0.7) });
    filter.SetProbabilityImage(ToImage(stages.scene, [](float value) { return std::clamp(value, 0.3F, 0.7F); }));
    filter.SetModel(itk::ConvexGeodesicEnums::Model::Dubins);
    filter.SetCurvatureRadius(6);
    filter.SetMaximumNumberOfIterations(2);
    filter.SetWithout({ "sectors" });
  };
  const Stages first;
  mark(*first.walls, first);
  first.path->Update();
  const Stages later;
  later.walls->ClearAnnotations();
  later.walls->SetState(Stored(first.path->GetStateOutput()));
  const auto whole = WholeOn(first.image);
  mark(*whole, first);
  whole->Update();
  EXPECT_EQ(later.Run(), PixelsOf(whole->GetOutput()));
  EXPECT_NEAR(later.refinement->GetMeasurement("perimeter"), whole->GetPerimeter(), 1e-3);
  EXPECT_EQ(later.path->GetStateOutput()->GetElapsedIterations(), 4U);
}

TEST(Pipeline, TheFiltersOwnMaskServesAsARoughMaskAndAsMarkers)
{
  const Stages any;
  const auto   first = WholeOn(any.image);
  first->SetBoundaryPoints(any.walls->GetBoundaryPoints());
  const auto second = WholeOn(any.image);
  second->SetInitialImage(first->GetOutput());
  second->Update();
  EXPECT_NEAR(second->GetArea() / first->GetArea(), 1, 0.05);
  second->SetInitialImage(nullptr);
  second->SetMarkerImage(first->GetOutput());
  second->Update();
  EXPECT_GT(second->GetArea(), 0.95 * first->GetArea());
}

TEST(Pipeline, TheLabelMapsObjectsHaveTheirAttributes)
{
  const Stages any;
  const auto   filter = WholeOn(any.image);
  filter->SetBoundaryPoints(any.walls->GetBoundaryPoints());
  filter->Update();
  const auto & object = *filter->GetLabelMapOutput()->GetLabelObject(1);
  EXPECT_NEAR(object.GetPhysicalSize() / filter->GetArea(), 1, 0.02);
  EXPECT_NEAR(object.GetPerimeter() / filter->GetPerimeter(), 1, 0.05);
  EXPECT_LT(object.GetCentroid().EuclideanDistanceTo(any.At(0, 0)), 1);
  EXPECT_EQ(object.GetMean(), filter->GetIntensityMean());
  EXPECT_NEAR(object.GetStandardDeviation(), filter->GetIntensityStandardDeviation(), 1e-3);
}

TEST(Pipeline, WhatWouldCrashIsRefused)
{
  const Stages any;
  const auto   filter = WholeOn(any.image);
  filter->SetBoundaryPoints(any.walls->GetBoundaryPoints());
  filter->Update();
  const auto refused = [](const std::function<void()> & call, const char * phrase) {
    ExpectError<itk::InvalidArgumentError>(call, phrase);
  };
  refused([&] { filter->GetContourOutput(5)->Evaluate(0); }, "the contour is empty");
  refused([&] { filter->GetMeasurement("girth"); }, "choose among area perimeter");
  filter->SetModel(static_cast<Whole::ModelEnum>(7));
  refused([&] { filter->Update(); }, "the model is 7; choose elastica");
  filter->SetModel(Whole::ModelEnum::Dubins);
  filter->SetObjectSize(5, 3);
  refused([&] { filter->Update(); }, "label 3 has options of its own");
  any.distance->SetModel(Whole::ModelEnum::Randers);
  refused([&] { any.Run(); }, "Randers has no distance");

  const auto empty = FloatImage::New();
  empty->CopyInformation(any.image);
  empty->SetRegions(any.image->GetLargestPossibleRegion());
  const Stages stages;
  stages.walls->SetInput(empty);
  refused([&] { stages.Run(); }, "call Allocate");
  const auto other = WholeOn(empty);
  other->SetBoundaryPoints(any.walls->GetBoundaryPoints());
  refused([&] { other->Update(); }, "call Allocate");
}
} // namespace cvg::test
