// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicPathImageFilter_hxx
#define itkConvexGeodesicPathImageFilter_hxx

#include "itkConvexGeodesicPathImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::SetEnd(const LiftedPointType & end)
{
  if (m_End != end)
  {
    m_End = end;
    this->Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  ConvexGeodesicDetail::CopyPlaneGeometry<3, 2>(*this->GetInput(), *this->GetOutput());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::Compute()
{
  std::tie(m_ContourPoints, m_GeodesicLength) =
    ConvexGeodesicDetail::TracePath(*this, *this->GetInput(), this->GetState(), m_End, this->MakePainter());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "End: ";
  (m_End ? os << *m_End : os << "from the cut") << '\n';
  os << indent << "GeodesicLength: " << m_GeodesicLength << '\n';
}
} // namespace itk

#endif
