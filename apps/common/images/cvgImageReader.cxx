// SPDX-License-Identifier: Apache-2.0
#include "images/cvgImageReader.h"

#include "base/cvgError.h"
#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgFraming.h"
#include "images/cvgImageHeader.h"
#include "images/cvgIntegrity.h"
#include "images/cvgReadHeader.h"
#include "text/cvgText.h"

#include "gdcmTrace.h"
#include "itkImageFileReader.h" // registers the formats
#include "itkImageIOFactory.h"

#include <mutex>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** Pictures store at most the size at which to print them, and the other formats default to a spacing of one. */
bool
IsCalibrated(const itk::ImageIOBase & io, const std::map<std::string, std::string> & fields)
{
  const bool notOne = io.GetSpacing(0) != 1 || io.GetSpacing(1) != 1;
  const auto has = [&](const char * field) { return fields.count(field) > 0; };
  if (IsFormat(io, "JPEG") || IsFormat(io, "BMP") || IsFormat(io, "TIFF"))
  {
    return false;
  }
  if (IsFormat(io, "Nrrd"))
  {
    return has("space directions") || has("spacings");
  }
  if (IsFormat(io, "Meta"))
  {
    return has("elementspacing") || has("elementsize");
  }
  if (IsFormat(io, "Nifti"))
  {
    return notOne || (io.GetNumberOfDimensions() > 2 && io.GetSpacing(2) != 1) ||
           ParseInteger(Tag(io, "xyzt_units")).value_or(2) % 8 != 0 || Tag(io, "qform_code") != "0";
  }
  return notOne;
}

ImageFile
Restacked(const ImageFile & asRead, const SliceStack & stack)
{
  ImageFile image = asRead;
  image.Adopt(stack);
  if (!std::is_sorted(stack.order.begin(), stack.order.end()))
  {
    image.Allocate();
    const std::size_t bytes = image.PixelBytes() * image.geometry.size[0] * image.geometry.size[1];
    for (std::size_t i = 0; i < stack.order.size(); ++i)
    {
      std::memcpy(static_cast<char *>(image.pixels.get()) + i * bytes,
                  static_cast<const char *>(asRead.pixels.get()) + stack.order[i] * bytes,
                  bytes);
    }
  }
  return image;
}

ImageFile
Read(const fs::path & path, Palette palette)
{
  CheckBeforeReading(path);
  const itk::ImageIOBase::Pointer io = CreateImageIO(path, itk::IOFileModeEnum::ReadMode);
  if (!io)
  {
    throw InputError(
      "it is damaged or in a format that ITK does not read; use DICOM, NIfTI, NRRD, MetaImage, TIFF, PNG or JPEG");
  }
  io->SetFileName(path.string());
  io->SetExpandRGBPalette(palette == Palette::Colours);
  io->ReadImageInformation();
  const auto fields = HeaderFields(path);

  ImageFile image;
  image.geometry = GeometryOf(*io);
  image.geometry.calibrated = IsCalibrated(*io, fields);
  image.componentType = io->GetComponentType();
  image.components = static_cast<int>(io->GetNumberOfComponents());
  image.hasAlpha = io->GetPixelType() == itk::IOPixelEnum::RGBA || (IsFormat(*io, "PNG") && image.components % 2 == 0);
  image.thirdAxisIsTime = image.geometry.size[2] > 1 && HasFrameTimes(TagsOf(*io));
  image.sources = { path, DataFile(path, fields) };
  image.Allocate();
  CheckLength(*io, image.sources.back(), fields);

  itk::ImageIORegion region(io->GetNumberOfDimensions());
  for (unsigned int axis = 0; axis < io->GetNumberOfDimensions(); ++axis)
  {
    region.SetSize(axis, io->GetDimensions(axis));
  }
  io->SetIORegion(region);
  io->Read(image.pixels.get());
  return IsFormat(*io, "GDCM") ? Restacked(image, InterpretDicom(path, image.geometry, TagsOf(*io))) : image;
}
} // namespace

void
SilenceReaders()
{
  static std::once_flag once;
  std::call_once(once, [] {
    itk::Object::GlobalWarningDisplayOff();
    gdcm::Trace::WarningOff();
    gdcm::Trace::ErrorOff();
  });
}

itk::ImageIOBase::Pointer
CreateImageIO(const fs::path & path, itk::IOFileModeEnum mode)
{
  static std::mutex     mutex;
  const std::lock_guard lock(mutex);
  SilenceReaders();
  return itk::ImageIOFactory::CreateImageIO(path.string().c_str(), mode);
}

ImageFile
ReadImageFile(const fs::path & path, Palette palette)
{
  return WithContext("cannot read " + path.string() + ": ", [&] {
    try
    {
      return Read(path, palette);
    }
    catch (const InputError &)
    {
      throw;
    }
    catch (const std::bad_alloc &)
    {
      throw InputError("it needs more memory than is available; crop it, or check its header");
    }
    catch (const itk::ExceptionObject & error)
    {
      throw InputError(Text("it is damaged or cut short (",
                            Trim(Split(Trim(error.GetDescription()), "\n").back()),
                            "); copy or export it again"));
    }
    catch (const std::exception & error)
    {
      throw InputError(Text("it is damaged (", error.what(), "); copy or export it again"));
    }
  });
}
} // namespace cvg
