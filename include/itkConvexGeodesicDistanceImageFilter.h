// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicDistanceImageFilter_h
#define itkConvexGeodesicDistanceImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"

namespace itk
{
/** \class ConvexGeodesicDistanceImageFilter
 * \brief Computes the curvature-penalised distance from a seed to every position and orientation.
 *
 * The input is a positive cost on (x, y, orientation), for each unit of physical length, or for each pixel of a working
 * grid. Its third axis covers a full turn from the first index axis towards the second. A pixel that costs +inf at
 * every orientation is a wall. Any other node that costs +inf is only never entered. Nodes that no path reaches get
 * +inf.
 *
 * For a closed contour, give the walls and the state of ConvexObstacleMaskImageFilter. For an open path, give a seed:
 *
 * \code
 * distance->SetInput(cost);
 * distance->SetSeed(liftedPoint); // x, y and an angle in radians
 * \endcode
 *
 * A larger CurvatureRadius gives a stiffer path. The model ReedsShepp allows corners, and Dubins forbids tight bends. A
 * Model, Convex or CurvatureRadius that is not set is the wall filter's.
 *
 * Convex models are solved by one vectorised sweep on the filter's threads, and classical ones by fast marching. The
 * result does not depend on the number of threads. The scheme is that of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic
 * Models with Convexity Shape Prior", IEEE TPAMI 45(7), 2023.
 *
 * \sa ConvexGeodesicPathImageFilter CudaConvexGeodesicDistanceImageFilter
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage = Image<float, 3>, typename TOutputImage = TInputImage>
class ITK_TEMPLATE_EXPORT ConvexGeodesicDistanceImageFilter
  : public ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexGeodesicDistanceImageFilter);

  using Self = ConvexGeodesicDistanceImageFilter;
  using Superclass = ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexGeodesicDistanceImageFilter);

  static_assert(std::is_same_v<TInputImage, Image<float, 3>> && std::is_same_v<TOutputImage, TInputImage>,
                "The solver works on Image<float, 3>.");

  using PointType = typename TInputImage::PointType;
  using WallImageType = Image<unsigned char, 2>;
  using ModelEnum = ConvexGeodesicEnums::Model;
  using TurnLimitEnum = ConvexGeodesicEnums::TurnLimit;

  /** Non-zero pixels block every step that touches them, at any slope. Optional. */
  /**@{*/
  itkSetInputMacro(WallImage, WallImageType);
  itkGetInputMacro(WallImage, WallImageType);
  /**@}*/

  /** The wall filter's state, which says where the loop starts and ends. Only the nodes that such a loop can use are
   * solved. On the image's own pixels it may be left out if the walls come straight from that filter. */
  /**@{*/
  itkSetInputMacro(State, ConvexGeodesicState);
  itkGetInputMacro(State, ConvexGeodesicState);
  /**@}*/

  /** For the path filter. */
  ConvexGeodesicState *
  GetStateOutput()
  {
    return this->template NamedOutput<ConvexGeodesicState>("State");
  }

  /** Where an open path starts, as a physical point of the input. Its third coordinate is in radians if the input's
   * third spacing is 2 pi over the number of orientations. The getter gives NaN if it is not set. */
  /**@{*/
  void
  SetSeed(const PointType & seed);
  PointType
  GetSeed() const
  {
    return m_Seed.value_or(PointType(NAN));
  }
  /**@}*/

  /** How a path pays for its curvature. Randers has no orientations, and is refused. */
  itkConvexOptionMacro(Model, ModelEnum, "model");

  /** Whether paths may only turn one way. Off gives the classical model. */
  itkConvexSwitchMacro(Convex, "convex");

  /** In physical units. The default, 0, follows the grid: on the working grid a fifth of the object's radius, as in
   * ConvexActiveContourImageFilter, and on any other the paper's beta = 1, which is orientations / 2 pi pixels. */
  itkConvexOptionMacro(CurvatureRadius, double, "radius");

  /** What keeps a convex model's paths from turning more than once. */
  /**@{*/
  itkSetMacro(TurnLimit, TurnLimitEnum);
  itkGetConstMacro(TurnLimit, TurnLimitEnum);
  /**@}*/

protected:
  ConvexGeodesicDistanceImageFilter()
  {
    this->AddOptionalInputName("WallImage");
    this->AddOptionalInputName("State");
    this->NamedOutput("State");
  }
  ~ConvexGeodesicDistanceImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  VerifyPreconditions() const override;
  void
  GenerateOutputInformation() override;
  void
  Compute() override;
  bool
  NeedsZeroedOutput() const override
  {
    return false;
  }
  virtual ConvexGeodesicEnums::Device
  DeviceToUse() const
  {
    return ConvexGeodesicEnums::Device::CPU;
  }

private:
  std::optional<PointType> m_Seed;
  TurnLimitEnum            m_TurnLimit{ TurnLimitEnum::AngularWall };
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexGeodesicDistanceImageFilter.hxx"
#endif

#endif
