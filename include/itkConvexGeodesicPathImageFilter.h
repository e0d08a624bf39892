// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicPathImageFilter_h
#define itkConvexGeodesicPathImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"
#include "itkPolyLineParametricPath.h"

#include <optional>

namespace itk
{
/** \class ConvexGeodesicPathImageFilter
 * \brief Traces the geodesic back through a distance image, and fills it.
 *
 * The input must be the output of ConvexGeodesicDistanceImageFilter. The first output is the mask, 1 inside, on the
 * input's first two axes. The second is the contour, to a fraction of a pixel.
 *
 * By default the geodesic is the loop that ConvexObstacleMaskImageFilter set up; under a convex model it is made
 * exactly convex. With SetEnd() it is the open path from the seed, and the mask fills the area up to its chord.
 *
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

  /** Where an open path ends, as a physical point of the input. */
  void
  SetEnd(const LiftedPointType & end);

  /** The contour in continuous indices. A closed one repeats its first vertex. */
  PathType *
  GetContourOutput()
  {
    return static_cast<PathType *>(this->ProcessObject::GetOutput("Contour"));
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
  ConvexGeodesicPathImageFilter() { this->ProcessObject::SetOutput("Contour", PathType::New()); }
  ~ConvexGeodesicPathImageFilter() override = default;

  using Superclass::MakeOutput;
  DataObject::Pointer
  MakeOutput(const ProcessObject::DataObjectIdentifierType & name) override;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  GenerateOutputInformation() override;
  void
  Compute(const cvg::Execution & execution) override;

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
