// SPDX-License-Identifier: Apache-2.0
#include "results/cvgSparseMask.h"

#include "images/cvgImageHeader.h"
#include "images/cvgNifti.h"
#include "results/cvgImageWriter.h"
#include "results/cvgPng.h"
#include "results/cvgTiffMask.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** Puts each label where \c placeOf, given its pixel's number, says. */
template <typename TPlace>
void
PutLabels(SparseBytes & bytes, const StudyResult & result, int width, bool bigEndian, const TPlace & placeOf)
{
  for (const LabelRun & run : result.runs)
  {
    for (int i = 0; i < run.count; ++i)
    {
      const std::size_t place = placeOf(run.first + i * run.stride);
      for (int part = 0; part < width; ++part)
      {
        bytes[place + (bigEndian ? width - 1 - part : part)] = static_cast<char>(run.label >> 8 * part);
      }
    }
  }
}

/** Replaces the rest of the line that starts with these words, if there is one. */
void
SetField(std::string & header, const std::string & start, const std::string & value)
{
  if (const std::size_t at = header.find('\n' + start); at != std::string::npos)
  {
    header.replace(at + 1, header.find_first_of("\r\n", at + 1) - at - 1, start + ' ' + value);
  }
}

/** NRRD or MetaImage, which the toolkit has compressed. */
void
FillWithTextHeader(const fs::path & path, const StudyResult & result, const ImageFile & mask, const Codecs & codecs)
{
  const auto        fields = HeaderFields(path);
  const SparseBytes labels = SparseLabels(result, mask);
  const bool        isNrrd = fields.count("sizes") > 0;
  const std::string packed = isNrrd ? Deflater(codecs).Gzip(labels) : Deflater(codecs).Zlib(labels);
  const std::vector sizes(mask.geometry.size.begin(), mask.geometry.size.begin() + mask.geometry.dimension);
  std::string       header = ReadBytes(path, HeaderLength(path));
  SetField(header, isNrrd ? "sizes:" : "DimSize =", Join(Map(sizes, [](int size) { return Text(size); }), " "));
  SetField(header, "CompressedDataSize =", Text(packed.size()));
  const fs::path data = DataFile(path, fields);
  WriteText(path, data == path ? header + packed : header);
  if (data != path)
  {
    WriteText(data, packed);
  }
}

void
FillPng(const fs::path & path, const StudyResult & result, const ImageFile & mask, const Codecs & codecs)
{
  SparseBytes rows({}, mask.Check() + mask.geometry.size[1]);
  PutLabels(rows, result, mask.type.bytes, true, [&](std::size_t pixel) {
    return pixel * mask.type.bytes + pixel / mask.geometry.size[0] + 1;
  });
  WriteText(path, FormatPng(mask, rows, codecs, PngChunksBeforePixels(ReadBytes(path, UINTMAX_MAX))));
}
} // namespace

SparseBytes
SparseLabels(const StudyResult & result, const ImageFile & mask, std::string_view start)
{
  SparseBytes bytes(start, mask.Check());
  PutLabels(
    bytes, result, mask.type.bytes, false, [&](std::size_t pixel) { return start.size() + pixel * mask.type.bytes; });
  return bytes;
}

void
WriteNiftiMask(const fs::path &    path,
               const std::string & header,
               const StudyResult & result,
               const ImageFile &   mask,
               const Codecs &      codecs)
{
  const SparseBytes bytes = SparseLabels(result, mask, header);
  HasExtension(path, { ".gz" }) ? WriteText(path, Deflater(codecs).Gzip(bytes)) : bytes.Write(path);
}

bool
CanFillSample(const fs::path & path)
{
  return HasExtension(path, { ".nii", ".nii.gz", ".nrrd", ".nhdr", ".mha", ".mhd", ".png", ".tif", ".tiff" });
}

void
FillSample(const fs::path & path, const StudyResult & result, const ImageFile & mask, const Codecs & codecs)
{
  if (HasExtension(path, { ".nii", ".nii.gz" }))
  {
    WriteNiftiMask(path, ResizedNiftiHeader(path, mask.geometry, codecs.inflate), result, mask, codecs);
  }
  else if (HasExtension(path, { ".png" }))
  {
    FillPng(path, result, mask, codecs);
  }
  else if (HasExtension(path, { ".tif", ".tiff" }))
  {
    std::istringstream sample(ReadBytes(path, UINTMAX_MAX));
    WriteDeflatedTiff(path, mask, SparseLabels(result, mask), ReadTiffPages(sample).at(0), codecs);
  }
  else
  {
    FillWithTextHeader(path, result, mask, codecs);
  }
}
} // namespace cvg
