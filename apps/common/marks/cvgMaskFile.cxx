// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgMaskFile.h"

#include "images/cvgDicomImage.h"
#include "marks/cvgDicomMasks.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
std::vector<DicomMask>
DicomMasksIn(const Companion & source, const ImageFile & image, const Codecs & codecs)
{
  return source.held ? std::vector<DicomMask>()
                     : ReadDicomMasks({ source.path, ReadIfDicom(source.path, codecs.inflate) }, image, codecs);
}

/** Found in the box round it, since a file may hold a hundred. */
Pieces
PiecesOfMask(const DicomMask & mask, const std::array<int, 4> & size)
{
  std::array<Span, 4> box;
  const auto          forEachRun = [&](const auto & visit) {
    for (const auto & [plane, y, x, share] : mask.runs)
    {
      share > 0.5 ? visit(std::array{ x.begin, y, plane % size[2], plane / size[2] }, x.Size()) : void();
    }
  };
  forEachRun([&](const std::array<int, 4> & first, int count) {
    for (int axis = 0; axis < 4; ++axis)
    {
      box[axis].Include(
        { std::max(0, first[axis] - 1), std::min(size[axis], first[axis] + (axis == 0 ? count : 1) + 1) });
    }
  });
  if (box[0].Size() == 0)
  {
    return {};
  }
  ImageFile part;
  part.geometry.size = { box[0].Size(), box[1].Size(), box[2].Size(), box[3].Size() };
  part.Allocate();
  const SeriesView view = part.View();
  forEachRun([&](const std::array<int, 4> & first, int count) {
    auto * out = static_cast<std::uint8_t *>(part.pixels.get());
    for (int axis = 0; axis < 4; ++axis)
    {
      out += (first[axis] - box[axis].begin) * view.strides[axis];
    }
    std::fill_n(out, count, 1);
  });
  Pieces pieces = PiecesOfLabels(view)[1];
  for (Piece & piece : pieces)
  {
    const auto move = [&](auto & point) {
      std::transform(point.begin(), point.end(), box.begin(), point.begin(), [](auto index, Span span) {
        return index + span.begin;
      });
    };
    std::for_each(piece.rim.begin(), piece.rim.end(), move);
    std::for_each(piece.body.begin(), piece.body.end(), [&](VoxelRun & run) { move(run.first); });
  }
  return pieces;
}

/** Rounds labels that scaling left a little off. One mask with a blurred or compressed edge becomes one label. */
void
Sharpen(ImageFile & file, const std::string & context, Warnings & warnings)
{
  constexpr double                            slack = 0.02;
  constexpr std::size_t                       leastShades = 4;
  const std::array<int, 4> &                  size = file.geometry.size;
  const std::size_t                           step = file.components;
  std::vector<float>                          row(size[0] * step);
  std::vector<float>                          above(row.size());
  std::map<float, std::array<std::size_t, 2>> counts; // a value's pixels, and those in a square of four alike
  bool                                        isWhole = true;
  for (std::size_t y = 0; y < static_cast<std::size_t>(size[1]) * size[2] * size[3]; ++y, row.swap(above))
  {
    file.ReadRow(y, row.data());
    for (std::size_t x = 0; x < row.size(); x += step)
    {
      if (row[x] != 0)
      {
        if (!(std::abs(row[x] - std::round(row[x])) < slack))
        {
          return;
        }
        isWhole = isWhole && row[x] == std::round(row[x]);
        auto & [all, flat] = counts[std::round(row[x])];
        ++all;
        flat += x > 0 && row[x - step] == row[x] && above[x] == row[x] && above[x - step] == row[x] ? 1 : 0;
      }
    }
  }
  std::array<std::size_t, 2> shades{};
  const float                top = counts.empty() ? 0 : counts.rbegin()->first;
  for (const auto & [value, count] : counts)
  {
    shades = value == top ? shades : std::array{ shades[0] + count[0], shades[1] + count[1] };
  }
  if (counts.size() > leastShades && 4 * shades[1] < shades[0] && counts[top][0] * counts.size() > 4 * shades[0])
  {
    warnings.push_back(Text(context,
                            "its ",
                            counts.size(),
                            " values look like one mask with a soft edge, so those above half of ",
                            top,
                            " were taken as one object"));
    file.MapValues([&](int /*plane*/) { return [&](double value) { return value > top / 2 ? 1 : 0; }; });
  }
  else if (!isWhole)
  {
    file.MapValues([](int /*plane*/) { return [](double value) { return std::round(value); }; });
  }
}

void
AddNamed(std::vector<Object> & objects, std::map<int, Pieces> pieces, const std::map<int, std::string> & names)
{
  const int lone = objects.size() == 1 && pieces.size() == 1 ? pieces.begin()->first : 0;
  AddRoughMasks(objects, std::move(pieces));
  for (Object & object : objects)
  {
    const auto name = names.find(lone > 0 ? lone : object.label);
    object.name = object.name.empty() && name != names.end() ? name->second : object.name;
  }
}

