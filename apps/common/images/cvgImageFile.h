// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageFile_h
#define cvgImageFile_h

#include "dicom/cvgDicomIntensity.h"
#include "values/cvgGeometry.h"

#include <memory>

namespace cvg
{
/** The most bytes of pixels that a file may hold, and the most pixels along an axis. */
constexpr double MaximumImageBytes = 16.0 * (1 << 30);
constexpr int    MaximumSide = 1 << 20;

struct SampleType
{
  int  bytes = 1;
  bool isReal = false;
  bool isSigned = false;

  friend bool
  operator==(SampleType a, SampleType b)
  {
    return a.bytes == b.bytes && a.isReal == b.isReal && a.isSigned == b.isSigned;
  }
};

/** The channels of a colour image. */
inline std::vector<std::string>
RgbNames()
{
  return { "red", "green", "blue" };
}

/** How much of a file is read at once. */
enum class Extent : std::uint8_t
{
  Whole,
  /** If it is large, and tiled or uncompressed, only its description. Its pixels follow as they are used. */
  AsNeeded
};

/** Whether so many bytes of pixels are left in their file, where the format allows it. */
inline bool
Defers(Extent extent, std::size_t bytes)
{
  return extent == Extent::AsNeeded && bytes > 1 << 20;
}

/** Writes the packed pixels of a window of one plane over zeros, on any thread. Planes count on through the frames. */
using WindowReader = std::function<void(std::size_t plane, const Window & window, char * out)>;

class Chunks;
struct DicomSource;
struct NiftiHeader;

/** An image with its one description: what each axis is, its unit and its place. Each format's reader fills that from
 * the file, and nothing later guesses again.
 *
 * The pixels keep the file's type. Their channels lie side by side, then x, y, z and time follow. */
struct ImageFile
{
  Geometry geometry;

  /** As it was before UseSpacing(). Labels for the image lie on this grid. */
  Geometry stored{};

  SampleType type;
  int        components = 1;

  /** Whether the file says that the last component is opacity, and that its third axis is time. */
  bool hasAlpha = false;
  bool thirdAxisIsTime = false;

  /** May be fewer than the channels. */
  std::vector<std::string> channelNames;

  /** The channels to segment on; all if it is empty. */
  std::vector<int> chosenChannels;

  IntensityScale intensity;

  /** It has one of the two: all pixels, or the way to those in its file. View() reads either. */
  std::shared_ptr<void>         pixels;
  std::shared_ptr<const Chunks> chunks;

  /** The files that were read, which no output may replace. */
  std::vector<std::filesystem::path> sources;

  Warnings warnings;

  /** Further ones, which hold unless the user gives a spacing. */
  Warnings spacingWarnings;

  /** What outputs need of the format that it came in. Each may be empty. */
  std::shared_ptr<const DicomSource> dicom;
  std::shared_ptr<const NiftiHeader> nifti;
  std::map<std::string, std::string> headerFields;
  bool                               isMicroscopyTiff = false;

  int
  ChannelCount() const
  {
    return components - (hasAlpha ? 1 : 0);
  }
  std::string
  ChannelName(int channel) const
  {
    return channel < static_cast<int>(channelNames.size()) ? channelNames[channel] : "";
  }
  /** How many planes ImageJ counts for each slice: one for each stain, but one for a colour picture. */
  int
  ImageJChannels() const
  {
    return isMicroscopyTiff && ChannelName(0) != RgbNames()[0] ? components : 1;
  }

  /** An object's statistics in the units of \c intensity. */
  std::vector<Intensity>
  IntensityOf(const ObjectResult & object) const
  {
    return Map(object.intensity, [f = intensity.factor](const Intensity & i) {
      return Intensity{ f * i.mean, f * i.deviation, f * i.minimum, f * i.maximum, f * i.median };
    });
  }
  std::size_t
  PixelBytes() const
  {
    return static_cast<std::size_t>(type.bytes) * components;
  }

  std::size_t
  Planes() const
  {
    return static_cast<std::size_t>(geometry.size[2]) * geometry.size[3];
  }

  /** Throws InputError if the geometry is impossible, or the pixels would be past the limit. Returns their bytes. */
  std::size_t
  Check() const;

  /** Reserves zeros for the pixels. Throws InputError as Check() does, or if the memory cannot be had. */
  void
  Allocate();

  /** Leaves the pixels to be read when they are used, in chunks of this size. Throws InputError as Check() does. */
  void
  Defer(std::array<int, 2> chunkSize, WindowReader reader);

  /** Reads all pixels that were left. */
  void
  Load();

