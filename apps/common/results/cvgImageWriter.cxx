// SPDX-License-Identifier: Apache-2.0
#include "results/cvgImageWriter.h"

#include "base/cvgError.h"
#include "images/cvgImageReader.h"
#include "text/cvgText.h"

#include "itkMetaDataObject.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

bool
HasExtension(const fs::path & path, std::initializer_list<const char *> extensions)
{
  return std::any_of(extensions.begin(), extensions.end(), [name = Lower(path.filename().string())](const char * end) {
    return EndsWith(name, end);
  });
}

/** A segmentation has three axes even for one slice, and a picture two even if the image was a slice of a volume. */
int
DimensionToWrite(const fs::path & path, const Geometry & geometry)
{
  const bool picture = HasExtension(path, { ".png", ".bmp", ".tif", ".tiff" });
  return HasExtension(path, { ".seg.nrrd" }) ? 3 : picture ? geometry.Coordinates(Space::Index) : geometry.dimension;
}

itk::MetaDataDictionary
SegmentFields(const StudyResult & result, const Geometry & geometry)
{
  itk::MetaDataDictionary fields;
  const auto              set = [&](const std::string & key, const std::string & value) {
    itk::EncapsulateMetaData(fields, key, value);
  };
  set("Segmentation_MasterRepresentation", "Binary labelmap");
  set("Segmentation_ContainedRepresentationNames", "Binary labelmap|");
  set("Segmentation_ReferenceImageExtentOffset", "0 0 0");
  for (std::size_t i = 0; i < result.objects.size(); ++i)
  {
    const ObjectResult & object = result.objects[i];
    const std::string    prefix = Text("Segment", i, '_');
    std::string          name = object.name.empty() ? Text("Segment_", object.label) : object.name;
    std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
    // Hues a golden angle apart stay distinct for any number of segments.
    const auto channel = [&](int c) { return 0.6 + 0.35 * std::cos(2.4 * object.label + 2 * Pi * c / 3); };
    set(prefix + "ID", Text("Segment_", object.label));
    set(prefix + "Name", name);
    set(prefix + "LabelValue", Text(object.label));
    set(prefix + "Layer", "0");
    set(prefix + "Color", Text(channel(0), ' ', channel(1), ' ', channel(2)));
    set(prefix + "Extent", Text("0 ", geometry.size[0] - 1, " 0 ", geometry.size[1] - 1, " 0 ", geometry.size[2] - 1));
  }
  return fields;
}

/** Some of ITK's writers do not notice a full disk, so the file is read back. Returns the geometry that it kept. */
Geometry
WriteAndVerify(const fs::path & path, const ImageFile & image, int dimension, const itk::MetaDataDictionary & fields)
{
  const Geometry &                geometry = image.geometry;
  const itk::ImageIOBase::Pointer io = CreateImageIO(path, itk::IOFileModeEnum::WriteMode);
  io->SetNumberOfDimensions(dimension);
  itk::ImageIORegion region(dimension);
  const bool         flatOnly = dimension == 2 && geometry.dimension > 2;
  for (int axis = 0; axis < dimension; ++axis)
  {
    std::vector<double> direction(dimension);
    for (int i = 0; i < dimension; ++i)
    {
      direction[i] = axis < 3 && i < 3 && !flatOnly ? geometry.axes[axis][i] : axis == i ? 1 : 0;
    }
    io->SetDimensions(axis, geometry.size[axis]);
    io->SetSpacing(axis, geometry.spacing[axis]);
    io->SetOrigin(axis, geometry.origin[axis]);
    io->SetDirection(axis, direction);
    region.SetSize(axis, geometry.size[axis]);
  }
  io->SetComponentType(image.componentType);
  io->SetPixelType(image.components == 3 ? itk::IOPixelEnum::RGB : itk::IOPixelEnum::SCALAR);
  io->SetNumberOfComponents(image.components);
  io->SetIORegion(region);
  io->SetUseCompression(true);
  io->SetCompressionLevel(1);
  io->SetMetaDataDictionary(fields);
  io->SetFileName(path.string());
  try
  {
    io->Write(image.pixels.get());
    const ImageFile   back = ReadImageFile(path);
    const std::size_t bytes = image.View().Pixels() * image.PixelBytes();
    if (back.geometry.size == geometry.size && back.PixelBytes() == image.PixelBytes() &&
        std::memcmp(back.pixels.get(), image.pixels.get(), bytes) == 0)
    {
      return back.geometry;
    }
  }
  catch (const std::exception &)
  {} // reported below, with the remedy
  throw std::runtime_error(
    Text("cannot write ", path.filename().string(), " whole; free some space, or choose another folder or format"));
}
} // namespace

void
CheckMaskFormat(const fs::path & path, const Geometry & geometry)
{
  const std::string start = "the mask " + path.string();
  const std::string remedy = "; name it .nii.gz, .nrrd or .mha" +
                             std::string(geometry.Coordinates(Space::Index) == 2 ? ", or .png or .tif" : "");
  if (HasExtension(path, { ".jpg", ".jpeg" }))
  {
    throw InputError(start + " would be blurred by JPEG compression" + remedy);
  }
  if (HasExtension(path, { ".dcm", ".dicom", ".bmp" }) || !CreateImageIO(path, itk::IOFileModeEnum::WriteMode))
  {
    throw InputError(start + " is not in a format that can be written" + remedy);
  }
  if ((HasExtension(path, { ".png" }) && geometry.size[2] > 1) ||
      (HasExtension(path, { ".png", ".tif", ".tiff", ".seg.nrrd", ".vtk" }) && geometry.size[3] > 1))
  {
    throw InputError(Text(start, " cannot hold ", geometry.Coordinates(Space::Index), " dimensions", remedy));
  }
}

Warnings
WriteMask(const fs::path & path, const StudyResult & result, const Geometry & geometry)
{
  ImageFile mask;
  mask.geometry = geometry;
  const bool wide = result.LargestLabel() > 255;
  mask.componentType = wide ? itk::IOComponentEnum::USHORT : itk::IOComponentEnum::UCHAR;
  mask.Allocate();
  if (wide)
  {
    result.Paint(static_cast<std::uint16_t *>(mask.pixels.get()));
  }
  else
  {
    result.Paint(static_cast<std::uint8_t *>(mask.pixels.get()));
  }
  const Geometry kept =
    WriteAndVerify(path,
                   mask,
                   DimensionToWrite(path, geometry),
                   HasExtension(path, { ".seg.nrrd" }) ? SegmentFields(result, geometry) : itk::MetaDataDictionary{});
  if (!geometry.calibrated || geometry.Matches(kept))
  {
    return {};
  }
  return { Text(path.filename().string(),
                " cannot hold the image's spacing, origin and direction; use .nrrd, .nii.gz or .mha to keep them") };
}

void
WritePicture(const fs::path & path, const Picture & picture)
{
  ImageFile image;
  image.geometry.size = { picture.Width(), picture.Height(), 1, 1 };
  image.components = 3;
  image.Allocate();
  std::memcpy(image.pixels.get(), picture.begin(), picture.Size() * sizeof(Rgb));
  WriteAndVerify(path, image, 2, {});
}
} // namespace cvg
