// SPDX-License-Identifier: Apache-2.0
// The active contour filter taken apart, with a cost term and a wall of our own.
#include "itkConvexContourRefinementImageFilter.h"
#include "itkConvexGeodesicDistanceImageFilter.h"
#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexObstacleMaskImageFilter.h"
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
#include "itkImageRegionIteratorWithIndex.h"
#include "itkMaximumImageFilter.h"
#include "itkMultiplyImageFilter.h"
#include "itkOrientationLiftedCostImageFilter.h"
#include "itkResampleImageFilter.h"

using Image = itk::Image<float, 2>;
using Mask = itk::Image<unsigned char, 2>;
using Lifted = itk::Image<float, 3>;

/** A map on the image's grid, at every orientation of a lifted image. */
Lifted::Pointer
Lift(const Image & map, const Lifted & cost)
{
  const auto lifted = Lifted::New();
  lifted->CopyInformation(&cost);
  lifted->SetRegions(cost.GetLargestPossibleRegion());
  lifted->Allocate();
  for (itk::ImageRegionIteratorWithIndex<Lifted> it(lifted, lifted->GetBufferedRegion()); !it.IsAtEnd(); ++it)
  {
    // A lifted point is a physical x and y, and an angle.
    const Image::PointType place(lifted->TransformIndexToPhysicalPoint<double>(it.GetIndex()).data());
    Image::IndexType       pixel;
    it.Set(map.TransformPhysicalPointToIndex(place, pixel) ? map.GetPixel(pixel) : 1);
  }
  return lifted;
}

int
main()
try
{
  const auto image = itk::ReadImage<Image>("coffee.jpg");

  // Our own knowledge: bright places cost up to twice as much, and no contour passes below row 215.
  const auto penalty = Image::New();
  const auto forbidden = Mask::New();
  for (itk::ImageBase<2> * map : std::array<itk::ImageBase<2> *, 2>{ penalty, forbidden })
  {
    map->CopyInformation(image);
    map->SetRegions(image->GetLargestPossibleRegion());
    map->Allocate();
  }
  for (itk::ImageRegionConstIteratorWithIndex<Image> it(image, image->GetBufferedRegion()); !it.IsAtEnd(); ++it)
  {
    penalty->SetPixel(it.GetIndex(), 1 + it.Get() / 255);
    forbidden->SetPixel(it.GetIndex(), it.GetIndex()[1] > 215 ? 1 : 0);
  }

  const auto walls = itk::ConvexObstacleMaskImageFilter<Image>::New();
  walls->SetInput(image);
  walls->UseImageGridOff();
  for (const Image::IndexType & pixel : { Image::IndexType{ 174, 110 }, { 407, 112 }, { 290, 18 } })
  {
    walls->AddBoundaryPoint(image->TransformIndexToPhysicalPoint<double>(pixel));
  }

  const auto onGrid = itk::ResampleImageFilter<Mask, Mask>::New();
  onGrid->SetInput(forbidden);
  onGrid->SetReferenceImage(walls->GetOutput());
  onGrid->UseReferenceImageOn();
  const auto moreWalls = itk::MaximumImageFilter<Mask>::New();
  moreWalls->SetInput1(walls->GetOutput());
  moreWalls->SetInput2(onGrid->GetOutput());

  const auto cost = itk::OrientationLiftedCostImageFilter<Image>::New();
  cost->SetInput(image);
  cost->SetState(walls->GetStateOutput());
  const auto ownCost = itk::MultiplyImageFilter<Lifted>::New();
  ownCost->SetInput1(cost->GetOutput());

  const auto distance = itk::ConvexGeodesicDistanceImageFilter<>::New();
  distance->SetInput(ownCost->GetOutput());
  distance->SetWallImage(moreWalls->GetOutput());
  distance->SetState(walls->GetStateOutput());

  const auto path = itk::ConvexGeodesicPathImageFilter<>::New();
  path->SetInput(distance->GetOutput());
  path->SetState(distance->GetStateOutput());

  do
  {
    // The working grid follows the contour, so the map is lifted anew for each step.
    cost->UpdateOutputInformation();
    ownCost->SetInput2(Lift(*penalty, *cost->GetOutput()));
    path->Update();
    walls->SetState(path->GetStateOutput()->Clone());
  } while (!walls->GetState()->IsFinished());

  const auto refinement = itk::ConvexContourRefinementImageFilter<Image>::New();
  refinement->SetInput(image);
  refinement->SetState(walls->GetState());
  itk::WriteImage(refinement->GetOutput(), "steered.png");
  std::cout << "After " << walls->GetState()->GetElapsedIterations() << " steps the area is " << refinement->GetArea()
            << ".\n";
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
