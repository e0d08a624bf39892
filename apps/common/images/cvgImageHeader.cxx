// SPDX-License-Identifier: Apache-2.0
#include "images/cvgImageHeader.h"

#include "text/cvgText.h"

#include <fstream>

namespace cvg
{
namespace fs = std::filesystem;

std::map<std::string, std::string>
HeaderFields(const fs::path & path)
{
  std::map<std::string, std::string> fields;
  const std::string                  extension = Lower(path.extension().u8string());
  if (std::error_code ignored;
      (extension != ".nrrd" && extension != ".nhdr" && extension != ".mha" && extension != ".mhd") ||
      !fs::is_regular_file(path, ignored))
  {
    return fields;
  }
  std::ifstream stream(path, std::ios::binary);
  for (std::string line; std::getline(stream, line) && !Trim(line).empty() && fields.count("elementdatafile") == 0;)
  {
    const std::size_t mark = std::min(line.size(), line.find_first_of(":="));
    fields[Lower(Trim(line.substr(0, mark)))] =
      Trim(line.substr(std::min(line.size(), mark + (line.compare(mark, 2, ":=") == 0 ? 2 : 1))));
  }
  return fields;
}

std::uintmax_t
HeaderLength(const fs::path & path)
{
  std::ifstream  stream(path, std::ios::binary);
  std::uintmax_t length = 0;
  for (std::string line; std::getline(stream, line);)
  {
    length += line.size() + (stream.eof() ? 0 : 1);
    if (Trim(line).empty() || Lower(Trim(line)).rfind("elementdatafile", 0) == 0)
    {
      break;
    }
  }
  return length;
}

fs::path
DataFile(const fs::path & path, const std::map<std::string, std::string> & fields)
{
  for (const char * field : { "data file", "datafile", "elementdatafile" })
  {
    if (fields.count(field) > 0 && Lower(fields.at(field)) != "local")
    {
      return path.parent_path() / fs::u8path(fields.at(field));
    }
  }
  const fs::path    plain = Lower(path.extension().u8string()) == ".gz" ? fs::path(path).replace_extension() : path;
  const std::string extension = plain.extension().u8string();
  const std::map<std::string, std::string> partners{
    { ".hdr", ".img" }, { ".img", ".hdr" }, { ".HDR", ".IMG" }, { ".IMG", ".HDR" }
  };
  if (partners.count(extension) == 0)
  {
    return path;
  }
  const fs::path  other = fs::path(plain).replace_extension(partners.at(extension));
  const fs::path  packed = fs::path(other) += ".gz";
  std::error_code ignored;
  return fs::exists(packed, ignored) && (plain != path || !fs::exists(other, ignored)) ? packed : other;
}
} // namespace cvg
