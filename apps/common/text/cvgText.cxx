// SPDX-License-Identifier: Apache-2.0
#include "text/cvgText.h"

#include "base/cvgError.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fstream>
#include <locale>
#include <sstream>

namespace cvg
{
namespace
{
void
AppendUtf8(char32_t code, std::string & text)
{
  const int                         extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> leads{ 0, 0xC0, 0xE0, 0xF0 };
  text += static_cast<char>(leads[extra] | code >> (6 * extra));
  for (int i = extra - 1; i >= 0; --i)
  {
    text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
  }
}

bool
IsUtf8(std::string_view bytes)
{
  for (std::size_t i = 0; i < bytes.size();)
  {
    const auto lead = static_cast<unsigned char>(bytes[i++]);
    if (lead < 0x80)
    {
      continue;
    }
    const int extra = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    char32_t  code = lead & (0x3F >> extra);
    for (int n = 0; n < extra; ++n, ++i)
    {
      if (i == bytes.size() || (bytes[i] & 0xC0) != 0x80)
      {
        return false;
      }
      code = code << 6 | (bytes[i] & 0x3F);
    }
    constexpr std::array<char32_t, 4> least{ 0, 0x80, 0x800, 0x10000 };
    if (lead < 0xC2 || lead > 0xF4 || code < least[extra] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
    {
      return false;
    }
  }
  return true;
}

std::string
FromUtf16(std::string_view bytes, bool bigEndian)
{
  const auto unit = [&](std::size_t i) -> char32_t {
    return static_cast<unsigned char>(bytes[i + (bigEndian ? 0 : 1)]) << 8 |
           static_cast<unsigned char>(bytes[i + (bigEndian ? 1 : 0)]);
  };
  std::string text;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2)
  {
    char32_t code = unit(i);
    if ((code & 0xFC00) == 0xD800 && i + 3 < bytes.size() && (unit(i + 2) & 0xFC00) == 0xDC00)
    {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
    }
    AppendUtf8((code & ~0x7FFU) == 0xD800 ? 0xFFFD : code, text);
  }
  return text;
}

std::string
FromWindows1252(std::string_view bytes)
{
  constexpr std::u16string_view row8And9 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(row8And9.size() == 32);
  std::string text;
  for (const char byte : bytes)
  {
    const auto code = static_cast<unsigned char>(byte);
    AppendUtf8(code >= 0x80 && code < 0xA0 ? row8And9[code - 0x80] : code, text);
  }
  return text;
}

bool
RemovePrefix(std::string_view & text, std::string_view prefix)
{
  const bool found = text.substr(0, prefix.size()) == prefix;
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}
} // namespace

std::string
ReadText(const std::filesystem::path & path, std::vector<std::string> * warnings)
{
  std::ifstream stream(path, std::ios::binary);
  if (!stream || std::filesystem::is_directory(path))
  {
    throw InputError(Text("cannot read ", path.u8string(), "; check that it is a file and that you may read it"));
  }
  std::string bytes;
  for (std::array<char, 65536> block{}; stream.read(block.data(), block.size()).gcount() > 0;)
  {
    bytes.append(block.data(), stream.gcount());
    if (bytes.size() > MaximumTextBytes)
    {
      throw InputError(Text(
        path.u8string(), " is larger than the limit of ", MaximumTextBytes >> 20U, " MiB for text files; split it"));
    }
  }
  if (warnings != nullptr && !IsUtf8(bytes) && bytes.find('\0') == std::string::npos)
  {
    warnings->push_back(
      path.u8string() +
      " is neither UTF-8 nor UTF-16 and was read as Windows-1252; if names come out wrong, save it as UTF-8");
  }
  return Decode(bytes);
}

std::string
Decode(std::string_view bytes)
{
  if (RemovePrefix(bytes, "\xFF\xFE"))
  {
    return FromUtf16(bytes, false);
  }
  if (RemovePrefix(bytes, "\xFE\xFF"))
  {
    return FromUtf16(bytes, true);
  }
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
  {
    return FromUtf16(bytes, bytes[0] == 0);
  }
  while (RemovePrefix(bytes, "\xEF\xBB\xBF"))
  {}
  return IsUtf8(bytes) ? std::string(bytes) : FromWindows1252(bytes);
}

std::string
Trim(std::string_view text)
{
  for (std::size_t before = 0; before != text.size();)
  {
    before = text.size();
    for (const std::string_view space : { " ", "\t", "\r", "\n", "\x1A", "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF" })
    {
      RemovePrefix(text, space);
      text.remove_suffix(EndsWith(text, space) ? space.size() : 0);
    }
  }
  return std::string(text);
}

std::u32string
CodePoints(std::string_view text)
{
  std::u32string points;
  for (const char c : Decode(text))
  {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) == 0x80 && !points.empty())
    {
      points.back() = points.back() << 6U | (byte & 0x3FU);
    }
    else
    {
      points += static_cast<char32_t>(byte & (byte < 0x80 ? 0x7FU : byte < 0xE0 ? 0x1FU : byte < 0xF0 ? 0x0FU : 0x07U));
    }
  }
  return points;
}

