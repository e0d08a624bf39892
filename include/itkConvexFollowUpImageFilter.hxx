// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexFollowUpImageFilter_hxx
#define itkConvexFollowUpImageFilter_hxx

#include "itkConvexFollowUpImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
ConvexFollowUpImageFilter<TInputImage, TOutputImage>::ConvexFollowUpImageFilter()
{
  this->SetPrimaryInputName("LaterImage");
  this->AddRequiredInputName("EarlierImage", 1);
  this->AddRequiredInputName("EarlierMask", 2);
}

template <typename TInputImage, typename TOutputImage>
void
ConvexFollowUpImageFilter<TInputImage, TOutputImage>::SetPoints(std::size_t           kind,
                                                                const PointListType & points,
                                                                int                   label)
{
  if (m_Points[label][kind] != points)
  {
    m_Points[label][kind] = points;
    this->Modified();
  }
  if (std::all_of(m_Points[label].begin(), m_Points[label].end(), [](const auto & list) { return list.empty(); }))
  {
    m_Points.erase(label);
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexFollowUpImageFilter<TInputImage, TOutputImage>::Compute()
{
  using Pixels = ConvexGeodesicDetail::Pixels<3>;
  ConvexGeodesicDetail::GivenVisit given{ Pixels(*this->GetEarlierImage()),
                                          Pixels(*this->GetEarlierMask()),
                                          Pixels(*this->GetInput()),
                                          m_Points,
                                          m_Nodes,
                                          {},
                                          m_Days };
  if (m_Transform)
  {
    given.transform = [this](const Point<double, 3> & point) { return m_Transform->TransformPoint(point); };
  }
  m_Results = {};
  m_Targets = {};
  std::tie(m_Results, m_Targets) = ConvexGeodesicDetail::Follow(*this, given, this->MakePainter());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexFollowUpImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "Days: " << m_Days << '\n';
  itkPrintSelfObjectMacro(Transform);
  for (const int label : m_Nodes)
  {
    os << indent << "Node: " << label << '\n';
  }
  for (const auto & [label, points] : m_Points)
  {
    os << indent << "Label " << label << ": " << points[0].size() << " boundary, " << points[1].size() << " inside and "
       << points[2].size() << " outside points\n";
  }
}
} // namespace itk

#endif
