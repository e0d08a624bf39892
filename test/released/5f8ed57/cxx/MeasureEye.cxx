// SPDX-License-Identifier: Apache-2.0
// Measures an eye from four clicks on one slice. Run it in a folder with eyes.nii.gz, such as examples/.
#include "itkConvexActiveContourImageFilter.h"
#include "itkImageFileReader.h"

#include <iostream>

int
main()
try
{
  using Image = itk::Image<float, 3>;
  const auto scan = itk::ReadImage<Image>("eyes.nii.gz");
  const auto eye = itk::ConvexActiveContourImageFilter<Image>::New();
  eye->SetInput(scan);
  for (const itk::Index<3> click : { itk::Index<3>{ 17, 28, 25 }, { 29, 18, 25 }, { 43, 28, 25 }, { 30, 38, 25 } })
  {
    eye->AddBoundaryPoint(scan->TransformIndexToPhysicalPoint<double>(click));
  }
  eye->Update();
  std::cout << eye->GetVolume() / 1000 << " mL\n";
  return 0;
}
catch (const std::exception & error)
{
  std::cerr << error.what() << '\n';
  return 1;
}
