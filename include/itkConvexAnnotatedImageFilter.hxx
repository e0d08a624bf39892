// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexAnnotatedImageFilter_hxx
#define itkConvexAnnotatedImageFilter_hxx

#include "itkConvexAnnotatedImageFilter.h"

#include <utility>

namespace itk
{
template <typename TInputImage, typename TOutputImage>
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::ConvexAnnotatedImageFilter()
{
  for (const char * name : { "BoundaryPointSet",
                             "InsidePointSet",
                             "OutsidePointSet",
                             "MarkerImage",
                             "InitialImage",
                             "ScribbleImage",
                             "ProbabilityImage" })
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
  m_OwnOptions.clear();
  Superclass::Modified();
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::VerifyPreconditions() const
{
  Superclass::VerifyPreconditions();
  if (this->GetRequest().IsEmpty() && this->ProcessObject::GetInput("State") == nullptr)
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
  for (const PointSetType * set : this->GetRequest().pointSets)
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
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::GetRequest() const
  -> ConvexGeodesicDetail::GivenRequest<ImageDimension>
{
  return { m_Points,
           { this->GetBoundaryPointSet(), this->GetInsidePointSet(), this->GetOutsidePointSet() },
           this->GetScribbleImage(),
           this->ProcessObject::GetInput("MarkerImage"),
           this->ProcessObject::GetInput("InitialImage"),
           this->GetProbabilityImage(),
           m_Center,
           m_StartTangent,
           this->GetOptions(),
           m_OwnOptions };
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::SetOwnOption(const std::string & name, double value, int label)
{
  if (std::exchange(m_OwnOptions[label][name], value) != ConvexGeodesicDetail::Choice(value))
  {
    Superclass::Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
double
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::GetOwnOption(const std::string & name, int label) const
{
  const auto own = m_OwnOptions.find(label);
  const bool has = own != m_OwnOptions.end() && own->second.count(name) > 0;
  return ConvexGeodesicDetail::NumberOf(has ? own->second : this->GetOptions(), name);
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
  for (const auto & [label, own] : m_OwnOptions)
  {
    for (const auto & option : own)
    {
      os << indent << option.first << " of label " << label << ": " << this->GetOwnOption(option.first, label) << '\n';
    }
  }
  const auto list = [&](const char * name, const auto & values, const char * ifNone) {
    os << indent << name << (values.empty() ? ifNone : "");
    std::for_each(values.begin(), values.end(), [&os](const auto & value) { os << ' ' << value; });
    os << '\n';
  };
  list("Channels:", this->GetChannels(), " all");
  list("Without:", this->GetWithout(), " none");
}
} // namespace itk

#endif
