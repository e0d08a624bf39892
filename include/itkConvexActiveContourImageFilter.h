// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexActiveContourImageFilter_h
#define itkConvexActiveContourImageFilter_h

#include "itkConvexAnnotatedImageFilter.h"
#include "itkLabelMap.h"
#include "itkMesh.h"
#include "itkStatisticsLabelObject.h"

#include <utility>

namespace itk
{
/** \class ConvexActiveContourImageFilter
 * \brief Segments convex objects from a few clicks.
 *
 * The input is a scalar, RGB or vector image of two, three or four dimensions. The output is a mask on its grid, with
 * each object's label inside and 0 elsewhere. One inside point is enough; a diameter, a box or three or
 * more boundary points are better. Another tool's mask or probabilities may stand in for them. Check GetDoubtful().
 *
 * Each contour is the cheapest closed convex curve that honours the annotations, found again with an improved cost
 * until it is stable. The solver runs on a grid of its own, so time follows the object and not the image.
 *
 * In a volume the object is one convex solid, and clicks in any slices and planes constrain its surface, which is the
 * output GetMeshOutput(). What has no rounded ends, such as a vessel or a ventricle on thick slices, is followed from
 * slice to slice as a stack of convex contours; SetShape() insists on either. A fourth axis is time.
 *
 * \code
 * auto filter = itk::ConvexActiveContourImageFilter<ImageType>::New();
 * filter->SetInput(image);
 * filter->SetBoundaryPoints(clicks);
 * filter->Update();
 * std::cout << filter->GetArea() << (filter->GetDoubtful() ? ", but look at it" : "");
 * \endcode
 *
 * The defaults suit any size and kind of image. Raise LandmarkTolerance for imprecise clicks, choose the model
 * ReedsShepp for an object with corners, and set Size when one click takes a part for the whole.
 *
 * An IterationEvent follows each iteration, with its contour in GetContourOutput(). After an edit of the points, an
 * update reuses the converted pixels and the other objects. Modified(), on the filter or its input, discards that
 * work, and releasing the mask's or the input's data frees it.
 *
 * In one plane this filter is the stages in a loop: see ConvexObstacleMaskImageFilter to take it apart.
 *
 * The method is that of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic Models with Convexity Shape Prior", IEEE TPAMI
 * 45(7), 2023.
 *
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned char, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT ConvexActiveContourImageFilter : public ConvexAnnotatedImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexActiveContourImageFilter);

  using Self = ConvexActiveContourImageFilter;
  using Superclass = ConvexAnnotatedImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexActiveContourImageFilter);

  static constexpr unsigned int ImageDimension = TInputImage::ImageDimension;
  static_assert(ImageDimension >= 2 && ImageDimension <= 4, "The input must have two to four dimensions.");
  static_assert(TOutputImage::ImageDimension == ImageDimension, "The mask must have the input's dimension.");

  using PointType = typename Superclass::PointType;
  using PointListType = typename Superclass::PointListType;
  using PathType = PolyLineParametricPath<ImageDimension>;
  using MeshType = Mesh<float, 3>;
  using LabelMapType = LabelMap<StatisticsLabelObject<SizeValueType, ImageDimension>>;
  using ShapeEnum = ConvexGeodesicEnums::Shape;
  using ModelEnum = ConvexGeodesicEnums::Model;
  using CostEnum = ConvexGeodesicEnums::Cost;
  using RegionModelEnum = ConvexGeodesicEnums::RegionModel;
  using DeviceEnum = ConvexGeodesicEnums::Device;
  using StopReasonEnum = ConvexGeodesicEnums::StopReason;

  using ProbabilityImageType = Image<float, ImageDimension>;

  /** Each pixel's probability of being inside, on the input's grid. It counts as evidence, and needs no points. */
  /**@{*/
  itkSetInputMacro(ProbabilityImage, ProbabilityImageType);
  itkGetInputMacro(ProbabilityImage, ProbabilityImageType);
  /**@}*/

  /** The components of a colour or vector image that show the object, counted from 0. By default all are used. */
  /**@{*/
  void
  SetChannels(const std::vector<int> & channels)
  {
    if (std::exchange(m_Channels, channels) != channels)
    {
      this->Modified();
    }
  }
  std::vector<int>
  GetChannels() const
  {
    return m_Channels;
  }
  /**@}*/

