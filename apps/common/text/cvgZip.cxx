// SPDX-License-Identifier: Apache-2.0
#include "text/cvgZip.h"

#include "text/cvgText.h"

namespace cvg
{
namespace
{
std::uint32_t
Crc32(std::string_view bytes)
{
  std::uint32_t crc = 0xFFFFFFFF;
  for (const char byte : bytes)
  {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit)
    {
      crc = crc >> 1U ^ ((crc & 1U) != 0 ? 0xEDB88320 : 0);
    }
  }
  return ~crc;
}
} // namespace

std::string
FormatZip(const std::vector<ZipEntry> & entries)
{
  if (entries.size() > 65535)
  {
    throw InputError(Text("a .zip holds 65535 outlines, and there are ", entries.size(), "; write a mask or .geojson"));
  }
  ByteWriter files;
  ByteWriter directory;
  for (const auto & [name, content] : entries)
  {
    // The version needed, names in UTF-8, no compression, and the first day of 1980.
    ByteWriter common;
    common.Append({ 20, 0x800, 0, 0, 0x21 }, 2);
    common.Append({ Crc32(content), content.size(), content.size() }, 4);
    common.Append({ name.size(), 0 }, 2);
    directory.data += std::string("PK\1\2\24\0", 6) + common.data + std::string(10, '\0');
    directory.Append({ files.data.size() }, 4);
    directory.data += name;
    files.data.append("PK\3\4").append(common.data).append(name).append(content);
  }
  const std::size_t length = directory.data.size();
  directory.data += "PK\5\6";
  directory.Append({ 0, 0, entries.size(), entries.size() }, 2);
  directory.Append({ length, files.data.size() }, 4);
  directory.Append({ 0 }, 2);
  return files.data + directory.data;
}

std::vector<ZipEntry>
ParseZip(std::string_view archive, const Inflate & inflate)
{
  const Bytes           bytes{ archive };
  const Bytes           end{ bytes.Part(archive.rfind("PK\5\6"), 22) };
  std::vector<ZipEntry> entries;
  std::uint64_t         total = 0;
  for (std::uint64_t at = end.Whole(16, 4); entries.size() < end.Whole(10, 2);
       at += 46 + bytes.Whole(at + 28, 2) + bytes.Whole(at + 30, 2) + bytes.Whole(at + 32, 2))
  {
    const std::uint64_t    size = bytes.Whole(at + 24, 4);
    const std::uint64_t    local = bytes.Whole(at + 42, 4);
    const std::string_view stored =
      bytes.Part(local + 30 + bytes.Whole(local + 26, 2) + bytes.Whole(local + 28, 2), bytes.Whole(at + 20, 4));
    if ((total += size + stored.size()) > 2 * MaximumTextBytes)
    {
      throw InputError(Text("it unpacks to more than the limit of ", MaximumTextBytes >> 20U, " MiB; split it"));
    }
    entries.emplace_back(bytes.Part(at + 46, bytes.Whole(at + 28, 2)),
                         bytes.Whole(at + 10, 2) == 0 ? std::string(stored) : inflate(stored, size, true));
    if (Crc32(entries.back().second) != bytes.Whole(at + 16, 4))
    {
      throw InputError(CutShortMessage);
    }
  }
  return entries;
}
} // namespace cvg
