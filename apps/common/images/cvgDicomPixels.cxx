// SPDX-License-Identifier: Apache-2.0
#include "images/cvgDicomPixels.h"

#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgDicomTags.h"
#include "images/cvgChunks.h"
#include "images/cvgPatchedCopy.h"
#include "text/cvgText.h"

#include <set>

namespace cvg
{
namespace
{
using Patches = std::map<std::int64_t, std::string>;

/** What keeps a toolkit from changing the values, or from refusing a sound stream. */
Patches
NeutralPatches(const DataSet & data)
{
  Patches    patches;
  const auto put = [&](const DataSet & holder, std::uint32_t key, std::string bytes, char padding) {
    if (const auto found = holder.elements.find(key); found != holder.elements.end())
    {
      bytes.resize(found->second.bytes.size(), padding);
      patches[found->second.offset] = bytes;
    }
  };
  if (data.TextOf(tag::TransferSyntax).rfind("1.2.840.10008.1.2.4.20", 0) == 0)
  {
    put(data, tag::TransferSyntax, "1.2.840.10008.1.2.4.91", '\0'); // OpenJPEG decodes the high-throughput kind too
  }
  if (!IsGrey(data))
  {
    return patches;
  }
  if (data.TextOf(tag::Photometric) == "MONOCHROME1")
  {
    put(data, tag::Photometric, "MONOCHROME2", ' ');
  }
  if (data.isEncapsulated && data.WholeOf(tag::BitsAllocated) == 8U && data.WholeOf(tag::BitsStored) < 8U)
  {
    put(data, tag::BitsStored, "\x08", '\0');
    put(data, tag::HighBit, "\x07", '\0');
  }
  for (int frame = -1; frame <= static_cast<int>(data.Count(tag::PerFrameGroups)); ++frame)
  {
    const DataSet & holder = frame < 0 ? data : data.Group(tag::RescaleGroup, frame);
    if (holder.DecimalOf(tag::RescaleSlope).value_or(1) != 1 ||
        holder.DecimalOf(tag::RescaleIntercept).value_or(0) != 0)
    {
      put(holder, tag::RescaleSlope, "1", ' ');
      put(holder, tag::RescaleIntercept, "0", ' ');
    }
  }
  return patches;
}

/** Recent versions of ITK refuse the frames of an enhanced file if they share a position, so those are then hidden. */
ImageFile
ByToolkit(const DicomFile & file, const Codecs & codecs, Palette palette)
{
  Patches patches = NeutralPatches(file.data);
  try
  {
    return patches.empty() ? codecs.decode(file.path, palette) : DecodePatched(file.path, patches, codecs, palette);
  }
  catch (const InputError &)
  {
    const bool        isImplicit = file.data.TextOf(tag::TransferSyntax) == "1.2.840.10008.1.2";
    const std::size_t tried = patches.size();
    for (const DataSet & frame : file.data.Items(tag::PerFrameGroups))
    {
      if (frame.elements.count(tag::PositionGroup) > 0 && !file.data.bigEndian)
      {
        patches[frame.elements.at(tag::PositionGroup).offset - (isImplicit ? 6 : 10)] = "\x14"; // to an unused tag
      }
    }
    if (patches.size() == tried)
    {
      throw;
    }
    return DecodePatched(file.path, patches, codecs, palette);
  }
}

/** Clears the bits that are no part of the values, and extends their sign. */
template <typename TWord>
void
KeepStoredBits(char * bytes, std::size_t length, std::uint32_t stored, std::uint32_t above, bool isSigned)
{
  if (stored == 0 || stored >= 8 * sizeof(TWord))
  {
    return;
  }
  const std::uint32_t shift = above > stored && above <= 8 * sizeof(TWord) ? above - stored : 0;
  const std::uint32_t sign = isSigned ? 1U << (stored - 1) : 0;
  for (char *at = bytes, *end = at + length / sizeof(TWord) * sizeof(TWord); at != end; at += sizeof(TWord))
  {
    TWord word = 0;
    std::memcpy(&word, at, sizeof word);
    word = static_cast<TWord>(((word >> shift & ((1U << stored) - 1)) ^ sign) - sign);
    std::memcpy(at, &word, sizeof word);
  }
}

/** That for the pixels of a file with these tags, of any type. */
std::function<void(char *, std::size_t)>
StoredBitsKeeper(const DataSet & data, SampleType type)
{
  return [type, stored = data.WholeOf(tag::BitsStored).value_or(0), above = data.WholeOf(tag::HighBit).value_or(0) + 1](
           char * bytes, std::size_t length) {
    if (!type.isReal && type.bytes <= 4)
    {
      (type.bytes == 1   ? KeepStoredBits<std::uint8_t>
       : type.bytes == 2 ? KeepStoredBits<std::uint16_t>
                         : KeepStoredBits<std::uint32_t>)(bytes, length, stored, above, type.isSigned);
    }
  };
}

/** The size and type of grey values without compression. */
ImageFile
PlainLayout(const DataSet & data, std::uint32_t bits, bool isReal)
{
  ImageFile image;
  image.geometry = { 3, PlacesOf(data)[0].geometry.size };
  image.geometry.size[2] = FrameCount(data);
  const double step = std::abs(data.DecimalOf(tag::SpacingBetweenSlices).value_or(0));
  image.geometry.spacing[2] = step > 0 ? step : 1;
  image.type = { static_cast<int>(bits + 7) / 8, isReal, isReal || data.WholeOf(tag::PixelRepresentation) == 1U };
  return image;
}

/** Whole numbers that stay in their file. */
ImageFile
LeftInFile(const DicomFile & file, std::uint32_t bits)
{
  ImageFile image = PlainLayout(file.data, bits, false);
  if (static_cast<std::size_t>(file.data.pixelLength) < image.Check())
  {
    throw InputError(CutShortMessage);
  }
  DeferRaw(image, file.path, file.data.pixelOffset, false);
  image.Defer(image.chunks->size,
              [read = image.chunks->reader, keep = StoredBitsKeeper(file.data, image.type), bytes = image.PixelBytes()](
                std::size_t plane, const Window & window, char * out) {
                read(plane, window, out);
                keep(out, bytes * window.x.Size() * window.y.Size());
              });
  return image;
}

/** Grey values without compression. ITK reads neither floats nor a Segmentation's bits. */
ImageFile
Unpacked(const DicomFile & file, const Inflate & inflate, std::uint32_t bits)
{
  std::ifstream       stream(file.path, std::ios::binary);
  DataSet             data = ReadDataSet(stream, inflate, true);
  const bool          isReal = bits >= 32 && data.elements.count(tag::PixelData) == 0;
  const std::uint32_t key = !isReal ? tag::PixelData : bits == 32 ? tag::FloatPixels : tag::DoublePixels;
  const auto          bytes = std::make_shared<std::string>(std::move(data.elements[key].bytes));
  ImageFile           image = PlainLayout(data, bits, isReal);
  const std::size_t   length = image.Check();
  if (bytes->size() * (bits == 1 ? 8 : 1) < length)
  {
    throw InputError(CutShortMessage);
  }
  if (bits == 1)
  {
    image.Allocate();
    for (std::size_t i = 0; i < length; ++i)
    {
      static_cast<std::uint8_t *>(image.pixels.get())[i] = static_cast<std::uint8_t>((*bytes)[i / 8]) >> i % 8 & 1U;
    }
    return image;
  }
  StoredBitsKeeper(data, image.type)(bytes->data(), bytes->size());
  image.pixels = std::shared_ptr<void>(bytes, bytes->data());
  return image;
}
} // namespace

bool
IsGrey(const DataSet & data)
{
  return data.WholeOf(tag::SamplesPerPixel).value_or(1) == 1 && data.TextOf(tag::Photometric) != "PALETTE COLOR";
}

ImageFile
StoredPixels(const DicomFile & file, const Codecs & codecs, Palette palette, bool withGeometry, bool defers)
{
  const std::uint32_t         bits = file.data.WholeOf(tag::BitsAllocated).value_or(0);
  const std::set<std::string> plain{ "", "1.2.840.10008.1.2", "1.2.840.10008.1.2.1" };
  if (!IsGrey(file.data) || file.data.isEncapsulated || plain.count(file.data.TextOf(tag::TransferSyntax)) == 0 ||
      std::set<std::uint32_t>{ 1, 8, 16, 32, 64 }.count(bits) == 0)
  {
    return ByToolkit(file, codecs, palette);
  }
  ImageFile image =
    defers && bits > 1 && file.data.pixelLength > 0 ? LeftInFile(file, bits) : Unpacked(file, codecs.inflate, bits);
  try
  {
    const Geometry asRead =
      withGeometry && bits > 1 && !image.type.isReal ? codecs.decode(file.path, palette).geometry : image.geometry;
    image.geometry = asRead.size == image.geometry.size ? asRead : image.geometry;
  }
  catch (const InputError &)
  {} // the tags alone then place it
  return image;
}
} // namespace cvg
