// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexAnnotatedImageFilter_h
#define itkConvexAnnotatedImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

namespace itk
{
/** \class ConvexAnnotatedImageFilter
 * \brief The base of the filters that take a user's annotations.
 *
 * All points and vectors are physical. Points come in any order. Those with the same label belong to one object.
 *
 * Annotations may be set one by one, or come from upstream as point sets and label images. All of them count together,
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

  /** Landmarks on the outline. Two alone are the ends of a diameter. */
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

  /** Markers on the input's grid, as for a watershed: each label's pixels lie inside the object with that label. */
  /**@{*/
  itkSetInputMacro(MarkerImage, MarkerImageType);
  itkGetInputMacro(MarkerImage, MarkerImageType);
  /**@}*/

  /** Every object's rough diameter in physical units, right within a factor of two. The default, 0, gives no hint. */
  /**@{*/
  itkSetMacro(Size, double);
  itkGetConstMacro(Size, double);
  /**@}*/

  /** Which alternative of a click or of scribbles to take for the object with the lowest label; 1 is the best. */
  /**@{*/
  itkSetMacro(Alternative, int);
  itkGetConstMacro(Alternative, int);
  /**@}*/

  /** A rough mask on the input's grid to start from. Each label is an object, which points with that label correct. */
  /**@{*/
  itkSetInputMacro(InitialImage, InitialImageType);
  itkGetInputMacro(InitialImage, InitialImageType);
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

  /** Removes the points that were set one by one, the boxes, the center and the start tangent. */
  void
  ClearAnnotations();

  /** How far the contour may pass from a landmark, in physical units. The default, 0, takes the least possible. */
  /**@{*/
  itkSetMacro(LandmarkTolerance, double);
  itkGetConstMacro(LandmarkTolerance, double);
  /**@}*/

  /** How far a contour may lie from the one before it, in pixels of the solver's grid. */
  /**@{*/
  itkSetMacro(TubeHalfWidth, double);
  itkGetConstMacro(TubeHalfWidth, double);
  /**@}*/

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

  ConvexGeodesicDetail::GivenMarks<ImageDimension>
  GetMarks() const;

  /** Whether a subclass has an input that can stand in for annotations. */
  virtual bool
  HasOtherStart() const = 0;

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

  std::map<int, std::array<PointListType, 4>> m_Points;
  std::optional<PointType>                    m_Center;
  std::optional<VectorType>                   m_StartTangent;
  double                                      m_LandmarkTolerance{ 0 };
  double                                      m_TubeHalfWidth{ ConvexGeodesicDetail::DefaultTubeHalfWidth };
  double                                      m_Size{ 0 };
  int                                         m_Alternative{ 1 };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexAnnotatedImageFilter.hxx"
#endif

#endif
