// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgLibtiff.h"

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

/** Copies the current page's strips or tiles to their places. */
void
DecodeChunks(TIFF * file, const ImageFile & page, char * out)
{
  const auto compression = FieldOf<std::uint16_t>(file, TIFFTAG_COMPRESSION);
  if (TIFFIsCODECConfigured(compression) == 0)
  {
    throw InputError(Text("libtiff does not decode its compression, number ",
                          compression,
                          "; convert it with bfconvert, or read it in Python with tifffile and imagecodecs"));
  }
  if (compression == COMPRESSION_JPEG)
  {
    TIFFSetField(file, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  }
  const std::size_t width = page.geometry.size[0];
  const std::size_t height = page.geometry.size[1];
  const bool        tiled = TIFFIsTiled(file) != 0;
  const std::size_t chunkWidth = tiled ? FieldOf<std::uint32_t>(file, TIFFTAG_TILEWIDTH) : width;
  const std::size_t chunkHeight = FieldOf<std::uint32_t>(file, tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
  const std::size_t across = (width + chunkWidth - 1) / chunkWidth;
  const std::size_t inPlane = across * ((height + chunkHeight - 1) / chunkHeight);
  const std::size_t planes =
    FieldOf<std::uint16_t>(file, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? page.components : 1;
  const std::size_t     bytes = page.PixelBytes() / planes;
  std::vector<char>     chunk(tiled ? TIFFTileSize(file) : TIFFStripSize(file));
  const std::uint64_t * lengths = nullptr;
  TIFFGetField(file, tiled ? TIFFTAG_TILEBYTECOUNTS : TIFFTAG_STRIPBYTECOUNTS, &lengths);
  for (std::uint32_t i = 0; i < inPlane * planes; ++i)
  {
    const std::size_t left = i % across * chunkWidth;
    const std::size_t top = i % inPlane / across * chunkHeight;
    const std::size_t rows = std::min(chunkHeight, height - top);
    const std::size_t columns = std::min(chunkWidth, width - left);
    if (lengths != nullptr && lengths[i] == 0)
    {
      continue; // a sparse file leaves out chunks of zeros
    }
    if ((tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(file, i, chunk.data(), -1) <
        static_cast<tmsize_t>(rows * chunkWidth * bytes))
    {
      throw InputError(CutShortMessage);
    }
    const std::size_t run = planes == 1 ? columns : 1;
    for (std::size_t y = 0; y < rows; ++y)
    {
      for (std::size_t x = 0; x < columns; x += run)
      {
        std::memcpy(out + ((top + y) * width + left + x) * page.PixelBytes() + i / inPlane * bytes,
                    &chunk[(y * chunkWidth + x) * bytes],
                    run * bytes);
      }
    }
  }
}
} // namespace

ImageFile
DecodeTiffPages(const std::filesystem::path & path, const std::vector<std::size_t> & pages)
{
  [[maybe_unused]] static const auto notes =
    TIFFSetWarningHandler(nullptr); // of private tags, which ordinary files have
  [[maybe_unused]] static const auto            errors = TIFFSetErrorHandler(nullptr);
  const std::unique_ptr<TIFF, void (*)(TIFF *)> file(TIFFOpen(path.u8string().c_str(), "rm"), TIFFClose);
  std::multimap<std::size_t, std::size_t>       places;
  std::for_each(pages.begin(), pages.end(), [&](std::size_t page) { places.emplace(page, places.size()); });
  ImageFile   image;
  std::size_t current = 0;
  for (const auto & [number, place] : places)
  {
    while (file && current < number && TIFFReadDirectory(file.get()) != 0)
    {
      ++current;
    }
    if (!file || current < number)
    {
      throw InputError(CutShortMessage);
    }
    ImageFile page = LayoutOf(file.get());
    page.geometry.size[2] = static_cast<int>(pages.size());
    if (!image.pixels)
    {
      image = page;
      image.Allocate();
    }
    if (page.geometry.size != image.geometry.size || page.components != image.components || !(page.type == image.type))
    {
      throw InputError(Text("its page ", number, " differs in size or type from the others; export it again"));
    }
    DecodeChunks(file.get(), page, static_cast<char *>(image.pixels.get()) + place * (image.Check() / pages.size()));
  }
  return image;
}
} // namespace cvg
