// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgDicomMasks.h"

#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgDicomTags.h"
#include "geometry/cvgRasterize.h"
#include "images/cvgDicomImage.h"
#include "images/cvgDicomPixels.h"
#include "marks/cvgSampling.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
/** Closer than this, in millimetres, two planes are one. */
constexpr double SamePlane = 0.05;

void
AddPixel(DicomMask & mask, int plane, int x, int y, float share)
{
  const DicomMask::Run * last = mask.runs.empty() ? nullptr : &mask.runs.back();
  if (last == nullptr || last->plane != plane || last->y != y || last->x.end != x || last->share != share)
  {
    mask.runs.push_back({ plane, y, { x, x }, share });
  }
  ++mask.runs.back().x.end;
}

double
HeightOver(const Geometry & plane, const Position & point)
{
  return plane.ToIndex(point, Space::Lps)[2] * plane.spacing[2];
}

double
LeastGap(std::vector<double> heights, double most)
{
  std::sort(heights.begin(), heights.end());
  for (std::size_t i = 1; i < heights.size(); ++i)
  {
    most = heights[i] - heights[i - 1] > SamePlane ? std::min(most, heights[i] - heights[i - 1]) : most;
  }
  return most;
}

/** Lays the flat parts of masks on an image. */
struct Canvas
{
  const ImageFile &     image;
  std::vector<Geometry> planes;

  explicit Canvas(const ImageFile & onto)
    : image(onto)
  {
    for (int plane = 0; plane < image.stored.size[2] * image.stored.size[3]; ++plane)
    {
      planes.push_back(PlaneOf(image, plane));
    }
  }

  /** The plane that an item refers to, if it is exactly one. */
  std::optional<int>
  Referenced(const DataSet & item) const
  {
    const std::vector<int> found = ReferencedPlanes(image, item);
    return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }

  /** Calls visit(plane, x, y, index) for the pixels in a slab, at the time of the plane that it refers to, or else in a
   * frame. */
  template <typename TFunction>
  void
  Lay(const Geometry & slab, std::optional<int> referenced, int frame, const TFunction & visit) const
  {
    const int slices = image.thirdAxisIsTime ? 1 : image.stored.size[2];
    const int first =
      slices * std::min(referenced ? *referenced / slices : frame, static_cast<int>(planes.size()) / slices - 1);
    for (int plane = first; plane < first + slices; ++plane)
    {
      ForEachSample(planes[plane], slab, [&](int x, int y, const Position & index) { visit(plane, x, y, index); });
    }
  }

  void
  CheckFrame(const std::string & uid) const
  {
    if (!image.stored.calibrated || !MayShareFrame(image, uid))
    {
      throw InputError(image.stored.calibrated
                         ? "it was drawn in another frame of reference than the image's; give the scan that it was "
                           "drawn on, or register the two and give the mask as an image"
                         : "the image has no coordinates to place it by; give the DICOM files that it was drawn on");
    }
  }
};

DicomMask
NamedMask(double number, const std::string & name)
{
  // We write this name for an object that has none.
  const auto label = static_cast<int>(std::clamp(number, 0.0, 1e9));
  return { label, name == Text("Label ", label) ? "" : Decode(name) };
}

/** By their numbers. */
std::map<std::uint32_t, DicomMask>
SegmentsIn(const DataSet & data)
{
  std::map<std::uint32_t, DicomMask> masks;
  for (const DataSet & segment : data.Items(tag::Segments))
  {
    masks[segment.WholeOf(tag::SegmentNumber).value_or(0)] =
      NamedMask(LabelOfSegment(data, segment), segment.TextOf(tag::SegmentLabel));
  }
  masks.erase(0); // a label map's background
  return masks;
}

bool
HasPositions(const DataSet & data, const std::vector<SlicePlace> & places)
{
  return !data.Group(tag::PositionGroup, 0).TextOf(tag::ImagePosition).empty() && places[0].geometry.calibrated;
}

std::vector<double>
HeightsOf(const std::vector<SlicePlace> & places)
{
  return Map(places, [&](const SlicePlace & p) { return HeightOver(places[0].geometry, p.geometry.origin); });
}

/** Between a Segmentation's slices. */
double
StepOf(const DataSet & data, const std::vector<SlicePlace> & places, const ImageFile & image)
{
  const DataSet & measures = data.Group(tag::MeasuresGroup, 0);
  const double    stated = std::abs(
    measures.DecimalOf(tag::SpacingBetweenSlices).value_or(measures.DecimalOf(tag::SliceThickness).value_or(0)));
  return LeastGap(HeightsOf(places), stated > 0 ? stated : image.stored.spacing[2]);
}

