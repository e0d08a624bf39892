// SPDX-License-Identifier: Apache-2.0
#ifndef itkOrientationLiftedCostImageFilter_hxx
#define itkOrientationLiftedCostImageFilter_hxx

#include "itkOrientationLiftedCostImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
void
OrientationLiftedCostImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  this->UpdateWhole(this->ProcessObject::GetInput("State"));
  ConvexGeodesicDetail::DescribeCost(*this,
                                     *this->GetInput(),
                                     this->GetRegionImage(),
                                     this->GetState(),
                                     this->GetNumberOfOrientations(),
                                     *this->GetOutput());
}

template <typename TInputImage, typename TOutputImage>
void
OrientationLiftedCostImageFilter<TInputImage, TOutputImage>::Compute()
{
  ConvexGeodesicDetail::ComputeCost(*this,
                                    ConvexGeodesicDetail::Pixels<2>(*this->GetInput()),
                                    this->GetRegionImage(),
                                    this->GetState(),
                                    { m_Contrast, m_RegionWeight, m_EdgeScale, m_RegionModel, m_TubeHalfWidth },
                                    *this->GetOutput());
}

template <typename TInputImage, typename TOutputImage>
void
OrientationLiftedCostImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "NumberOfOrientations: " << this->GetNumberOfOrientations() << '\n';
  os << indent << "Contrast: " << m_Contrast << '\n';
  os << indent << "RegionWeight: " << m_RegionWeight << '\n';
  os << indent << "EdgeScale: " << m_EdgeScale << '\n';
  os << indent << "RegionModel: " << m_RegionModel << '\n';
  os << indent << "TubeHalfWidth: " << m_TubeHalfWidth << '\n';
}
} // namespace itk

#endif
