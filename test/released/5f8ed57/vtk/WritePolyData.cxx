// SPDX-License-Identifier: Apache-2.0
// Outlines the coffee in coffee.jpg from one click, and writes the contour as vtkPolyData to coffee.vtp.
#include "itkConvexActiveContourImageFilter.h"
#include "itkImageFileReader.h"
#include "vtk/cvgPolyData.h"

#include <vtkNew.h>
#include <vtkXMLPolyDataWriter.h>

int
main()
{
  using ImageType = itk::Image<float, 2>;
  try
  {
    const auto image = itk::ReadImage<ImageType>("coffee.jpg");
    const auto filter = itk::ConvexActiveContourImageFilter<ImageType>::New();
    filter->SetInput(image);
    filter->AddInsidePoint(image->TransformIndexToPhysicalPoint<double>({ { 290, 140 } }));
    filter->Update();

    // For a volume, cvg::SurfaceToPolyData() joins the same contours into a closed surface.
    const vtkNew<vtkXMLPolyDataWriter> writer;
    writer->SetInputData(cvg::ContoursToPolyData(cvg::ContoursOf(*filter)));
    writer->SetFileName("coffee.vtp");
    return writer->Write() == 1 ? 0 : 1;
  }
  catch (const std::exception & error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
