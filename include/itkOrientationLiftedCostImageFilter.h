// SPDX-License-Identifier: Apache-2.0
#ifndef itkOrientationLiftedCostImageFilter_h
#define itkOrientationLiftedCostImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

#include "cost/cvgPaperCost.h"

namespace itk
{
/** \class OrientationLiftedCostImageFilter
 * \brief Computes the cost of passing each pixel in each direction.
 *
 * The input is a two-dimensional scalar, RGB or vector image. The output's first two axes are the input's. Its third
 * is the tangent's angle in radians, from the first index axis towards the second.
 *
 * Without a region this is the edge velocity of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic Models with Convexity
 * Shape Prior", IEEE TPAMI 45(7), 2023. With one it is their velocity of edges and region, and +inf off the tube round
 * the region's outline.
 *
 * \sa ConvexGeodesicDistanceImageFilter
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

  /** The current region, non-zero inside, on the input's grid. Optional. */
  /**@{*/
  itkSetInputMacro(RegionImage, RegionImageType);
  itkGetInputMacro(RegionImage, RegionImageType);
  /**@}*/

  /** The size of the output's third axis. */
  /**@{*/
  itkSetMacro(NumberOfOrientations, int);
  itkGetConstMacro(NumberOfOrientations, int);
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
  OrientationLiftedCostImageFilter() { this->AddOptionalInputName("RegionImage"); }
  ~OrientationLiftedCostImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  GenerateOutputInformation() override;
  void
  Compute(const cvg::Execution & execution) override;
  bool
  NeedsZeroedOutput() const override
  {
    return false;
  }

private:
  int             m_NumberOfOrientations{ 60 };
  double          m_Contrast{ cvg::PaperCostSettings{}.contrast };
  double          m_RegionWeight{ cvg::PaperCostSettings{}.regionWeight };
  double          m_EdgeScale{ cvg::PaperCostSettings{}.edgeScale };
  RegionModelEnum m_RegionModel{ RegionModelEnum::GaussianMixture };
  double          m_TubeHalfWidth{ cvg::DefaultTubeHalfWidth };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkOrientationLiftedCostImageFilter.hxx"
#endif

#endif
