// SPDX-License-Identifier: Apache-2.0
// ChainStages TABLE FOLDER: writes each row's mask from the active contour filter and from the stages chained by hand.
#include "cohort/cvgCohort.h"
#include "itkBMPImageIOFactory.h"
#include "itkConvexActiveContourImageFilter.h"
#include "itkConvexContourRefinementImageFilter.h"
#include "itkConvexGeodesicDistanceImageFilter.h"
#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexObstacleMaskImageFilter.h"
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
#include "itkJPEGImageIOFactory.h"
#include "itkOrientationLiftedCostImageFilter.h"
#include "itkPNGImageIOFactory.h"

namespace
{
using Image = itk::VectorImage<float, 2>;

template <typename TFilter>
typename TFilter::Pointer
Annotated(const Image * image, const cvg::TypedObject & clicks)
{
  const auto points = [](const auto & typed) {
    return cvg::Map(typed, [](const auto & p) { return Image::PointType(p.data()); });
  };
  auto filter = TFilter::New();
  filter->SetInput(image);
  filter->SetBoundaryPoints(points(clicks.boundary));
  filter->SetInsidePoints(points(clicks.inside));
  filter->SetBox(points(clicks.box));
  return filter;
}

void
Chain(const Image * image, const cvg::TypedObject & clicks, const std::string & mask)
{
  const auto walls = Annotated<itk::ConvexObstacleMaskImageFilter<Image>>(image, clicks);
  const auto cost = itk::OrientationLiftedCostImageFilter<Image>::New();
  const auto distance = itk::ConvexGeodesicDistanceImageFilter<>::New();
  const auto path = itk::ConvexGeodesicPathImageFilter<>::New();
  const auto refinement = itk::ConvexContourRefinementImageFilter<Image>::New();
  walls->UseImageGridOff();
  cost->SetInput(image);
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
  refinement->SetInput(image);
  refinement->SetState(path->GetStateOutput());
  itk::WriteImage(refinement->GetOutput(), mask);
}
} // namespace

int
main(int argc, char ** argv)
try
{
  const std::vector<std::string> arguments(argv, argv + argc);
  itk::BMPImageIOFactory::RegisterOneFactory();
  itk::PNGImageIOFactory::RegisterOneFactory();
  itk::JPEGImageIOFactory::RegisterOneFactory();
  cvg::Warnings warnings;
  for (const cvg::Case & row : cvg::ReadCohort(arguments.at(1), warnings))
  {
    const auto image = itk::ReadImage<Image>(row.image.u8string());
    image->SetSpacing(1);
    const std::string stem = arguments.at(2) + '/' + row.id;
    itk::WriteImage(Annotated<itk::ConvexActiveContourImageFilter<Image>>(image, row.clicks)->GetOutput(),
                    stem + "-filter.png");
    Chain(image, row.clicks, stem + "-stages.png");
  }
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
