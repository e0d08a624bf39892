// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTypedValues_h
#define cvgTypedValues_h

#include "options/cvgOption.h"

#include <string_view>

namespace cvg
{
/** Numbers as R, NumPy or Python print them, with nothing left but commas and brackets. Throws InputError if some were
 * left out. */
std::string
WithoutNotation(std::string text);

/** A point as typed: "X,Y", "X,Y,Z" or "X,Y,Z,T". */
std::vector<double>
ParsePoint(std::string_view text);

/** Any number of points, separated by spaces or semicolons, or as an array is printed. */
std::vector<std::vector<double>>
ParsePoints(std::string_view text);

/** A pixel size: one length for every axis, or one for each, separated by commas, spaces or "x". In a table,
 * whose lengths may have decimal commas, "1,5" is refused as ambiguous, unless that \c commaIsDecimal. */
std::vector<double>
ParseSpacing(std::string_view text, bool inTable, bool commaIsDecimal = false);

/** true, yes or 1; false, no or 0. */
bool
ParseSwitch(std::string_view text);

/** An option's value as it is typed. Text is UTF-8, a range is FIRST:LAST, and a list holds one word. Throws
 * InputError. */
Value
ParseOption(const Option & option, std::string_view text);

/** A value as ParseOption() reads it; a list's words are apart. */
std::vector<std::string>
FormatOption(const Option & option, const Value & value);
} // namespace cvg

#endif
