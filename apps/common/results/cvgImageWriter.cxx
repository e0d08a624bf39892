// SPDX-License-Identifier: Apache-2.0
#include "results/cvgImageWriter.h"

#include "images/cvgImageHeader.h"
#include "images/cvgImageReader.h"
#include "images/cvgNifti.h"
#include "images/cvgNrrd.h"
#include "results/cvgDeflater.h"
#include "results/cvgLabelPlanes.h"
#include "results/cvgSparseMask.h"
#include "results/cvgTiffMask.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

std::map<std::string, std::string>
SegmentFields(const StudyResult & result, const Geometry & geometry)
{
  std::map<std::string, std::string> fields;
  const auto set = [&](const std::string & key, const std::string & value) { fields[key] = value; };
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
    const auto [red, green, blue] = ColourOf(object.label);
    set(prefix + "ID", Text("Segment_", object.label));
    set(prefix + "Name", name);
    set(prefix + "LabelValue", Text(object.label));
    set(prefix + "Layer", "0");
    set(prefix + "Color", Text(red, ' ', green, ' ', blue));
    set(prefix + "Extent", Text("0 ", geometry.size[0] - 1, " 0 ", geometry.size[1] - 1, " 0 ", geometry.size[2] - 1));
  }
  return fields;
}


/** A segmentation with as many layers as keep its segments apart. ITK does not write an axis of the kind "list". */
std::string
FormatLayers(const std::vector<LabelPlane> & planes,
             const StudyResult &             result,
             const Geometry &                geometry,
             const Codecs &                  codecs)
{
  const std::array<int, 4> &         size = geometry.size;
  std::map<std::string, std::string> fields = SegmentFields(result, geometry);
  std::vector<SparseBytes>           layers; // two bytes for each pixel
  for (const ObjectResult & object : result.objects)
  {
    std::vector<std::size_t> pixels;
    for (const LabelPlane & plane : planes)
    {
      for (std::size_t i = 0; plane.object == &object && i < plane.pixels.Size(); ++i)
      {
        const std::size_t row = static_cast<std::size_t>(plane.slice) * size[1] + plane.top + i / plane.pixels.Width();
        pixels.insert(pixels.end(), plane.pixels[i], row * size[0] + plane.left + i % plane.pixels.Width());
      }
    }
    const std::size_t layer = std::find_if(layers.begin(),
                                           layers.end(),
                                           [&](SparseBytes & labels) {
                                             return std::all_of(pixels.begin(), pixels.end(), [&](std::size_t i) {
                                               return (labels[2 * i] | labels[2 * i + 1]) == 0;
                                             });
                                           }) -
                              layers.begin();
    layers.resize(std::max(layers.size(), layer + 1), { {}, std::size_t{ 2 } * size[0] * size[1] * size[2] });
    for (const std::size_t i : pixels)
    {
      layers[layer][2 * i] = static_cast<char>(object.label);
      layers[layer][2 * i + 1] = static_cast<char>(object.label >> 8);
    }
    fields[Text("Segment", &object - result.objects.data(), "_Layer")] = Text(layer);
  }
  const auto triple = [](const auto & v, double factor) {
    return Text(
      '(', FormatNumber(factor * v[0]), ',', FormatNumber(factor * v[1]), ',', FormatNumber(factor * v[2]), ')');
  };
  std::string text = Text("NRRD0004\ntype: uint16\ndimension: 4\nspace: left-posterior-superior\nsizes: ",
                          layers.size(),
                          ' ',
                          size[0],
                          ' ',
                          size[1],
                          ' ',
                          size[2],
                          "\nspace directions: none");
  for (int axis = 0; axis < 3; ++axis)
  {
    text += ' ' + triple(geometry.axes[axis], geometry.spacing[axis]);
  }
  const std::string unit = " \"" + geometry.unit + '"';
  text += Text("\nkinds: list domain domain domain\nendian: little\nencoding: gzip\nspace units:",
               unit,
               unit,
               unit,
               "\nspace origin: ",
               triple(geometry.origin, 1),
               '\n');
  for (const auto & [key, value] : fields)
  {
    text += Text(key, ":=", Join(Split(value, "\\"), "\\\\"), '\n');
  }
  SparseBytes joined({}, layers.size() * layers[0].Size());
  for (std::size_t layer = 0; layer < layers.size(); ++layer)
  {
    for (const auto & [first, block] : layers[layer].Blocks())
    {
      for (std::size_t at = first; at < first + block.size(); ++at)
      {
        if (block[at - first] != 0)
        {
          joined[2 * (at / 2 * layers.size() + layer) + at % 2] = block[at - first];
        }
      }
    }
  }
  return text + '\n' + Deflater(codecs).Gzip(joined);
}

