// SPDX-License-Identifier: Apache-2.0
#include "images/cvgImageReader.h"

#include "base/cvgJoined.h"
#include "images/cvgChunks.h"
#include "images/cvgDicomImage.h"
#include "images/cvgImageHeader.h"
#include "images/cvgLength.h"
#include "images/cvgNifti.h"
#include "images/cvgNrrd.h"
#include "images/cvgPictureFolder.h"
#include "images/cvgTiff.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** Puts red, green and blue in place of each pixel's components. */
void
ConvertToRgb(ImageFile & image, const std::function<float(const float *, int)> & primary)
{
  image.Load();
  const ImageFile  stored = image;
  const SeriesView view = stored.View();
  image.type = { 4, true, true };
  image.components = 3;
  image.hasAlpha = false;
  image.channelNames = RgbNames();
  image.Allocate();
  std::array<float, 4> values{};
  for (std::size_t i = 0; i < 3 * view.Pixels(); ++i)
  {
    view.reader(
      view.data + i / 3 * stored.PixelBytes(), stored.type.bytes, std::min(4, stored.components), values.data());
    static_cast<float *>(image.pixels.get())[i] = primary(values.data(), static_cast<int>(i % 3));
  }
}

/** A hue is an angle, so red lies at both ends of its range. */
void
ConvertHsv(ImageFile & image)
{
  const float full = image.type.isReal ? 1 : std::ldexp(1.0F, 8 * image.type.bytes) - 1;
  ConvertToRgb(image, [full](const float * hsv, int c) {
    const float sector = std::fmod(static_cast<float>(5 - 2 * c) + 6 * hsv[0] / full, 6.0F);
    return hsv[2] * (1 - hsv[1] / full * std::clamp(std::min(sector, 4 - sector), 0.0F, 1.0F));
  });
}

/** Formats that say little of themselves. Pictures store at most the size at which to print them, and the others
 * default to a spacing of one. */
ImageFile
ReadOther(const fs::path & path, const Codecs & codecs, Palette palette)
{
  const std::string start = ReadBytes(path, 1 << 17);
  const bool        isJpeg = start.rfind("\xFF\xD8\xFF", 0) == 0;
  const bool        isPng = start.rfind("\x89PNG", 0) == 0;
  const bool        isBmp = start.rfind("BM", 0) == 0;
  const std::string extension = Lower(path.extension().u8string());
  ImageFile         image = codecs.decode(path, palette);
  CheckPixelsAreThere(path, image, codecs);
  Geometry & geometry = image.geometry;
  geometry.calibrated = !isJpeg && !isBmp &&
                        (geometry.spacing[0] != 1 || geometry.spacing[1] != 1 ||
                         (geometry.size[2] > 1 && (geometry.spacing[2] != 1 || geometry.origin != Geometry().origin)));
  geometry.unit = extension == ".mrc" || extension == ".rec"          ? "angstrom"
                  : extension == ".lsm" && geometry.spacing[0] < 1e-4 ? "m"
                  : extension == ".pic"                               ? "um"
                                                                      : "mm";
  geometry.calibrated = geometry.calibrated && (extension != ".lsm" || geometry.unit == "m");
  image.sources = { path, DataFile(path, {}) };
  image.hasAlpha = (isPng || isBmp) && image.components % 2 == 0;
  if (isJpeg || isPng || isBmp)
  {
    image.channelNames = image.components > 2 ? RgbNames() : std::vector<std::string>{};
    image.warnings = OrientationWarnings(start);
  }
  if (isJpeg && image.components == 4)
  {
    // Adobe's CMYK stores how much light each ink leaves.
    ConvertToRgb(image, [](const float * inks, int c) { return inks[c] * inks[3] / 255; });
  }
  return image;
}

/** Throws InputError for a maker's own format. Some are TIFF or HDF5 within, and would be misread as that. */
void
CheckKnownFormat(const fs::path & path)
{
  const std::map<std::string, const char *> makers{ { ".czi", "Zeiss's CZI" },   { ".nd2", "Nikon's ND2" },
                                                    { ".lif", "Leica's LIF" },   { ".ims", "Imaris's" },
                                                    { ".vsi", "Olympus's VSI" }, { ".oib", "Olympus's OIB" },
                                                    { ".oir", "Olympus's OIR" }, { ".mrxs", "3DHISTECH's MIRAX" },
                                                    { ".zarr", "Zarr's" } };
  if (const auto maker = makers.find(Lower((path / "").parent_path().extension().u8string())); maker != makers.end())
  {
    throw InputError(Text(
      "it is in ",
      maker->second,
      " format, which is not read; convert it to OME-TIFF with bfconvert, or open it in Python and give the array"));
  }
}

ImageFile
ReadFile(const fs::path & path, const Codecs & codecs, const std::string & series, Palette palette, Extent extent)
{
  CheckBeforeReading(path);
  std::ifstream            stream(path, std::ios::binary);
  const bool               mayBeDicom = stream.peek() == 8 || HasDicomPreamble(stream);
  std::optional<ImageFile> image = ReadNifti(path, codecs.inflate, extent);
  if (DataSet data = mayBeDicom && !image ? ReadDataSet(stream, codecs.inflate) : DataSet{}; data.hasPixels)
  {
    image = ReadDicom({ { path, std::move(data) } }, codecs, palette, Extent::Whole);
  }
  if (const auto fields = HeaderFields(path); !image && !fields.empty())
  {
    image = ReadWithTextHeader(path, fields, codecs, extent);
    if (image->ChannelName(0) == "hue" && image->components == 3)
    {
      ConvertHsv(*image);
    }
  }
  if (auto tiff = image || Lower(path.extension().u8string()) == ".lsm"
                    ? std::nullopt
                    : ReadTiff(path, series, codecs, palette, extent))
  {
    tiff->sources = { path };
    return std::move(*tiff);
  }
  ImageFile result = image ? std::move(*image) : ReadOther(path, codecs, palette);
  if (!series.empty())
  {
    result.warnings.push_back(UnusedSeriesWarning(series));
  }
  return result;
}
} // namespace

ImageFile
ReadImage(const fs::path & path, const Codecs & codecs, const std::string & series, Palette palette, Extent extent)
{
  std::error_code   ignored;
  const bool        isFolder = fs::is_directory(path, ignored);
  const std::string context = (isFolder ? "cannot read the folder " : "cannot read ") + Decode(path.u8string()) + ": ";
  return WithContext(context, [&] {
    try
    {
      Warnings               doubts;
      std::vector<DicomFile> slices =
        isFolder ? FindSeries(path, series, codecs.inflate, doubts) : std::vector<DicomFile>();
      const auto read = [&](const fs::path & file) { return ReadFile(file, codecs, series, palette, extent); };
      CheckKnownFormat(path);
      ImageFile image = !slices.empty() ? ReadDicom(std::move(slices), codecs, palette, extent)
                        : isFolder      ? ReadPictureFolder(path, read)
                                        : read(path);
      image.Check();
      image.warnings = Joined(doubts, image.warnings);
      WrapReading(image, [context](const std::function<void()> & readPixels) {
        try
        {
          readPixels();
        }
        catch (const InputError & error)
        {
          throw UnreadablePixels(context + error.what());
        }
      });
      return image;
    }
    catch (const std::bad_alloc &)
    {
      throw InputError("it needs more memory than is available; crop it, or check its header");
    }
  });
}

std::string
UnusedSeriesWarning(const std::string & wanted)
{
  return Text("the series ", Quoted(wanted), " was not used, as the image is no folder; give the folder of its slices");
}
} // namespace cvg