  /** Applies the options that say how to read it: time, channels and spacing. Throws InputError. */
  void
  Prepare(const Options & options);

  /** Each word is a channel's number, from 0, or its name. Throws InputError, listing the channels, for any other. */
  void
  ChooseChannels(const std::vector<std::string> & words);

  /** Takes the user's millimetres, one for all axes or one for each, in place of the file's spacing. With none, the
   * spacing's warnings join the others. */
  void
  UseSpacing(std::vector<double> millimetres);

  /** Replaces each value by what it means, given each plane's map. The result is 16-bit if that holds it.
   * Pixels that are still in their file become floats, and the maps are kept for them. */
  void
  MapValues(const std::function<ValueMap(int)> & mapOf);

  /** Converts the loaded values of one row, with its components side by side. Rows count on through the planes. */
  void
  ReadRow(std::size_t row, float * out) const
  {
    const int count = geometry.size[0] * components;
    ImageView::ReaderFor(type.bytes, type.isReal, type.isSigned)(
      static_cast<const char *>(pixels.get()) + row * count * type.bytes, type.bytes, count, out);
  }

  /** Gives a view of its pixels their place, their unit and the chosen channels. */
  void
  Describe(SeriesView & view) const;

  /** With the chosen channels. */
  SeriesView
  View() const;
};

/** What a palette image's pixels become. */
enum class Palette : std::uint8_t
{
  Colours,
  Indices
};

/** One scan in a DICOM report. */
struct ReportedScan
{
  const StudyResult * result;
  const ImageFile *   image;
  /** The file of its masks, which is referred to if it is a DICOM Segmentation. */
  std::filesystem::path masks;
};

/** What a toolkit does for us: ITK in the programs, and SimpleITK or itk in Python. Each throws InputError on failure.
 */
struct Codecs
{
  /** A file's pixels, and its geometry as the toolkit reads it. */
  std::function<ImageFile(const std::filesystem::path &, Palette)> decode;

  /** Writes the geometry, the pixels and the header's fields in the format that the path names. */
  std::function<void(const std::filesystem::path &, const ImageFile &)> encode;

  Inflate inflate;

  /** Bare deflate blocks that refer to nothing before them and end with a byte, so that any others may follow. */
  std::function<std::string(std::string_view)> deflate;

  /** Throws InputError if the toolkit cannot write the mask, or the DICOM result, that a path names, for an image that
   * may be null. May be empty. */
  std::function<void(const std::filesystem::path &, const ImageFile *)> checkResult{};

  /** Writes the DICOM result that a path names. Empty if the toolkit cannot. */
  std::function<Warnings(const std::filesystem::path &, const StudyResult &, const ImageFile &)> writeDicom{};

  /** Some pages of a TIFF as slices, with their samples as stored, but JPEG's as red, green and blue. The result has
   * chunks, unless the library for that is not installed. May be empty. */
  std::function<ImageFile(const std::filesystem::path &, const std::vector<std::size_t> &)> decodeTiff{};

  /** CRC-32 if the flag is set, as gzip has it, and else zlib's Adler-32, continued from a sum. May be empty. */
  std::function<std::uint32_t(std::string_view, bool, std::uint32_t)> checksum{};

  /** Writes a DICOM Structured Report of some visits. Empty if the toolkit cannot. */
  std::function<void(const std::filesystem::path &, const std::vector<ReportedScan> &)> writeDicomReport{};

  /** A file of ITK's transforms. */
  std::function<PointMap(const std::filesystem::path &)> readTransform{};

  /** As \c decode, but without the pixels. It gives nothing if the toolkit cannot do that. May be empty. */
  std::function<std::optional<ImageFile>(const std::filesystem::path &)> describe{};
};

/** The message for a file that a toolkit failed on, from the toolkit's own. The file may be sound. */
std::string
UndecodedMessage(const std::string & cause);

/** Where the values of one plane and channel come from: a plane of a decoded file, and all or one of its components. */
struct PlaneSource
{
  std::size_t        file = 0;
  std::size_t        plane = 0;
  std::optional<int> component{};
  double             gain = 1;
  double             offset = 0;
};

/** Fills the pixels of an image whose geometry is set, and sets their type and components. The planes are listed by
 * frame, then slice, then channel. \c decoded is asked once for each file, in order. If the first has chunks, so has
 * the image. */
void
Gather(ImageFile &                                   image,
       const std::vector<PlaneSource> &              planes,
       const std::function<ImageFile(std::size_t)> & decoded);
} // namespace cvg

#endif
