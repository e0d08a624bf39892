// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexObstacleMaskImageFilter_h
#define itkConvexObstacleMaskImageFilter_h

#include "itkConvexAnnotatedImageFilter.h"

namespace itk
{
/** \class ConvexObstacleMaskImageFilter
 * \brief Draws the walls that turn a minimal path into a closed contour that honours the annotations.
 *
 * The input is a two-dimensional image, of which only the grid is used. The output is 1 on the cut from the center
 * through the first boundary point, on the scribbles' walls, beside each landmark's gate and, given a region, off the
 * tube round its outline.
 *
 * The output's dictionary tells ConvexGeodesicDistanceImageFilter where the loop starts and ends.
 *
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned char, 2>>
class ITK_TEMPLATE_EXPORT ConvexObstacleMaskImageFilter : public ConvexAnnotatedImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexObstacleMaskImageFilter);

  using Self = ConvexObstacleMaskImageFilter;
  using Superclass = ConvexAnnotatedImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexObstacleMaskImageFilter);

  static_assert(TInputImage::ImageDimension == 2 && TOutputImage::ImageDimension == 2, "Walls are two-dimensional.");

  using RegionImageType = Image<unsigned char, 2>;

  /** The current region, non-zero inside, on the input's grid. Optional. */
  /**@{*/
  itkSetInputMacro(RegionImage, RegionImageType);
  itkGetInputMacro(RegionImage, RegionImageType);
  /**@}*/

protected:
  ConvexObstacleMaskImageFilter() { this->AddOptionalInputName("RegionImage"); }
  ~ConvexObstacleMaskImageFilter() override = default;

  void
  Compute(const cvg::Execution & execution) override;
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexObstacleMaskImageFilter.hxx"
#endif

#endif
