// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTypedValues_h
#define cvgTypedValues_h

#include "base/cvgRaster.h"
#include "object/cvgObject.h"
#include "values/cvgGeometry.h"

#include <string_view>

namespace cvg
{
/** A point as typed: "X,Y", "X,Y,Z" or "X,Y,Z,T". */
std::vector<double>
ParsePoint(std::string_view text);

/** Any number of points, separated by spaces or semicolons. */
std::vector<std::vector<double>>
ParsePoints(std::string_view text);

/** A pixel size: one length for every axis, or one for each, separated by commas, spaces or "x". In a table,
 * whose lengths may have decimal commas, "1,5" is refused as ambiguous, unless that \c commaIsDecimal. */
std::vector<double>
ParseSpacing(std::string_view text, bool inTable, bool commaIsDecimal = false);

/** A positive length, which may have a decimal comma. */
double
ParseSize(std::string_view text);

/** A whole number from 1. */
int
ParseAlternative(std::string_view text);

/** "FIRST:LAST" */
Span
ParseSlices(std::string_view text);

/** One object's points as they were typed. */
struct TypedObject
{
  int                              label = 1;
  std::string                      name{};
  std::vector<std::vector<double>> boundary{};
  std::vector<std::vector<double>> inside{};
  std::vector<std::vector<double>> outside{};
  std::vector<std::vector<double>> diameter{};
  std::vector<std::vector<double>> box{};
  double                           size = 0;
  int                              alternative = 1;

  Object
  Locate(const Geometry & geometry, Space space) const;
};
} // namespace cvg

#endif
