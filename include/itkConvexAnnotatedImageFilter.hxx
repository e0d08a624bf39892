// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexAnnotatedImageFilter_hxx
#define itkConvexAnnotatedImageFilter_hxx

#include "itkConvexAnnotatedImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::ConvexAnnotatedImageFilter()
{
  for (const char * name :
       { "BoundaryPointSet", "InsidePointSet", "OutsidePointSet", "MarkerImage", "InitialImage", "ScribbleImage" })
  {
    this->AddOptionalInputName(name);
  }
}

// Edits call the superclass's Modified(), so that a subclass which overrides it can keep its work through them.
template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::AddPoint(Kind kind, const PointType & point, int label)
{
  m_Points[label][kind].push_back(point);
  Superclass::Modified();
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::SetPoints(Kind kind, const PointListType & points, int label)
{
  if (points == this->GetPoints(kind, label))
  {
    return;
  }
  m_Points[label][kind] = points;
  if (m_Points[label] == std::array<PointListType, 4>{})
  {
    m_Points.erase(label);
  }
  Superclass::Modified();
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::GetPoints(Kind kind, int label) const -> PointListType
{
  const auto found = m_Points.find(label);
  return found == m_Points.end() ? PointListType{} : found->second[kind];
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::SetCenter(const PointType & center)
{
  if (m_Center != center)
  {
    m_Center = center;
    Superclass::Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::SetStartTangent(const VectorType & tangent)
{
  if (m_StartTangent != tangent)
  {
    m_StartTangent = tangent;
    Superclass::Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::ClearAnnotations()
{
  m_Points.clear();
  m_Center.reset();
  m_StartTangent.reset();
  Superclass::Modified();
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::VerifyPreconditions() const
{
  Superclass::VerifyPreconditions();
  if (this->GetMarks().IsEmpty() && !this->HasOtherStart())
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(
      *this, "there are no annotations; call AddInsidePoint, AddBoundaryPoint or SetScribbleImage");
  }
}

template <typename TInputImage, typename TOutputImage>
ModifiedTimeType
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::GetMTime() const
{
  ModifiedTimeType time = Superclass::GetMTime();
  for (const PointSetType * set : this->GetMarks().pointSets)
  {
    for (const Object * part :
         std::array<const Object *, 2>{ set ? set->GetPoints() : nullptr, set ? set->GetPointData() : nullptr })
    {
      time = std::max(time, part ? part->GetMTime() : 0);
    }
  }
  return time;
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::GetMarks() const
  -> ConvexGeodesicDetail::GivenMarks<ImageDimension>
{
  return { m_Points,
           { this->GetBoundaryPointSet(), this->GetInsidePointSet(), this->GetOutsidePointSet() },
           this->GetScribbleImage(),
           this->GetMarkerImage(),
           this->GetInitialImage(),
           m_Center,
           m_StartTangent,
           m_Size,
           m_Alternative,
           m_LandmarkTolerance,
           m_TubeHalfWidth };
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  for (const auto & [label, points] : m_Points)
  {
    for (const auto & [kind, name] : { std::pair{ Boundary, "BoundaryPoints" },
                                       { Inside, "InsidePoints" },
                                       { Outside, "OutsidePoints" },
                                       { Box, "Box" } })
    {
      os << indent << name << " of label " << label << ':';
      for (const PointType & point : points[kind])
      {
        os << ' ' << point;
      }
      os << '\n';
    }
  }
  os << indent << "Center: ";
  (m_Center ? os << *m_Center : os << "automatic") << '\n';
  os << indent << "StartTangent: ";
  (m_StartTangent ? os << *m_StartTangent : os << "automatic") << '\n';
  os << indent << "Size: " << m_Size << '\n';
  os << indent << "Alternative: " << m_Alternative << '\n';
  os << indent << "LandmarkTolerance: " << m_LandmarkTolerance << '\n';
  os << indent << "TubeHalfWidth: " << m_TubeHalfWidth << '\n';
}
} // namespace itk

#endif
