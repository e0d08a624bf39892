// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicPathImageFilter_h
#define itkConvexGeodesicPathImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

namespace itk
{
/** \class ConvexGeodesicPathImageFilter
 * \brief Traces the geodesic back through a distance image, and fills it.
 *
 * The inputs are the image and the state of ConvexGeodesicDistanceImageFilter. The outputs are a mask, 1 inside, on the
 * distance's first two axes; the contour, to a fraction of a pixel; and the state after this iteration.
 *
 * By default the geodesic is the loop that ConvexObstacleMaskImageFilter set up; under a convex model it is made
 * exactly convex. With SetEnd() it is the open path from the seed, and the mask fills the area up to its chord.
 *
 * \code
 * path->SetInput(distance->GetOutput());
 * path->SetState(distance->GetStateOutput());
 * \endcode
 *
 * If no loop fits a working grid's walls, the filter warns, gives the last contour or none, and leaves a state that
 * makes the next iteration try with more room. It throws when no try finds a first contour.
 *
 * \sa ConvexContourRefinementImageFilter
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage = Image<float, 3>, typename TOutputImage = Image<unsigned char, 2>>
class ITK_TEMPLATE_EXPORT ConvexGeodesicPathImageFilter
  : public ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexGeodesicPathImageFilter);

  using Self = ConvexGeodesicPathImageFilter;
  using Superclass = ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexGeodesicPathImageFilter);

  static_assert(std::is_same_v<TInputImage, Image<float, 3>>, "The solver works on Image<float, 3>.");
  static_assert(TOutputImage::ImageDimension == 2, "The mask must be two-dimensional.");

  using LiftedPointType = typename TInputImage::PointType;
  using PointListType = std::vector<typename TOutputImage::PointType>;
  using PathType = PolyLineParametricPath<2>;

  /** The distance filter's state. On the image's own pixels it may be left out if the distance comes straight from that
   * filter. */
  /**@{*/
  itkSetInputMacro(State, ConvexGeodesicState);
  itkGetInputMacro(State, ConvexGeodesicState);
  /**@}*/

  /** For the wall filter's next iteration, or for the refinement. */
  ConvexGeodesicState *
  GetStateOutput()
  {
    return this->template NamedOutput<ConvexGeodesicState>("State");
  }

  /** Where an open path ends, as a physical point of the input. The getter gives NaN if it is not set. */
  /**@{*/
  void
  SetEnd(const LiftedPointType & end);
  LiftedPointType
  GetEnd() const
  {
    return m_End.value_or(LiftedPointType(NAN));
  }
  /**@}*/

  /** The contour in continuous indices. A closed one repeats its first vertex. */
  PathType *
  GetContourOutput()
  {
    return this->template NamedOutput<PathType>("Contour");
  }

  /** The contour in physical points, after an update. The first is not repeated. */
  PointListType
  GetContourPoints() const
  {
    return m_ContourPoints;
  }

  /** The distance at the path's end, after an update. */
  itkGetConstMacro(GeodesicLength, double);

protected:
  ConvexGeodesicPathImageFilter()
  {
    this->AddOptionalInputName("State");
    this->NamedOutput("State");
    this->NamedOutput("Contour");
  }
  ~ConvexGeodesicPathImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  GenerateOutputInformation() override;
  void
  Compute() override;

private:
  std::optional<LiftedPointType> m_End;
  PointListType                  m_ContourPoints;
  double                         m_GeodesicLength{ 0 };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexGeodesicPathImageFilter.hxx"
#endif

#endif
