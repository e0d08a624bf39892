// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgItkCodecs.h"

#include "codecs/cvgDicomResults.h"
#include "codecs/cvgIntegrity.h"
#include "codecs/cvgItkTransforms.h"
#include "codecs/cvgLibtiff.h"
#include "results/cvgImageWriter.h"
#include "images/cvgImageHeader.h"
#include "text/cvgText.h"

#include "gdcmTrace.h"
#include "itkImageFileReader.h" // registers the formats
#include "itkImageIOFactory.h"
#include "itkMultiThreaderBase.h"
#include "itkMetaDataObject.h"
#include "itk_zlib.h"

#include <mutex>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;
using Type = itk::IOComponentEnum;

/** Null if ITK has none. Its notes about ordinary files are turned off; failures still arrive as exceptions. */
itk::ImageIOBase::Pointer
CreateImageIO(const fs::path & path, itk::IOFileModeEnum mode)
{
  static std::mutex     mutex;
  const std::lock_guard lock(mutex);
  itk::Object::GlobalWarningDisplayOff();
  gdcm::Trace::WarningOff();
  gdcm::Trace::ErrorOff();
  return itk::ImageIOFactory::CreateImageIO(path.u8string().c_str(), mode);
}

Geometry
GeometryOf(const itk::ImageIOBase & io)
{
  Geometry           geometry;
  const unsigned int dimension = io.GetNumberOfDimensions();
  geometry.dimension = static_cast<int>(std::min(4U, dimension));
  for (unsigned int axis = 4; axis < dimension; ++axis)
  {
    geometry.dimension = io.GetDimensions(axis) > 1 ? 0 : geometry.dimension;
  }
  if (geometry.dimension < 2)
  {
    throw InputError(Text("it has ",
                          dimension,
                          " dimensions, but x and y, and at most z and time, are handled; extract one series from it"));
  }
  // ITK 5.4 gives DICOM frames that share a position the spacing zero. InterpretDicom() places them.
  const unsigned int axesWithSpacing = io.GetNameOfClass() == std::string("GDCMImageIO") ? 2 : 3;
  for (unsigned int axis = 0; axis < std::min(4U, dimension); ++axis)
  {
    const double spacing = io.GetSpacing(axis);
    geometry.size[axis] = static_cast<int>(std::min<std::size_t>(io.GetDimensions(axis), MaximumSide + 1));
    geometry.spacing[axis] =
      std::isnormal(spacing) || (axis < axesWithSpacing && geometry.size[axis] > 1) ? std::abs(spacing) : 1;
    geometry.origin[axis] = io.GetOrigin(axis);
    for (unsigned int i = 0; axis < 3 && i < std::min(3U, dimension); ++i)
    {
      geometry.axes[axis][i] = (spacing < 0 ? -1 : 1) * io.GetDirection(axis)[i];
    }
  }
  return geometry;
}

/** With the file's header read. */
itk::ImageIOBase::Pointer
ReaderOf(const fs::path & path, Palette palette)
{
  itk::ImageIOBase::Pointer io = CreateImageIO(path, itk::IOFileModeEnum::ReadMode);
  if (!io)
  {
    throw InputError(
      "it is damaged or in a format that ITK does not read; use DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG");
  }
  io->SetFileName(path.u8string());
  io->SetExpandRGBPalette(palette == Palette::Colours);
  io->ReadImageInformation();
  return io;
}

ImageFile
HeaderOf(const itk::ImageIOBase & io)
{
  const Type type = io.GetComponentType();
  const bool isUnsigned =
    type == Type::UCHAR || type == Type::USHORT || type == Type::UINT || type == Type::ULONG || type == Type::ULONGLONG;
  ImageFile image;
  image.geometry = GeometryOf(io);
  image.type = { static_cast<int>(io.GetComponentSize()), type == Type::FLOAT || type == Type::DOUBLE, !isUnsigned };
  image.components = static_cast<int>(io.GetNumberOfComponents());
  return image;
}