std::string
Lower(std::string text)
{
  std::transform(text.begin(), text.end(), text.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });
  return text;
}

bool
EndsWith(std::string_view text, std::string_view end)
{
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

std::vector<std::string>
Split(std::string_view text, std::string_view separators)
{
  std::vector<std::string> parts;
  for (std::size_t begin = 0; begin <= text.size(); begin += parts.back().size() + 1)
  {
    parts.emplace_back(text.substr(begin, text.find_first_of(separators, begin) - begin));
  }
  return parts;
}

std::optional<double>
ParseNumber(std::string_view text)
{
  const std::string trimmed = Trim(text);
  std::string_view  rest = trimmed;
  const bool        minusSign = RemovePrefix(rest, "\xE2\x88\x92");
  RemovePrefix(rest, "+");
  std::string plain = (minusSign ? "-" : "") + std::string(rest);
  std::replace(plain.begin(), plain.end(), ',', '.');
  // A stream, since libc++ has no from_chars for double. Unlike that, it would take these.
  if (plain.empty() || plain[0] == '+' || plain.find_first_not_of("0123456789.eE+-") != std::string::npos)
  {
    return std::nullopt;
  }
  std::istringstream stream(plain);
  stream.imbue(std::locale::classic());
  double value = 0;
  return stream >> value && stream.eof() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<int>
ParseInteger(std::string_view text)
{
  const auto value = ParseNumber(text);
  return value && std::abs(*value) < 1e9 && *value == std::floor(*value) ? std::optional(static_cast<int>(*value))
                                                                         : std::nullopt;
}

std::string
FormatNumberByStream(double value)
{
  const auto written = [value](auto notation, int decimals) {
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    stream.precision(decimals);
    stream << notation << value;
    return stream.str();
  };
  int decimals = 0;
  while (decimals < 16 && ParseNumber(written(std::scientific, decimals)) != value)
  {
    ++decimals;
  }
  const std::string scientific = written(std::scientific, decimals);
  const int         exponent = ParseInteger(scientific.substr(scientific.find('e') + 1)).value_or(0);
  const std::string fixed = written(std::fixed, std::max(0, decimals - exponent));
  return fixed.size() <= scientific.size() ? fixed : scientific;
}

std::string
FormatNumber(double value)
{
#if defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__) && __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__ < 130300
  return FormatNumberByStream(value);
#else
  std::array<char, 32> text{};
  return { text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr };
#endif
}

std::string_view
Truncate(std::string_view text, std::size_t bytes)
{
  while (bytes > 0 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80)
  {
    --bytes;
  }
  return text.substr(0, bytes);
}

std::string
Join(const std::vector<std::string> & parts, std::string_view separator)
{
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i)
  {
    text.append(i == 0 ? "" : separator).append(parts[i]);
  }
  return text;
}

std::string
Quoted(std::string_view text)
{
  const std::string_view start = Truncate(text, 60);
  return Text('"', start, start.size() < text.size() ? "..." : "", '"');
}
} // namespace cvg
