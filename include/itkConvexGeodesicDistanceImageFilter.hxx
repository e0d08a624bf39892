// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicDistanceImageFilter_hxx
#define itkConvexGeodesicDistanceImageFilter_hxx

#include "itkConvexGeodesicDistanceImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::SetSeed(const PointType & seed)
{
  if (m_Seed != seed)
  {
    m_Seed = seed;
    this->Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::VerifyPreconditions() const
{
  Superclass::VerifyPreconditions();
  if (!m_Seed && this->GetWallImage() == nullptr)
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(
      *this, "there is no seed; call SetSeed, or SetWallImage with the output of ConvexObstacleMaskImageFilter");
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  Superclass::GenerateOutputInformation();
  ConvexGeodesicDetail::CheckCostAndWalls(*this, *this->GetInput(), this->GetWallImage());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::Compute()
{
  ConvexGeodesicDetail::Choices own = this->GetOptions();
  own["device"] = static_cast<int>(this->DeviceToUse());
  ConvexGeodesicDetail::ComputeDistance(
    *this, *this->GetInput(), this->GetWallImage(), this->GetState(), m_Seed, m_TurnLimit, own, *this->GetOutput());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "Seed: ";
  (m_Seed ? os << *m_Seed : os << "from the cut") << '\n';
  os << indent << "TurnLimit: " << m_TurnLimit << '\n';
}
} // namespace itk

#endif