ImageFile
ReadHeader(const fs::path & path)
{
  return HeaderOf(*ReaderOf(path, Palette::Colours));
}

ImageFile
Read(const fs::path & path, Palette palette)
{
  const itk::ImageIOBase::Pointer io = ReaderOf(path, palette);
  ImageFile                       image = HeaderOf(*io);
  image.Allocate();
  const auto fields = HeaderFields(path);
  CheckLength(*io, DataFile(path, fields), fields);
  itk::ImageIORegion region(io->GetNumberOfDimensions());
  for (unsigned int axis = 0; axis < io->GetNumberOfDimensions(); ++axis)
  {
    region.SetSize(axis, io->GetDimensions(axis));
  }
  io->SetIORegion(region);
  io->Read(image.pixels.get());
  return image;
}

/** Of labels, or of a picture. */
void
Write(const fs::path & path, const ImageFile & image)
{
  const Geometry &                geometry = image.geometry;
  const int                       dimension = geometry.dimension;
  const itk::ImageIOBase::Pointer io = CreateImageIO(path, itk::IOFileModeEnum::WriteMode);
  io->SetNumberOfDimensions(dimension);
  itk::ImageIORegion region(dimension);
  for (int axis = 0; axis < dimension; ++axis)
  {
    std::vector<double> direction(dimension);
    for (int i = 0; i < dimension; ++i)
    {
      direction[i] = axis < 3 && i < 3 ? geometry.axes[axis][i] : axis == i ? 1 : 0;
    }
    io->SetDimensions(axis, geometry.size[axis]);
    io->SetSpacing(axis, geometry.spacing[axis]);
    io->SetOrigin(axis, geometry.origin[axis]);
    io->SetDirection(axis, direction);
    region.SetSize(axis, geometry.size[axis]);
  }
  for (const auto & [key, value] : image.headerFields)
  {
    itk::EncapsulateMetaData(io->GetMetaDataDictionary(), key, value);
  }
  io->SetComponentType(image.type.bytes == 1 ? Type::UCHAR : Type::USHORT);
  io->SetPixelType(image.components == 3 ? itk::IOPixelEnum::RGB : itk::IOPixelEnum::SCALAR);
  io->SetNumberOfComponents(image.components);
  io->SetIORegion(region);
  io->SetUseCompression(true);
  io->SetCompressionLevel(1);
  io->SetFileName(path.u8string());
  io->Write(image.pixels.get());
}

template <auto TFunction, typename... TArguments>
auto
Translated(const TArguments &... arguments)
{
  try
  {
    return TFunction(arguments...);
  }
  catch (const itk::ExceptionObject & error)
  {
    throw InputError(UndecodedMessage(error.GetDescription()));
  }
  catch (const std::runtime_error & error)
  {
    throw InputError(UndecodedMessage(error.what()));
  }
}

/** Feeds zlib, whose counts have 32 bits, until the input is used up, the output is long enough, or \c step fails. */
std::string
Pump(z_stream &                        stream,
     std::string_view                  in,
     std::size_t                       most,
     std::size_t                       expected,
     const std::function<bool(bool)> & step)
{
  constexpr std::size_t block = 1 << 20;
  std::string           out;
  out.reserve(expected);
  for (bool goesOn = true; goesOn && out.size() < most;)
  {
    const std::size_t offered = std::min(block, in.size());
    const std::size_t before = out.size();
    out.resize(std::min(most, before + block));
    stream.next_in = reinterpret_cast<Bytef *>(const_cast<char *>(in.data()));
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef *>(&out[before]);
    stream.avail_out = static_cast<uInt>(out.size() - before);
    goesOn = step(offered == in.size());
    in.remove_prefix(offered - stream.avail_in);
    out.resize(out.size() - stream.avail_out);
  }
  return out;
}

