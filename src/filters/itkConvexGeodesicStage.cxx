// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicStage.h"

#include "geometry/cvgRasterize.h"

namespace itk::ConvexGeodesicDetail
{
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

template ConvexGeodesic_EXPORT void
CopyPlaneGeometry(const ImageBase<3> &, ImageBase<2> &);

template ConvexGeodesic_EXPORT void
CopyPlaneGeometry(const ImageBase<2> &, ImageBase<2> &);
template ConvexGeodesic_EXPORT void
CopyPlaneGeometry(const ImageBase<2> &, ImageBase<3> &);

std::string
WhyNotRadians(const ImageBase<3> & lifted)
{
  const double step = 2 * cvg::Pi / SizeOf(lifted)[2];
  return std::abs(lifted.GetSpacing()[2] / step - 1) < 1e-4
           ? ""
           : cvg::Text("the cost's third spacing is ",
                       lifted.GetSpacing()[2],
                       ", so a third coordinate is not in radians; set it to 2 pi / ",
                       SizeOf(lifted)[2],
                       " = ",
                       step);
}

cvg::Node
NodeOf(const ProcessObject &           filter,
       const ImageBase<3> &            lifted,
       const ImageBase<3>::PointType & point,
       const char *                    name)
{
  const cvg::Position index = PositionOf(lifted, point);
  const auto [width, height, orientations, frames] = SizeOf(lifted);
  if (!(index[0] >= -0.5 && index[0] < width - 0.5 && index[1] >= -0.5 && index[1] < height - 0.5 &&
        std::abs(index[2]) < 1e9))
  {
    throw cvg::InputError(cvg::Text("the ",
                                    name,
                                    ' ',
                                    point,
                                    " is outside the ",
                                    GridOf(lifted),
                                    " grid; give a physical x and y within it, and an angle in radians"));
  }
  if (const std::string why = WhyNotRadians(lifted); !why.empty() && point[2] != std::round(point[2]))
  {
    Warn(filter, why);
  }
  return { cvg::Round(index[0]), cvg::Round(index[1]), cvg::Wrap(cvg::Round(index[2]), orientations) };
}

cvg::SeriesView
SeriesFor(const Pixels<2> & input, const cvg::Options & options)
{
  const cvg::SeriesView series = ViewOf(input);
  return series.channels > 1 ? WithChannels(series, options) : series;
}

cvg::LiftedGrid
GridOf(const ImageBase<3> & lifted)
{
  const auto & size = lifted.GetLargestPossibleRegion().GetSize();
  return cvg::LiftedGrid::Checked(size[0], size[1], size[2]);
}

cvg::Mask
MaskOf(const MaskImage * image)
{
  if (image == nullptr)
  {
    return {};
  }
  ViewOf(Pixels<2>(*image));
  cvg::Mask mask(SizeOf(*image)[0], SizeOf(*image)[1]);
  std::copy_n(image->GetBufferPointer(), mask.Size(), mask.begin());
  return mask;
}


Handover
Take(Stage expected, const ConvexGeodesicState * state, const DataObject * image)
{
  const auto handover = Handover::Of(state, image);
  if (!handover || handover->stage != expected || (expected != Stage::Distance && !handover->search))
  {
    throw cvg::InputError(cvg::Text(state != nullptr ? "the state is empty or from another stage" : "there is no state",
                                    "; call SetState with the GetStateOutput of ",
                                    std::array{ "ConvexObstacleMaskImageFilter",
                                                "ConvexGeodesicDistanceImageFilter",
                                                "ConvexGeodesicPathImageFilter" }[static_cast<int>(expected)]));
  }
  Handover copy = *handover;
  copy.AttachProbability();
  return copy;
}

void
HandOn(ProcessObject & filter, Handover handover, Stage stage)
{
  const bool withImage = stage != Stage::Path && !handover.IsOnWorkingGrid();
  handover.stage = stage;
  OutputOf<DataObject>(filter, "Primary").SetMetaDataDictionary({});
  Handover::Give(std::make_shared<const Handover>(std::move(handover)),
                 OutputOf<ConvexGeodesicState>(filter, "State"),
                 withImage ? &OutputOf<DataObject>(filter, "Primary") : nullptr);
}

void
CheckImage(const Handover & handover, const ImageBase<2> & image)
{
  const auto differ = [](double a, double b) { return std::abs(a / b - 1) > 1e-5; };
  if (SizeOf(image) != std::array{ handover.width, handover.height, 1, 1 } ||
      differ(image.GetSpacing()[0], handover.spacing.x) || differ(image.GetSpacing()[1], handover.spacing.y))
  {
    throw cvg::InputError(cvg::Text("the state is for an image of ",
                                    handover.width,
                                    " x ",
                                    handover.height,
                                    " pixels with spacing [",
                                    handover.spacing.x,
                                    ", ",
                                    handover.spacing.y,
                                    "], but the input has size ",
                                    image.GetLargestPossibleRegion().GetSize(),
                                    " and spacing ",
                                    image.GetSpacing(),
                                    "; give the same image to every stage"));
  }
}

cvg::Mask
RegionOf(const MaskImage * image, cvg::Search & search)
{
  cvg::Mask region = MaskOf(image);
  if (image != nullptr && !search.options.useImageGrid)
  {
    throw cvg::InputError("a region image does not serve the working grid; call SetState with the path filter's state");
  }
  if (image != nullptr && std::all_of(region.begin(), region.end(), [](std::uint8_t value) { return value == 0; }))
  {
    throw cvg::InputError("the region image is all zero; give the previous contour's mask, or no region at all");
  }
  search.wide = search.wide && image == nullptr;
  return region;
}

void
PlaceOnGrid(const cvg::Search & search, const ImageBase<2> & image, ImageBase<2> & output)
{
  CopyPlaneGeometry(image, output);
  if (search.options.useImageGrid)
  {
    return;
  }
  const cvg::Spacing pixel{ image.GetSpacing()[0], image.GetSpacing()[1] };
  const auto         corners =
    PointsOf(image, cvg::Map(cvg::GridPolygon{ { 0, 0 }, { 1, 0 }, { 0, 1 } }, [&](cvg::GridPoint p) {
               return cvg::Plane().Lift(search.turn.ToIndex(search.grid.ToPlane(p), pixel));
             }));
  ImageBase<2>::SpacingType   spacing;
  ImageBase<2>::DirectionType direction;
  for (unsigned int axis = 0; axis < 2; ++axis)
  {
    const auto step = corners[axis + 1] - corners[0];
    spacing[axis] = step.GetNorm();
    direction(0, axis) = step[0] / spacing[axis];
    direction(1, axis) = step[1] / spacing[axis];
  }
  output.SetLargestPossibleRegion(ImageRegion<2>(
    Size<2>{ static_cast<SizeValueType>(search.grid.Width()), static_cast<SizeValueType>(search.grid.Height()) }));
  output.SetOrigin(corners[0]);
  output.SetSpacing(spacing);
  output.SetDirection(direction);
}

PointList<2>
Draw(ProcessObject & filter, const cvg::IndexPolygon & contour, bool closed, const Painter & paint)
{
  const auto &             output = OutputOf<ImageBase<2>>(filter, "Primary");
  const std::array<int, 4> size = SizeOf(output);
  cvg::ForEachRun(contour, size[0], size[1], [&](int y, cvg::Span run) {
    paint(static_cast<std::size_t>(y) * size[0] + run.begin, 1, run.Size(), 1);
  });
  const auto positions = cvg::Map(contour, [](cvg::IndexPoint p) { return cvg::Position{ p.x, p.y }; });
  WritePath(output, positions, closed && !contour.empty(), OutputOf<PolyLineParametricPath<2>>(filter, "Contour"));
  return PointsOf(output, positions);
}
} // namespace itk::ConvexGeodesicDetail
