// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleParameters.h"
#include "cvgModuleArguments.h"

#include "base/cvgVersion.h"
#include "results/cvgRecord.h"
#include "text/cvgText.h"
#include "values/cvgTypedValues.h"

namespace cvg
{
namespace
{
/** A quantity's name in Slicer, where it must differ from every option's. */
std::string
ReturnName(const Quantity & quantity)
{
  const std::map<std::string, std::string> own{ { "longest_diameter_3d", "longestDiameter3D" },
                                                { "recist_long_axis", "longAxis" },
                                                { "recist_short_axis", "shortAxis" } };
  const bool                               taken =
    std::any_of(AllOptions().begin(), AllOptions().end(), [&](const Option & o) { return o.name == quantity.name; });
  return own.count(quantity.name) > 0 ? own.at(quantity.name) : CamelCase((taken ? "found_" : "") + quantity.name);
}

std::string
Element(const std::string & tag, const std::string & text)
{
  return Text("      <", tag, '>', Join(Split(Join(Split(text, "&"), "&amp;"), "<"), "&lt;"), "</", tag, ">\n");
}

std::string
Parameter(const std::string & type,
          const std::string & name,
          std::string         label,
          const std::string & help,
          const std::string & rest)
{
  label[0] = static_cast<char>(std::toupper(label[0]));
  return Text("    <",
              type,
              ">\n",
              Element("name", name),
              Element("label", label),
              Element("description", help + '.'),
              rest,
              "    </",
              type,
              ">\n");
}

const char *
TypeOf(ValueKind kind)
{
  return std::array{ "boolean", "integer", "double", "string", "string-vector", "string", "string" }.at(
    static_cast<std::size_t>(kind));
}

std::string
OptionParameters(bool advanced)
{
  std::string text;
  for (const Option & option : AllOptions())
  {
    if (option.scope == Scope::File || option.name == "axis" ||
        advanced == ((option.scope == Scope::Object && option.name != "node") || option.name == "shape"))
    {
      continue;
    }
    const std::string name = CamelCase(option.flag);
    const bool        turnsOff = option.usual == Value(true);
    const bool        isChoice = option.kind == ValueKind::Word && !option.words.empty();
    const std::string usual = turnsOff ? "false"
                              : option.usual == Value() && option.kind == ValueKind::Integer
                                ? "-1"
                                : Join(FormatOption(option, option.usual), ",");
    std::string       rest = Element("longflag", name) + (usual.empty() ? "" : Element("default", usual));
    rest +=
      isChoice ? Join(Map(option.words, [](const std::string & word) { return Element("element", word); }), "") : "";
    const std::string more = turnsOff                           ? ". This turns it off"
                             : option.kind == ValueKind::Range  ? ". Write FIRST:LAST"
                             : isChoice || option.words.empty() ? ""
                                                                : ": " + Join(option.words, ", ");
    text += Parameter(isChoice ? "string-enumeration" : TypeOf(option.kind),
                      name,
                      (turnsOff ? "no " : "") + option.title,
                      option.help + more,
                      rest);
  }
  return text;
}

std::string
ReturnParameters()
{
  std::string text;
  for (const Quantity & quantity : AllQuantities())
  {
    const char * unit = std::array{ "", " (mm)", " (mm2)", " (mL)" }.at(static_cast<std::size_t>(quantity.dimension));
    const std::string usual = quantity.kind == ValueKind::Word || quantity.kind == ValueKind::Numbers
                                ? ""
                                : Element("default", quantity.kind == ValueKind::Switch ? "false" : "0");
    text += Parameter(TypeOf(quantity.kind),
                      ReturnName(quantity),
                      Join(Split(quantity.name, "_"), " ") + unit,
                      quantity.help,
                      Element("channel", "output") + usual);
  }
  return text;
}

void
ReplaceBetween(std::string & text, const std::string & before, const std::string & after, const std::string & content)
{
  const std::size_t first = text.find(before) + before.size();
  text.replace(first, text.find(after, first) - first, content);
}
} // namespace

std::string
DescribeModule(const std::string & description)
{
  std::string text = description;
  ReplaceBetween(text, "<version>", "</version>", Version);
  for (const auto & [part, rows] : { std::pair{ "options", OptionParameters(false) },
                                     { "measurements", ReturnParameters() },
                                     { "advanced options", OptionParameters(true) } })
  {
    ReplaceBetween(text, Text("<!-- generated: ", part, " -->\n"), "    <!-- end -->", rows);
  }
  return text;
}

std::string
FormatReturnParameter(const std::string & name, const Value & value)
{
  // Slicer has no empty number, so a plane's volume is 0.
  const auto * number = std::get_if<double>(&value);
  return Text(name,
              " = ",
              value == Value()    ? "0"
              : number != nullptr ? Text(*number)
                                  : Join(FormatOption({}, value), ""),
              '\n');
}

std::string
FormatReturnParameters(const ObjectResult & object, const Geometry & geometry, const Warnings & warnings)
{
  std::string text;
  for (const Quantity & quantity : AllQuantities())
  {
    text += FormatReturnParameter(ReturnName(quantity), Reported(quantity, { object }, geometry));
  }
  return text + Text("readings = ",
                     object.alternatives.size() + 1,
                     "\nwarnings = ",
                     Join(warnings, " | "),
                     "\nsoftwareVersion = ",
                     Version,
                     '\n');
}
} // namespace cvg
