// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexContourRefinementImageFilter_h
#define itkConvexContourRefinementImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

namespace itk
{
/** \class ConvexContourRefinementImageFilter
 * \brief Finishes the stages' contour on the image's own pixels, and judges it.
 *
 * The inputs are the two-dimensional image and the state of ConvexGeodesicPathImageFilter after the last iteration. The
 * contour moves onto sharp edges at full resolution and is made to obey every mark exactly. The output is its
 * mask on the image's grid, 1 inside.
 *
 * \code
 * refinement->SetInput(image);
 * refinement->SetState(path->GetStateOutput());
 * \endcode
 *
 * \sa ConvexObstacleMaskImageFilter
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned char, 2>>
class ITK_TEMPLATE_EXPORT ConvexContourRefinementImageFilter
  : public ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexContourRefinementImageFilter);

  using Self = ConvexContourRefinementImageFilter;
  using Superclass = ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexContourRefinementImageFilter);

  static_assert(TInputImage::ImageDimension == 2 && TOutputImage::ImageDimension == 2, "A contour is two-dimensional.");

  using PointListType = std::vector<typename TInputImage::PointType>;
  using PathType = PolyLineParametricPath<2>;

  /** The path filter's state. */
  /**@{*/
  itkSetInputMacro(State, ConvexGeodesicState);
  itkGetInputMacro(State, ConvexGeodesicState);
  /**@}*/

  /** The contour in continuous indices. Its first vertex is repeated. */
  PathType *
  GetContourOutput()
  {
    return this->template NamedOutput<PathType>("Contour");
  }

  /** After an update, as in ConvexActiveContourImageFilter. */
  /**@{*/
  PointListType
  GetContourPoints() const
  {
    return ConvexGeodesicDetail::AsPoints<2>(m_Results.OfContour(*this, "points", 0));
  }
  std::vector<double>
  GetConfidence() const
  {
    return m_Results.OfContour(*this, "confidence", 0);
  }
  double
  GetArea() const
  {
    return this->GetMeasurement("area");
  }
  std::vector<double>
  GetAreaInterval() const
  {
    return m_Results.OfContour(*this, "area_interval", 0);
  }
  typename TInputImage::PointType
  GetNextClick() const
  {
    return ConvexGeodesicDetail::AsPoints<2>(m_Results.OfContour(*this, "next_click", 0)).at(0);
  }
  bool
  GetDoubtful() const
  {
    return this->GetMeasurement("doubtful") != 0;
  }
  double
  GetMeasurement(const std::string & name) const
  {
    return m_Results.OfContour(*this, name, 0).at(0);
  }
  std::vector<std::string>
  GetWarnings() const
  {
    return m_Results.warnings;
  }
  /**@}*/

protected:
  ConvexContourRefinementImageFilter()
  {
    this->AddRequiredInputName("State");
    this->NamedOutput("Contour");
  }
  ~ConvexContourRefinementImageFilter() override = default;

  void
  Compute() override
  {
    m_Results = {};
    m_Results = ConvexGeodesicDetail::FinishContour(
      *this, ConvexGeodesicDetail::Pixels<2>(*this->GetInput()), this->GetState(), this->MakePainter());
  }

private:
  ConvexGeodesicDetail::Results m_Results;
};
} // namespace itk

#endif
