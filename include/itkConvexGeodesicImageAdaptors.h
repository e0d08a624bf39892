// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicImageAdaptors_h
#define itkConvexGeodesicImageAdaptors_h

#include "itkDefaultConvertPixelTraits.h"
#include "itkImage.h"
#include "itkPolyLineParametricPath.h"
#include "itkRGBAPixel.h"

#include "base/cvgError.h"
#include "base/cvgRaster.h"
#include "solver/cvgLiftedGrid.h"
#include "study/cvgPlacedMesh.h"

// Conversions between ITK's pixels and geometry and the core's. The core counts indices from the first pixel of the
// largest possible region, wherever that starts.

namespace itk::ConvexGeodesicDetail
{
template <unsigned int VDimension>
std::array<int, 4>
SizeOf(const ImageBase<VDimension> & image)
{
  std::array<int, 4> size{ 1, 1, 1, 1 };
  for (unsigned int axis = 0; axis < VDimension; ++axis)
  {
    size[axis] = static_cast<int>(image.GetLargestPossibleRegion().GetSize(axis));
  }
  return size;
}

/** Of the first three axes. */
template <unsigned int VDimension>
cvg::Placement
PlacementOf(const ImageBase<VDimension> & image)
{
  typename ImageBase<VDimension>::PointType first;
  image.TransformIndexToPhysicalPoint(image.GetLargestPossibleRegion().GetIndex(), first);
  cvg::Placement placement;
  for (unsigned int row = 0; row < std::min(3U, VDimension); ++row)
  {
    placement.origin[row] = first[row];
    for (unsigned int axis = 0; axis < std::min(3U, VDimension); ++axis)
    {
      placement.axes[axis][row] = image.GetDirection()(row, axis);
    }
  }
  return placement;
}

/** The whole image must be buffered. An alpha channel is left out. */
template <typename TImage>
cvg::SeriesView
ViewOf(const TImage & image)
{
  using Component = typename DefaultConvertPixelTraits<typename TImage::InternalPixelType>::ComponentType;
  auto view = cvg::SeriesView::Packed(image.GetBufferPointer(),
                                      &cvg::ImageView::Read<Component>,
                                      sizeof(Component),
                                      static_cast<int>(image.GetNumberOfComponentsPerPixel()),
                                      SizeOf(image));
  view.channels -= std::is_same_v<typename TImage::PixelType, RGBAPixel<Component>> ? 1 : 0;
  std::copy_n(image.GetSpacing().Begin(), TImage::ImageDimension, view.spacing.begin());
  view.axialAxis = PlacementOf(image).AxialAxis();
  return view;
}

template <unsigned int VDimension>
cvg::Position
PositionOf(const ImageBase<VDimension> & image, const typename ImageBase<VDimension>::PointType & point)
{
  const auto    index = image.template TransformPhysicalPointToContinuousIndex<double>(point);
  cvg::Position position{};
  for (unsigned int axis = 0; axis < VDimension; ++axis)
  {
    position[axis] = index[axis] - image.GetLargestPossibleRegion().GetIndex(axis);
  }
  return position;
}

template <unsigned int VDimension>
ContinuousIndex<double, VDimension>
IndexOf(const ImageBase<VDimension> & image, const cvg::Position & position)
{
  ContinuousIndex<double, VDimension> index;
  for (unsigned int axis = 0; axis < VDimension; ++axis)
  {
    index[axis] = position[axis] + image.GetLargestPossibleRegion().GetIndex(axis);
  }
  return index;
}

/** The node nearest to a physical point of a lifted image. The orientation wraps round. */
inline cvg::Node
NodeOf(const ImageBase<3> & lifted, const ImageBase<3>::PointType & point)
{
  const cvg::Position position = PositionOf(lifted, point);
  const auto nearest = [&](int axis) { return std::abs(position[axis]) < 1e9 ? cvg::Round(position[axis]) : -1; };
  return { nearest(0), nearest(1), cvg::Wrap(nearest(2), SizeOf(lifted)[2]) };
}

inline cvg::LiftedGrid
GridOf(const ImageBase<3> & lifted)
{
  const auto & size = lifted.GetLargestPossibleRegion().GetSize();
  return cvg::LiftedGrid::Checked(size[0], size[1], size[2]);
}

template <unsigned int VDimension>
std::vector<Point<SpacePrecisionType, VDimension>>
PointsOf(const ImageBase<VDimension> & image, const std::vector<cvg::Position> & positions)
{
  std::vector<Point<SpacePrecisionType, VDimension>> points(positions.size());
  for (std::size_t i = 0; i < positions.size(); ++i)
  {
    image.TransformContinuousIndexToPhysicalPoint(IndexOf(image, positions[i]), points[i]);
  }
  return points;
}

/** Sets a path's vertices, in continuous indices. A closed path repeats its first vertex. */
template <unsigned int VDimension>
void
WritePath(const ImageBase<VDimension> &        image,
          const std::vector<cvg::Position> &   positions,
          bool                                 closed,
          PolyLineParametricPath<VDimension> & path)
{
  path.Initialize();
  for (std::size_t i = 0; i < positions.size() + (closed ? 1 : 0); ++i)
  {
    path.AddVertex(IndexOf(image, positions[i % positions.size()]));
  }
}

/** Empty if there is no image. */
inline cvg::Mask
MaskOf(const Image<unsigned char, 2> * image)
{
  if (image == nullptr)
  {
    return {};
  }
  cvg::Mask mask(SizeOf(*image)[0], SizeOf(*image)[1]);
  std::copy_n(image->GetBufferPointer(), mask.Size(), mask.begin());
  return mask;
}

/** Gives an image the geometry of the first two axes of another. */
template <unsigned int VFrom, unsigned int VTo>
void
CopyPlaneGeometry(const ImageBase<VFrom> & from, ImageBase<VTo> & to)
{
  typename ImageBase<VTo>::RegionType    region;
  typename ImageBase<VTo>::SpacingType   spacing(1.0);
  typename ImageBase<VTo>::PointType     origin(0.0);
  typename ImageBase<VTo>::DirectionType direction;
  direction.SetIdentity();
  for (unsigned int axis = 0; axis < 2; ++axis)
  {
    region.SetIndex(axis, from.GetLargestPossibleRegion().GetIndex(axis));
    region.SetSize(axis, from.GetLargestPossibleRegion().GetSize(axis));
    spacing[axis] = from.GetSpacing()[axis];
    origin[axis] = from.GetOrigin()[axis];
    direction(axis, 0) = from.GetDirection()(axis, 0);
    direction(axis, 1) = from.GetDirection()(axis, 1);
  }
  to.SetLargestPossibleRegion(region);
  to.SetSpacing(spacing);
  to.SetOrigin(origin);
  to.SetDirection(direction);
}

/** Throws unless every pixel of a companion image, if there is one, lies within a twentieth of a pixel of the
 * reference's. That forgives a geometry stored in single precision. */
template <unsigned int VDimension>
void
CheckSameGrid(const ImageBase<VDimension> & reference, const ImageBase<VDimension> * companion, const char * name)
{
  if (companion == nullptr)
  {
    return;
  }
  const std::array<int, 4> size = SizeOf(reference);
  bool                     same = SizeOf(*companion) == size;
  for (unsigned int far = 0; far <= VDimension && same; ++far)
  {
    cvg::Position corner{};
    if (far < VDimension)
    {
      corner[far] = size[far];
    }
    const cvg::Position found = PositionOf(reference, PointsOf<VDimension>(*companion, { corner })[0]);
    same = std::equal(
      corner.begin(), corner.end(), found.begin(), [](double a, double b) { return std::abs(a - b) < 0.05; });
  }
  const auto describe = [](const ImageBase<VDimension> & image) {
    std::string direction;
    for (const double cosine : image.GetDirection().GetVnlMatrix())
    {
      direction += cvg::Text(' ', cosine);
    }
    return cvg::Text("size ",
                     image.GetLargestPossibleRegion().GetSize(),
                     ", spacing ",
                     image.GetSpacing(),
                     ", origin ",
                     image.GetOrigin(),
                     " and direction",
                     direction);
  };
  if (!same)
  {
    throw cvg::InputError(cvg::Text("the ",
                                    name,
                                    " has ",
                                    describe(*companion),
                                    ", but the input has ",
                                    describe(reference),
                                    "; resample it onto the input's grid"));
  }
}
} // namespace itk::ConvexGeodesicDetail

#endif
