// SPDX-License-Identifier: Apache-2.0
#include "cvgSegmentCommand.h"

#include "values/cvgTypedValues.h"

namespace cvg::viewer
{
namespace
{
std::string
ShellWord(const std::string & text)
{
  if (text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_.,:/") ==
      std::string::npos)
  {
    return text;
  }
  std::string word = "'";
  for (const char letter : text)
  {
    word += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return word + '\'';
}

std::string
FlagsFor(const Values & values)
{
  std::string flags;
  for (const Option & option : AllOptions())
  {
    const auto found = values.find(option.name);
    for (const std::string & word :
         FormatOption(option, found == values.end() || option.scope == Scope::Speed ? Value() : found->second))
    {
      flags += ' ' + option.flag + (option.kind == ValueKind::Switch ? "" : ' ' + ShellWord(word));
    }
  }
  return flags;
}
} // namespace

std::string
SegmentCommand(const TypedRequest &          given,
               const Draft &                 draft,
               const std::filesystem::path & clicks,
               const std::filesystem::path & mask)
{
  std::string command = Text("convex-geodesic segment ",
                             ShellWord(given.image.u8string()),
                             draft.CountPoints() > 0 ? " --points " + ShellWord(clicks.u8string()) : "",
                             " -o ",
                             ShellWord(mask.u8string()));
  for (const auto & [flag, file] :
       { std::pair{ " --initial ", given.initial.path }, { " --probability ", given.probability.path } })
  {
    command += file.empty() ? "" : flag + ShellWord(file.u8string());
  }
  for (const Object & object : draft.objects)
  {
    command += object.own.empty() ? "" : Text(" --object ", object.label, FlagsFor(object.own));
  }
  Values options = draft.options.Unusual();
  options.erase("space"); // the clicks are saved as indices
  command += FlagsFor(options);
  return command;
}
} // namespace cvg::viewer
