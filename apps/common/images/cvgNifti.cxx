// SPDX-License-Identifier: Apache-2.0
#include "images/cvgNifti.h"

#include "images/cvgChunks.h"
#include "images/cvgImageHeader.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;
using Affine = std::array<std::array<double, 4>, 3>;

/** Where the fields lie in each version, and the widths of its whole and real numbers. */
struct Layout
{
  int length, magic, datatype, dim, pixdim, voxelOffset, slope, units, timeOffset, codes, forms;
  int dimBytes, realBytes, codeBytes, unitBytes;
};
constexpr Layout Version1{ 348, 344, 70, 40, 76, 108, 112, 123, 136, 252, 256, 2, 4, 2, 1 };
constexpr Layout Version2{ 540, 4, 12, 16, 104, 168, 176, 500, 216, 344, 352, 8, 8, 4, 4 };

bool
IsGzipped(const fs::path & path)
{
  return ReadBytes(path, 2) == "\x1F\x8B";
}

/** The start of a file's content, unpacked if it is gzipped. */
std::string
Content(const fs::path & path, std::size_t most, const Inflate & inflate)
{
  constexpr std::size_t overhead = 1 << 16;
  return IsGzipped(path) ? inflate(ReadBytes(path, 2 * most + overhead), most, false) : ReadBytes(path, most);
}

/** The type of a sample, and how many make a pixel. */
std::pair<SampleType, int>
TypeOf(std::uint64_t code)
{
  const std::map<std::uint64_t, std::pair<SampleType, int>> types{ { 2, { { 1 }, 1 } },
                                                                   { 4, { { 2, false, true }, 1 } },
                                                                   { 8, { { 4, false, true }, 1 } },
                                                                   { 16, { { 4, true, true }, 1 } },
                                                                   { 32, { { 4, true, true }, 2 } },
                                                                   { 64, { { 8, true, true }, 1 } },
                                                                   { 128, { { 1 }, 3 } },
                                                                   { 256, { { 1, false, true }, 1 } },
                                                                   { 512, { { 2 }, 1 } },
                                                                   { 768, { { 4 }, 1 } },
                                                                   { 1024, { { 8, false, true }, 1 } },
                                                                   { 1280, { { 8 }, 1 } },
                                                                   { 1792, { { 8, true, true }, 2 } },
                                                                   { 2304, { { 1 }, 4 } } };
  if (types.count(code) == 0)
  {
    throw InputError(
      Text("its pixels have NIfTI's type ", code, ", which is not read; convert them to integers or floats"));
  }
  return types.at(code);
}

double
StepOf(const NiftiHeader & header, int axis)
{
  return std::isnormal(header.pixdim[axis + 1]) ? std::abs(header.pixdim[axis + 1]) : 1;
}

Affine
QformOf(const NiftiHeader & header)
{
  const auto & f = header.forms;
  const double length = std::hypot(f[0], f[1], f[2]);
  const bool   halfTurn = 1 - length * length < 1e-7;
  const double a = halfTurn ? 0 : std::sqrt(1 - length * length);
  const double scale = halfTurn ? 1 / length : 1;
  const double b = scale * f[0];
  const double c = scale * f[1];
  const double d = scale * f[2];
  Affine       form{ { { a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c), f[3] },
                       { 2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b), f[4] },
                       { 2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c, f[5] } } };
  for (int i = 0; i < 9; ++i)
  {
    form[i / 3][i % 3] *= StepOf(header, i % 3) * (i % 3 == 2 && header.pixdim[0] < 0 ? -1 : 1);
  }
  return form;
}