/** Throws std::runtime_error unless a file can grow by so much. It stays as it was. */
void
CheckRoom(const fs::path & file, std::size_t bytes)
{
  std::ofstream        stream(file, std::ios::binary | std::ios::app);
  const std::uintmax_t length = fs::file_size(file);
  std::fill_n(std::ostreambuf_iterator(stream), bytes, '\0').failed() ? stream.setstate(std::ios::badbit)
                                                                      : stream.close();
  if (!stream)
  {
    throw std::runtime_error("there is no room");
  }
  fs::resize_file(file, length);
}

/** Some of ITK's writers do not notice a full disk, so the file is read back. Returns the geometry that it kept. */
Geometry
EncodeAndVerify(const fs::path & path, const ImageFile & image, const Codecs & codecs)
{
  try
  {
    if (HasExtension(path, { ".h5", ".hdf5", ".hdf", ".he5", ".hd5", ".mnc", ".mnc2" }))
    {
      CheckRoom(path, image.Check() + (1 << 16)); // HDF5 crashes after a write has failed
      fs::remove(path);
    }
    codecs.encode(path, image);
    for (const fs::path & file : { path, DataFile(path, HeaderFields(path)) })
    {
      CheckRoom(file, 1); // else bytes that no reader misses may have been lost
    }
    if (image.geometry.calibrated && image.geometry.unit != "mm")
    {
      AddUnitToHeader(path, image.geometry);
    }
    const ImageFile back = ReadImage(path, codecs);
    if (back.geometry.size == image.geometry.size && back.PixelBytes() == image.PixelBytes() &&
        std::memcmp(back.pixels.get(), image.pixels.get(), image.Check()) == 0)
    {
      return back.geometry;
    }
  }
  catch (const std::exception &)
  {} // reported below, with the remedy
  throw std::runtime_error(
    Text("cannot write ", path.filename().u8string(), " whole; free some space, or choose another folder or format"));
}

/** In a format whose header the toolkit makes. Returns the geometry that it kept. */
Geometry
EncodeMask(const fs::path & path, const StudyResult & result, const ImageFile & mask, const Codecs & codecs)
{
  ImageFile encoded = mask;
  if (!CanFillSample(path))
  {
    encoded.Allocate();
    mask.type.bytes == 1 ? result.Paint(static_cast<std::uint8_t *>(encoded.pixels.get()))
                         : result.Paint(static_cast<std::uint16_t *>(encoded.pixels.get()));
    return EncodeAndVerify(path, encoded, codecs);
  }
  for (int & size : encoded.geometry.size)
  {
    size = std::min(size, 2);
  }
  encoded.Allocate();
  Geometry kept = EncodeAndVerify(path, encoded, codecs);
  kept.size = mask.geometry.size;
  FillSample(path, result, mask, codecs);
  return kept;
}
} // namespace

bool
HasExtension(const fs::path & path, std::initializer_list<const char *> extensions)
{
  return std::any_of(extensions.begin(),
                     extensions.end(),
                     [name = Lower(path.filename().u8string())](const char * end) { return EndsWith(name, end); });
}

