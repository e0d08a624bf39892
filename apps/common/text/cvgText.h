// SPDX-License-Identifier: Apache-2.0
#ifndef cvgText_h
#define cvgText_h

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cvg
{
constexpr std::uintmax_t MaximumTextBytes = 64U << 20U;

/** A text file as UTF-8. Throws InputError if it cannot be read or is larger than MaximumTextBytes.
 * \c warnings: if given, receives one when the encoding had to be guessed. */
std::string
ReadText(const std::filesystem::path & path, std::vector<std::string> * warnings = nullptr);

/** Converts UTF-8 or UTF-16, with or without a byte-order mark, to UTF-8. Anything else is taken as Windows-1252. */
std::string
Decode(std::string_view bytes);

/** The code points of UTF-8 text. */
std::u32string
CodePoints(std::string_view text);

/** Without white space at either end, no-break spaces included. */
std::string
Trim(std::string_view text);

std::string
Lower(std::string text);

bool
EndsWith(std::string_view text, std::string_view end);

/** The parts between any of the separators; empty parts are kept. */
std::vector<std::string>
Split(std::string_view text, std::string_view separators);

/** A finite number with a decimal point or a decimal comma, in any locale. */
std::optional<double>
ParseNumber(std::string_view text);

/** A whole number within int's range. */
std::optional<int>
ParseInteger(std::string_view text);

/** The shortest text that reads back as the same number. */
std::string
FormatNumber(double value);

/** The same, slowly, for macOS before 13.3, which lacks std::to_chars and which Slicer's extensions are built for. */
std::string
FormatNumberByStream(double value);

/** At most so many bytes of UTF-8, without splitting a character. */
std::string_view
Truncate(std::string_view text, std::size_t bytes);

std::string
Join(const std::vector<std::string> & parts, std::string_view separator);

/** A user's text for an error message: in quotes, and cut short. */
std::string
Quoted(std::string_view text);
} // namespace cvg

#endif
