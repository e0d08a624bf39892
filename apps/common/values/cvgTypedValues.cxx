// SPDX-License-Identifier: Apache-2.0
#include "values/cvgTypedValues.h"

#include "base/cvgError.h"
#include "text/cvgText.h"

namespace cvg
{
std::vector<double>
ParsePoint(std::string_view text)
{
  std::vector<double> coordinates;
  for (const std::string & part : Split(text, ","))
  {
    const auto value = ParseNumber(part);
    if (!value || coordinates.size() == 4)
    {
      coordinates.clear();
      break;
    }
    coordinates.push_back(*value);
  }
  if (coordinates.size() < 2)
  {
    throw InputError(Text(Quoted(text), " is not a point; write X,Y or X,Y,Z with decimal points, such as 120.5,64"));
  }
  return coordinates;
}

std::vector<std::vector<double>>
ParsePoints(std::string_view text)
{
  // Spaces beside a comma belong to a point, and brackets round one are decoration.
  std::string plain;
  for (const std::string & part : Split(text, ","))
  {
    plain += (plain.empty() ? "" : ",") + Trim(part);
  }
  std::vector<std::vector<double>> points;
  for (const std::string & part : Split(plain, " \t\r\n;()[]"))
  {
    if (!part.empty() && part != ",")
    {
      points.push_back(ParsePoint(part));
    }
  }
  return points;
}

std::vector<double>
ParseSpacing(std::string_view text, bool inTable, bool commaIsDecimal)
{
  std::vector<std::string> parts = Split(text, " xX;");
  parts.erase(std::remove(parts.begin(), parts.end(), ""), parts.end());
  const auto isLength = [](const std::string & part) { return ParseNumber(part) && part.back() != ','; };
  const bool decimalComma =
    inTable && parts.size() == 1 && isLength(parts[0]) && parts[0].find(',') != std::string::npos;
  if (decimalComma && !commaIsDecimal && ParseNumber(parts[0]) >= 1)
  {
    throw InputError(Text("the spacing ", Quoted(text), " may be one length or two; write it with decimal points"));
  }
  if (!decimalComma && (parts.size() < 2 || !std::all_of(parts.begin(), parts.end(), isLength)))
  {
    parts = Split(text, ",");
  }
  auto lengths = Map(parts, [](const std::string & part) { return ParseNumber(part).value_or(0); });
  if (lengths.size() > 4 || *std::min_element(lengths.begin(), lengths.end()) <= 0)
  {
    throw InputError(Text(Quoted(text), " is not a spacing; write positive millimetres, such as 0.5 or 0.5,0.5,2"));
  }
  return lengths;
}

double
ParseSize(std::string_view text)
{
  const std::optional<double> size = ParseNumber(text);
  if (!size || *size <= 0)
  {
    throw InputError(Text(Quoted(text), " is not a size; write the object's rough diameter, such as 12.5"));
  }
  return *size;
}

int
ParseAlternative(std::string_view text)
{
  const std::optional<int> number = ParseInteger(text);
  if (!number || *number < 1)
  {
    throw InputError(Text(Quoted(text), " is not an alternative; write 1 for the best reading, 2 for the next"));
  }
  return *number;
}

Span
ParseSlices(std::string_view text)
{
  const std::vector<std::string> parts = Split(text, ":");
  const auto                     first = ParseInteger(parts.front());
  const auto                     last = ParseInteger(parts.back());
  if (parts.size() != 2 || !first || !last)
  {
    throw InputError(Text(Quoted(text), " is not a range of slices; write FIRST:LAST, such as 2:9"));
  }
  return Span::Inclusive(*first, *last);
}

Object
TypedObject::Locate(const Geometry & geometry, Space space) const
{
  const auto locate = [&](const std::vector<double> & point) { return geometry.Locate(point, space); };
  Object     object{ label, name, Map(boundary, locate), Map(inside, locate), Map(outside, locate) };
  object.diameter = Map(diameter, locate);
  object.box = Map(box, locate);
  object.size = size;
  object.alternative = alternative;
  return object;
}
} // namespace cvg