void
CheckMaskFormat(const fs::path & path, const Geometry & geometry)
{
  const std::string start = "the mask " + path.u8string();
  const std::string remedy = "; name it .nii.gz, .nrrd or .mha" +
                             std::string(geometry.Coordinates(Space::Index) == 2 ? ", or .png or .tif" : "");
  if (HasExtension(path, { ".jpg", ".jpeg" }))
  {
    throw InputError(start + " would be blurred by JPEG compression" + remedy);
  }
  if (HasExtension(path, { ".dcm", ".dicom", ".bmp" }))
  {
    throw InputError(start + " is not in a format that can be written" + remedy +
                     ", or .seg.dcm for a DICOM Segmentation");
  }
  if ((HasExtension(path, { ".png" }) && geometry.size[2] > 1) ||
      (HasExtension(path, { ".png", ".seg.nrrd", ".vtk" }) && geometry.size[3] > 1))
  {
    throw InputError(Text(start, " cannot hold ", geometry.Coordinates(Space::Index), " dimensions", remedy));
  }
}

Warnings
WriteMask(const fs::path & path, const StudyResult & result, const ImageFile & image, const Codecs & codecs)
{
  if (const auto planes =
        HasExtension(path, { ".seg.nrrd" }) ? LabelPlanesOf(result, image.geometry, true) : std::vector<LabelPlane>();
      Overlap(planes, result))
  {
    WriteText(path, FormatLayers(planes, result, image.geometry, codecs));
    return {};
  }
  ImageFile mask;
  mask.geometry = image.geometry;
  mask.thirdAxisIsTime = image.thirdAxisIsTime;
  mask.nifti = image.nifti;
  mask.type = { result.LargestLabel() > 255 ? 2 : 1 };
  const Geometry &  geometry = image.geometry;
  const std::string name = path.filename().u8string();
  const bool        isMetric = !geometry.calibrated || geometry.unit == "mm";
  if (HasExtension(path, { ".nii", ".nii.gz" }) && (image.nifti || !isMetric || geometry.IsSheared()))
  {
    WriteNiftiMask(path, FormatNiftiHeader(mask), result, mask, codecs);
    return isMetric ? Warnings{}
                    : Warnings{ Text("ITK and 3D Slicer convert the unit of ",
                                     name,
                                     " but not the image's ",
                                     geometry.unit,
                                     ", so they will not overlay the two; use the image's own format for that") };
  }

  Geometry kept = geometry;
  if (HasExtension(path, { ".tif", ".tiff" }) && (image.isMicroscopyTiff || !isMetric || geometry.size[3] > 1))
  {
    WriteImageJTiff(path, mask, SparseLabels(result, mask));
    kept.axes = Geometry().axes;
  }
  else
  {
    // A segmentation has three axes even for one slice, and a picture two even if the image was a slice of a volume.
    const bool picture = HasExtension(path, { ".png", ".tif", ".tiff" });
    const bool segmentation = HasExtension(path, { ".seg.nrrd" });
    mask.geometry.dimension = segmentation ? 3 : picture ? geometry.Coordinates(Space::Index) : geometry.dimension;
    mask.geometry.axes = mask.geometry.dimension == 2 && geometry.dimension > 2 ? Geometry().axes : geometry.axes;
    mask.headerFields = segmentation ? SegmentFields(result, geometry) : mask.headerFields;
    kept = EncodeMask(path, result, mask, codecs);
  }
  if (!geometry.calibrated || (geometry.Matches(kept) && kept.unit == geometry.unit))
  {
    return {};
  }
  return { Text(name,
                " cannot hold the image's spacing, origin and direction",
                isMetric ? "; use .nrrd, .nii.gz or .mha to keep them"
                         : " with its unit; use .nrrd or .tif to keep them") };
}

void
WritePicture(const fs::path & path, const Picture & picture, const Codecs & codecs)
{
  ImageFile image;
  image.geometry.size = { picture.Width(), picture.Height(), 1, 1 };
  image.components = 3;
  image.Allocate();
  std::memcpy(image.pixels.get(), picture.begin(), picture.Size() * sizeof(Rgb));
  EncodeAndVerify(path, image, codecs);
}
} // namespace cvg
