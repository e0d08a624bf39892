// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexActiveContourImageFilter_hxx
#define itkConvexActiveContourImageFilter_hxx

#include "itkConvexActiveContourImageFilter.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::ConvexActiveContourImageFilter()
{
  for (const char * name : { "Contour", "Mesh", "LabelMap" })
  {
    this->NamedOutput(name);
  }
  this->AddOptionalInputName("ProbabilityImage");
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::GenerateOutputInformation()
{
  this->GetOutput()->CopyInformation(this->GetInput());
  this->NamedOutput("LabelMap")->CopyInformation(this->GetInput());
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::Compute()
{
  if (Object * container = this->GetOutput()->GetPixelContainer();
      std::exchange(m_Kept->container, container) != container)
  {
    container->AddObserver(DeleteEvent(), [weak = std::weak_ptr(m_Kept), container](const EventObject &) {
      if (const auto kept = weak.lock(); kept && kept->container == container)
      {
        *kept = {};
      }
    });
  }
  if (m_IsStale)
  {
    m_Kept->memory.reset();
  }
  const ConvexGeodesicDetail::Method method{ m_Model,
                                             m_Convex,
                                             m_CurvatureRadius,
                                             m_NumberOfOrientations,
                                             m_MaximumNumberOfIterations,
                                             m_Cost,
                                             m_Contrast,
                                             m_RegionWeight,
                                             m_RegionModel,
                                             m_Refine,
                                             m_UseImageGrid,
                                             m_Device,
                                             m_Shape,
                                             m_MeshFrame,
                                             m_SliceAxis,
                                             m_FirstSlice,
                                             m_LastSlice,
                                             m_ThirdAxisIsTime,
                                             static_cast<double>(
                                               std::numeric_limits<typename TOutputImage::PixelType>::max()),
                                             m_Channels };
  ConvexGeodesicDetail::Segment<ImageDimension>(
    *this,
    ConvexGeodesicDetail::Pixels<ImageDimension>(*this->GetInput()),
    this->GetMarks(),
    this->GetProbabilityImage(),
    method,
    m_Kept->memory,
    this->MakePainter(),
    [this](unsigned int contour) { return this->GetContourOutput(contour); },
    m_Results);
  m_IsStale = this->GetInput()->ShouldIReleaseData();
  if (m_IsStale)
  {
    m_Kept->memory.reset();
  }
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::ContourOf(unsigned int contour) const
  -> const ConvexGeodesicDetail::Contour<ImageDimension> &
{
  if (contour >= m_Results.contours.size())
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(*this,
                                               "there is no contour " + std::to_string(contour) + " among " +
                                                 std::to_string(m_Results.contours.size()) +
                                                 "; call Update, and stay below GetNumberOfContours");
  }
  return m_Results.contours[contour];
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::ObjectOf(int label) const
  -> const ConvexGeodesicDetail::Finding<ImageDimension> &
{
  if (m_Results.objects.count(label) == 0)
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(*this,
                                               "there is no result for label " + std::to_string(label) +
                                                 "; call Update, and give a label that has points");
  }
  return m_Results.objects.at(label);
}

template <typename TInputImage, typename TOutputImage>
const ConvexGeodesicDetail::Surface &
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::SurfaceOf(int label, unsigned int frame) const
{
  if (m_Results.objects.count(label) == 0 || frame >= m_Results.objects.at(label).surfaces.size())
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(*this,
                                               "label " + std::to_string(label) + " has no volume in frame " +
                                                 std::to_string(frame) +
                                                 "; call Update on an image with slices, or use GetArea");
  }
  return m_Results.objects.at(label).surfaces[frame];
}

template <typename TInputImage, typename TOutputImage>
const std::array<double, 5> &
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::IntensityOf(int label, unsigned int channel) const
{
  if (channel >= this->ObjectOf(label).intensity.size())
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(
      *this, "there is no channel " + std::to_string(channel) + "; they are counted from 0, without alpha");
  }
  return this->ObjectOf(label).intensity[channel];
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  os << indent << "Channels:" << (m_Channels.empty() ? " all" : "");
  std::for_each(m_Channels.begin(), m_Channels.end(), [&os](int channel) { os << ' ' << channel; });
  os << '\n';
  os << indent << "Model: " << m_Model << '\n';
  os << indent << "Convex: " << m_Convex << '\n';
  os << indent << "CurvatureRadius: " << m_CurvatureRadius << '\n';
  os << indent << "NumberOfOrientations: " << m_NumberOfOrientations << '\n';
  os << indent << "MaximumNumberOfIterations: " << m_MaximumNumberOfIterations << '\n';
  os << indent << "Cost: " << m_Cost << '\n';
  os << indent << "Contrast: " << m_Contrast << '\n';
  os << indent << "RegionWeight: " << m_RegionWeight << '\n';
  os << indent << "RegionModel: " << m_RegionModel << '\n';
  os << indent << "Refine: " << m_Refine << '\n';
  os << indent << "UseImageGrid: " << m_UseImageGrid << '\n';
  os << indent << "Device: " << m_Device << '\n';
  os << indent << "Shape: " << m_Shape << '\n';
  os << indent << "MeshFrame: " << m_MeshFrame << '\n';
  os << indent << "SliceAxis: " << m_SliceAxis << '\n';
  os << indent << "FirstSlice: " << m_FirstSlice << '\n';
  os << indent << "LastSlice: " << m_LastSlice << '\n';
  os << indent << "ThirdAxisIsTime: " << m_ThirdAxisIsTime << '\n';
  os << indent << "ElapsedIterations: " << m_Results.iterations << '\n';
}
} // namespace itk

#endif
