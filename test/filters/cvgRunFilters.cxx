// SPDX-License-Identifier: Apache-2.0
// RunFilters JOBS.json: runs each job through the active contour filter, or through the stages chained by hand, as a
// user of ITK would. It writes the masks, and prints the measurements as JSON. Points are pixel indices.
#include "itkBMPImageIOFactory.h"
#include "itkConvexActiveContourImageFilter.h"
#include "itkConvexContourRefinementImageFilter.h"
#include "itkConvexGeodesicDistanceImageFilter.h"
#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexObstacleMaskImageFilter.h"
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
#include "itkJPEGImageIOFactory.h"
#include "itkNrrdImageIOFactory.h"
#include "itkOrientationLiftedCostImageFilter.h"
#include "itkPNGImageIOFactory.h"

#include <nlohmann/json.hpp>

#include <fstream>

namespace
{
using Json = nlohmann::json;

template <unsigned int VDimension>
using Picture = itk::VectorImage<float, VDimension>;

template <typename TFilter>
typename TFilter::Pointer
Marked(const Json & job)
{
  constexpr unsigned int dimension = TFilter::ImageDimension;
  const auto             image = itk::ReadImage<Picture<dimension>>(job.at("image"));
  if (job.value("in_pixels", false))
  {
    image->SetSpacing(1);
  }
  auto filter = TFilter::New();
  filter->SetInput(image);
  int label = 0;
  for (const Json & object : job.value("objects", Json::array()))
  {
    const auto points = [&](const char * kind) {
      typename TFilter::PointListType physical;
      for (const std::array<double, dimension> index : object.value(kind, Json::array()))
      {
        image->TransformContinuousIndexToPhysicalPoint(itk::ContinuousIndex<double, dimension>(index.data()),
                                                       physical.emplace_back());
      }
      return physical;
    };
    filter->SetBoundaryPoints(points("boundary"), ++label);
    filter->SetInsidePoints(points("inside"), label);
    filter->SetOutsidePoints(points("outside"), label);
    filter->SetBox(points("box"), label);
  }
  if (job.contains("scribbles"))
  {
    filter->SetScribbleImage(itk::ReadImage<typename TFilter::ScribbleImageType>(job["scribbles"]));
  }
  if (job.contains("initial"))
  {
    filter->SetInitialImage(itk::ReadImage<typename TFilter::InitialImageType>(job["initial"]));
  }
  const Json options = job.value("options", Json::object());
  filter->SetSize(options.value("size", 0.0));
  filter->SetAlternative(options.value("alternative", 1));
  filter->SetLandmarkTolerance(options.value("tolerance", 0.0));
  return filter;
}

template <unsigned int VDimension>
Json
RunComposite(const Json & job)
{
  const auto filter = Marked<itk::ConvexActiveContourImageFilter<Picture<VDimension>>>(job);
  if (job.contains("probability"))
  {
    filter->SetProbabilityImage(itk::ReadImage<itk::Image<float, VDimension>>(job["probability"]));
  }
  itk::WriteImage(filter->GetOutput(), job.at("mask"));
  return { { "area", filter->GetArea() }, { "doubtful", filter->GetDoubtful() } };
}

Json
RunStages(const Json & job)
{
  const auto walls = Marked<itk::ConvexObstacleMaskImageFilter<Picture<2>>>(job);
  const auto cost = itk::OrientationLiftedCostImageFilter<Picture<2>>::New();
  const auto distance = itk::ConvexGeodesicDistanceImageFilter<>::New();
  const auto path = itk::ConvexGeodesicPathImageFilter<>::New();
  const auto refinement = itk::ConvexContourRefinementImageFilter<Picture<2>>::New();
  walls->UseImageGridOff();
  cost->SetInput(walls->GetInput());
  cost->SetState(walls->GetStateOutput());
  distance->SetInput(cost->GetOutput());
  distance->SetWallImage(walls->GetOutput());
  distance->SetState(walls->GetStateOutput());
  path->SetInput(distance->GetOutput());
  path->SetState(distance->GetStateOutput());
  for (path->Update(); !path->GetStateOutput()->IsFinished(); path->Update())
  {
    walls->SetState(path->GetStateOutput()->Clone());
  }
  refinement->SetInput(walls->GetInput());
  refinement->SetState(path->GetStateOutput());
  itk::WriteImage(refinement->GetOutput(), job.at("mask"));
  return { { "area", refinement->GetArea() }, { "doubtful", refinement->GetDoubtful() } };
}
} // namespace

int
main(int argc, char ** argv)
try
{
  itk::BMPImageIOFactory::RegisterOneFactory();
  itk::JPEGImageIOFactory::RegisterOneFactory();
  itk::NrrdImageIOFactory::RegisterOneFactory();
  itk::PNGImageIOFactory::RegisterOneFactory();
  Json results = Json::array();
  for (const Json & job : Json::parse(std::ifstream(std::vector(argv, argv + argc).at(1))))
  {
    results.push_back(job.value("stages", false)       ? RunStages(job)
                      : job.value("dimension", 2) == 2 ? RunComposite<2>(job)
                                                       : RunComposite<3>(job));
  }
  std::cout << results << '\n';
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
