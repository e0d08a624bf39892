// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicAdaptors_h
#define itkConvexGeodesicAdaptors_h

#include "itkConvexGeodesicDetail.h"

#include "base/cvgError.h"
#include "object/cvgObject.h"
#include "object/cvgPlacedMesh.h"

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

/** Throws InputError unless the whole image is buffered. */
template <unsigned int VDimension>
cvg::SeriesView
ViewOf(const Pixels<VDimension> & pixels)
{
  const ImageBase<VDimension> & image = pixels.image;
  if (pixels.buffer == nullptr || image.GetBufferedRegion() != image.GetLargestPossibleRegion())
  {
    throw cvg::InputError(
      "an image has no pixels, or only a part of them; call Allocate on it, or Update on its source");
  }
  auto view = cvg::SeriesView::Packed(pixels.buffer,
                                      cvg::ImageView::ReaderFor(pixels.bytes, pixels.isReal, pixels.isSigned),
                                      pixels.bytes,
                                      static_cast<int>(image.GetNumberOfComponentsPerPixel()),
                                      SizeOf(image));
  view.channels -= pixels.hasAlpha ? 1 : 0;
  std::copy_n(image.GetSpacing().Begin(), VDimension, view.spacing.begin());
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
  for (unsigned int axis = 0; axis <= VDimension && same; ++axis)
  {
    cvg::Position corner{};
    if (axis < VDimension)
    {
      corner[axis] = size[axis];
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

/** The view of an image of labels, whatever its scalar type. */
template <unsigned int VDimension, typename TPixel, typename... TOthers>
cvg::SeriesView
LabelViewOf(const DataObject & labels)
{
  if (const auto * image = dynamic_cast<const Image<TPixel, VDimension> *>(&labels))
  {
    return ViewOf(Pixels<VDimension>(*image));
  }
  if constexpr (sizeof...(TOthers) > 0)
  {
    return LabelViewOf<VDimension, TOthers...>(labels);
  }
  throw cvg::InputError("its pixels are not of a usual scalar type; cast it to unsigned short");
}

/** The marks and options in the core's terms. The objects are in the order of their labels. */
template <unsigned int VDimension>
cvg::Request
RequestOf(const GivenRequest<VDimension> & marks, const ImageBase<VDimension> & input, Choices options)
{
  const auto place = [&](const Point<SpacePrecisionType, VDimension> & point) { return PositionOf(input, point); };
  const auto view = [&](const DataObject * companion, const char * name, const auto & use) {
    if (companion != nullptr)
    {
      CheckSameGrid(input, static_cast<const ImageBase<VDimension> *>(companion), name);
      cvg::WithContext(cvg::Text("the ", name, ": "), [&] {
        use(LabelViewOf<VDimension,
                        unsigned char,
                        unsigned short,
                        float,
                        short,
                        char,
                        signed char,
                        int,
                        unsigned int,
                        long,
                        unsigned long,
                        long long,
                        unsigned long long,
                        double>(*companion));
      });
    }
  };
  std::map<int, cvg::Object> byLabel;
  for (const auto & [label, points] : marks.points)
  {
    byLabel[label] = { label, {}, cvg::Map(points[0], place), cvg::Map(points[1], place), cvg::Map(points[2], place) };
    byLabel[label].box = cvg::Map(points[3], place);
  }
  for (std::size_t kind = 0; kind < marks.pointSets.size(); ++kind)
  {
    const auto * set = marks.pointSets[kind];
    for (IdentifierType i = 0; set != nullptr && i < set->GetNumberOfPoints(); ++i)
    {
      float label = 1;
      set->GetPointData(i, &label);
      label = label == 0 ? 1 : label;
      if (!(label >= 1 && label <= cvg::MaximumLabel && label == std::floor(label)))
      {
        throw cvg::InputError(cvg::Text(cvg::PointKinds[kind].name,
                                        " point ",
                                        i,
                                        " has the data ",
                                        label,
                                        "; give its object's label, from 1 to ",
                                        cvg::MaximumLabel,
                                        ", or no point data"));
      }
      (byLabel[cvg::Round(label)].*cvg::PointKinds[kind].points).push_back(place(set->GetPoint(i)));
    }
  }
  view(marks.markers, "marker image", [&](const cvg::SeriesView & markers) {
    for (const auto & [label, pieces] : cvg::PiecesOfLabels(markers))
    {
      for (const cvg::Piece & piece : pieces)
      {
        auto & points = piece.pixels == 1 ? byLabel[label].inside : byLabel[label].insideStrokes;
        points.insert(points.end(), piece.rim.begin(), piece.rim.end());
      }
    }
  });
  std::vector<cvg::Object> objects;
  for (auto & [label, object] : byLabel)
  {
    objects.emplace_back(std::move(object)).label = label;
  }
  view(marks.initial, "initial image", [&](const cvg::SeriesView & labels) {
    cvg::AddRoughMasks(objects, cvg::PiecesOfLabels(labels));
  });
  view(marks.probability, "probability image", [&](const cvg::SeriesView & values) {
    cvg::AddProbability(objects, values);
  });
  std::sort(objects.begin(), objects.end(), [](const auto & a, const auto & b) { return a.label < b.label; });
  cvg::Object & first = objects.empty() ? objects.emplace_back() : objects.front();
  if (marks.center)
  {
    first.centre = place(*marks.center);
  }
  if (marks.tangent)
  {
    const cvg::Position from = place(input.GetOrigin());
    const cvg::Position to = place(input.GetOrigin() + *marks.tangent);
    std::transform(to.begin(), to.end(), from.begin(), first.tangent.emplace().begin(), std::minus<>());
  }
  view(marks.scribbles, "scribble image", [&](const cvg::SeriesView & labels) {
    first.AddScribbles(marks.scribbles->GetBufferPointer(), labels.size);
  });
  // The filter's alternative is the first object's.
  first.own.insert(options.extract("alternative"));
  for (const auto & [label, own] : marks.ownOptions)
  {
    const auto object =
      std::find_if(objects.begin(), objects.end(), [sought = label](const auto & o) { return o.label == sought; });
    if (object == objects.end())
    {
      throw cvg::InputError(cvg::Text("label ", label, " has options of its own, but no marks; give it some"));
    }
    object->own = cvg::Overridden(object->own, own);
  }
  return { std::move(objects), cvg::Options().With(options) };
}

/** An image with the channels that some options choose. */
inline cvg::SeriesView
WithChannels(cvg::SeriesView series, const cvg::Options & options)
{
  series.Choose(cvg::Map(options.channels, [](const std::string & number) { return std::stoi(number); }));
  return series;
}
} // namespace itk::ConvexGeodesicDetail

#endif
