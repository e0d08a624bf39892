// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgLabelImage.h"

#include "dicom/cvgDicomTags.h"
#include "images/cvgDicomImage.h"
#include "images/cvgImageReader.h"
#include "marks/cvgSampling.h"
#include "text/cvgText.h"

#include <set>

namespace cvg
{
namespace
{
struct Segment
{
  std::string name;
  int         layer;
  int         stored;

  /** What it has once the layers are one. */
  int label;
};

/** Each layer numbers its own from 1, so they are numbered in order if any two clash. */
std::vector<Segment>
SegmentsOf(const ImageFile & file)
{
  std::vector<Segment> segments;
  std::set<int>        labels;
  const auto           field = [&](const char * key) {
    const auto found = file.headerFields.find(Text("segment", segments.size(), '_', key));
    return found == file.headerFields.end() ? "" : found->second;
  };
  while (!field("id").empty())
  {
    const int stored = ParseInteger(field("labelvalue")).value_or(1);
    segments.push_back({ Decode(field("name")),
                         ParseInteger(field("layer")).value_or(static_cast<int>(segments.size())),
                         stored,
                         stored });
    labels.insert(stored);
  }
  for (std::size_t i = 0; i < segments.size() && labels.size() < segments.size(); ++i)
  {
    segments[i].label = static_cast<int>(i) + 1;
  }
  return segments;
}

/** Where layers overlap, the later segment counts. */
void
Flatten(ImageFile & file)
{
  const ImageFile  layered = file;
  const SeriesView view = layered.View();
  file.components = 1;
  file.type = { 2 };
  file.Allocate();
  std::vector<float> row(view.size[0]);
  for (const Segment & segment : SegmentsOf(layered))
  {
    for (std::size_t first = 0; first < view.Pixels() && segment.layer >= 0 && segment.layer < layered.components;
         first += row.size())
    {
      view.reader(view.data + first * view.strides[0] + segment.layer * view.strideChannel,
                  view.strides[0],
                  view.size[0],
                  row.data());
      std::uint16_t * out = static_cast<std::uint16_t *>(file.pixels.get()) + first;
      std::transform(row.begin(), row.end(), out, out, [&](float value, std::uint16_t before) {
        return value == static_cast<float>(segment.stored) ? segment.label : before;
      });
    }
  }
}

/** Whether a grid is the image's but for its origin or its spacing. */
bool
IsLike(const Geometry & own, const Geometry & image)
{
  return own.size == image.size &&
         std::equal(own.axes.begin(), own.axes.end(), image.axes.begin(), [](const auto & a, const auto & b) {
           return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0.5;
         });
}

/** Whether each pixel of a grid lies on one of the image's, or beyond the image. */
bool
Coincides(const Geometry & own, const Geometry & image)
{
  const auto indexOf = [&](const Position & index) {
    return image.ToIndex(own.FromIndex(index, Space::Lps), Space::Lps);
  };
  const Position first = indexOf({});
  bool           coincides = true;
  for (int axis = 0; axis < 3; ++axis)
  {
    Position end{};
    end[axis] = own.size[axis] - 1;
    const Position last = indexOf(end);
    double         steps = 0;
    for (int i = 0; i < 3; ++i)
    {
      const double step = std::round((last[i] - first[i]) / std::max(1.0, end[axis]));
      coincides = coincides && std::abs(first[i] - std::round(first[i])) <= 0.05 &&
                  std::abs(last[i] - std::round(first[i]) - step * end[axis]) <= 0.05;
      steps += std::abs(step);
    }
    coincides = coincides && (own.size[axis] == 1 || steps == 1);
  }
  return coincides;
}

/** The share of a file's pixels other than zero that lie beyond the image. */
double
ShareBeyond(const ImageFile & file, const Geometry & image)
{
  const std::array<int, 4> & size = file.geometry.size;
  std::vector<float>         row(static_cast<std::size_t>(size[0]) * file.components);
  std::array<double, 2>      counts{};
  for (std::size_t y = 0; y < static_cast<std::size_t>(size[1]) * size[2] * size[3]; ++y)
  {
    file.ReadRow(y, row.data());
    for (int x = 0; x < static_cast<int>(row.size()); ++x)
    {
      if (std::abs(row[x]) > 0.5)
      {
        const std::array<std::size_t, 3> own{ static_cast<std::size_t>(x / file.components),
                                              y % size[1],
                                              y / size[1] % size[2] };
        const Position                   index =
          image.ToIndex(file.geometry.FromIndex({ 1.0 * own[0], 1.0 * own[1], 1.0 * own[2] }, Space::Lps), Space::Lps);
        ++counts[std::equal(index.begin(),
                            index.begin() + 3,
                            image.size.begin(),
                            [](double i, int n) { return i > -0.51 && i < n - 0.49; })
                   ? 0
                   : 1];
      }
    }
  }
  return counts[1] / std::max(1.0, counts[0] + counts[1]);
}

/** With its geometry in the image's unit. */
ImageFile
ReadBeside(const Companion & source, const Geometry & image, const Codecs & codecs, Palette palette)
{
  ImageFile file = source.held ? *source.held : ReadImage(source.path, codecs, {}, palette);

  // ITK's programs drop a unit and keep its numbers, so a file in millimetres may be in the image's unit.
  Geometry &   own = file.geometry;
  const double factor = own.MillimetresPerUnit() / image.MillimetresPerUnit();
  const double ratio = own.spacing[0] / image.spacing[0];
  const bool   converts = own.unit != "mm" || std::abs(std::log(factor * ratio)) < std::abs(std::log(ratio));
  for (int axis = 0; axis < 3 && converts; ++axis)
  {
    own.spacing[axis] *= factor;
    own.origin[axis] *= factor;
  }
  return file;
}

bool
NeedsPlacing(const Geometry & own, const Geometry & image)
{
  return own.calibrated && image.calibrated && !image.Matches(own) && own.size[3] == image.size[3];
}
} // namespace


std::string
Companion::Context(const std::string & what) const
{
  return what + (path.empty() ? "" : ' ' + Decode(path.u8string())) + ": ";
}

ImageFile
ReadOnGrid(const Companion &   source,
           const ImageFile &   image,
           const Codecs &      codecs,
           Palette             palette,
           const std::string & what)
{
  const Geometry & grid = image.stored;
  ImageFile        file = ReadBeside(source, grid, codecs, palette);
  if (file.components > 1 && !SegmentsOf(file).empty())
  {
    Flatten(file);
  }

  // A whole grid that is merely shifted more likely belongs to another image.
  if (NeedsPlacing(file.geometry, grid) && (!IsLike(file.geometry, grid) || !SegmentsOf(file).empty()) &&
      Coincides(file.geometry, grid) && ShareBeyond(file, grid) == 0)
  {
    ImageFile even;
    even.stored = grid;
    file = Resampled(file, even, false);
  }
  WithContext(what, [&] { grid.CheckSameGrid(file.geometry); });
  return file;
}

ImageFile
ReadPlaced(const Companion &   source,
           const ImageFile &   image,
           const Codecs &      codecs,
           Palette             palette,
           const std::string & what,
           Warnings &          warnings,
           Affine *            kept)
{
  const Geometry & grid = image.stored;
  ImageFile        file = ReadBeside(source, grid, codecs, palette);
  const Geometry   own = file.geometry;
  const bool       areLabels = palette == Palette::Indices;
  if (!areLabels && file.components > 1 && !SegmentsOf(file).empty())
  {
    Flatten(file);
  }

  // An array that was saved without its image's geometry has none that could place it.
  const bool isBare = IsLike(own, grid) && own.Matches({ own.dimension, own.size });
  if (!NeedsPlacing(own, grid) || isBare)
  {
    WithContext(what, [&] { grid.CheckSameGrid(own); });
    return file;
  }
  if (file.dicom && !MayShareFrame(image, file.dicom->files[0].data.TextOf(tag::FrameOfReference)))
  {
    throw InputError(what + "it is in another frame of reference than the image; register the two first");
  }
  const double beyond = ShareBeyond(file, grid);
  if (beyond == 1)
  {
    throw InputError(Text(what,
                          "it lies outside the image: it has ",
                          own.Describe(),
                          ", but the image has ",
                          grid.Describe(),
                          "; give the scan that it was made on, or register the two"));
  }
  if (beyond > 0.05 || (IsLike(own, grid) && SegmentsOf(file).empty()))
  {
    warnings.push_back(what +
                       (beyond > 0.05 ? Text(Round(100 * beyond), "% of it lies outside the image")
                                      : "it has the image's size but not its place") +
                       ", and it was placed by its coordinates; check that it belongs to this image");
  }

  // Whole numbers from 0 to 255 would not stay whole between the pixels.
  if (!areLabels)
  {
    const SeriesView     view = file.View();
    const ProbabilityMap map = WithContext(what, [&] { return ProbabilityMap(view); });
    file.type = { 4, true, true };
    file.components = 1;
    file.hasAlpha = false;
    file.Allocate();
    std::copy(map.Probabilities().begin(), map.Probabilities().end(), static_cast<float *>(file.pixels.get()));
  }
  ImageFile even;
  even.stored = grid;
  const bool coincides = Coincides(own, grid);
  if (kept != nullptr && !coincides && !grid.isUneven)
  {
    *kept = own.IndicesTo(grid);
    return file;
  }
  return Resampled(file, coincides ? even : image, !areLabels && !coincides);
}

std::map<int, Pieces>
PiecesOfLayers(const ImageFile & file)
{
  if (file.components == 1 || SegmentsOf(file).empty())
  {
    return PiecesOfLabels(file.View());
  }
  std::map<int, Pieces> pieces;
  for (int layer = 0; layer < file.components; ++layer)
  {
    SeriesView view = file.View();
    view.data += layer * view.strideChannel;
    view.channels = 1;
    std::vector<float> row(view.size[0]);
    bool               isEmpty = true;
    for (std::size_t first = 0; first < view.Pixels() && isEmpty; first += row.size())
    {
      view.reader(view.data + first * view.strides[0], view.strides[0], view.size[0], row.data());
      isEmpty = std::all_of(row.begin(), row.end(), [](float value) { return value == 0; });
    }
    auto found =
      isEmpty && (!pieces.empty() || layer + 1 < file.components) ? std::map<int, Pieces>() : PiecesOfLabels(view);
    for (const Segment & segment : SegmentsOf(file))
    {
      if (segment.layer == layer && found.count(segment.stored) > 0)
      {
        pieces[segment.label] = std::move(found[segment.stored]);
      }
    }
  }
  return pieces;
}

std::map<int, std::string>
SegmentNames(const ImageFile & file)
{
  std::map<int, std::string> names;
  for (const Segment & segment : SegmentsOf(file))
  {
    names[segment.label] = segment.name;
  }
  return names;
}
} // namespace cvg
