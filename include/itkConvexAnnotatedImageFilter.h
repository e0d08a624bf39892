// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexAnnotatedImageFilter_h
#define itkConvexAnnotatedImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

namespace itk
{
/** \class ConvexAnnotatedImageFilter
 * \brief The base of the filters that take a user's marks, and the options of a contour.
 *
 * All points and vectors are physical. Points come in any order. Those with the same label belong to one object.
 *
 * Marks may be set one by one, or come from upstream as point sets and label images. All of them count together,
 * and a change to any updates the pipeline.
 *
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage>
class ITK_TEMPLATE_EXPORT ConvexAnnotatedImageFilter : public ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexAnnotatedImageFilter);

  using Self = ConvexAnnotatedImageFilter;
  using Superclass = ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkOverrideGetNameOfClassMacro(ConvexAnnotatedImageFilter);

  static constexpr unsigned int ImageDimension = TInputImage::ImageDimension;
  using PointType = typename TInputImage::PointType;
  using VectorType = typename PointType::VectorType;
  using PointListType = std::vector<PointType>;
  using PointSetType = PointSet<float, ImageDimension>;
  using ScribbleImageType = Image<unsigned char, ImageDimension>;
  using MarkerImageType = Image<unsigned short, ImageDimension>;
  using InitialImageType = Image<unsigned short, ImageDimension>;
  using ProbabilityImageType = Image<float, ImageDimension>;
  using ModelEnum = ConvexGeodesicEnums::Model;
  using CostEnum = ConvexGeodesicEnums::Cost;
  using RegionModelEnum = ConvexGeodesicEnums::RegionModel;

  /** Points on the outline. Two alone are the ends of a diameter. */
  /**@{*/
  void
  AddBoundaryPoint(const PointType & point, int label = 1)
  {
    this->AddPoint(Boundary, point, label);
  }
  void
  SetBoundaryPoints(const PointListType & points, int label = 1)
  {
    this->SetPoints(Boundary, points, label);
  }
  PointListType
  GetBoundaryPoints(int label = 1) const
  {
    return this->GetPoints(Boundary, label);
  }
  /**@}*/

  /** Points in the object. Their convex hull is inside too. */
  /**@{*/
  void
  AddInsidePoint(const PointType & point, int label = 1)
  {
    this->AddPoint(Inside, point, label);
  }
  void
  SetInsidePoints(const PointListType & points, int label = 1)
  {
    this->SetPoints(Inside, points, label);
  }
  PointListType
  GetInsidePoints(int label = 1) const
  {
    return this->GetPoints(Inside, label);
  }
  /**@}*/

  /** Points that must stay outside. */
  /**@{*/
  void
  AddOutsidePoint(const PointType & point, int label = 1)
  {
    this->AddPoint(Outside, point, label);
  }
  void
  SetOutsidePoints(const PointListType & points, int label = 1)
  {
    this->SetPoints(Outside, points, label);
  }
  PointListType
  GetOutsidePoints(int label = 1) const
  {
    return this->GetPoints(Outside, label);
  }
  /**@}*/

  /** Two opposite corners of a box round an object, with its sides along the index axes. In a volume it lies in one
   * slice or through many. An empty list removes it. */
  /**@{*/
  void
  SetBox(const PointListType & corners, int label = 1)
  {
    this->SetPoints(Box, corners, label);
  }
  PointListType
  GetBox(int label = 1) const
  {
    return this->GetPoints(Box, label);
  }
  /**@}*/

  /** Boundary, inside and outside points from upstream. A point's data is its label; none or 0 means 1. */
  /**@{*/
  itkSetInputMacro(BoundaryPointSet, PointSetType);
  itkGetInputMacro(BoundaryPointSet, PointSetType);
  itkSetInputMacro(InsidePointSet, PointSetType);
  itkGetInputMacro(InsidePointSet, PointSetType);
  itkSetInputMacro(OutsidePointSet, PointSetType);
  itkGetInputMacro(OutsidePointSet, PointSetType);
  /**@}*/

