// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgLabelImage.h"

#include "images/cvgImageReader.h"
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

/** Leaves the file as it is unless each of its pixels lies on one of the image's, or beyond the image. */
void
PlaceByOrigin(ImageFile & file, const Geometry & geometry)
{
  const ImageFile            stored = file;
  const std::array<int, 4> & size = stored.geometry.size;
  const auto                 indexOf = [&](const Position & own) {
    return geometry.ToIndex(stored.geometry.FromIndex(own, Space::Lps), Space::Lps);
  };
  const Position                    first = indexOf({});
  std::array<std::array<int, 3>, 3> steps{};
  for (int axis = 0; axis < 3; ++axis)
  {
    Position end{};
    end[axis] = std::max(1, size[axis] - 1);
    const Position last = indexOf(end);
    for (int i = 0; i < 3; ++i)
    {
      if (!(std::abs(first[i]) + std::abs(last[i]) < 1e8))
      {
        return;
      }
      steps[axis][i] = Round((last[i] - first[i]) / end[axis]);
      if (std::abs(first[i] - Round(first[i])) > 0.05 ||
          (size[axis] > 1 && std::abs(last[i] - Round(first[i]) - steps[axis][i] * end[axis]) > 0.05))
      {
        return;
      }
    }
    if (size[axis] > 1 && std::abs(steps[axis][0]) + std::abs(steps[axis][1]) + std::abs(steps[axis][2]) != 1)
    {
      return;
    }
  }
  file.geometry = geometry;
  file.Allocate();
  const std::size_t bytes = file.PixelBytes();
  const std::size_t count = stored.View().Pixels();
  const char *      in = static_cast<const char *>(stored.pixels.get());
  for (std::size_t n = 0; n < count; ++n, in += bytes)
  {
    if (std::all_of(in, in + bytes, [](char byte) { return byte == 0; }))
    {
      continue;
    }
    const std::array own{ static_cast<int>(n % size[0]),
                          static_cast<int>(n / size[0] % size[1]),
                          static_cast<int>(n / size[0] / size[1] % size[2]) };
    std::size_t      place = n / size[0] / size[1] / size[2];
    for (int i = 2; i >= 0; --i)
    {
      const int index = Round(first[i]) + own[0] * steps[0][i] + own[1] * steps[1][i] + own[2] * steps[2][i];
      if (index < 0 || index >= geometry.size[i])
      {
        file = stored;
        return;
      }
      place = place * geometry.size[i] + index;
    }
    std::memcpy(static_cast<char *>(file.pixels.get()) + place * bytes, in, bytes);
  }
}
} // namespace

std::string
Companion::Context(const std::string & what) const
{
  return what + (path.empty() ? "" : ' ' + Decode(path.u8string())) + ": ";
}

ImageFile
ReadOnGrid(const Companion &   source,
           const Geometry &    geometry,
           const Codecs &      codecs,
           Palette             palette,
           const std::string & what)
{
  if (source.held)
  {
    return *source.held;
  }
  ImageFile file = ReadImage(source.path, codecs, {}, palette);
  if (file.components > 1 && !SegmentsOf(file).empty())
  {
    Flatten(file);
  }

  // ITK's programs drop a unit and keep its numbers, so a file in millimetres may be in the image's unit.
  Geometry &   own = file.geometry;
  Geometry     converted = own;
  const double factor = own.MillimetresPerUnit() / geometry.MillimetresPerUnit();
  for (int axis = 0; axis < 3; ++axis)
  {
    converted.spacing[axis] *= factor;
    converted.origin[axis] *= factor;
  }
  own = geometry.Matches(converted) ? converted : own;

  // A whole grid that is merely shifted more likely belongs to another image.
  const bool isShifted =
    own.size == geometry.size &&
    std::equal(own.axes.begin(),
               own.axes.end(),
               geometry.axes.begin(),
               [](const auto & a, const auto & b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0.5; }) &&
    SegmentsOf(file).empty();
  if (own.calibrated && geometry.calibrated && !geometry.Matches(own) && !isShifted && own.size[3] == geometry.size[3])
  {
    PlaceByOrigin(file, geometry);
  }
  WithContext(what, [&] { geometry.CheckSameGrid(file.geometry); });
  return file;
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