/** From a transform to RAS. */
Geometry
Placed(Geometry geometry, const Affine & form)
{
  const int count = std::min(3, geometry.dimension);
  for (int axis = 0; axis < count; ++axis)
  {
    const double step = std::hypot(form[0][axis], form[1][axis], form[2][axis]);
    const double kept = count == 3 ? step : std::hypot(form[0][axis], form[1][axis]);
    geometry.spacing[axis] = std::abs(step / geometry.spacing[axis] - 1) < 1e-4 ? geometry.spacing[axis] : step;
    geometry.origin[axis] = (axis < 2 ? -1 : 1) * form[axis][3];
    for (int row = 0; row < count; ++row)
    {
      geometry.axes[axis][row] = (row < 2 ? -1 : 1) * form[row][axis] / kept;
    }
  }
  const auto & [x, y, z] = geometry.axes;
  if (count == 2 && !(std::abs(x[0] * y[0] + x[1] * y[1]) < 1e-3))
  {
    geometry.axes = Geometry().axes; // a plane that stands across LPS's first two axes
  }
  return geometry;
}

/** As ITK does, this takes the sform if it is the scanner's or the only one. */
Geometry
GeometryOf(const NiftiHeader & header, Warnings & warnings)
{
  Geometry geometry;
  for (int axis = 0; axis < 4; ++axis)
  {
    geometry.size[axis] =
      axis < header.dim[0]
        ? static_cast<int>(std::clamp<std::int64_t>(header.dim[axis + 1], axis < 2 ? 0 : 1, MaximumSide + 1))
        : 1;
    geometry.spacing[axis] = axis < header.dim[0] ? StepOf(header, axis) : 1;
  }
  geometry.dimension = geometry.size[3] > 1                                               ? 4
                       : geometry.size[2] > 1 || (header.dim[0] > 2 && header.dim[0] < 5) ? 3
                                                                                          : 2;
  geometry.calibrated = header.units % 8 != 0 || header.qformCode > 0 || header.sformCode > 0 ||
                        geometry.spacing[0] != 1 || geometry.spacing[1] != 1 || geometry.spacing[2] != 1;
  Affine sform{};
  for (int i = 0; i < 12; ++i)
  {
    sform[i / 4][i % 4] = header.forms[6 + i];
  }
  const Geometry bySform = Placed(geometry, sform);
  const Position probe = bySform.ToIndex({ 1, 1, 1 }, Space::Lps);
  const bool     usable = header.sformCode > 0 && std::isfinite(probe[0] + probe[1] + probe[2]);
  const Geometry byQform = header.qformCode > 0 ? Placed(geometry, QformOf(header)) : geometry;

  // A qform cannot hold a shear, so beside a sheared sform with its origin it is only that one's approximation.
  const bool approximates = bySform.IsSheared() && byQform.origin == bySform.origin;
  const bool takesSform = usable && (header.qformCode <= 0 || header.sformCode == 1 || approximates);
  geometry = takesSform ? bySform : byQform;
  if (usable && header.qformCode > 0 && !approximates && !bySform.Matches(byQform))
  {
    warnings.push_back(Text("the file's qform and sform disagree; sizes, meshes and physical points follow the ",
                            takesSform ? "sform" : "qform",
                            ", and only a NIfTI mask keeps both"));
  }
  const double millimetres = header.units % 8 == 1 ? 1e3 : header.units % 8 == 3 ? 1e-3 : 1;
  const double seconds = header.units / 8 % 8 == 2 ? 1e-3 : header.units / 8 % 8 == 3 ? 1e-6 : 1;
  for (int axis = 0; axis < 4; ++axis)
  {
    const double factor = axis == 3 ? seconds : millimetres;
    geometry.spacing[axis] = axis < geometry.dimension ? factor * geometry.spacing[axis] : 1;
    geometry.origin[axis] *= factor;
  }
  return geometry;
}

