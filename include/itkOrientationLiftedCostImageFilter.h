// SPDX-License-Identifier: Apache-2.0
#ifndef itkOrientationLiftedCostImageFilter_h
#define itkOrientationLiftedCostImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

#include <utility>

namespace itk
{
/** \class OrientationLiftedCostImageFilter
 * \brief Computes the cost of passing each pixel in each direction.
 *
 * The input is a two-dimensional scalar, RGB or vector image. The output is a positive cost for each unit of length,
 * and +inf where no contour may go. Its third axis is the tangent's angle in radians, from the first index axis towards
 * the second. Multiply it by a map of your own to draw the contour to some places or keep it from others.
 *
 * Given the state of a wall filter on the working grid, the output lies on that grid and is the default cost of
 * ConvexActiveContourImageFilter, which learns the boundary's look from the annotations and the last contour. The
 * input may be a filtered copy of the wall filter's.
 *
 * Otherwise the output lies on the input's pixels, and is the cost of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic
 * Models with Convexity Shape Prior", IEEE TPAMI 45(7), 2023: edges alone at first, then edges and a region term in a
 * tube round the last contour. Only that cost uses Contrast, RegionWeight, EdgeScale, RegionModel and TubeHalfWidth.
 * Raise EdgeScale for a noisy image, and RegionWeight where the two sides differ but the edge is faint.
 *
 * \code
 * cost->SetInput(image);
 * cost->SetState(walls->GetStateOutput());
 * \endcode
 *
 * \sa ConvexObstacleMaskImageFilter
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<float, 3>>
class ITK_TEMPLATE_EXPORT OrientationLiftedCostImageFilter
  : public ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(OrientationLiftedCostImageFilter);

  using Self = OrientationLiftedCostImageFilter;
  using Superclass = ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(OrientationLiftedCostImageFilter);

  static_assert(TInputImage::ImageDimension == 2, "The input must be two-dimensional.");
  static_assert(std::is_same_v<TOutputImage, Image<float, 3>>, "The solver works on Image<float, 3>.");

  using RegionImageType = Image<unsigned char, 2>;
  using RegionModelEnum = ConvexGeodesicEnums::RegionModel;

  /** The wall filter's state. Optional. */
  /**@{*/
  itkSetInputMacro(State, ConvexGeodesicState);
  itkGetInputMacro(State, ConvexGeodesicState);
  /**@}*/

  /** In place of a state, on the image's own pixels: the last contour's mask. Optional. */
  /**@{*/
  itkSetInputMacro(RegionImage, RegionImageType);
  itkGetInputMacro(RegionImage, RegionImageType);
  /**@}*/

  /** The size of the output's third axis: by default 48 on the working grid, and the paper's 60 on the image's. */
  /**@{*/
  void
  SetNumberOfOrientations(int count)
  {
    if (std::exchange(m_NumberOfOrientations, count) != count)
    {
      this->Modified();
    }
  }
  int
  GetNumberOfOrientations() const
  {
    return m_NumberOfOrientations.value_or(ConvexGeodesicDetail::OrientationsFor(this->GetState()));
  }
  /**@}*/

  /** The paper's alpha: the cost is about exp(Contrast) times lower along a strong edge. */
  /**@{*/
  itkSetMacro(Contrast, double);
  itkGetConstMacro(Contrast, double);
  /**@}*/

  /** The paper's mu: the weight of the region term beside the edge term. */
  /**@{*/
  itkSetMacro(RegionWeight, double);
  itkGetConstMacro(RegionWeight, double);
  /**@}*/

  /** The blur before gradients are taken, in pixels. */
  /**@{*/
  itkSetMacro(EdgeScale, double);
  itkGetConstMacro(EdgeScale, double);
  /**@}*/

  /** How the region term describes the inside and the outside. */
  /**@{*/
  itkSetMacro(RegionModel, RegionModelEnum);
  itkGetConstMacro(RegionModel, RegionModelEnum);
  /**@}*/

  /** The half-width of the tube round the region's outline, in pixels. */
  /**@{*/
  itkSetMacro(TubeHalfWidth, double);
  itkGetConstMacro(TubeHalfWidth, double);
  /**@}*/

protected:
  OrientationLiftedCostImageFilter()
  {
    this->AddOptionalInputName("RegionImage");
    this->AddOptionalInputName("State");
  }
  ~OrientationLiftedCostImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  GenerateOutputInformation() override;
  void
  Compute() override;
  bool
  NeedsZeroedOutput() const override
  {
    return false;
  }

private:
  std::optional<int> m_NumberOfOrientations;
  double             m_Contrast{ ConvexGeodesicDetail::DefaultContrast };
  double             m_RegionWeight{ ConvexGeodesicDetail::DefaultRegionWeight };
  double             m_EdgeScale{ ConvexGeodesicDetail::DefaultEdgeScale };
  RegionModelEnum    m_RegionModel{ RegionModelEnum::GaussianMixture };
  double             m_TubeHalfWidth{ ConvexGeodesicDetail::DefaultTubeHalfWidth };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkOrientationLiftedCostImageFilter.hxx"
#endif

#endif
