// SPDX-License-Identifier: Apache-2.0
#include "io/cvgImageReader.h"

#include "base/cvgError.h"
#include "formats/cvgFraming.h"
#include "formats/cvgText.h"
#include "io/cvgIntegrity.h"
#include "io/cvgTag.h"

#include "gdcmTrace.h"
#include "itkImageFileReader.h" // registers the formats
#include "itkImageIOFactory.h"

#include <fstream>
#include <mutex>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

constexpr std::size_t MaximumSide = 1 << 20;

bool
Is(const itk::ImageIOBase & io, const char * format)
{
  return io.GetNameOfClass() == std::string(format) + "ImageIO";
}

/** The text header of a NRRD or MetaImage file, by lower-case field name. */
std::map<std::string, std::string>
HeaderFields(const fs::path & path)
{
  std::map<std::string, std::string> fields;
  std::ifstream                      stream(path, std::ios::binary);
  for (std::string line; std::getline(stream, line) && !Trim(line).empty() && fields.count("elementdatafile") == 0;)
  {
    const std::size_t mark = std::min(line.size(), line.find_first_of(":="));
    fields[Lower(Trim(line.substr(0, mark)))] = Trim(line.substr(std::min(line.size(), mark + 1)));
  }
  return fields;
}

/** Pictures store at most the size at which to print them, and the other formats default to a spacing of one. */
bool
IsCalibrated(const itk::ImageIOBase & io, const std::map<std::string, std::string> & fields)
{
  const bool notOne = io.GetSpacing(0) != 1 || io.GetSpacing(1) != 1;
  const auto has = [&](const char * field) { return fields.count(field) > 0; };
  if (Is(io, "JPEG") || Is(io, "BMP") || Is(io, "TIFF"))
  {
    return false;
  }
  if (Is(io, "Nrrd"))
  {
    return has("space directions") || has("spacings");
  }
  if (Is(io, "Meta"))
  {
    return has("elementspacing") || has("elementsize");
  }
  if (Is(io, "Nifti"))
  {
    return notOne || ParseInteger(Tag(io, "xyzt_units")).value_or(2) % 8 != 0 || Tag(io, "qform_code") != "0";
  }
  return notOne || !Tag(io, "0028|0030").empty() || !Tag(io, "0018|1164").empty();
}

Geometry
GeometryOf(const itk::ImageIOBase & io)
{
  Geometry           geometry;
  const unsigned int dimension = io.GetNumberOfDimensions();
  if (dimension < 2)
  {
    throw InputError("it has fewer than two dimensions; give an image");
  }
  geometry.dimension = static_cast<int>(std::min(4U, dimension));
  for (unsigned int axis = 0; axis < dimension; ++axis)
  {
    const std::size_t size = io.GetDimensions(axis);
    if (size == 0 || size > MaximumSide)
    {
      throw InputError(Text("its header gives a size of ",
                            size,
                            " along axis ",
                            axis,
                            ", but 1 to ",
                            MaximumSide,
                            " are possible; export it again"));
    }
    if (axis >= 4 && size > 1)
    {
      throw InputError(
        Text("it has ", dimension, " dimensions, but only x, y, z and time are handled; extract one series from it"));
    }
    if (axis >= 4)
    {
      continue;
    }
    const double spacing = io.GetSpacing(axis);
    const bool   usable = std::isfinite(spacing) && spacing != 0;
    if ((!usable && axis < 3 && size > 1) || !std::isfinite(io.GetOrigin(axis)))
    {
      throw InputError(Text("its header gives spacing ",
                            spacing,
                            " and origin ",
                            io.GetOrigin(axis),
                            " along axis ",
                            axis,
                            "; correct the header"));
    }
    geometry.size[axis] = static_cast<int>(size);
    geometry.spacing[axis] = usable ? std::abs(spacing) : 1;
    geometry.origin[axis] = io.GetOrigin(axis);
    for (unsigned int i = 0; axis < 3 && i < std::min(3U, dimension); ++i)
    {
      geometry.axes[axis][i] = (spacing < 0 ? -1 : 1) * io.GetDirection(axis)[i];
    }
  }
  const Position probe = geometry.ToIndex({ 1, 1, 1 }, Space::Lps);
  if (!std::isfinite(probe[0] + probe[1] + probe[2]))
  {
    throw InputError("its header gives axes that do not span a volume; correct the header");
  }
  return geometry;
}

/** The file beside a header that holds its pixels, if there is one. */
fs::path
DataFile(const fs::path & path, const std::map<std::string, std::string> & fields)
{
  for (const char * field : { "data file", "datafile", "elementdatafile" })
  {
    if (fields.count(field) > 0 && Lower(fields.at(field)) != "local")
    {
      return path.parent_path() / fields.at(field);
    }
  }
  const std::string extension = Lower(path.extension().string());
  return extension == ".hdr" || extension == ".img"
           ? fs::path(path).replace_extension(extension == ".hdr" ? ".img" : ".hdr")
           : path;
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
  const auto fields = Is(*io, "Nrrd") || Is(*io, "Meta") ? HeaderFields(path) : std::map<std::string, std::string>{};

  ImageFile image;
  image.geometry = GeometryOf(*io);
  image.geometry.calibrated = IsCalibrated(*io, fields);
  image.componentType = io->GetComponentType();
  image.components = static_cast<int>(io->GetNumberOfComponents());
  image.hasAlpha = io->GetPixelType() == itk::IOPixelEnum::RGBA || (Is(*io, "PNG") && image.components % 2 == 0);
  image.thirdAxisIsTime =
    image.geometry.size[2] > 1 && (!Tag(*io, "0018|1063").empty() || !Tag(*io, "0018|1065").empty());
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
  return image;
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
