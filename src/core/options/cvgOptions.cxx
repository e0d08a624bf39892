// SPDX-License-Identifier: Apache-2.0
#include "options/cvgOptions.h"

#include "base/cvgError.h"
#include "geometry/cvgPoint.h"

#include <algorithm>

namespace cvg
{
namespace
{
template <typename T>
constexpr ValueKind KindOf = std::is_same_v<T, bool>                                           ? ValueKind::Switch
                             : std::is_same_v<T, int> || std::is_same_v<T, std::optional<int>> ? ValueKind::Integer
                             : std::is_same_v<T, double>                                       ? ValueKind::Number
                             : std::is_same_v<T, std::string> || std::is_enum_v<T>             ? ValueKind::Word
                             : std::is_same_v<T, std::optional<Span>>                          ? ValueKind::Range
                             : std::is_same_v<T, std::vector<double>>                          ? ValueKind::Numbers
                                                                                               : ValueKind::Words;

template <typename T>
Value
ValueOf(const T & member, const Option & option)
{
  if constexpr (std::is_enum_v<T>)
  {
    return option.words.at(static_cast<std::size_t>(member));
  }
  else if constexpr (std::is_same_v<T, std::set<Addition>>)
  {
    return Map(std::vector(member.begin(), member.end()),
               [&](Addition one) { return std::get<std::string>(ValueOf(one, option)); });
  }
  else if constexpr (std::is_same_v<T, std::optional<Span>>)
  {
    return member ? Value(std::vector<double>{ 1.0 * member->begin, member->end - 1.0 }) : Value();
  }
  else if constexpr (std::is_same_v<T, std::optional<int>>)
  {
    return !member ? Value() : option.words.empty() ? Value(*member) : Value(option.words.at(*member));
  }
  else
  {
    return member;
  }
}

template <typename T>
void
Assign(T & member, const Value & value, const Option & option)
{
  if constexpr (std::is_enum_v<T>)
  {
    member = static_cast<T>(option.PlaceOf(std::get<std::string>(value)));
  }
  else if constexpr (std::is_same_v<T, std::set<Addition>>)
  {
    member.clear();
    for (const std::string & word : std::get<std::vector<std::string>>(value))
    {
      member.insert(static_cast<Addition>(option.PlaceOf(word)));
    }
  }
  else if constexpr (std::is_same_v<T, std::optional<Span>>)
  {
    const auto * ends = std::get_if<std::vector<double>>(&value);
    member = ends == nullptr ? T() : Span::Inclusive(Round(ends->front()), Round(ends->back()));
  }
  else if constexpr (std::is_same_v<T, std::optional<int>>)
  {
    member = value == Value()       ? T()
             : option.words.empty() ? std::get<int>(value)
                                    : option.PlaceOf(std::get<std::string>(value));
  }
  else
  {
    member = std::get<T>(value);
  }
}

std::vector<Option>
MakeOptions()
{
  std::vector<Option> rows;
  DeclareOptions([&](auto member, const char * name, const char * title, const char * help) -> Option & {
    Option & row = rows.emplace_back(Option{ name, title, help });
    row.kind = KindOf<std::decay_t<decltype(Options().*member)>>;
    row.get = [member](const Option & self, const Options & options) { return ValueOf(options.*member, self); };
    row.set = [member](const Option & self, Options & options, const Value & value) {
      Assign(options.*member, value, self);
    };
    return row;
  });
  for (Option & row : rows)
  {
    row.usual = row.Of({});
    std::string flag = (row.usual == Value(true) ? "--no-" : "--") + row.name;
    std::replace(flag.begin(), flag.end(), '_', '-');
    row.flag = row.flag.empty() ? flag : row.flag;
  }
  return rows;
}
} // namespace

const std::vector<Option> &
AllOptions()
{
  static const std::vector<Option> rows = MakeOptions();
  return rows;
}

const Option &
OptionNamed(const std::string & name)
{
  const auto & rows = AllOptions();
  const auto   found = std::find_if(rows.begin(), rows.end(), [&](const Option & row) { return row.name == name; });
  return found != rows.end()
           ? *found
           : throw InputError("this version has no option \"" + name + "\"; remove it, or use a later version");
}

Options
Options::With(const Values & choices) const
{
  Options options = *this;
  for (const auto & [name, value] : choices)
  {
    const Option & option = OptionNamed(name);
    option.set(option, options, option.Checked(value));
  }
  if (options.useImageGrid && options.cost != CostModel::Paper)
  {
    throw InputError(
      "the adaptive cost needs the working grid; choose the paper's cost to solve on the image's own pixels");
  }
  if (options.dents && !(options.refine && options.IsConvex()))
  {
    throw InputError("dents are followed from a refined, convex contour; leave out either them, or the option that "
                     "turns off convexity or refinement");
  }
  options.LeastUptake(1);
  return options;
}

double
Options::LeastUptake(double greatest) const
{
  std::string text = threshold.empty() ? "40%" : threshold;
  std::replace(text.begin(), text.end(), ',', '.');
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  double      number = -1;
  std::string unit;
  const bool  isNumber = static_cast<bool>(stream >> number);
  std::getline(stream >> std::ws, unit);
  if (!isNumber || number < 0 || !(unit.empty() || (unit == "%" && number <= 100)))
  {
    throw InputError("the threshold is \"" + threshold +
                     "\"; give an SUV such as 2.5, or a share of the greatest such as 40%");
  }
  return unit.empty() ? number : number / 100 * greatest;
}

Values
Options::Unusual() const
{
  Values values;
  for (const Option & option : AllOptions())
  {
    if (Value value = option.Of(*this); value != option.usual)
    {
      values.emplace(option.name, std::move(value));
    }
  }
  return values;
}

Execution
Options::MakeExecution(unsigned int cores) const
{
  return { threads > 0 ? static_cast<unsigned int>(threads) : cores, device, {}, {} };
}

bool
Options::operator==(const Options & other) const
{
  return std::all_of(AllOptions().begin(), AllOptions().end(), [&](const Option & option) {
    return option.scope == Scope::Speed || option.Of(*this) == option.Of(other);
  });
}
} // namespace cvg
