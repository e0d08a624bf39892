// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicTestSupport_h
#define itkConvexGeodesicTestSupport_h

#include "cvgTestSupport.h"

#include "itkImage.h"

namespace cvg::test
{
using FloatImage = itk::Image<float, 2>;
using MaskImage = itk::Image<unsigned char, 2>;

/** A scene as an ITK image with a shifted origin, a direction turned by 30 degrees and a region that starts off zero.
 */
template <typename TImage = FloatImage, typename TFunction>
typename TImage::Pointer
ToImage(const Scene & scene, const TFunction & convert)
{
  auto image = TImage::New();
  image->SetRegions(itk::ImageRegion<2>({ { 3, -7 } },
                                        { { static_cast<itk::SizeValueType>(scene.pixels.Width()),
                                            static_cast<itk::SizeValueType>(scene.pixels.Height()) } }));
  image->SetSpacing(std::array{ scene.spacing.x, scene.spacing.y }.data());
  image->SetOrigin(std::array{ -123.456789, 45.678901 }.data());
  typename TImage::DirectionType direction;
  direction(0, 0) = direction(1, 1) = std::cos(Pi / 6);
  direction(1, 0) = std::sin(Pi / 6);
  direction(0, 1) = -direction(1, 0);
  image->SetDirection(direction);
  image->Allocate();
  std::transform(scene.pixels.begin(), scene.pixels.end(), image->GetBufferPointer(), convert);
  return image;
}

inline FloatImage::Pointer
ToImage(const Scene & scene)
{
  return ToImage(scene, [](float value) { return value; });
}

inline FloatImage::PointType
ToPhysical(const itk::ImageBase<2> & image, IndexPoint point)
{
  itk::ContinuousIndex<double, 2> index;
  index[0] = point.x + image.GetLargestPossibleRegion().GetIndex(0);
  index[1] = point.y + image.GetLargestPossibleRegion().GetIndex(1);
  FloatImage::PointType physical;
  image.TransformContinuousIndexToPhysicalPoint(index, physical);
  return physical;
}

inline std::vector<FloatImage::PointType>
ToPhysical(const itk::ImageBase<2> & image, const IndexPolygon & points)
{
  return Map(points, [&](IndexPoint point) { return ToPhysical(image, point); });
}

template <typename TImage>
auto
PixelsOf(const TImage * image)
{
  return std::vector(image->GetBufferPointer(),
                     image->GetBufferPointer() + image->GetBufferedRegion().GetNumberOfPixels());
}

/** After each change, an updated filter must give what a new one does, and something other than before.
 */
template <typename TMake, typename TRead, typename TFilter = typename std::invoke_result_t<TMake>::ObjectType>
void
ExpectEachChangeTakesEffect(const TMake &                                       make,
                            const TRead &                                       read,
                            const std::vector<std::function<void(TFilter &)>> & changes)
{
  for (std::size_t i = 0; i < changes.size(); ++i)
  {
    SCOPED_TRACE(i);
    const auto used = make();
    used->Update();
    const auto before = read(*used);
    changes[i](*used);
    used->Update();
    const auto fresh = make();
    changes[i](*fresh);
    fresh->Update();
    EXPECT_TRUE(read(*used) == read(*fresh));
    EXPECT_FALSE(read(*used) == before);
  }
}

inline std::string
Printed(const itk::LightObject & object)
{
  std::ostringstream text;
  object.Print(text);
  return text.str();
}
} // namespace cvg::test

#endif
