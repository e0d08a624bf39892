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

/** \class ByName
 * Sets options by their keys, as each of a filter's setters does. */
template <typename TFilter>
class ByName : public TFilter
{
public:
  using Self = ByName;
  using Pointer = itk::SmartPointer<Self>;
  itkNewMacro(Self);
  using TFilter::SetOption;
};

itk::ConvexGeodesicDetail::Choice
ChoiceOf(const Json & value)
{
  using Choice = itk::ConvexGeodesicDetail::Choice;
  return value.is_string()      ? Choice(value.get<std::string>())
         : value.is_boolean()   ? Choice(value.get<bool>())
         : value.is_number()    ? Choice(value.get<double>())
         : value[0].is_string() ? Choice(value.get<std::vector<std::string>>())
                                : Choice(value.get<std::vector<double>>());
}

template <typename TFilter>
auto
Marked(const Json & job)
{
  constexpr unsigned int dimension = TFilter::ImageDimension;
  const auto             image = itk::ReadImage<Picture<dimension>>(job.at("image"));
  if (job.value("in_pixels", false))
  {
    image->SetSpacing(1);
  }
  auto filter = ByName<TFilter>::New();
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
    if (object.contains("size") || object.contains("alternative"))
    {
      filter->SetObjectSize(object.value("size", 0.0), label);
      filter->SetObjectAlternative(object.value("alternative", 1), label);
    }
  }
  if (job.contains("scribbles"))
  {
    filter->SetScribbleImage(itk::ReadImage<typename TFilter::ScribbleImageType>(job["scribbles"]));
  }
  if (job.contains("initial"))
  {
    filter->SetInitialImage(itk::ReadImage<typename TFilter::InitialImageType>(job["initial"]));
  }
  if (job.contains("probability"))
  {
    filter->SetProbabilityImage(itk::ReadImage<typename TFilter::ProbabilityImageType>(job["probability"]));
  }
  filter->UseImageGridOff();
  const Json options = job.value("options", Json::object());
  for (const auto & [name, value] : options.items())
  {
    filter->SetOption(name, ChoiceOf(value));
  }
  return filter;
}

template <unsigned int VDimension>
Json
RunComposite(const Json & job)
{
  const auto filter = Marked<itk::ConvexActiveContourImageFilter<Picture<VDimension>>>(job);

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
