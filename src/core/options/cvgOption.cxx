// SPDX-License-Identifier: Apache-2.0
#include "options/cvgOption.h"

#include "base/cvgError.h"
#include "base/cvgRaster.h"
#include "geometry/cvgPoint.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace cvg
{
namespace
{
std::string
Shown(const Value & value)
{
  const auto * word = std::get_if<std::string>(&value);
  const auto * real = std::get_if<double>(&value);
  const auto   whole = NumberIn<int>(value);
  return word != nullptr ? '"' + *word + '"' : real != nullptr ? Text(*real) : whole ? Text(*whole) : "not usable";
}
} // namespace

Option &
Option::Words(std::vector<std::string> all)
{
  words = std::move(all);
  kind = kind == ValueKind::Words ? kind : ValueKind::Word;
  return *this;
}

Option &
Option::Between(double low, double high)
{
  least = low;
  most = high;
  return *this;
}

Option &
Option::For(Scope where)
{
  scope = where;
  return *this;
}

Option &
Option::Flag(std::string other)
{
  flag = std::move(other);
  return *this;
}

std::string
Option::Remedy() const
{
  std::string choices;
  for (const std::string & word : words)
  {
    choices += (choices.empty() ? "choose " : &word == &words.back() ? " or " : ", ") + word;
  }
  const std::string bounds =
    most < std::numeric_limits<double>::max() ? Text(" from ", least, " to ", most) : Text(" of at least ", least);
  return !words.empty()               ? choices
         : kind == ValueKind::Switch  ? "give true or false"
         : kind == ValueKind::Integer ? "give a whole number" + bounds
         : kind == ValueKind::Number  ? "give a number" + bounds
         : kind == ValueKind::Range   ? "give the first and the last, such as 2 and 9"
         : kind == ValueKind::Numbers ? "give positive numbers"
                                      : "give text";
}

int
Option::PlaceOf(const std::string & word) const
{
  return static_cast<int>(std::find(words.begin(), words.end(), word) - words.begin());
}

Value
Option::Checked(const Value & value) const
{
  const auto refusal = [this](const Value & wrong) {
    return InputError(Text("the ", title, " is ", Shown(wrong), "; ", Remedy()));
  };
  const auto known = [&](const std::string & word) {
    return words.empty() || PlaceOf(word) < static_cast<int>(words.size()) ? word : throw refusal(word);
  };
  const auto bounded = [&](auto number) {
    return number && *number >= least && *number <= most ? *number : throw refusal(value);
  };
  const auto   whole = NumberIn<int>(value);
  const auto * word = std::get_if<std::string>(&value);
  const auto * list = std::get_if<std::vector<std::string>>(&value);
  const auto * numbers = std::get_if<std::vector<double>>(&value);
  const auto   all = [&](const auto & holds) {
    return numbers != nullptr && std::all_of(numbers->begin(), numbers->end(), holds);
  };
  const bool areWhole = all([](double number) { return NumberIn<int>(number + 1).has_value(); });

  // ITK and Slicer write -1 for a whole number that is not given.
  if (value == Value() || value == usual || (usual == Value() && whole == -1))
  {
    return usual;
  }
  switch (kind)
  {
    case ValueKind::Switch:
      return bounded(whole) != 0;
    case ValueKind::Integer:
      return bounded(whole);
    case ValueKind::Number:
      return bounded(NumberIn<double>(value));
    case ValueKind::Word:
      return word != nullptr                                   ? known(*word)
             : bounded(whole) < static_cast<int>(words.size()) ? words[bounded(whole)]
                                                               : throw refusal(value);
    case ValueKind::Words:
      return list != nullptr ? Map(*list, known)
             : areWhole      ? Map(*numbers, [&](double number) { return known(Text(number)); })
                             : throw refusal(value);
    case ValueKind::Range:
      return areWhole && numbers->size() == 2 ? value : throw refusal(value);
    default:
      return all([](double number) { return number > 0 && number < Infinity; }) ? value : throw refusal(value);
  }
}
} // namespace cvg