NiftiHeader
HeaderOf(const Geometry & geometry)
{
  const bool   micrometres = geometry.MillimetresPerUnit() < 1;
  const double factor = geometry.MillimetresPerUnit() * (micrometres ? 1e3 : 1);
  NiftiHeader  header{ { geometry.dimension, geometry.size[0], geometry.size[1], geometry.size[2], geometry.size[3] },
                      { 1 },
                      micrometres ? 3 : 2,
                      0,
                      0,
                      1 };
  for (int axis = 0; axis < 4; ++axis)
  {
    header.pixdim[axis + 1] = (axis < 3 ? factor : 1) * geometry.spacing[axis];
    for (int row = 0; row < 3; ++row)
    {
      header.forms[6 + 4 * row + axis] =
        (row < 2 ? -factor : factor) *
        (axis < 3 ? geometry.spacing[axis] * geometry.axes[axis][row] : geometry.origin[row]);
    }
  }
  return header;
}

void
PutSize(ByteWriter & header, const Geometry & geometry)
{
  for (int axis = 0; axis < 4; ++axis)
  {
    if (geometry.size[axis] > 32767)
    {
      throw InputError("a NIfTI mask holds at most 32767 pixels along an axis; name it .nrrd");
    }
    header.Put(Version1.dim + 2 * (axis + 1), geometry.size[axis], 2);
  }
}
} // namespace

std::optional<ImageFile>
ReadNifti(const fs::path & path, const Inflate & inflate, Extent extent)
{
  const std::string name = Lower(path.filename().u8string());
  const fs::path    other = DataFile(path, {});
  const bool        isPixelFile = EndsWith(name, ".img") || EndsWith(name, ".img.gz");
  if (other == path && !EndsWith(name, ".nii") && !EndsWith(name, ".nii.gz"))
  {
    return std::nullopt;
  }
  std::string start = Content(isPixelFile ? other : path, Version2.length, inflate);
  start.resize(std::max<std::size_t>(4, start.size()));
  const Bytes    bytes{ start, start[0] == 0 };
  const Layout & at = bytes.Signed(0, 4) == Version2.length ? Version2 : Version1;
  if (other != path && (static_cast<int>(start.size()) < at.length || start[at.magic] != 'n'))
  {
    return std::nullopt;
  }
  if (bytes.Signed(0, 4) != at.length)
  {
    throw InputError("it does not start with a NIfTI header; copy or export it again");
  }
  const auto header = std::make_shared<NiftiHeader>();
  for (int i = 0; i < 8; ++i)
  {
    header->dim[i] = bytes.Signed(at.dim + i * at.dimBytes, at.dimBytes);
    header->pixdim[i] = bytes.Real(at.pixdim + i * at.realBytes, at.realBytes);
  }
  for (int i = 0; i < 18; ++i)
  {
    header->forms[i] = bytes.Real(at.forms + i * at.realBytes, at.realBytes);
  }
  header->units = static_cast<std::int64_t>(bytes.Whole(at.units, at.unitBytes));
  header->timeOffset = bytes.Real(at.timeOffset, at.realBytes);
  header->qformCode = bytes.Signed(at.codes, at.codeBytes);
  header->sformCode = bytes.Signed(at.codes + at.codeBytes, at.codeBytes);
  const auto & dim = header->dim;
  if (dim[0] < 2 || dim[0] > 7 || (dim[0] > 5 && dim[6] > 1) || (dim[0] > 6 && dim[7] > 1))
  {
    throw InputError(
      Text("it has ",
           dim[0],
           " dimensions, but x and y, and at most z, time and channels, are handled; extract one series from it"));
  }

  // The fifth axis is that of the channels, and the slowest.
  ImageFile stored;
  stored.geometry = GeometryOf(*header, stored.warnings);
  const auto [type, samples] = TypeOf(bytes.Whole(at.datatype, 2));
  const int channels = dim[0] > 4 ? static_cast<int>(std::clamp<std::int64_t>(dim[5], 1, MaximumSide)) : 1;
  stored.type = type;
  stored.components = samples * channels;
  const std::size_t length = stored.Check();
  const double      given =
    at.length == Version1.length ? bytes.Real(at.voxelOffset, 4) : static_cast<double>(bytes.Signed(at.voxelOffset, 8));
  const auto offset = static_cast<std::size_t>(given > 0 && given < 1e10 ? given : other == path ? at.length + 4 : 0);
  const fs::path  pixelFile = isPixelFile ? path : other;
  std::error_code ignored;
  const bool      defers = Defers(extent, length) && fs::is_regular_file(pixelFile, ignored) && !IsGzipped(pixelFile);
  const auto content = std::make_shared<std::string>(defers ? "" : Content(pixelFile, offset + length + 1, inflate));
  if ((defers ? fs::file_size(pixelFile, ignored) : content->size()) < offset + length)
  {
    throw InputError(
      fs::exists(pixelFile, ignored)
        ? Text(
            "its header promises ", offset + length, " bytes, but it is cut short or damaged; copy or export it again")
        : "its pixels are in " + Decode(pixelFile.filename().u8string()) + ", which is missing; put that beside it");
  }
  if (!defers)
  {
    SwapBytes(content->data() + offset, bytes.bigEndian ? length : 0, type.bytes);
  }

  ImageFile image = stored;
  stored.components = samples;
  const double             slope = bytes.Real(at.slope, at.realBytes);
  const double             intercept = bytes.Real(at.slope + at.realBytes, at.realBytes);
  const bool               scaled = std::isnormal(slope) && samples < 3;
  const std::size_t        planes = static_cast<std::size_t>(stored.geometry.size[2]) * stored.geometry.size[3];
  std::vector<PlaneSource> order;
  for (std::size_t i = 0; i < planes * channels; ++i)
  {
    order.push_back(
      { i % channels, i / channels, {}, scaled ? slope : 1, scaled && std::isfinite(intercept) ? intercept : 0 });
  }
  Gather(image, order, [&](std::size_t channel) {
    ImageFile         one = stored;
    const std::size_t first = offset + channel * (length / channels);
    if (defers)
    {
      DeferRaw(one, pixelFile, first, bytes.bigEndian);
    }
    else
    {
      one.pixels = std::shared_ptr<void>(content, content->data() + first);
    }
    return one;
  });
  image.hasAlpha = samples == 4 && channels == 1;
  image.channelNames = samples > 2 ? RgbNames() : std::vector<std::string>{};
  image.sources = { path, other };
  image.nifti = header;
  return image;
}