  /** How a contour pays for its curvature. */
  /**@{*/
  itkSetMacro(Model, ModelEnum);
  itkGetConstMacro(Model, ModelEnum);
  /**@}*/

  /** Off gives the classical model, for comparison. */
  /**@{*/
  itkSetMacro(Convex, bool);
  itkGetConstMacro(Convex, bool);
  itkBooleanMacro(Convex);
  /**@}*/

  /** In physical units. The default, 0, takes a share of the object's radius. */
  /**@{*/
  itkSetMacro(CurvatureRadius, double);
  itkGetConstMacro(CurvatureRadius, double);
  /**@}*/

  /** How finely the solver divides a turn. */
  /**@{*/
  itkSetMacro(NumberOfOrientations, int);
  itkGetConstMacro(NumberOfOrientations, int);
  /**@}*/

  /** The most contours to compute in each plane. */
  /**@{*/
  itkSetMacro(MaximumNumberOfIterations, int);
  itkGetConstMacro(MaximumNumberOfIterations, int);
  /**@}*/

  /** The default learns the boundary from the annotations; the other is the paper's. */
  /**@{*/
  itkSetMacro(Cost, CostEnum);
  itkGetConstMacro(Cost, CostEnum);
  /**@}*/

  /** The paper's alpha. Used with its cost only. */
  /**@{*/
  itkSetMacro(Contrast, double);
  itkGetConstMacro(Contrast, double);
  /**@}*/

  /** The paper's mu. Used with its cost only. */
  /**@{*/
  itkSetMacro(RegionWeight, double);
  itkGetConstMacro(RegionWeight, double);
  /**@}*/

  /** The paper's region term. Used with its cost only. */
  /**@{*/
  itkSetMacro(RegionModel, RegionModelEnum);
  itkGetConstMacro(RegionModel, RegionModelEnum);
  /**@}*/

  /** Whether to finish the contour at full resolution. Off leaves the last geodesic as it was found. */
  /**@{*/
  itkSetMacro(Refine, bool);
  itkGetConstMacro(Refine, bool);
  itkBooleanMacro(Refine);
  /**@}*/

  /** Whether to solve on the input's own pixels, as the paper does. Needs the paper's cost. */
  /**@{*/
  itkSetMacro(UseImageGrid, bool);
  itkGetConstMacro(UseImageGrid, bool);
  itkBooleanMacro(UseImageGrid);
  /**@}*/

  /** Where distances are computed. */
  /**@{*/
  itkSetMacro(Device, DeviceEnum);
  itkGetConstMacro(Device, DeviceEnum);
  /**@}*/

  /** What an object in a volume should be found as: Auto, Solid or Stack. */
  /**@{*/
  itkSetMacro(Shape, ShapeEnum);
  itkGetConstMacro(Shape, ShapeEnum);
  /**@}*/

  /** The frame whose surfaces the mesh holds. The default, -1, is that of GetContourOutput(). */
  /**@{*/
  itkSetMacro(MeshFrame, int);
  itkGetConstMacro(MeshFrame, int);
  /**@}*/

  /** The index axis across the slices. The default, -1, finds it from the points. */
  /**@{*/
  itkSetMacro(SliceAxis, int);
  itkGetConstMacro(SliceAxis, int);
  /**@}*/

  /** With LastSlice, exactly the slices to segment as a stack, counted from 0. The default, -1, finds the ends.
   */
  /**@{*/
  itkSetMacro(FirstSlice, int);
  itkGetConstMacro(FirstSlice, int);
  /**@}*/

  /** The last slice to segment; see FirstSlice. */
  /**@{*/
  itkSetMacro(LastSlice, int);
  itkGetConstMacro(LastSlice, int);
  /**@}*/

  /** Whether a three-dimensional input is a loop of frames, all of which are then segmented. */
  /**@{*/
  itkSetMacro(ThirdAxisIsTime, bool);
  itkGetConstMacro(ThirdAxisIsTime, bool);
  itkBooleanMacro(ThirdAxisIsTime);
  /**@}*/

  /** The first object's first annotated contour, in continuous indices. Its first vertex is repeated. */
  PathType *
  GetContourOutput()
  {
    return this->template NamedOutput<PathType>("Contour");
  }

