// SPDX-License-Identifier: Apache-2.0
#include "results/cvgTiffMask.h"

#include "results/cvgDeflater.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
/** By tag: the type, the count, and the value or its place. */
using TiffEntries = std::map<int, std::array<std::uint64_t, 3>>;

/** Those of every page. The header is followed by the two resolutions. */
TiffEntries
EntriesOf(const ImageFile & mask, std::uint64_t resolutionUnit)
{
  return { { tiff::Width, { 4, 1, static_cast<std::uint64_t>(mask.geometry.size[0]) } },
           { tiff::Height, { 4, 1, static_cast<std::uint64_t>(mask.geometry.size[1]) } },
           { tiff::Bits, { 3, 1, 8 * mask.PixelBytes() } },
           { tiff::Compression, { 3, 1, 1 } },
           { tiff::Photometric, { 3, 1, 1 } },
           { tiff::Samples, { 3, 1, 1 } },
           { tiff::ResolutionX, { 5, 1, 8 } },
           { tiff::ResolutionY, { 5, 1, 16 } },
           { tiff::ResolutionUnit, { 3, 1, resolutionUnit } } };
}

/** Appends a directory for each page to bytes that start at \c origin in the file, and returns the first one's place.
 */
std::uint64_t
AppendDirectories(ByteWriter & out, std::uint64_t origin, const std::vector<TiffEntries> & pages)
{
  out.data.append((origin + out.data.size()) % 2, '\0');
  const std::uint64_t first = origin + out.data.size();
  for (const TiffEntries & entries : pages)
  {
    out.Append({ entries.size() }, 2);
    for (const auto & [tag, entry] : entries)
    {
      out.Append({ static_cast<std::uint64_t>(tag), entry[0] }, 2);
      out.Append({ entry[1], entry[2] }, 4);
    }
    out.Append({ &entries == &pages.back() ? 0 : origin + out.data.size() + 4 }, 4);
  }
  if (origin + out.data.size() > UINT32_MAX)
  {
    throw InputError("a TIFF mask holds at most 4 GiB; name it .nrrd");
  }
  return first;
}

std::string
ImageJDescription(const ImageFile & mask)
{
  const Geometry & geometry = mask.geometry;
  std::string      description = Text("ImageJ=1.54f\nimages=",
                                 mask.Planes(),
                                 "\nslices=",
                                 mask.thirdAxisIsTime ? 1 : geometry.size[2],
                                 "\nframes=",
                                 geometry.size[mask.thirdAxisIsTime ? 2 : 3],
                                 "\nhyperstack=true\n");
  for (int axis = 0; axis < 3 && geometry.calibrated; ++axis)
  {
    description += axis == 0 ? Text("unit=",
                                    geometry.unit == "um" ? "micron" : geometry.unit,
                                    "\nspacing=",
                                    FormatNumber(geometry.spacing[2]),
                                    '\n')
                             : "";
    description +=
      geometry.origin[axis] == 0
        ? ""
        : Text("xyz"[axis], "origin=", FormatNumber(-geometry.origin[axis] / geometry.spacing[axis]), '\n');
  }
  description.resize((description.size() + 2) / 2 * 2);
  return description;
}
} // namespace

void
WriteImageJTiff(const std::filesystem::path & path, const ImageFile & mask, const SparseBytes & labels)
{
  ByteWriter head{ false, "II*" };
  head.Put(4, 0, 4);
  for (int axis = 0; axis < 2; ++axis)
  {
    const double step = mask.geometry.calibrated ? mask.geometry.spacing[axis] : 1;
    const double scale = 1e9 / std::max(1.0, step);
    head.Append(
      { static_cast<std::uint64_t>(std::llround(scale)), static_cast<std::uint64_t>(std::llround(scale * step)) }, 4);
  }
  const std::string        description = ImageJDescription(mask);
  const std::uint64_t      planeBytes = labels.Size() / mask.Planes();
  std::vector<TiffEntries> pages(mask.Planes(), EntriesOf(mask, 1));
  pages[0][tiff::Description] = { 2, description.size(), head.data.size() };
  head.data += description;
  for (std::size_t plane = 0; plane < pages.size(); ++plane)
  {
    pages[plane][tiff::RowsPerStrip] = pages[plane][tiff::Height];
    pages[plane][tiff::StripOffsets] = { 4, 1, head.data.size() + plane * planeBytes };
    pages[plane][tiff::StripBytes] = { 4, 1, planeBytes };
  }
  ByteWriter tail;
  head.Put(4, AppendDirectories(tail, head.data.size() + labels.Size(), pages), 4);
  labels.Write(path, head.data, tail.data);
}

void
WriteDeflatedTiff(const std::filesystem::path & path,
                  const ImageFile &             mask,
                  const SparseBytes &           labels,
                  const TiffPage &              like,
                  const Codecs &                codecs)
{
  constexpr std::size_t   stripBytes = 1 << 20;
  constexpr std::uint64_t deflated = 8;
  ByteWriter              out{ false, "II*" };
  out.Put(4, 0, 4);
  for (const int tag : { tiff::ResolutionX, tiff::ResolutionY })
  {
    std::vector<std::uint64_t> fraction = like.Numbers(tag);
    fraction.resize(2, 1);
    out.Append({ fraction[0], fraction[1] }, 4);
  }
  const auto list = [&](const std::vector<std::uint64_t> & values) -> TiffEntries::mapped_type {
    if (values.size() == 1)
    {
      return { 4, 1, values[0] };
    }
    out.data.append(out.data.size() % 2, '\0');
    std::for_each(values.begin(), values.end(), [&](std::uint64_t value) { out.Append({ value }, 4); });
    return { 4, values.size(), out.data.size() - 4 * values.size() };
  };
  const std::size_t        rowBytes = mask.PixelBytes() * mask.geometry.size[0];
  const std::size_t        rows = std::clamp<std::size_t>(stripBytes / rowBytes, 1, mask.geometry.size[1]);
  const std::size_t        planeBytes = labels.Size() / mask.Planes();
  std::vector<TiffEntries> pages(mask.Planes(), EntriesOf(mask, like.Number(tiff::ResolutionUnit, 1)));
  Deflater                 deflater(codecs);
  for (std::size_t plane = 0; plane < pages.size(); ++plane)
  {
    std::vector<std::uint64_t> offsets;
    std::vector<std::uint64_t> lengths;
    for (std::size_t at = plane * planeBytes, end = at + planeBytes; at < end; at += rows * rowBytes)
    {
      offsets.push_back(out.data.size());
      out.data += deflater.Zlib(labels, at, std::min(end, at + rows * rowBytes));
      lengths.push_back(out.data.size() - offsets.back());
    }
    pages[plane][tiff::Compression] = { 3, 1, deflated };
    pages[plane][tiff::RowsPerStrip] = { 4, 1, rows };
    pages[plane][tiff::StripOffsets] = list(offsets);
    pages[plane][tiff::StripBytes] = list(lengths);
  }
  out.Put(4, AppendDirectories(out, 0, pages), 4);
  WriteText(path, out.data);
}
} // namespace cvg