std::string
FormatNiftiHeader(const ImageFile & mask)
{
  const NiftiHeader header = mask.nifti ? *mask.nifti : HeaderOf(mask.geometry);
  const Layout &    at = Version1;
  ByteWriter        out;
  out.Put(at.length, 0, 4);
  out.Put(0, at.length, 4);
  for (int i = 0; i < 8; ++i)
  {
    out.Put(at.dim + 2 * i, i > 0 ? 1 : header.dim[0] < 5 ? header.dim[0] : mask.geometry.dimension, 2);
    out.PutFloat(at.pixdim + 4 * i, i < 5 ? header.pixdim[i] : 1);
  }
  for (int i = 0; i < 18; ++i)
  {
    out.PutFloat(at.forms + 4 * i, header.forms[i]);
  }
  PutSize(out, mask.geometry);
  out.Put(at.datatype, mask.type.bytes == 1 ? 2 : 512, 2);
  out.Put(at.datatype + 2, 8 * mask.type.bytes, 2);
  out.PutFloat(at.voxelOffset, at.length + 4);
  out.PutFloat(at.slope, 1);
  out.Put(at.units, header.units, 1);
  out.PutFloat(at.timeOffset, header.timeOffset);
  out.Put(at.codes, header.qformCode, 2);
  out.Put(at.codes + 2, header.sformCode, 2);
  return out.data.replace(at.magic, 3, "n+1");
}

std::string
ResizedNiftiHeader(const fs::path & path, const Geometry & geometry, const Inflate & inflate)
{
  const double length = Bytes{ Content(path, Version1.length, inflate) }.Real(Version1.voxelOffset, 4);
  ByteWriter   header{ false, Content(path, static_cast<std::size_t>(length), inflate) };
  PutSize(header, geometry);
  return header.data;
}
} // namespace cvg
