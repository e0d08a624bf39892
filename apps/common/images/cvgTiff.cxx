// SPDX-License-Identifier: Apache-2.0
#include "images/cvgTiff.h"

#include "base/cvgJoined.h"
#include "dicom/cvgSliceStack.h"
#include "images/cvgChunks.h"
#include "images/cvgImageReader.h"
#include "images/cvgTiffAxes.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
enum Photometric : std::uint64_t
{
  WhiteIsZero,
  BlackIsZero,
  Rgb,
  Indexed,
  YCbCr = 6
};

Warnings
WarningsOfOrientation(const TiffPage & page)
{
  constexpr std::array<const char *, 7> changes{ "mirrored",
                                                 "upside down",
                                                 "flipped",
                                                 "transposed",
                                                 "turned clockwise",
                                                 "transposed the other way",
                                                 "turned anticlockwise" };
  const std::uint64_t                   code = page.Number(tiff::Orientation, 1);
  if (code < 2 || code > 8)
  {
    return {};
  }
  return { Text(
    "the file's EXIF orientation is ",
    code,
    ", so most viewers show it ",
    changes[code - 2],
    ", but points and the mask refer to its pixels as ITK reads them; check the overlay, or save it upright") };
}

/** Dots per inch give no sizes, but the mask keeps them, as ITK reads them. */
Geometry
GeometryOf(const TiffAxes & axes, const TiffPage & page, Warnings & spacingWarnings)
{
  Geometry geometry;
  geometry.dimension = axes.slices > 1 && axes.frames > 1 ? 4 : axes.slices * axes.frames > 1 ? 3 : 2;
  geometry.size[2] = axes.slices > 1 ? axes.slices : axes.frames;
  geometry.size[3] = axes.slices > 1 ? axes.frames : 1;
  geometry.calibrated = axes.spacing[0] > 0 && axes.spacing[1] > 0;
  for (int axis = 0; axis < 2; ++axis)
  {
    const std::vector<std::uint64_t> dots = page.Numbers(tiff::ResolutionX + axis);
    const std::uint64_t              unit = page.Number(tiff::ResolutionUnit, 1);
    geometry.size[axis] =
      static_cast<int>(std::min<std::uint64_t>(page.Number(tiff::Width + axis, 0), MaximumSide + 1));
    if (dots.size() == 2 && dots[0] > 0 && dots[1] > 0 && (unit == 2 || unit == 3))
    {
      geometry.spacing[axis] =
        (unit == 2 ? 25.4 : 10) / static_cast<float>(static_cast<double>(dots[0]) / static_cast<double>(dots[1]));
    }
  }
  for (int axis = 0; axis < (axes.slices > 1 ? 3 : 2) && geometry.calibrated; ++axis)
  {
    geometry.spacing[axis] = axes.spacing[axis] > 0 ? axes.spacing[axis] : 1;
    geometry.origin[axis] = axes.origin[axis];
    geometry.unit = axes.unit;
  }
  if (geometry.calibrated && axes.slices > 1 && axes.spacing[2] == 0)
  {
    spacingWarnings.push_back(NoSliceDistanceWarning(axes.unit));
  }
  return geometry;
}

/** So many pages like this one, without their pixels. */
ImageFile
StackOf(const TiffPage & page, const Geometry & geometry, std::size_t count)
{
  const std::uint64_t format = page.Number(tiff::SampleFormat, 1);
  ImageFile           image;
  image.geometry.size = { geometry.size[0], geometry.size[1], static_cast<int>(count), 1 };
  image.components = static_cast<int>(std::clamp<std::uint64_t>(page.Number(tiff::Samples, 1), 1, MaximumSide));
  image.type = { static_cast<int>(page.Number(tiff::Bits, 8) / 8), format == 3, format / 2 == 1 };
  return image;
}

