// SPDX-License-Identifier: Apache-2.0
#include "values/cvgTypedValues.h"

#include "base/cvgError.h"
#include "geometry/cvgPoint.h"
#include "text/cvgText.h"

#include <algorithm>

namespace cvg
{
std::string
WithoutNotation(std::string text)
{
  if (text.find("...") != std::string::npos)
  {
    throw InputError(
      Quoted(text) +
      " was shortened with \"...\" when it was printed, so numbers were lost; write the array as a list");
  }
  for (const std::string_view scalar : { "np.float64(", "np.float32(", "np.int64(", "np.int32(" })
  {
    for (std::size_t at = 0; (at = text.find(scalar, at)) != std::string::npos;)
    {
      text.erase(std::min(text.size(), text.find(')', at)), 1).erase(at, scalar.size());
    }
  }
  if (const std::size_t type = text.find("dtype="); type != std::string::npos)
  {
    text.erase(std::min(type, text.rfind(',', type)));
  }
  for (const std::string_view call : { "array(", "tensor(", "list(", "c(" })
  {
    for (std::size_t at = 0; (at = text.find(call, at)) != std::string::npos;)
    {
      text.replace(at, call.size(), call.size(), ' ')[at] = '(';
    }
  }

  // NumPy prints a row with spaces alone between its numbers.
  std::string plain;
  for (const std::string & part : Split(text, "(["))
  {
    const std::size_t        end = plain.empty() ? std::string::npos : part.find_first_of(")]");
    std::vector<std::string> numbers = Split(part.substr(0, end), " \t\r\n");
    numbers.erase(std::remove(numbers.begin(), numbers.end(), ""), numbers.end());
    plain +=
      '(' + (end != std::string::npos && part.find_first_of(",;") > end ? Join(numbers, ",") + part.substr(end) : part);
  }
  return plain.substr(1);
}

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
  for (const std::string & part : Split(WithoutNotation(std::string(text)), ","))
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

bool
ParseSwitch(std::string_view text)
{
  const std::string word = Lower(Trim(text));
  const bool        on = word == "true" || word == "yes" || ParseNumber(word) == 1;
  return on || word == "false" || word == "no" || ParseNumber(word) == 0
           ? on
           : throw InputError(Quoted(text) + " is neither true nor false");
}

Value
ParseOption(const Option & option, std::string_view text)
{
  const auto refusal = [&] {
    const char * article = std::string_view("aeiou").find(option.title[0]) == std::string_view::npos ? "a " : "an ";
    return InputError(Text(Quoted(text),
                           " is not ",
                           article,
                           option.title,
                           "; ",
                           option.kind == ValueKind::Range ? "write FIRST:LAST, such as 2:9" : option.Remedy()));
  };
  if (option.kind == ValueKind::Numbers)
  {
    return ParseSpacing(text, false);
  }
  const auto number = [&](std::string_view part) {
    return ParseNumber(part) ? ParseNumber(part).value_or(0) : throw refusal();
  };
  const std::string word = option.words.empty() ? std::string(text) : Lower(std::string(text));
  try
  {
    return option.Checked(option.kind == ValueKind::Switch  ? Value(ParseSwitch(text))
                          : option.kind == ValueKind::Word  ? Value(word)
                          : option.kind == ValueKind::Words ? Value(std::vector{ word })
                          : option.kind == ValueKind::Range ? Value(Map(Split(text, ":"), number))
                                                            : Value(number(text)));
  }
  catch (const InputError &)
  {
    throw refusal();
  }
}

std::vector<std::string>
FormatOption(const Option & option, const Value & value)
{
  return std::visit(
    [&](const auto & held) -> std::vector<std::string> {
      using Held = std::decay_t<decltype(held)>;
      if constexpr (std::is_same_v<Held, std::vector<double>>)
      {
        return { Join(Map(held, FormatNumber), option.kind == ValueKind::Range ? ":" : ",") };
      }
      else if constexpr (std::is_same_v<Held, bool>)
      {
        return { held ? "true" : "false" };
      }
      else if constexpr (std::is_arithmetic_v<Held>)
      {
        return { FormatNumber(held) };
      }
      else if constexpr (std::is_same_v<Held, std::monostate>)
      {
        return {};
      }
      else
      {
        return { held };
      }
    },
    value);
}
} // namespace cvg
