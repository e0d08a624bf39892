// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexActiveContourImageFilter_hxx
#define itkConvexActiveContourImageFilter_hxx

#include "itkConvexActiveContourImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::ConvexActiveContourImageFilter()
{
  for (const char * name : { "Contour", "Mesh", "LabelMap" })
  {
    this->NamedOutput(name);
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  this->GetOutput()->CopyInformation(this->GetInput());
  this->NamedOutput("LabelMap")->CopyInformation(this->GetInput());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::Compute()
{
  if (Object * container = this->GetOutput()->GetPixelContainer();
      std::exchange(m_Kept->container, container) != container)
  {
    container->AddObserver(DeleteEvent(), [weak = std::weak_ptr(m_Kept), container](const EventObject &) {
      if (const auto kept = weak.lock(); kept && kept->container == container)
      {
        *kept = {};
      }
    });
  }
  if (m_IsStale)
  {
    m_Kept->memory.reset();
  }
  ConvexGeodesicDetail::Segment<ImageDimension>(
    *this,
    ConvexGeodesicDetail::Pixels<ImageDimension>(*this->GetInput()),
    this->GetRequest(),
    static_cast<double>(std::numeric_limits<typename TOutputImage::PixelType>::max()),
    m_Kept->memory,
    this->MakePainter(),
    [this](unsigned int contour) { return this->GetContourOutput(contour); },
    m_Results);
  m_IsStale = this->GetInput()->ShouldIReleaseData();
  if (m_IsStale)
  {
    m_Kept->memory.reset();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "FirstSlice: " << this->GetFirstSlice() << '\n';
  os << indent << "LastSlice: " << this->GetLastSlice() << '\n';
  os << indent << "ElapsedIterations: " << m_Results.iterations << '\n';
}
} // namespace itk

#endif