std::vector<DicomMask>
OfSegmentation(const DicomFile & file, const Canvas & canvas, const Codecs & codecs)
{
  const DataSet &               data = file.data;
  const ImageFile               pixels = StoredPixels(file, codecs, Palette::Indices, false);
  const std::array<int, 4> &    size = pixels.geometry.size;
  const std::vector<SlicePlace> places = PlacesOf(data);
  const bool        isPlaced = HasPositions(data, places) && places.size() == static_cast<std::size_t>(size[2]);
  const double      step = StepOf(data, places, canvas.image);
  const std::string type = data.TextOf(tag::SegmentationType);
  const float       full = type == "FRACTIONAL" ? std::max(1U, data.WholeOf(tag::MaximumFraction).value_or(255)) : 1;
  std::map<std::uint32_t, DicomMask> masks = SegmentsIn(data);
  std::vector<float>                 values(static_cast<std::size_t>(size[0]) * size[1] * pixels.components);
  for (int frame = 0; frame < size[2]; ++frame)
  {
    for (std::size_t y = 0; y < static_cast<std::size_t>(size[1]); ++y)
    {
      pixels.ReadRow(static_cast<std::size_t>(frame) * size[1] + y, &values[y * size[0]]);
    }
    const std::uint32_t segment = data.Group(tag::SegmentGroup, frame).WholeOf(tag::ReferencedSegment).value_or(1);
    const auto          add = [&](int plane, int x, int y, const Position & index) {
      const float value = values[static_cast<std::size_t>(std::min(Round(index[1]), size[1] - 1)) * size[0] +
                                 std::min(Round(index[0]), size[0] - 1)];
      if (const auto mask = value > 0 && value < 65536
                                       ? masks.find(type == "LABELMAP" ? static_cast<std::uint32_t>(value) : segment)
                                       : masks.end();
          mask != masks.end())
      {
        AddPixel(mask->second, plane, x, y, std::min(1.0F, value / full));
      }
    };
    const auto referenced = canvas.Referenced(data.Group(tag::DerivationGroup, frame).Item(tag::SourceImages));
    Geometry   slab = places[isPlaced ? frame : 0].geometry;
    slab.size = { size[0], size[1], 1, 1 };
    slab.spacing[2] = step;
    if (referenced && slab.size == canvas.planes[*referenced].size &&
        (!isPlaced || slab.Matches(canvas.planes[*referenced])))
    {
      ForEachSample(Geometry{ 2, slab.size }, Geometry{ 2, slab.size }, [&](int x, int y, const Position & index) {
        add(*referenced, x, y, index);
      });
      continue;
    }
    if (!isPlaced)
    {
      throw InputError("it has no positions, and refers to other images; give the DICOM files that it was drawn on");
    }
    canvas.CheckFrame(referenced ? "" : data.TextOf(tag::FrameOfReference));
    canvas.Lay(slab, referenced, static_cast<int>(std::clamp(places[frame].time[0] - 1, 0.0, 1e6)), add);
  }
  std::vector<DicomMask> list;
  std::for_each(masks.begin(), masks.end(), [&](auto & entry) { list.push_back(std::move(entry.second)); });
  return list;
}

/** The loops of one structure in one plane. One within another is a hole. */
struct Level
{
  Geometry                  slab;
  std::optional<int>        referenced;
  std::vector<IndexPolygon> loops{};
};