  /** Markers on the input's grid, as for a watershed: each label's pixels lie inside the object with that label. They
   * may have any scalar pixel type; the getter gives null for another than MarkerImageType. */
  /**@{*/
  virtual void
  SetMarkerImage(const ImageBase<ImageDimension> * labels)
  {
    this->ProcessObject::SetInput("MarkerImage", const_cast<ImageBase<ImageDimension> *>(labels));
  }
  virtual const MarkerImageType *
  GetMarkerImage() const
  {
    return dynamic_cast<const MarkerImageType *>(this->ProcessObject::GetInput("MarkerImage"));
  }
  /**@}*/

  /** Every object's rough diameter in physical units, right within a factor of two. The default, 0, gives no hint. */
  itkConvexObjectOptionMacro(Size, double, "size");

  /** Which of the objects that a click or scribbles may mean to take, for the lowest label; 1 is the likeliest. */
  itkConvexObjectOptionMacro(Alternative, int, "alternative");

  /** Whether the outline may leave convexity where clicks or a clear edge say so. The convex result comes first, so
   * gaps are still bridged. Off by default. */
  itkConvexObjectOptionMacro(Dents, bool, "dents");
  itkBooleanMacro(Dents);

  /** Whether the object is a lymph node. It changes no outline, and is kept with the options. */
  itkConvexObjectOptionMacro(Node, bool, "node");
  itkBooleanMacro(Node);

  /** Says that the input is PET in SUV, and gives the least uptake in the metabolic volume: an SUV such as "2.5", or a
   * share of the object's greatest such as "40%". */
  /**@{*/
  virtual void
  SetThreshold(const std::string & threshold)
  {
    this->SetOption("threshold", threshold);
  }
  virtual std::string
  GetThreshold() const
  {
    const auto found = this->GetOptions().find("threshold");
    return found == this->GetOptions().end() ? "" : std::get<std::string>(found->second);
  }
  /**@}*/

  /** Each pixel's probability of being inside, on the input's grid. It counts as evidence, and needs no points. */
  /**@{*/
  itkSetInputMacro(ProbabilityImage, ProbabilityImageType);
  itkGetInputMacro(ProbabilityImage, ProbabilityImageType);
  /**@}*/

  /** A rough mask on the input's grid to start from. Each label is an object, which points with that label correct. It
   * may have any scalar pixel type, as a mask of this filter has. */
  /**@{*/
  virtual void
  SetInitialImage(const ImageBase<ImageDimension> * labels)
  {
    this->ProcessObject::SetInput("InitialImage", const_cast<ImageBase<ImageDimension> *>(labels));
  }
  virtual const InitialImageType *
  GetInitialImage() const
  {
    return dynamic_cast<const InitialImageType *>(this->ProcessObject::GetInput("InitialImage"));
  }
  /**@}*/

  /** Scribbles for the object with the lowest label, on the input's grid: 1 is inside and 2 outside. An image with a
   * single other label marks the inside. Strokes give way where they conflict; points never do. */
  /**@{*/
  itkSetInputMacro(ScribbleImage, ScribbleImageType);
  itkGetInputMacro(ScribbleImage, ScribbleImageType);
  /**@}*/

  /** The paper's z for the object with the lowest label: a point well inside. It is found if not set, and the
   * getter then gives NaN. */
  /**@{*/
  void
  SetCenter(const PointType & center);
  PointType
  GetCenter() const
  {
    return m_Center.value_or(PointType(NAN));
  }
  /**@}*/

  /** The paper's start tangent: a vector along the outline, either way, at that object's first boundary point. It is
   * found if not set, and the getter then gives NaN. */
  /**@{*/
  void
  SetStartTangent(const VectorType & tangent);
  VectorType
  GetStartTangent() const
  {
    return m_StartTangent.value_or(VectorType(NAN));
  }
  /**@}*/

  /** Removes the points that were set one by one, the boxes, the center, the start tangent and objects' own options. */
  void
  ClearAnnotations();

