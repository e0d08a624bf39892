// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgLibtiff.h"

#include "images/cvgChunks.h"

#if __has_include("itk_tiff.h")
#  include "itk_tiff.h"
#else
#  include <tiffio.h>
#endif

namespace cvg
{
namespace
{
template <typename T>
T
FieldOf(TIFF * file, std::uint32_t tag)
{
  T value = 0;
  TIFFGetFieldDefaulted(file, tag, &value);
  return value;
}

/** The current page's size and type, without pixels. */
ImageFile
LayoutOf(TIFF * file)
{
  const auto side = [&](std::uint32_t tag) {
    return static_cast<int>(std::min<std::uint32_t>(FieldOf<std::uint32_t>(file, tag), MaximumSide + 1));
  };
  const auto format = FieldOf<std::uint16_t>(file, TIFFTAG_SAMPLEFORMAT);
  ImageFile  page;
  page.geometry.size = { side(TIFFTAG_IMAGEWIDTH), side(TIFFTAG_IMAGELENGTH), 1, 1 };
  page.components = FieldOf<std::uint16_t>(file, TIFFTAG_SAMPLESPERPIXEL);
  page.type = { FieldOf<std::uint16_t>(file, TIFFTAG_BITSPERSAMPLE) / 8,
                format == SAMPLEFORMAT_IEEEFP,
                format == SAMPLEFORMAT_IEEEFP || format == SAMPLEFORMAT_INT };
  return page;
}

using TiffFile = std::unique_ptr<TIFF, void (*)(TIFF *)>;

TiffFile
OpenTiff(const std::filesystem::path & path)
{
  [[maybe_unused]] static const auto notes =
    TIFFSetWarningHandler(nullptr); // of private tags, which ordinary files have
  [[maybe_unused]] static const auto errors = TIFFSetErrorHandler(nullptr);
  TiffFile                           file(TIFFOpen(path.u8string().c_str(), "rm"), TIFFClose);
  return file ? std::move(file) : throw InputError(CutShortMessage);
}

/** Of the current page's tiles or strips. */
std::array<int, 2>
ChunkSizeOf(TIFF * file)
{
  const bool tiled = TIFFIsTiled(file) != 0;
  const auto side = [&](std::uint32_t tag) {
    return static_cast<int>(std::clamp<std::uint32_t>(FieldOf<std::uint32_t>(file, tag), 1, 1 << 30));
  };
  return { side(tiled ? TIFFTAG_TILEWIDTH : TIFFTAG_IMAGEWIDTH),
           side(tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP) };
}

/** Copies what the current page's strips or tiles hold of a window. */
void
DecodeWindow(TIFF * file, const ImageFile & page, const Window & window, char * out)
{
  if (FieldOf<std::uint16_t>(file, TIFFTAG_COMPRESSION) == COMPRESSION_JPEG)
  {
    TIFFSetField(file, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  }
  const bool tiled = TIFFIsTiled(file) != 0;
  const auto [width, height] = ChunkSizeOf(file);
  const int planes = FieldOf<std::uint16_t>(file, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? page.components : 1;
  const std::size_t     bytes = page.PixelBytes() / planes;
  std::vector<char>     chunk(tiled ? TIFFTileSize(file) : TIFFStripSize(file));
  const std::uint64_t * lengths = nullptr;
  TIFFGetField(file, tiled ? TIFFTAG_TILEBYTECOUNTS : TIFFTAG_STRIPBYTECOUNTS, &lengths);
  const auto copy = [&, width = width, height = height](int left, int top, int plane) {
    const auto          sample = static_cast<std::uint16_t>(plane);
    const std::uint32_t i = tiled ? TIFFComputeTile(file, left, top, 0, sample) : TIFFComputeStrip(file, top, sample);
    if (lengths != nullptr && lengths[i] == 0)
    {
      return; // a sparse file leaves out chunks of zeros
    }
    if ((tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(file, i, chunk.data(), -1) <
        static_cast<tmsize_t>(bytes * width * std::min(height, page.geometry.size[1] - top)))
    {
      throw InputError(CutShortMessage);
    }
    const Span columns{ std::max(left, window.x.begin), std::min(left + width, window.x.end) };
    const int  run = planes == 1 ? columns.Size() : 1;
    for (std::ptrdiff_t y = std::max(top, window.y.begin); y < std::min(top + height, window.y.end); ++y)
    {
      for (int x = columns.begin; x < columns.end; x += run)
      {
        std::memcpy(out + ((y - window.y.begin) * window.x.Size() + x - window.x.begin) * page.PixelBytes() +
                      plane * bytes,
                    &chunk[((y - top) * width + x - left) * bytes],
                    run * bytes);
      }
    }
  };
  for (int plane = 0; plane < planes; ++plane)
  {
    for (int top = window.y.begin / height * height; top < window.y.end; top += height)
    {
      for (int left = window.x.begin / width * width; left < window.x.end; left += width)
      {
        copy(left, top, plane);
      }
    }
  }
}
} // namespace

ImageFile
DecodeTiffPages(const std::filesystem::path & path, const std::vector<std::size_t> & pages)
{
  const TiffFile                          file = OpenTiff(path);
  std::multimap<std::size_t, std::size_t> places;
  std::for_each(pages.begin(), pages.end(), [&](std::size_t page) { places.emplace(page, places.size()); });
  ImageFile                  image;
  std::array<int, 2>         chunkSize{};
  std::vector<std::uint64_t> directories(pages.size());
  std::size_t                current = 0;
  for (const auto & [number, place] : places)
  {
    for (; current < number; ++current)
    {
      if (TIFFReadDirectory(file.get()) == 0)
      {
        throw InputError(CutShortMessage);
      }
    }
    ImageFile page = LayoutOf(file.get());
    page.geometry.size[2] = static_cast<int>(pages.size());
    if (number == places.begin()->first)
    {
      image = page;
      chunkSize = ChunkSizeOf(file.get());
    }
    if (page.geometry.size != image.geometry.size || page.components != image.components || !(page.type == image.type))
    {
      throw InputError(Text("its page ", number, " differs in size or type from the others; export it again"));
    }
    if (const auto compression = FieldOf<std::uint16_t>(file.get(), TIFFTAG_COMPRESSION);
        TIFFIsCODECConfigured(compression) == 0)
    {
      throw InputError(Text("libtiff does not decode its compression, number ",
                            compression,
                            "; convert it with bfconvert, or read it in Python with tifffile and imagecodecs"));
    }
    directories[place] = TIFFCurrentDirOffset(file.get());
  }

  // Each reading opens the file for itself, so that threads share nothing.
  image.Defer(ChunkOfTiles(image, chunkSize),
              [layout = image, directories, place = std::filesystem::absolute(path)](
                std::size_t plane, const Window & window, char * out) {
                const TiffFile own = OpenTiff(place);
                if (TIFFCurrentDirOffset(own.get()) != directories[plane] &&
                    TIFFSetSubDirectory(own.get(), directories[plane]) == 0)
                {
                  throw InputError(CutShortMessage);
                }
                DecodeWindow(own.get(), layout, window, out);
              });
  return image;
}
} // namespace cvg