  /** Any of the GetNumberOfContours() contours in the same form. One beyond them is empty. */
  PathType *
  GetContourOutput(unsigned int contour)
  {
    return this->template NamedOutput<PathType>("Contour" + std::to_string(contour));
  }

  /** The mask as a label map, which holds any label. ShapeLabelMapFilter fills its objects' attributes. */
  LabelMapType *
  GetLabelMapOutput()
  {
    return this->template NamedOutput<LabelMapType>("LabelMap");
  }

  /** Every object's closed surface in physical space, as triangles that face outwards. The point data are the
   * confidence, and the cell data the labels. It is empty unless the input is a volume. */
  MeshType *
  GetMeshOutput()
  {
    return this->template NamedOutput<MeshType>("Mesh");
  }

  /** One for each object in each plane: by label, then by frame, then by slice. */
  unsigned int
  GetNumberOfContours() const
  {
    return static_cast<unsigned int>(m_Results.contours.size());
  }

  /** A contour in physical points. The first is not repeated. */
  PointListType
  GetContourPoints(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).points;
  }

  /** For each point of a contour, from 0 (the shape prior bridged a gap) to 1 (the image shows a clear boundary). */
  std::vector<double>
  GetConfidence(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).confidence;
  }

  /** The share of a contour's length that the image supports. */
  double
  GetSupport(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).support;
  }

  /** Where a contour belongs. */
  /**@{*/
  int
  GetLabel(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).label;
  }
  int
  GetSlice(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).slice;
  }
  int
  GetFrame(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).frame;
  }
  /**@}*/

  /** A contour's measurements, in physical units. The ellipse has its second moments; its axes are whole lengths. */
  /**@{*/
  double
  GetArea(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).area;
  }
  double
  GetPerimeter(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).perimeter;
  }
  double
  GetLongestDiameter(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).longestDiameter;
  }
  double
  GetShortestDiameter(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).shortestDiameter;
  }
  double
  GetEllipseMajorAxis(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).majorAxis;
  }
  double
  GetEllipseMinorAxis(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).minorAxis;
  }
  /**@}*/

  /** Why a contour's evolution ended. */
  StopReasonEnum
  GetStopReason(unsigned int contour = 0) const
  {
    return this->ContourOf(contour).stopReason;
  }

  /** An object's volume in one frame, in cubed physical units. */
  double
  GetVolume(int label = 1, unsigned int frame = 0) const
  {
    return this->SurfaceOf(label, frame).volume;
  }

  /** What an object was found as: Plane, Solid or Stack. */
  ShapeEnum
  GetFoundShape(int label = 1) const
  {
    return this->ObjectOf(label).shape;
  }

  /** The measurements of an object's surface in one frame, as the IBSI reference manual defines them. */
  /**@{*/
  double
  GetSurfaceArea(int label = 1, unsigned int frame = 0) const
  {
    return this->SurfaceOf(label, frame).area;
  }
  double
  GetLongestDiameter3D(int label = 1, unsigned int frame = 0) const
  {
    return this->SurfaceOf(label, frame).longestDiameter;
  }
  double
  GetSphericity(int label = 1, unsigned int frame = 0) const
  {
    return this->SurfaceOf(label, frame).sphericity;
  }
  /**@}*/

  /** The share of an object's surface that the image supports. */
  double
  GetSurfaceSupport(int label = 1, unsigned int frame = 0) const
  {
    return this->SurfaceOf(label, frame).support;
  }

  /** RECIST's measures in an object's first annotated frame: the longest diameter in any axial slice, and the longest
   * chord at right angles to it there. The points are the ends of the long axis, then those of the short one. */
  /**@{*/
  double
  GetRecistLongAxis(int label = 1) const
  {
    return this->ObjectOf(label).longAxis;
  }
  double
  GetRecistShortAxis(int label = 1) const
  {
    return this->ObjectOf(label).shortAxis;
  }
  int
  GetRecistSlice(int label = 1) const
  {
    return this->ObjectOf(label).recistSlice;
  }
  PointListType
  GetRecistPoints(int label = 1) const
  {
    return this->ObjectOf(label).recistPoints;
  }
  /**@}*/

  /** The statistics of any channel, chosen or not, over an object's pixels in its first annotated frame. The deviation
   * is the population's. */
  /**@{*/
  double
  GetIntensityMean(int label = 1, unsigned int channel = 0) const
  {
    return this->IntensityOf(label, channel)[0];
  }
  double
  GetIntensityStandardDeviation(int label = 1, unsigned int channel = 0) const
  {
    return this->IntensityOf(label, channel)[1];
  }
  double
  GetIntensityMinimum(int label = 1, unsigned int channel = 0) const
  {
    return this->IntensityOf(label, channel)[2];
  }
  double
  GetIntensityMaximum(int label = 1, unsigned int channel = 0) const
  {
    return this->IntensityOf(label, channel)[3];
  }
  double
  GetIntensityMedian(int label = 1, unsigned int channel = 0) const
  {
    return this->IntensityOf(label, channel)[4];
  }
  /**@}*/

  /** Whether an object should be looked at before it is used. GetWarnings() says why, and which click would settle it.
   */
  bool
  GetDoubtful(int label = 1) const
  {
    return this->ObjectOf(label).doubtful;
  }

  /** The rough longest diameters of an object's other readings, best first. */
  std::vector<double>
  GetAlternatives(int label = 1) const
  {
    return this->ObjectOf(label).alternatives;
  }

  /** The iterations of the last update so far, over all planes. */
  unsigned int
  GetElapsedIterations() const
  {
    return m_Results.iterations;
  }

  /** What the user should know about the last update, such as a contour that the image did not support. */
  std::vector<std::string>
  GetWarnings() const
  {
    return m_Results.warnings;
  }

  /** Also discards the work that an update would reuse. */
  void
  Modified() const override
  {
    m_IsStale = true;
    Superclass::Modified();
  }

