// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexAnnotatedImageFilter_hxx
#define itkConvexAnnotatedImageFilter_hxx

#include "itkConvexAnnotatedImageFilter.h"
#include "itkConvexGeodesicImageAdaptors.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::ConvexAnnotatedImageFilter()
{
  this->AddOptionalInputName("ScribbleImage");
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::AddPoint(Kind kind, const PointType & point, int label)
{
  m_Points[label][kind].push_back(point);
  this->Modified();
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
  if (m_Points[label] == std::array<PointListType, 3>{})
  {
    m_Points.erase(label);
  }
  this->Modified();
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
    this->Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::SetStartTangent(const VectorType & tangent)
{
  if (m_StartTangent != tangent)
  {
    m_StartTangent = tangent;
    this->Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::ClearAnnotations()
{
  m_Points.clear();
  m_Center.reset();
  m_StartTangent.reset();
  this->Modified();
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::VerifyPreconditions() const
{
  Superclass::VerifyPreconditions();
  if (m_Points.empty() && !m_Center && this->GetScribbleImage() == nullptr && !this->HasGestures())
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(
      *this, "there are no annotations; call AddInsidePoint, AddBoundaryPoint or SetScribbleImage");
  }
}

template <typename TInputImage, typename TOutputImage>
std::vector<cvg::Position>
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::PositionsOf(const PointListType & points) const
{
  return cvg::Map(
    points, [this](const PointType & point) { return ConvexGeodesicDetail::PositionOf(*this->GetInput(), point); });
}

template <typename TInputImage, typename TOutputImage>
std::vector<cvg::Object>
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::MakeObjects() const
{
  const TInputImage &      input = *this->GetInput();
  std::vector<cvg::Object> objects;
  for (const auto & [label, points] : m_Points)
  {
    objects.push_back({ label,
                        {},
                        this->PositionsOf(points[Boundary]),
                        this->PositionsOf(points[Inside]),
                        this->PositionsOf(points[Outside]) });
  }
  this->AddGestures(objects);
  std::sort(objects.begin(), objects.end(), [](const auto & a, const auto & b) { return a.label < b.label; });
  cvg::Object & first = objects.empty() ? objects.emplace_back() : objects.front();
  if (m_Center)
  {
    first.centre = this->PositionsOf({ *m_Center })[0];
  }
  if (m_StartTangent)
  {
    const auto ends = this->PositionsOf({ input.GetOrigin(), input.GetOrigin() + *m_StartTangent });
    std::transform(ends[1].begin(), ends[1].end(), ends[0].begin(), first.tangent.emplace().begin(), std::minus<>());
  }
  if (const ScribbleImageType * scribbles = this->GetScribbleImage())
  {
    ConvexGeodesicDetail::CheckSameGrid<ImageDimension>(input, scribbles, "scribble image");
    first.AddScribbles(scribbles->GetBufferPointer(), ConvexGeodesicDetail::SizeOf(input));
  }
  return objects;
}

template <typename TInputImage, typename TOutputImage>
void
ConvexAnnotatedImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  for (const auto & [label, points] : m_Points)
  {
    for (const auto & [kind, name] :
         { std::pair{ Boundary, "BoundaryPoints" }, { Inside, "InsidePoints" }, { Outside, "OutsidePoints" } })
    {
      os << indent << name << " of label " << label << ':';
      for (const PointType & point : points[kind])
      {
        os << ' ' << point;
      }
      os << '\n';
    }
  }
  os << indent << "Center: " << (m_Center ? cvg::Text(*m_Center) : "automatic") << '\n';
  os << indent << "StartTangent: " << (m_StartTangent ? cvg::Text(*m_StartTangent) : "automatic") << '\n';
  os << indent << "LandmarkTolerance: " << m_LandmarkTolerance << '\n';
  os << indent << "TubeHalfWidth: " << m_TubeHalfWidth << '\n';
}
} // namespace itk

#endif
