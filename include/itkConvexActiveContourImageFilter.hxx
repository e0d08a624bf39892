// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexActiveContourImageFilter_hxx
#define itkConvexActiveContourImageFilter_hxx

#include "itkConvexActiveContourImageFilter.h"
#include "itkConvexGeodesicImageAdaptors.h"

namespace itk
{
template <typename TInputImage, typename TOutputImage>
DataObject::Pointer
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::MakeOutput(
  const ProcessObject::DataObjectIdentifierType & name)
{
  if (name == "Mesh")
  {
    return ConvexGeodesicDetail::NewMesh().GetPointer();
  }
  return name == "Contour" ? DataObject::Pointer(PathType::New()) : Superclass::MakeOutput(name);
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::SetBox(const PointListType & corners, int label)
{
  if (corners != this->GetBox(label))
  {
    m_Boxes[label] = corners;
    if (corners.empty())
    {
      m_Boxes.erase(label);
    }
    this->Modified();
  }
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::AddGestures(std::vector<cvg::Object> & objects) const
{
  for (const auto & [label, corners] : m_Boxes)
  {
    cvg::Object boxed{ label };
    boxed.box = this->PositionsOf(corners);
    cvg::MergeObjects(objects, { boxed });
  }
  if (const InitialImageType * initial = this->GetInitialImage())
  {
    ConvexGeodesicDetail::CheckSameGrid<ImageDimension>(*this->GetInput(), initial, "initial image");
    cvg::WithContext("the initial image: ",
                     [&] { cvg::AddRoughMasks(objects, cvg::PiecesOfLabels(ConvexGeodesicDetail::ViewOf(*initial))); });
  }
  if (const ProbabilityImageType * probability = this->GetProbabilityImage())
  {
    ConvexGeodesicDetail::CheckSameGrid<ImageDimension>(*this->GetInput(), probability, "probability image");
    cvg::WithContext("the probability image: ",
                     [&] { cvg::AddProbability(objects, ConvexGeodesicDetail::ViewOf(*probability)); });
  }
}

template <typename TInputImage, typename TOutputImage>
cvg::Settings
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::MakeSettings() const
{
  cvg::Settings settings;
  settings.model = static_cast<cvg::Model>(m_Model);
  settings.convex = m_Convex;
  settings.curvatureRadius = m_CurvatureRadius;
  settings.orientations = m_NumberOfOrientations;
  settings.maximumIterations = m_MaximumNumberOfIterations;
  settings.cost = static_cast<cvg::CostModel>(m_Cost);
  settings.paper.contrast = m_Contrast;
  settings.paper.regionWeight = m_RegionWeight;
  settings.paper.regionModel = static_cast<cvg::RegionModel>(m_RegionModel);
  settings.landmarkTolerance = this->GetLandmarkTolerance();
  settings.tubeHalfWidth = this->GetTubeHalfWidth();
  settings.refine = m_Refine;
  settings.useImageGrid = m_UseImageGrid;
  return settings;
}

template <typename TInputImage, typename TOutputImage>
cvg::Extent
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::MakeExtent() const
{
  if (m_Shape == ShapeEnum::Plane)
  {
    throw cvg::InputError("the shape Plane cannot be asked for; choose Auto, Solid or Stack, or set the first and the "
                          "last slice to the same one");
  }
  cvg::Extent extent;
  extent.shape = static_cast<cvg::ShapeRequest>(m_Shape);
  extent.thirdAxisIsTime = m_ThirdAxisIsTime;
  if (m_SliceAxis != -1)
  {
    extent.axis = m_SliceAxis;
  }
  if (m_FirstSlice != -1 || m_LastSlice != -1)
  {
    extent.slices = cvg::Span::Inclusive(m_FirstSlice, m_LastSlice);
  }
  return extent;
}

template <typename TInputImage, typename TOutputImage>
cvg::Study &
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::StudyOfInput()
{
  const TInputImage &            input = *this->GetInput();
  const decltype(m_StudiedInput) identity{ input.GetBufferPointer(), input.GetMTime(), input.GetUpdateMTime() };
  if (!m_Study || identity != m_StudiedInput)
  {
    m_Study = std::make_unique<cvg::Study>(ConvexGeodesicDetail::ViewOf(input));
    m_StudiedInput = identity;
  }
  return *m_Study;
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::Compute(const cvg::Execution & execution)
{
  m_Sections.clear();
  m_Result = {};
  m_ElapsedIterations = 0;
  std::vector<cvg::Object> objects = this->MakeObjects();
  objects[0].alternative = m_Alternative;
  for (cvg::Object & object : objects)
  {
    object.size = m_Size;
  }
  constexpr double largestLabel = std::numeric_limits<typename TOutputImage::PixelType>::max();
  if (objects.back().label > largestLabel)
  {
    throw cvg::InputError(cvg::Text("label ",
                                    objects.back().label,
                                    " does not fit the output's pixel type; use a wider one, or labels up to ",
                                    largestLabel));
  }
  if (const int frames = ConvexGeodesicDetail::SizeOf(*this->GetInput())[3]; m_MeshFrame < -1 || m_MeshFrame >= frames)
  {
    throw cvg::InputError(cvg::Text("the mesh's frame is ", m_MeshFrame, "; give 0 to ", frames - 1, ", or -1"));
  }

  cvg::Execution onDevice = execution;
  onDevice.device = static_cast<cvg::Device>(m_Device);
  const auto show = [this](const cvg::Plane & plane, const cvg::IndexPolygon & contour) {
    const auto positions = cvg::Map(contour, [&](cvg::IndexPoint p) { return plane.Lift(p); });
    ConvexGeodesicDetail::WritePath<ImageDimension>(*this->GetOutput(), positions, true, *this->GetContourOutput());
  };
  m_Result =
    this->StudyOfInput().Segment(objects,
                                 this->MakeSettings(),
                                 this->MakeExtent(),
                                 onDevice,
                                 [&](const cvg::Plane & plane, int /*iteration*/, const cvg::IndexPolygon & contour) {
                                   ++m_ElapsedIterations;
                                   show(plane, contour);
                                   this->InvokeEvent(IterationEvent());
                                 });
  m_Result.Paint(this->GetOutput()->GetBufferPointer());
  for (const cvg::ObjectResult & object : m_Result.objects)
  {
    for (const cvg::Section & section : object.sections)
    {
      m_Sections.emplace_back(object.label, &section);
    }
  }
  show(m_Result.objects[0].Key().plane, m_Result.objects[0].Key().outline.contour);
  const int frame = m_MeshFrame < 0 ? m_Result.objects[0].Key().plane.frame : m_MeshFrame;
  ConvexGeodesicDetail::WriteMesh(
    cvg::PlacedMesh::Of(m_Result, frame, ConvexGeodesicDetail::PlacementOf(*this->GetOutput())),
    *this->GetMeshOutput());
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::SectionOf(unsigned int contour) const
  -> const LabelledSection &
{
  if (contour >= m_Sections.size())
  {
    ConvexGeodesicDetail::ThrowInvalidArgument(*this,
                                               cvg::Text("there is no contour ",
                                                         contour,
                                                         " among ",
                                                         m_Sections.size(),
                                                         "; call Update, and stay below GetNumberOfContours"));
  }
  return m_Sections[contour];
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::GetContourPoints(unsigned int contour) const -> PointListType
{
  return ConvexGeodesicDetail::PointsOf<ImageDimension>(*this->GetOutput(), this->SectionOf(contour).second->Contour());
}

template <typename TInputImage, typename TOutputImage>
const cvg::ObjectResult &
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::ObjectOf(int label) const
{
  for (const cvg::ObjectResult & object : m_Result.objects)
  {
    if (object.label == label)
    {
      return object;
    }
  }
  ConvexGeodesicDetail::ThrowInvalidArgument(
    *this, cvg::Text("there is no result for label ", label, "; call Update, and give a label that has points"));
}

template <typename TInputImage, typename TOutputImage>
const cvg::Surface &
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::SurfaceOf(int label, unsigned int frame) const
{
  for (const cvg::ObjectResult & object : m_Result.objects)
  {
    if (object.label == label && frame < object.surfaces.size())
    {
      return object.surfaces[frame];
    }
  }
  ConvexGeodesicDetail::ThrowInvalidArgument(
    *this,
    cvg::Text(
      "label ", label, " has no volume in frame ", frame, "; call Update on an image with slices, or use GetArea"));
}

template <typename TInputImage, typename TOutputImage>
double
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::GetVolume(int label, unsigned int frame) const
{
  this->SurfaceOf(label, frame);
  return this->ObjectOf(label).volumes[frame];
}

template <typename TInputImage, typename TOutputImage>
auto
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::GetRecistPoints(int label) const -> PointListType
{
  const auto & [plane, longAxis, shortAxis] = this->ObjectOf(label).recist;
  return ConvexGeodesicDetail::PointsOf<ImageDimension>(
    *this->GetOutput(), { longAxis.ends[0], longAxis.ends[1], shortAxis.ends[0], shortAxis.ends[1] });
}

template <typename TInputImage, typename TOutputImage>
void
ConvexActiveContourImageFilter<TInputImage, TOutputImage>::PrintSelf(std::ostream & os, Indent indent) const
{
  Superclass::PrintSelf(os, indent);
  for (const auto & [label, corners] : m_Boxes)
  {
    os << indent << "Box of label " << label << ": " << corners.front() << ' ' << corners.back() << '\n';
  }
  os << indent << "Size: " << m_Size << '\n';
  os << indent << "Alternative: " << m_Alternative << '\n';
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
  os << indent << "ElapsedIterations: " << m_ElapsedIterations << '\n';
}
} // namespace itk

#endif
