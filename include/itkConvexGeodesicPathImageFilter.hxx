// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicPathImageFilter_hxx
#define itkConvexGeodesicPathImageFilter_hxx

#include "itkConvexGeodesicPathImageFilter.h"
#include "itkConvexGeodesicImageAdaptors.h"

#include "geometry/cvgRasterize.h"
#include "segmentation/cvgClosedGeodesic.h"
#include "segmentation/cvgStages.h"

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
DataObject::Pointer
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::MakeOutput(
  const ProcessObject::DataObjectIdentifierType & name)
{
  return name == "Contour" ? DataObject::Pointer(PathType::New()) : Superclass::MakeOutput(name);
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  ConvexGeodesicDetail::CopyPlaneGeometry(*this->GetInput(), *this->GetOutput());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::Compute(const cvg::Execution & execution)
{
  const TInputImage & input = *this->GetInput();
  const auto          solved = ConvexGeodesicDetail::FindRecord<cvg::SolvedProblem>(input);
  if (!solved ||
      ConvexGeodesicDetail::SizeOf(input) !=
        std::array{ solved->problem.grid.width, solved->problem.grid.height, solved->problem.grid.orientations, 1 })
  {
    throw cvg::InputError(
      "the input does not carry its model and walls; connect the output of ConvexGeodesicDistanceImageFilter directly");
  }
  const auto tip = m_End ? ConvexGeodesicDetail::NodeOf(input, *m_End) : solved->tip;
  if (!tip)
  {
    throw cvg::InputError("the distance came from a seed and not from a cut, so the path has no end; call SetEnd");
  }
  const cvg::Problem &   problem = solved->problem;
  const cvg::GridPolygon contour =
    cvg::ContourOf(cvg::Backtrack(problem, input.GetBufferPointer(), *tip), !m_End && problem.HasTurnLimit());
  m_GeodesicLength = input.GetBufferPointer()[problem.grid.IndexOf(*tip)];
  execution.Report(0.5);

  TOutputImage & output = *this->GetOutput();
  cvg::ForEachRun(contour, problem.grid.width, problem.grid.height, [&](int y, cvg::Span run) {
    std::fill_n(output.GetBufferPointer() + problem.grid.IndexOf({ run.begin, y, 0 }), run.Size(), 1);
  });
  const auto positions = cvg::Map(contour, [](cvg::GridPoint p) { return cvg::Position{ p.x, p.y }; });
  m_ContourPoints = ConvexGeodesicDetail::PointsOf<2>(output, positions);
  ConvexGeodesicDetail::WritePath<2>(output, positions, !m_End, *this->GetContourOutput());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexGeodesicPathImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "End: " << (m_End ? cvg::Text(*m_End) : "from the cut") << '\n';
  os << indent << "GeodesicLength: " << m_GeodesicLength << '\n';
}
} // namespace itk

#endif