void
AddDicomMasks(const std::vector<DicomMask> & masks,
              const std::array<int, 4> &     size,
              std::vector<Object> &          objects,
              Warnings &                     warnings)
{
  const auto namesake = [&](const Object & object) {
    return std::find_if(masks.begin(), masks.end(), [&](const DicomMask & mask) {
      return !mask.name.empty() && Lower(mask.name) == Lower(object.name);
    });
  };
  std::map<int, const DicomMask *> wanted;
  if (std::all_of(
        objects.begin(), objects.end(), [&](const Object & object) { return namesake(object) != masks.end(); }))
  {
    std::for_each(
      objects.begin(), objects.end(), [&](const Object & object) { wanted[object.label] = &*namesake(object); });
  }
  const bool renumber = std::any_of(
    masks.begin(), masks.end(), [](const DicomMask & mask) { return mask.label < 1 || mask.label > MaximumLabel; });
  for (std::size_t i = wanted.empty() ? 0 : masks.size(); i < masks.size(); ++i)
  {
    if (!wanted.emplace(renumber ? static_cast<int>(i) + 1 : masks[i].label, &masks[i]).second)
    {
      throw InputError(Text("two of its structures have the number ", masks[i].label, "; export it again"));
    }
  }
  std::map<int, Pieces>      pieces;
  std::map<int, std::string> names;
  for (const auto & [label, mask] : wanted)
  {
    if (Pieces own = PiecesOfMask(*mask, size); !own.empty())
    {
      pieces[label] = std::move(own);
      names[label] = mask->name;
      continue;
    }
    warnings.push_back(Text("the initial mask's segment ",
                            mask->label,
                            ' ',
                            Quoted(mask->name),
                            " covers no pixel of the image, and was left out"));
  }
  if (pieces.empty())
  {
    throw InputError("what was asked of it covers no pixel of the image; give the scan that it was drawn on");
  }
  AddNamed(objects, std::move(pieces), names);
}
} // namespace

void
AddInitialMask(const Companion &     source,
               const ImageFile &     image,
               const Codecs &        codecs,
               std::vector<Object> & objects,
               Warnings &            warnings,
               Affine *              kept)
{
  const std::string context = source.Context(kept != nullptr ? "the mask" : "the initial mask");
  if (const auto masks = WithContext(context, [&] { return DicomMasksIn(source, image, codecs); }); !masks.empty())
  {
    WithContext(context, [&] {
      ImageFile truer;
      if (const auto grid =
            kept != nullptr ? TruerGridOf(ReadIfDicom(source.path, codecs.inflate), image) : std::nullopt)
      {
        truer.stored = *grid;
        *kept = grid->IndicesTo(image.stored);
        AddDicomMasks(DicomMasksIn(source, truer, codecs), grid->size, objects, warnings);
        return;
      }
      AddDicomMasks(masks, image.stored.size, objects, warnings);
    });
    return;
  }
  ImageFile file = ReadPlaced(source, image, codecs, Palette::Indices, context, warnings, kept);
  WithContext(context, [&] {
    const std::map<int, std::string> names = SegmentNames(file);
    if (names.empty())
    {
      Sharpen(file, context, warnings);
    }
    AddNamed(objects, PiecesOfLayers(file), names);
  });
}

void
AddProbabilityMap(const Companion &     source,
                  const ImageFile &     image,
                  const Codecs &        codecs,
                  std::vector<Object> & objects,
                  Warnings &            warnings)
{
  const std::string context = source.Context("the probability map");
  const auto        masks = WithContext(context, [&] { return DicomMasksIn(source, image, codecs); });
  ImageFile file = masks.empty() ? ReadPlaced(source, image, codecs, Palette::Colours, context, warnings) : ImageFile();
  if (masks.size() > 1)
  {
    throw InputError(
      Text(context, "it has ", masks.size(), " segments; export one alone, or give it as the initial mask"));
  }
  if (const std::array<int, 4> & size = image.stored.size; !masks.empty())
  {
    file.geometry = image.stored;
    file.type = { 4, true, true };
    file.Allocate();
    for (const auto & [plane, y, x, share] : masks[0].runs)
    {
      std::fill_n(static_cast<float *>(file.pixels.get()) + (static_cast<std::size_t>(plane) * size[1] + y) * size[0] +
                    x.begin,
                  x.Size(),
                  share);
    }
  }
  const std::string name =
    source.path.empty() ? "" : std::filesystem::absolute(source.path).lexically_normal().u8string();
  WithContext(context, [&] { AddProbability(objects, file.View(), name); });
}
} // namespace cvg
