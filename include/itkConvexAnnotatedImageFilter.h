// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexAnnotatedImageFilter_h
#define itkConvexAnnotatedImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

#include "cost/cvgPaperCost.h"
#include "study/cvgObject.h"

#include <map>

namespace itk
{
/** \class ConvexAnnotatedImageFilter
 * \brief The base of the filters that take a user's annotations.
 *
 * All points and vectors are physical. Points come in any order. Those with the same label belong to one object.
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
  using ScribbleImageType = Image<unsigned char, ImageDimension>;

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

  /** Scribbles for the object with the lowest label, on the input's grid: 1 is inside and 2 outside. An image with a
   * single other label marks the inside. Strokes give way where they conflict; points never do. */
  /**@{*/
  itkSetInputMacro(ScribbleImage, ScribbleImageType);
  itkGetInputMacro(ScribbleImage, ScribbleImageType);
  /**@}*/

  /** The paper's z for the object with the lowest label: a point well inside. It is found if not set. */
  void
  SetCenter(const PointType & center);

  /** The paper's start tangent: a vector along the outline, either way, at that object's first boundary point. It is
   * found if not set. */
  void
  SetStartTangent(const VectorType & tangent);

  /** Removes all points, the center and the start tangent. */
  virtual void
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

protected:
  ConvexAnnotatedImageFilter();
  ~ConvexAnnotatedImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  VerifyPreconditions() const override;

  /** The annotations in the core's terms, by increasing label. */
  std::vector<cvg::Object>
  MakeObjects() const;

  /** For a filter that takes further kinds of annotation: whether it has any, and adding them to the objects. */
  /**@{*/
  virtual bool
  HasGestures() const
  {
    return false;
  }
  virtual void
  AddGestures(std::vector<cvg::Object> & /*objects*/) const
  {}
  /**@}*/

  std::vector<cvg::Position>
  PositionsOf(const PointListType & points) const;

private:
  enum Kind
  {
    Boundary,
    Inside,
    Outside
  };

  void
  AddPoint(Kind kind, const PointType & point, int label);
  void
  SetPoints(Kind kind, const PointListType & points, int label);
  PointListType
  GetPoints(Kind kind, int label) const;

  std::map<int, std::array<PointListType, 3>> m_Points;
  std::optional<PointType>                    m_Center;
  std::optional<VectorType>                   m_StartTangent;
  double                                      m_LandmarkTolerance{ 0 };
  double                                      m_TubeHalfWidth{ cvg::DefaultTubeHalfWidth };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexAnnotatedImageFilter.hxx"
#endif

#endif