  /** The components of a colour or vector image that show the object, counted from 0. By default all are used. */
  /**@{*/
  void
  SetChannels(const std::vector<int> & channels)
  {
    this->SetOption("channels", std::vector<double>(channels.begin(), channels.end()));
  }
  std::vector<int>
  GetChannels() const
  {
    const auto channels = ConvexGeodesicDetail::ListOf<double>(this->GetOptions(), "channels");
    return { channels.begin(), channels.end() };
  }
  /**@}*/

  /** Parts of the default method to leave out, by the names that docs/method.md gives them. */
  /**@{*/
  void
  SetWithout(const std::vector<std::string> & additions)
  {
    this->SetOption("without", additions);
  }
  std::vector<std::string>
  GetWithout() const
  {
    return ConvexGeodesicDetail::ListOf<std::string>(this->GetOptions(), "without");
  }
  /**@}*/

  /** How a contour pays for its curvature. */
  itkConvexOptionMacro(Model, ModelEnum, "model");

  /** Off gives the classical model, for comparison. */
  itkConvexSwitchMacro(Convex, "convex");

  /** In physical units. The default, 0, takes a share of the object's radius. */
  itkConvexOptionMacro(CurvatureRadius, double, "radius");

  /** How far the contour may pass from a boundary point, in physical units. The default, 0, takes the least possible.
   */
  itkConvexOptionMacro(LandmarkTolerance, double, "tolerance");

  /** How far a contour may lie from the one before it, in pixels of the solver's grid. */
  itkConvexOptionMacro(TubeHalfWidth, double, "tube_half_width");

  /** How finely the solver divides a turn. */
  itkConvexOptionMacro(NumberOfOrientations, int, "orientations");

  /** The most contours to compute in each plane. */
  itkConvexOptionMacro(MaximumNumberOfIterations, int, "iterations");

  /** The default learns the boundary from the marks; the other is the paper's. */
  itkConvexOptionMacro(Cost, CostEnum, "cost");

  /** The paper's alpha: its cost is about exp(Contrast) times lower along a strong edge. */
  itkConvexOptionMacro(Contrast, double, "contrast");

  /** The paper's mu: the weight of its region term beside its edge term. */
  itkConvexOptionMacro(RegionWeight, double, "region_weight");

  /** The blur before the paper's cost takes gradients, in pixels. */
  itkConvexOptionMacro(EdgeScale, double, "edge_scale");

  /** How the paper's region term describes the inside and the outside. */
  itkConvexOptionMacro(RegionModel, RegionModelEnum, "region_model");

  /** Whether to finish the contour at full resolution. Off leaves the last geodesic as it was found. */
  itkConvexSwitchMacro(Refine, "refine");

  /** Whether to solve on the input's own pixels, as the paper does, and not on the working grid. It needs the paper's
   * cost, which ConvexObstacleMaskImageFilter then takes by itself. */
  itkConvexSwitchMacro(UseImageGrid, "use_image_grid");

  /** Also counts the points and labels within the point sets. */
  ModifiedTimeType
  GetMTime() const override;

protected:
  ConvexAnnotatedImageFilter();
  ~ConvexAnnotatedImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  VerifyPreconditions() const override;

  ConvexGeodesicDetail::GivenRequest<ImageDimension>
  GetRequest() const;

  /** An object's own option, which comes before the filter's. */
  /**@{*/
  void
  SetOwnOption(const std::string & name, double value, int label);
  double
  GetOwnOption(const std::string & name, int label) const;
  /**@}*/


private:
  enum Kind
  {
    Boundary,
    Inside,
    Outside,
    Box
  };

  void
  AddPoint(Kind kind, const PointType & point, int label);
  void
  SetPoints(Kind kind, const PointListType & points, int label);
  PointListType
  GetPoints(Kind kind, int label) const;

  std::map<int, std::array<PointListType, 4>>  m_Points;
  std::optional<PointType>                     m_Center;
  std::optional<VectorType>                    m_StartTangent;
  std::map<int, ConvexGeodesicDetail::Choices> m_OwnOptions;
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexAnnotatedImageFilter.hxx"
#endif

#endif
