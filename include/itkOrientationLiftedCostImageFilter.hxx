// SPDX-License-Identifier: Apache-2.0
#ifndef itkOrientationLiftedCostImageFilter_hxx
#define itkOrientationLiftedCostImageFilter_hxx

#include "itkOrientationLiftedCostImageFilter.h"
#include "itkConvexGeodesicImageAdaptors.h"

#include "segmentation/cvgStages.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
void
OrientationLiftedCostImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  ConvexGeodesicDetail::RunCore(*this, [this](const cvg::Execution & /*execution*/) {
    cvg::CheckOrientations(m_NumberOfOrientations);
    ConvexGeodesicDetail::CheckSameGrid<2>(*this->GetInput(), this->GetRegionImage(), "region image");
    TOutputImage & output = *this->GetOutput();
    ConvexGeodesicDetail::CopyPlaneGeometry(*this->GetInput(), output);
    auto region = output.GetLargestPossibleRegion();
    region.SetSize(2, m_NumberOfOrientations);
    output.SetLargestPossibleRegion(region);
    auto spacing = output.GetSpacing();
    spacing[2] = 2 * cvg::Pi / m_NumberOfOrientations;
    output.SetSpacing(spacing);
    ConvexGeodesicDetail::GridOf(output);
  });
}

template <typename TInputImage, typename TOutputImage>
void
OrientationLiftedCostImageFilter<TInputImage, TOutputImage>::Compute(const cvg::Execution & execution)
{
  const cvg::PaperCostSettings settings{
    m_Contrast, m_RegionWeight, m_EdgeScale, static_cast<cvg::RegionModel>(m_RegionModel)
  };
  const cvg::LiftedCost cost = cvg::BuildPaperCost(ConvexGeodesicDetail::ViewOf(*this->GetInput()).Slice({}),
                                                   ConvexGeodesicDetail::MaskOf(this->GetRegionImage()),
                                                   m_TubeHalfWidth,
                                                   m_NumberOfOrientations,
                                                   settings);
  execution.Report(0.5);
  cost.Write(this->GetOutput()->GetBufferPointer());
}

template <typename TInputImage, typename TOutputImage>
void
OrientationLiftedCostImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "NumberOfOrientations: " << m_NumberOfOrientations << '\n';
  os << indent << "Contrast: " << m_Contrast << '\n';
  os << indent << "RegionWeight: " << m_RegionWeight << '\n';
  os << indent << "EdgeScale: " << m_EdgeScale << '\n';
  os << indent << "RegionModel: " << m_RegionModel << '\n';
  os << indent << "TubeHalfWidth: " << m_TubeHalfWidth << '\n';
}
} // namespace itk

#endif
