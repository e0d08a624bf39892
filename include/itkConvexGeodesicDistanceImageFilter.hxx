// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicDistanceImageFilter_hxx
#define itkConvexGeodesicDistanceImageFilter_hxx

#include "itkConvexGeodesicDistanceImageFilter.h"
#include "itkConvexGeodesicImageAdaptors.h"

#include "segmentation/cvgStages.h"
#include "dispatch/cvgSolve.h"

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
  ConvexGeodesicDetail::RunCore(*this, [this](const cvg::Execution & /*execution*/) {
    ConvexGeodesicDetail::GridOf(*this->GetInput());
    const auto plane = ImageBase<2>::New();
    ConvexGeodesicDetail::CopyPlaneGeometry(*this->GetInput(), *plane);
    ConvexGeodesicDetail::CheckSameGrid<2>(*plane, this->GetWallImage(), "wall image");
  });
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::Compute(const cvg::Execution & execution)
{
  const TInputImage & input = *this->GetInput();
  cvg::SolvedProblem  solved;
  cvg::Problem &      problem = solved.problem;
  problem.grid = ConvexGeodesicDetail::GridOf(input);
  const cvg::Spacing spacing{ input.GetSpacing()[0], input.GetSpacing()[1] };
  const double       radius =
    m_CurvatureRadius != 0 ? m_CurvatureRadius : spacing.Mean() * problem.grid.orientations / (2 * cvg::Pi);
  problem.stencil = std::make_shared<cvg::Stencil>(
    cvg::ModelSettings{ static_cast<cvg::Model>(m_Model), m_Convex, radius, problem.grid.orientations, spacing });
  problem.turnLimit = static_cast<cvg::TurnLimit>(m_TurnLimit);
  problem.walls = ConvexGeodesicDetail::MaskOf(this->GetWallImage());
  const cvg::CostArray cost(input.GetBufferPointer(), problem.grid);
  cost.AddWalls(problem.walls);
  if (m_Seed)
  {
    problem.seed = ConvexGeodesicDetail::NodeOf(input, *m_Seed);
  }
  else if (const auto loop = ConvexGeodesicDetail::FindRecord<cvg::LoopWalls>(*this->GetWallImage()))
  {
    solved.tip = cvg::StartLoop(*loop, problem);
  }
  else
  {
    throw cvg::InputError(
      "there is no seed, and the walls are not the output of ConvexObstacleMaskImageFilter; call SetSeed");
  }
  cvg::Solve({ { &problem, &cost, this->GetOutput()->GetBufferPointer(), {} } }, execution);
  ConvexGeodesicDetail::AttachRecord(*this->GetOutput(), std::move(solved));
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "Seed: " << (m_Seed ? cvg::Text(*m_Seed) : "from the cut") << '\n';
  os << indent << "Model: " << m_Model << '\n';
  os << indent << "Convex: " << m_Convex << '\n';
  os << indent << "CurvatureRadius: " << m_CurvatureRadius << '\n';
  os << indent << "TurnLimit: " << m_TurnLimit << '\n';
}
} // namespace itk

#endif