std::string
Inflated(std::string_view compressed, std::size_t most, bool raw)
{
  constexpr std::size_t bestRatio = 1032;
  z_stream              stream{};
  inflateInit2(&stream, raw ? -15 : 15 + 32);
  const std::unique_ptr<z_stream, int (*)(z_stream *)> ending(&stream, inflateEnd);
  std::string plain = Pump(stream, compressed, most, std::min(most, bestRatio * compressed.size()), [&](bool /*last*/) {
    // A gzip file may have several members.
    const int status = inflate(&stream, Z_NO_FLUSH);
    return status == Z_OK || (status == Z_STREAM_END && !raw && inflateReset(&stream) == Z_OK);
  });
  const bool  isUnfinished = !raw && plain.size() < most && stream.total_out > 0;
  plain.resize(plain.size() - (isUnfinished ? stream.total_out : 0));
  return plain;
}

std::string
Deflated(std::string_view plain)
{
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, -15, 8, Z_DEFAULT_STRATEGY);
  const std::unique_ptr<z_stream, int (*)(z_stream *)> ending(&stream, deflateEnd);

  // The pieces are short. The bound does not count the empty block that ends this one.
  std::string out(deflateBound(&stream, static_cast<uLong>(plain.size())) + 16, '\0');
  stream.next_in = reinterpret_cast<Bytef *>(const_cast<char *>(plain.data()));
  stream.avail_in = static_cast<uInt>(plain.size());
  stream.next_out = reinterpret_cast<Bytef *>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
  if (deflate(&stream, Z_SYNC_FLUSH) != Z_OK || stream.avail_out == 0)
  {
    throw std::bad_alloc(); // zlib fails for no other reason
  }
  out.resize(stream.total_out);
  return out;
}

std::uint32_t
Checksum(std::string_view bytes, bool isGzip, std::uint32_t start)
{
  constexpr std::size_t block = 1 << 30;
  uLong                 sum = start;
  for (std::size_t at = 0; at < bytes.size(); at += block)
  {
    const auto * first = reinterpret_cast<const Bytef *>(&bytes[at]);
    const auto   count = static_cast<uInt>(std::min(block, bytes.size() - at));
    sum = isGzip ? crc32(sum, first, count) : adler32(sum, first, count);
  }
  return static_cast<std::uint32_t>(sum);
}

void
CheckResult(const fs::path & path, const ImageFile * image)
{
  const bool isSegmentation = HasExtension(path, { ".seg.dcm" });
  const bool isReport = HasExtension(path, { ".sr.dcm" });
  if (!isSegmentation && !isReport && !HasExtension(path, { ".rtstruct.dcm" }))
  {
    if (CreateImageIO(path, itk::IOFileModeEnum::WriteMode).IsNull())
    {
      throw InputError("the mask " + path.u8string() +
                       " is not in a format that can be written; name it .nii.gz, .nrrd or .mha");
    }
  }
  else if (image != nullptr)
  {
    (isSegmentation ? CheckForSegmentation : isReport ? CheckForStructuredReport : CheckForStructureSet)(*image);
  }
}

Warnings
WriteDicom(const fs::path & path, const StudyResult & result, const ImageFile & image)
{
  return (HasExtension(path, { ".seg.dcm" }) ? WriteSegmentation : WriteStructureSet)(path, result, image);
}
} // namespace

const Codecs &
ItkCodecs()
{
  static const Codecs codecs{ Translated<Read, fs::path, Palette>,
                              Translated<Write, fs::path, ImageFile>,
                              Inflated,
                              Deflated,
                              CheckResult,
                              WriteDicom,
                              DecodeTiffPages,
                              Checksum,
                              [](const fs::path & path, const std::vector<ReportedScan> & scans) {
                                WriteStructuredReport(path, scans, Inflated);
                              },
                              ReadItkTransform,
                              Translated<ReadHeader, fs::path> };
  return codecs;
}

unsigned int
ItkThreads()
{
  return itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads();
}
} // namespace cvg