protected:
  ConvexActiveContourImageFilter();
  ~ConvexActiveContourImageFilter() override = default;

  /** Only the mask and the label map take the input's information; a mesh would refuse it. */
  void
  GenerateOutputInformation() override;
  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  Compute() override;
  bool
  HasOtherStart() const override
  {
    return this->GetProbabilityImage() != nullptr;
  }

private:
  const ConvexGeodesicDetail::Contour<ImageDimension> &
  ContourOf(unsigned int contour) const;
  const ConvexGeodesicDetail::Finding<ImageDimension> &
  ObjectOf(int label) const;
  const ConvexGeodesicDetail::Surface &
  SurfaceOf(int label, unsigned int frame) const;
  const std::array<double, 5> &
  IntensityOf(int label, unsigned int channel) const;

  std::vector<int> m_Channels;
  ModelEnum        m_Model{ ModelEnum::Elastica };
  bool             m_Convex{ true };
  double           m_CurvatureRadius{ 0 };
  int              m_NumberOfOrientations{ ConvexGeodesicDetail::DefaultOrientations };
  int              m_MaximumNumberOfIterations{ ConvexGeodesicDetail::DefaultIterations };
  CostEnum         m_Cost{ CostEnum::Adaptive };
  double           m_Contrast{ ConvexGeodesicDetail::DefaultContrast };
  double           m_RegionWeight{ ConvexGeodesicDetail::DefaultRegionWeight };
  RegionModelEnum  m_RegionModel{ RegionModelEnum::GaussianMixture };
  bool             m_Refine{ true };
  bool             m_UseImageGrid{ false };
  DeviceEnum       m_Device{ DeviceEnum::CPU };
  ShapeEnum        m_Shape{ ShapeEnum::Auto };
  int              m_MeshFrame{ -1 };
  int              m_SliceAxis{ -1 };
  int              m_FirstSlice{ -1 };
  int              m_LastSlice{ -1 };
  bool             m_ThirdAxisIsTime{ false };

  /** The mask's pixel container may outlive the filter, and empties this when it goes. */
  struct Kept
  {
    std::shared_ptr<ConvexGeodesicDetail::Memory> memory;
    const Object *                                container = nullptr;
  };

  std::shared_ptr<Kept>                         m_Kept{ std::make_shared<Kept>() };
  mutable bool                                  m_IsStale{ false };
  ConvexGeodesicDetail::Results<ImageDimension> m_Results;
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexActiveContourImageFilter.hxx"
#endif

#endif
