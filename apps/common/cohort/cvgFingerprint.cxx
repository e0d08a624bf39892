// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgFingerprint.h"

#include "base/cvgDigest.h"
#include "base/cvgJoined.h"
#include "dicom/cvgDicomFolder.h"
#include "images/cvgImageHeader.h"
#include "text/cvgText.h"
#include "values/cvgTypedValues.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

std::string
Stamp(const fs::path & file)
{
  std::error_code ignored;
  return Text(file.filename().u8string(),
              ' ',
              fs::file_size(file, ignored),
              ' ',
              static_cast<std::int64_t>(fs::last_write_time(file, ignored).time_since_epoch().count()),
              '\n');
}

} // namespace

std::string
DescribeOptions(const Options & options)
{
  // Stored records hold the first twelve options in this form. Any other adds to it only when it is not at its default.
  const auto number = [](auto choice) { return Text(static_cast<int>(choice), ' '); };
  int        leftOut = 0;
  for (const Addition addition : options.without)
  {
    leftOut |= 1 << static_cast<int>(addition);
  }
  std::string                 text = Text(number(options.model),
                          number(options.convex),
                          number(options.cost),
                          number(leftOut),
                          number(options.space),
                          number(options.axis.value_or(-1)),
                          number(options.thirdAxisIsTime),
                          FormatNumber(options.curvatureRadius),
                          ' ',
                          FormatNumber(options.landmarkTolerance),
                          ' ',
                          options.maximumIterations);
  const std::set<std::string> first{ "model", "convex", "cost",      "without",    "space", "axis",
                                     "time",  "radius", "tolerance", "iterations", "shape", "channels" };
  text += options.shape == ShapeRequest::Auto ? "" : ' ' + std::get<std::string>(OptionNamed("shape").Of(options));
  text += options.channels.empty() ? "" : " channels " + Join(options.channels, "\n") + '\n';
  for (const auto & [name, value] : options.Unusual())
  {
    if (const Option & option = OptionNamed(name); first.count(name) == 0 && option.scope != Scope::Speed)
    {
      text += Text(' ', name, ' ', Join(FormatOption(option, value), " "), '\n');
    }
  }
  return text;
}

std::string
DigestOfFile(const fs::path & path)
{
  const fs::path data = DataFile(path, HeaderFields(path));
  return Digest(ReadBytes(path, UINTMAX_MAX) + (data == path ? "" : ReadBytes(data, UINTMAX_MAX)));
}

std::set<std::string>
StampsOfImage(const TypedRequest & request)
{
  std::set<std::string> stamps{ Stamp(request.image), Stamp(DataFile(request.image, HeaderFields(request.image))) };
  std::error_code       ignored;
  for (const auto & file : fs::directory_iterator(request.image, ignored))
  {
    stamps.insert(Stamp(file.path()));
  }
  // Subfolders count unless the folder holds the series itself.
  const auto isSlice = [&](const fs::directory_entry & file) {
    std::ifstream stream =
      file.is_regular_file(ignored) ? std::ifstream(file.path(), std::ios::binary) : std::ifstream();
    return file.path().filename() != "DICOMDIR" && HasDicomPreamble(stream);
  };
  if (fs::is_directory(request.image, ignored) &&
      (!request.Resolved().series.empty() || std::none_of(fs::directory_iterator(request.image, ignored), {}, isSlice)))
  {
    for (const fs::path & file : FilesBelow(request.image))
    {
      stamps.insert(Stamp(file));
    }
  }
  return stamps;
}

std::string
Fingerprint(const Case & entry, const TypedRequest & request, const std::string & options)
{
  std::set<std::string> stamps = StampsOfImage(request);
  for (const fs::path & file :
       Joined(request.MarkFiles(), std::vector(entry.transform.empty() ? 0 : 1, entry.transform)))
  {
    stamps.insert({ Stamp(file), Stamp(DataFile(file, HeaderFields(file))) });
  }
  std::string text = entry.content + '\n' + entry.error + '\n' + options + request.earlier;
  for (const std::string & stamp : stamps)
  {
    text += stamp;
  }
  return Digest(text);
}
} // namespace cvg
