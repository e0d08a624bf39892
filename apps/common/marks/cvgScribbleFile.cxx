// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgScribbleFile.h"

#include "text/cvgText.h"

#include <algorithm>

namespace cvg
{
namespace
{
using Labels = std::vector<std::uint8_t>;

/** Calls label(channels) for every pixel, with the channels beyond the file's set to its first. */
template <typename TFunction>
Labels
Classify(const ImageFile & file, const TFunction & label)
{
  const SeriesView   view = file.View();
  Labels             labels(view.Pixels());
  const auto         width = static_cast<std::size_t>(view.size[0]);
  std::vector<float> rows(3 * width);
  for (std::size_t first = 0; first < labels.size(); first += width)
  {
    for (int c = 0; c < 3; ++c)
    {
      view.reader(view.data + first * view.strides[0] + (view.channels >= 3 ? c : 0) * view.strideChannel,
                  view.strides[0],
                  view.size[0],
                  &rows[c * width]);
    }
    for (std::size_t x = 0; x < width; ++x)
    {
      labels[first + x] = label(std::array{ rows[x], rows[width + x], rows[2 * width + x] });
    }
  }
  return labels;
}

/** Pure blue and red, if there is any. */
std::optional<Labels>
Paint(const ImageFile & file, float full)
{
  Labels labels = Classify(file, [full](const std::array<float, 3> & c) {
    return c == std::array<float, 3>{ 0, 0, full } ? 1 : c == std::array<float, 3>{ full, 0, 0 } ? 2 : 0;
  });
  return std::any_of(labels.begin(), labels.end(), [](std::uint8_t label) { return label != 0; })
           ? std::optional(std::move(labels))
           : std::nullopt;
}

/** The values 1 and 2 keep their number, and others are numbered from 3 as they appear. */
Labels
Numbered(const ImageFile & file)
{
  std::vector<std::array<float, 3>> seen{ { 0, 0, 0 }, { 1, 1, 1 }, { 2, 2, 2 } };
  return Classify(file, [&](const std::array<float, 3> & value) {
    const auto label = std::find(seen.begin(), seen.end(), value) - seen.begin();
    if (label == static_cast<std::ptrdiff_t>(seen.size()))
    {
      seen.push_back(value);
    }
    if (label > 3)
    {
      throw InputError("they are neither label 1 inside and 2 outside, nor painted in pure blue and red; paint them "
                       "so, and save without lossy compression");
    }
    return static_cast<std::uint8_t>(label);
  });
}

/** For each value of a segmentation, 1 or 2 if its name says which side it is; empty unless one does. */
std::map<int, std::uint8_t>
SidesByName(const ImageFile & file)
{
  const std::map<int, std::string> names = SegmentNames(file);
  const auto                       isOutside = [](const auto & entry) {
    return Lower(entry.second).find("outside") != std::string::npos ||
           Lower(entry.second).find("background") != std::string::npos;
  };
  std::map<int, std::uint8_t> sides;
  for (const auto & entry : std::any_of(names.begin(), names.end(), isOutside) ? names : decltype(names){})
  {
    sides[entry.first] = isOutside(entry) ? 2 : 1;
  }
  return sides;
}
} // namespace

void
ReadScribbles(const Companion & source, const ImageFile & image, const Codecs & codecs, Object & object)
{
  const std::string what = source.Context("the scribbles");
  const ImageFile   file = ReadOnGrid(source, image, codecs, Palette::Colours, what);
  auto              painted = Paint(file, file.type == SampleType{ 2 } ? 65535 : 255);
  painted = !painted && file.type.isReal ? Paint(file, 1) : painted;
  const bool      onlyRed = painted && std::count(painted->begin(), painted->end(), 1) == 0;
  const ImageFile indexed =
    file.components >= 3 && (!painted || onlyRed) ? ReadOnGrid(source, image, codecs, Palette::Indices, what) : file;
  WithContext(what, [&] {
    const auto sides = SidesByName(file);
    const auto named = [&](const std::array<float, 3> & value) {
      return sides.count(Round(value[0])) > 0 ? sides.at(Round(value[0])) : 0;
    };
    const Labels labels = !sides.empty()                                     ? Classify(file, named)
                          : painted && !(onlyRed && indexed.components == 1) ? *painted
                                                                             : Numbered(indexed);
    object.AddScribbles(labels.data(), image.stored.size);
  });
}
} // namespace cvg