/** A grid in a loop's plane: the image's own if the two are parallel, so that it is filled exactly. */
Geometry
GridOfLoop(const std::vector<Position> & points, Geometry grid)
{
  using Vector = std::array<double, 3>;
  const auto cross = [](const Vector & a, const Vector & b) {
    return Vector{ a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
  };
  const auto length = [](const Vector & a) { return std::hypot(a[0], a[1], a[2]); };
  const auto unit = [&](const Vector & a) { return Vector{ a[0] / length(a), a[1] / length(a), a[2] / length(a) }; };
  const auto offset = [&](std::size_t i) {
    return Vector{ points[i][0] - points[0][0], points[i][1] - points[0][1], points[i][2] - points[0][2] };
  };
  Vector normal{};
  for (std::size_t i = 2; i < points.size(); ++i)
  {
    const Vector part = cross(offset(i - 1), offset(i));
    std::transform(normal.begin(), normal.end(), part.begin(), normal.begin(), std::plus<>());
  }
  const double height = HeightOver(grid, points[0]);
  if (length(normal) < 1e-6 || std::all_of(points.begin(), points.end(), [&](const Position & p) {
        return std::abs(HeightOver(grid, p) - height) < SamePlane;
      }))
  {
    grid.origin = grid.FromIndex({ 0, 0, height / grid.spacing[2] }, Space::Lps);
    return grid;
  }
  const Vector across = unit(cross(normal, std::abs(unit(normal)[0]) < 0.7 ? Vector{ 1, 0, 0 } : Vector{ 0, 1, 0 }));
  grid.axes = { across, cross(unit(normal), across), unit(normal) };
  grid.spacing[0] = grid.spacing[1] = std::min(grid.spacing[0], grid.spacing[1]) / 2;
  grid.origin = points[0];
  return grid;
}

std::vector<Level>
LevelsOf(const DataSet & structure, const Canvas & canvas)
{
  std::vector<Level> levels;
  for (const DataSet & contour : structure.Items(tag::Contours))
  {
    const std::vector<double> numbers = contour.DecimalsOf(tag::ContourData);
    if (contour.TextOf(tag::GeometricType).rfind("CLOSED", 0) != 0)
    {
      continue;
    }
    if (numbers.empty() || numbers.size() % 3 != 0 ||
        !std::all_of(numbers.begin(), numbers.end(), [](double v) { return std::abs(v) < 1e6; }))
    {
      throw InputError("a contour's coordinates are damaged; export it again");
    }
    std::vector<Position> points;
    for (std::size_t i = 0; i < numbers.size(); i += 3)
    {
      points.push_back({ numbers[i], numbers[i + 1], numbers[i + 2] });
    }
    const auto referenced = canvas.Referenced(contour.Item(tag::ContourImages));
    const auto same = std::find_if(levels.begin(), levels.end(), [&](const Level & level) {
      return level.referenced == referenced && std::abs(HeightOver(level.slab, points[0])) < SamePlane;
    });
    Level &    level =
      same != levels.end()
           ? *same
           : levels.emplace_back(Level{ GridOfLoop(points, canvas.planes[referenced.value_or(0)]), referenced });
    level.loops.push_back(Map(points, [&](const Position & point) {
      const Position index = level.slab.ToIndex(point, Space::Lps);
      return std::abs(index[0]) + std::abs(index[1]) < 1e8 ? IndexPoint{ index[0], index[1] }
                                                           : throw InputError(CutShortMessage);
    }));
  }
  return levels;
}

/** Crops the slab to the loops, and returns its pixels. */
Mask
Filled(Level & level)
{
  constexpr int widest = 1 << 15;
  Window        box;
  for (const IndexPolygon & loop : level.loops)
  {
    for (const IndexPoint & p : loop)
    {
      box.x.Include({ Round(p.x), Round(p.x) + 1 });
      box.y.Include({ Round(p.y), Round(p.y) + 1 });
    }
  }
  if (std::max(box.x.Size(), box.y.Size()) > widest)
  {
    throw InputError(
      Text("a contour is wider than the limit of ", widest, " pixels; export the structure that you need alone"));
  }
  const IndexPoint corner{ 1.0 * box.x.begin, 1.0 * box.y.begin };
  level.slab.origin = level.slab.FromIndex({ corner.x, corner.y }, Space::Lps);
  level.slab.size = { box.x.Size(), box.y.Size(), 1, 1 };
  Mask mask(box.x.Size(), box.y.Size());
  for (const IndexPolygon & loop : level.loops)
  {
    ForEachRun(Map(loop, [&](IndexPoint p) { return p - corner; }), mask.Width(), mask.Height(), [&](int y, Span run) {
      std::for_each(mask.Row(y) + run.begin, mask.Row(y) + run.end, [](std::uint8_t & pixel) { pixel ^= 1U; });
    });
  }
  return mask;
}

std::vector<DicomMask>
OfStructureSet(const DataSet & data, const Canvas & canvas)
{
  std::vector<DicomMask>          masks;
  std::vector<std::vector<Level>> levels;
  double                          gap = HUGE_VAL;
  for (const DataSet & roi : data.Items(tag::Rois))
  {
    const std::vector<DataSet> & all = data.Items(tag::RoiContours);
    const auto                   drawn = std::find_if(all.begin(), all.end(), [&](const DataSet & item) {
      return item.DecimalOf(tag::ReferencedRoi) == roi.DecimalOf(tag::RoiNumber);
    });
    masks.push_back(NamedMask(roi.DecimalOf(tag::RoiNumber).value_or(0), roi.TextOf(tag::RoiName)));
    const std::vector<Level> & own =
      levels.emplace_back(drawn == all.end() ? std::vector<Level>() : LevelsOf(*drawn, canvas));
    canvas.CheckFrame(own.empty() || own[0].referenced ? "" : roi.TextOf(tag::RoiFrameOfReference));
    gap = LeastGap(Map(own, [&](const Level & level) { return HeightOver(own[0].slab, level.slab.origin); }), gap);
  }
  for (std::size_t i = 0; i < masks.size(); ++i)
  {
    for (Level & level : levels[i])
    {
      // A contour is as thick as the slices that it was drawn on, which only the gaps tell of another scan.
      const Mask filled = Filled(level);
      level.slab.spacing[2] = level.referenced || gap == HUGE_VAL ? level.slab.spacing[2] : gap;
      canvas.Lay(level.slab, level.referenced, 0, [&](int plane, int x, int y, const Position & index) {
        if (filled.Contains(Round(index[0]), Round(index[1])) && filled(Round(index[0]), Round(index[1])) != 0)
        {
          AddPixel(masks[i], plane, x, y, 1);
        }
      });
    }
  }
  return masks;
}
} // namespace