/** Whether a page is like the first, and its strips are its bare pixels in one piece of this length. */
bool
IsBare(const TiffPage & page, const TiffPage & first, std::uint64_t length)
{
  const std::vector<std::uint64_t> offsets = page.Numbers(tiff::StripOffsets);
  const std::vector<std::uint64_t> lengths = page.Numbers(tiff::StripBytes);
  bool isBare = !offsets.empty() && offsets.size() == lengths.size() && page.numbers.count(tiff::TileOffsets) == 0;
  for (const int tag : { tiff::Width, tiff::Height, tiff::Bits, tiff::Samples, tiff::SampleFormat })
  {
    isBare = isBare && page.Numbers(tag) == first.Numbers(tag);
  }
  for (const int tag : { tiff::Compression, tiff::FillOrder, tiff::Planar, tiff::Predictor })
  {
    isBare = isBare && page.Number(tag, 1) == 1;
  }
  for (std::size_t i = 1; isBare && i < offsets.size(); ++i)
  {
    isBare = offsets[i] == offsets[i - 1] + lengths[i - 1];
  }
  return isBare && offsets.back() + lengths.back() - offsets[0] == length;
}

/** Some pages with plain samples, as Codecs::decodeTiff gives them. A codec would read a strip whole, and one strip may
 * be a whole page. */
ImageFile
PlainPages(const std::filesystem::path &    path,
           const std::vector<TiffPage> &    pages,
           const std::vector<std::size_t> & numbers,
           const Geometry &                 geometry,
           const Codecs &                   codecs,
           Extent                           extent)
{
  const TiffPage &  first = pages[numbers[0]];
  ImageFile         image = StackOf(first, geometry, numbers.size());
  const std::size_t bytes = image.Check();
  if (Defers(extent, bytes) && std::all_of(numbers.begin(), numbers.end(), [&](std::size_t n) {
        return IsBare(pages[n], first, bytes / numbers.size());
      }))
  {
    DeferRaw(image,
             path,
             Map(numbers, [&](std::size_t n) { return pages[n].Number(tiff::StripOffsets, 0); }),
             first.bigEndian);
    return image;
  }
  image = codecs.decodeTiff ? codecs.decodeTiff(path, numbers) : ImageFile();
  WatchFile(image, path);
  return image;
}

/** ITK drops samples that are not colours, and reads tiles and separate planes as eight-bit colour. */
bool
ToolkitKeepsSamples(const TiffPage & page)
{
  const std::uint64_t colours = page.Number(tiff::Photometric, BlackIsZero);
  const bool          isSimple = page.numbers.count(tiff::TileOffsets) == 0 && page.Number(tiff::Planar, 1) == 1;
  return colours == BlackIsZero ? isSimple && page.Number(tiff::Samples, 1) == 1
                                : colours == Rgb && (isSimple || page.Number(tiff::Bits, 1) == 8);
}
} // namespace

