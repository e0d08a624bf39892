// SPDX-License-Identifier: Apache-2.0
#ifndef itkOrientationLiftedCostImageFilter_h
#define itkOrientationLiftedCostImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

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
 * ConvexActiveContourImageFilter, which learns the boundary's look from the marks and the last contour. The
 * input may be a filtered copy of the wall filter's.
 *
 * Otherwise the output lies on the input's pixels, and is the cost of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic
 * Models with Convexity Shape Prior", IEEE TPAMI 45(7), 2023: edges alone at first, then edges and a region term in a
 * tube round the last contour. Only that cost uses Contrast, RegionWeight, EdgeScale, RegionModel and TubeHalfWidth;
 * one that is not set is the wall filter's. Raise EdgeScale for a noisy image, and RegionWeight where the two sides
 * differ but the edge is faint.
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

  /** The size of the output's third axis: by default the state's, or else 48 on the working grid and the paper's 60 on
   * the image's. */
  /**@{*/
  void
  SetNumberOfOrientations(int count)
  {
    const int before = this->GetNumberOfOrientations();
    this->SetOption("orientations", 1.0 * count);
    if (count != before)
    {
      this->Modified();
    }
  }
  int
  GetNumberOfOrientations() const
  {
    return ConvexGeodesicDetail::OrientationsFor(this->GetState(), this->GetOptions());
  }
  /**@}*/

  /** The paper's alpha: its cost is about exp(Contrast) times lower along a strong edge. */
  itkConvexOptionMacro(Contrast, double, "contrast");

  /** The paper's mu: the weight of its region term beside its edge term. */
  itkConvexOptionMacro(RegionWeight, double, "region_weight");

  /** The blur before the paper's cost takes gradients, in pixels. */
  itkConvexOptionMacro(EdgeScale, double, "edge_scale");

  /** How the paper's region term describes the inside and the outside. */
  itkConvexOptionMacro(RegionModel, RegionModelEnum, "region_model");

  /** The half-width of the tube round the region's outline, in pixels. */
  itkConvexOptionMacro(TubeHalfWidth, double, "tube_half_width");

protected:
  OrientationLiftedCostImageFilter()
  {
    this->AddOptionalInputName("RegionImage");
    this->AddOptionalInputName("State");
    this->AddLine([this](std::ostream & os) { os << "NumberOfOrientations: " << this->GetNumberOfOrientations(); });
  }
  ~OrientationLiftedCostImageFilter() override = default;

  void
  GenerateOutputInformation() override
  {
    this->UpdateWhole(this->ProcessObject::GetInput("State"));
    ConvexGeodesicDetail::DescribeCost(*this,
                                       *this->GetInput(),
                                       this->GetRegionImage(),
                                       this->GetState(),
                                       this->GetNumberOfOrientations(),
                                       *this->GetOutput());
  }
  void
  Compute() override
  {
    ConvexGeodesicDetail::ComputeCost(*this,
                                      ConvexGeodesicDetail::Pixels<2>(*this->GetInput()),
                                      this->GetRegionImage(),
                                      this->GetState(),
                                      this->GetOptions(),
                                      *this->GetOutput());
  }
  bool
  NeedsZeroedOutput() const override
  {
    return false;
  }
};
} // namespace itk

#endif
