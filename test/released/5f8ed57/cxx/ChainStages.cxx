// SPDX-License-Identifier: Apache-2.0
// One step of the paper's method from its four stages: cost, walls, distance and path.
#include "itkConvexGeodesicDistanceImageFilter.h"
#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexObstacleMaskImageFilter.h"
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
#include "itkOrientationLiftedCostImageFilter.h"

int
main()
{
  using Image = itk::Image<float, 2>;
  try
  {
    const auto image = itk::ReadImage<Image>("coffee.jpg");

    const auto cost = itk::OrientationLiftedCostImageFilter<Image>::New();
    cost->SetInput(image);

    const auto walls = itk::ConvexObstacleMaskImageFilter<Image>::New();
    walls->SetInput(image);
    for (const Image::IndexType & pixel : { Image::IndexType{ 174, 110 }, { 290, 207 }, { 407, 112 }, { 290, 18 } })
    {
      walls->AddBoundaryPoint(image->TransformIndexToPhysicalPoint<double>(pixel));
    }

    const auto distance = itk::ConvexGeodesicDistanceImageFilter<>::New();
    distance->SetInput(cost->GetOutput());
    distance->SetWallImage(walls->GetOutput());
    distance->SetCurvatureRadius(30 * image->GetSpacing()[0]);

    const auto path = itk::ConvexGeodesicPathImageFilter<>::New();
    path->SetInput(distance->GetOutput());
    itk::WriteImage(path->GetOutput(), "cup.png");
    std::cout << "The cup's rim has " << path->GetContourPoints().size() << " vertices.\n";
  }
  catch (const std::exception & error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