std::optional<ImageFile>
ReadTiff(const std::filesystem::path & path,
         const std::string &           series,
         const Codecs &                codecs,
         Palette                       palette,
         Extent                        extent)
{
  std::ifstream               stream(path, std::ios::binary);
  const std::vector<TiffPage> pages = ReadTiffPages(stream);
  if (pages.empty())
  {
    return std::nullopt;
  }
  const TiffAxes axes = AxesOf(pages, series);

  const bool follow = axes.isImageJ && pages.size() == 1 && axes.pages.size() > 1 &&
                      pages[0].Number(tiff::Compression, 1) == 1 && HasPlainSamples(pages[0]);
  if (axes.pages.empty() || (!follow && *std::max_element(axes.pages.begin(), axes.pages.end()) >= pages.size()))
  {
    throw InputError(Text("its description promises ",
                          axes.pages.size(),
                          " planes, but it holds ",
                          pages.size(),
                          "; copy or export it again"));
  }
  const TiffPage &     first = pages[follow ? 0 : axes.pages[0]];
  const std::uint64_t  colours = first.Number(tiff::Photometric, BlackIsZero);
  const std::uintmax_t length = std::filesystem::file_size(path);
  std::for_each(pages.begin(), pages.end(), [&](const TiffPage & page) { CheckExtent(page, length); });

  // ImageJ's palette is only how it shows the values.
  const bool isPlain = HasPlainSamples(first) && first.Number(tiff::Orientation, 1) == 1 &&
                       (colours <= Rgb || (colours == YCbCr && first.Number(tiff::Compression, 1) == 7) ||
                        (colours == Indexed && (axes.isImageJ || axes.isOme || palette == Palette::Indices)));
  ImageFile image;
  image.warnings = Joined(axes.warnings, WarningsOfOrientation(first));
  image.geometry = GeometryOf(axes, first, image.spacingWarnings);
  image.thirdAxisIsTime = axes.slices == 1 && axes.frames > 1;
  image.isMicroscopyTiff = axes.isImageJ || axes.isOme;
  image.Check();
  ImageFile chosen;
  if (follow)
  {
    // Past 4 GiB ImageJ describes only the first page, and the others' pixels follow it.
    chosen = StackOf(first, image.geometry, axes.pages.size());
    DeferRaw(chosen, path, first.Number(tiff::StripOffsets, 0), first.bigEndian);
  }
  else if (isPlain)
  {
    chosen = PlainPages(path, pages, axes.pages, image.geometry, codecs, extent);
  }
  const bool isChosen = chosen.chunks != nullptr;
  if (!Defers(extent, chosen.Check()))
  {
    chosen.Load();
  }
  if (!isChosen &&
      (isPlain ? !ToolkitKeepsSamples(first) : colours <= BlackIsZero && first.Number(tiff::Samples, 1) > 1))
  {
    throw InputError(
      isPlain ? "this kind of TIFF needs two more packages; run `pip install tifffile imagecodecs`"
              : "its channels are turned, or of a type that is not read; save them upright, as integers or floats");
  }
  std::vector<PlaneSource> planes;
  for (const std::size_t page : axes.pages)
  {
    planes.push_back({ 0, isChosen ? planes.size() : page });
  }
  Gather(image, planes, [&](std::size_t /*file*/) { return isChosen ? chosen : codecs.decode(path, palette); });
  const auto unknown = ParseNumber(first.TextOf(tiff::NoData).c_str());
  image.MapValues([&](int /*plane*/) {
    return unknown ? [unknown](double value) { return value == static_cast<float>(*unknown) ? NAN : value; }
                   : axes.values;
  });
  image.intensity.units = axes.valueUnits;

  // The toolkit converts other colour models to red, green, blue and alpha.
  const std::vector<std::uint64_t> extras = first.Numbers(tiff::ExtraSamples);
  const bool                       converted = !isPlain && colours != Rgb;
  image.hasAlpha =
    axes.channels == 1 && image.components > 1 &&
    (converted || (extras.empty() && colours == Rgb) ? image.components == 4 : !extras.empty() && extras.back() != 0);
  image.channelNames = image.components == axes.channels      ? axes.channelNames
                       : axes.channels == 1 && colours >= Rgb ? RgbNames()
                                                              : std::vector<std::string>{};
  if (!series.empty() && !axes.isOme)
  {
    image.warnings.push_back(UnusedSeriesWarning(series));
  }
  return image;
}

Warnings
OrientationWarnings(std::string_view fileStart)
{
  const std::size_t  jpeg = fileStart.find(std::string_view("Exif\0\0", 6));
  const std::size_t  png = fileStart.find("eXIf");
  std::istringstream stream(std::string(jpeg != std::string_view::npos  ? fileStart.substr(jpeg + 6)
                                        : png != std::string_view::npos ? fileStart.substr(png + 4)
                                                                        : ""));
  try
  {
    const std::vector<TiffPage> pages = ReadTiffPages(stream, 1);
    return pages.empty() ? Warnings{} : WarningsOfOrientation(pages[0]);
  }
  catch (const InputError &)
  {
    return {}; // viewers ignore a damaged EXIF block too
  }
}
} // namespace cvg
