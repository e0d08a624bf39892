#include "itkConvexActiveContourImageFilter.h"
#include "itkImageFileReader.h"
#include "itkImageFileWriter.h"
int
main()
{
  auto filter = itk::ConvexActiveContourImageFilter<itk::Image<float, 2>>::New();
  filter->SetInput(itk::ReadImage<itk::Image<float, 2>>("coffee.jpg"));
  const double clicks[][2] = { { 77, 215 }, { 280, 389 }, { 479, 235 }, { 150, 85 } };
  for (const auto & click : clicks)
    filter->AddBoundaryPoint(click);
  itk::WriteImage(filter->GetOutput(), "saucer.png");
}