std::vector<DicomMask>
ReadDicomMasks(const DicomFile & file, const ImageFile & image, const Codecs & codecs)
{
  const std::string modality = file.data.TextOf(tag::Modality);
  if (modality != "SEG" && modality != "RTSTRUCT")
  {
    return {};
  }
  std::vector<DicomMask> masks =
    modality == "SEG" ? OfSegmentation(file, Canvas(image), codecs) : OfStructureSet(file.data, Canvas(image));
  if (std::all_of(masks.begin(), masks.end(), [](const DicomMask & mask) { return mask.runs.empty(); }))
  {
    throw InputError("it is empty, or none of it lies on the image; give the scan that it was drawn on");
  }
  return masks;
}

std::optional<Geometry>
TruerGridOf(const DataSet & file, const ImageFile & image)
{
  Geometry grid = image.stored;
  if (!grid.calibrated || grid.isUneven || grid.size[2] == 1 || grid.size[3] > 1 || image.thirdAxisIsTime)
  {
    return std::nullopt;
  }
  if (file.TextOf(tag::Modality) == "SEG")
  {
    const std::vector<SlicePlace> places = PlacesOf(file);
    const double                  step = StepOf(file, places, image);
    const std::vector<double>     heights = HeightsOf(places);
    const auto [low, high] = std::minmax_element(heights.begin(), heights.end());
    Geometry own = places[low - heights.begin()].geometry;
    own.spacing[2] = step;
    own.size = { static_cast<int>(file.WholeOf(tag::Columns).value_or(1)),
                 static_cast<int>(file.WholeOf(tag::Rows).value_or(1)),
                 Round(std::min(1e4, (*high - *low) / step)) + 1,
                 1 };
    const bool isAlike =
      std::equal(own.spacing.begin(), own.spacing.begin() + 3, grid.spacing.begin(), [](double a, double b) {
        return std::abs(a / b - 1) < 0.01;
      });
    return isAlike || !HasPositions(file, places) ? std::nullopt : std::optional(own);
  }
  constexpr double fine = 1.5;
  const DataSet &  first = file.Item(tag::RoiContours).Item(tag::Contours).Item(tag::ContourImages);
  if (grid.spacing[0] <= fine || !ReferencedPlanes(image, first).empty())
  {
    return std::nullopt;
  }
  Position corner{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const int parts = Round(std::clamp(grid.spacing[axis], 1.0, 6.0));
    corner[axis] = 0.5 / parts - 0.5;
    grid.size[axis] *= parts;
    grid.spacing[axis] /= parts;
  }
  grid.origin = image.stored.FromIndex(corner, Space::Lps);
  return grid;
}

int
LabelOfSegment(const DataSet & file, const DataSet & segment)
{
  // Numbers must count from 1, so our own files keep each object's label in its description.
  const auto own = file.TextOf(tag::Manufacturer) == "ConvexGeodesic"
                     ? ParseInteger(Split(segment.TextOf(tag::SegmentDescription), " ").back())
                     : std::nullopt;
  return own.value_or(static_cast<int>(std::min(1U << 30U, segment.WholeOf(tag::SegmentNumber).value_or(0))));
}
} // namespace cvg
