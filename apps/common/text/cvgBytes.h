// SPDX-License-Identifier: Apache-2.0
#ifndef cvgBytes_h
#define cvgBytes_h

#include "base/cvgError.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string_view>

namespace cvg
{
constexpr const char * CutShortMessage = "it is cut short or damaged; copy or export it again";

/** The bytes that a compressed stream holds, up to \c most. A stream that ends early or is damaged gives fewer than it
 * should hold, even if only its checksum shows that. It is zlib's or gzip's format, or if \c raw is set a bare deflate
 * stream. */
using Inflate = std::function<std::string(std::string_view compressed, std::size_t most, bool raw)>;

/** Numbers at any place in some bytes. Reading past their end throws InputError. */
struct Bytes
{
  std::string_view data;
  bool             bigEndian = false;

  std::string_view
  Part(std::uint64_t at, std::uint64_t count) const
  {
    if (at > data.size() || count > data.size() - at)
    {
      throw InputError(CutShortMessage);
    }
    return data.substr(at, count);
  }

  std::uint64_t
  Whole(std::uint64_t at, int count) const
  {
    const std::string_view bytes = Part(at, count);
    std::uint64_t          value = 0;
    for (int i = 0; i < count; ++i)
    {
      value = value << 8U | static_cast<unsigned char>(bytes[bigEndian ? i : count - 1 - i]);
    }
    return value;
  }

  std::int64_t
  Signed(std::uint64_t at, int count) const
  {
    const std::uint64_t sign = std::uint64_t{ 1 } << (8 * count - 1);
    return static_cast<std::int64_t>((Whole(at, count) ^ sign) - sign);
  }

  /** Of four or eight bytes. */
  double
  Real(std::uint64_t at, int count) const
  {
    const std::uint64_t wide = Whole(at, count);
    const auto          narrow = static_cast<std::uint32_t>(wide);
    float               single = 0;
    double              value = 0;
    std::memcpy(&single, &narrow, sizeof single);
    std::memcpy(&value, &wide, sizeof value);
    return count == 4 ? single : value;
  }
};

/** Puts numbers at any place in some bytes, which grow as needed. */
struct ByteWriter
{
  bool        bigEndian = false;
  std::string data{};

  void
  Put(std::size_t at, std::uint64_t value, int count)
  {
    data.resize(std::max(data.size(), at + count));
    for (int i = 0; i < count; ++i)
    {
      data[at + (bigEndian ? count - 1 - i : i)] = static_cast<char>(value >> 8U * i);
    }
  }

  void
  PutFloat(std::size_t at, double value)
  {
    const auto    single = static_cast<float>(value);
    std::uint32_t bits = 0;
    std::memcpy(&bits, &single, sizeof bits);
    Put(at, bits, 4);
  }

  void
  Append(std::initializer_list<std::uint64_t> values, int count)
  {
    for (const std::uint64_t value : values)
    {
      Put(data.size(), value, count);
    }
  }
};

/** Reverses each group of \c size bytes. Every processor that the project builds for is little-endian. */
inline void
SwapBytes(char * data, std::size_t length, std::size_t size)
{
  for (std::size_t i = 0; i + size <= length; i += size)
  {
    std::reverse(data + i, data + i + size);
  }
}

/** The start of a file, or all of it. */
inline std::string
ReadBytes(const std::filesystem::path & path, std::uintmax_t most)
{
  std::error_code      unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  std::string          bytes(unknown ? 0 : std::min(size, most), '\0');
  bytes.resize(
    std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(bytes.size())).gcount());
  return bytes;
}
} // namespace cvg

#endif
