// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleArguments.h"

#include "text/cvgText.h"

#include <set>

namespace cvg
{
namespace
{
int
Choice(const std::string & value, const std::vector<std::string> & choices)
{
  const auto found = std::find(choices.begin(), choices.end(), value);
  return found != choices.end()
           ? static_cast<int>(found - choices.begin())
           : throw InputError(Text(Quoted(value), " is unknown; choose one of ", Join(choices, ", ")));
}

/** The program's argument with this name, unless it is one that Slicer's own scene decides. */
const Argument *
ArgumentNamed(const std::string & name)
{
  const auto & all = AllArguments();
  const auto   found = std::find_if(all.begin(), all.end(), [&](const Argument & a) {
    return CamelCase(a.flag) == (name == "markup" ? "points" : name);
  });
  return found != all.end() && (found->option == nullptr || found->option->scope != Scope::File) ? &*found : nullptr;
}

void
Take(const Argument & argument, const std::string & value, TypedRequest & request)
{
  const std::vector<std::string> parts = Split(value, ",");
  if (argument.form.rfind("X,Y", 0) == 0 &&
      (parts.size() != 3 || !std::all_of(parts.begin(), parts.end(), [](const std::string & part) {
         return ParseNumber(part).has_value();
       })))
  {
    throw InputError(Quoted(value) + " is not a point; give X,Y,Z in LPS millimetres");
  }
  for (const std::string & part :
       argument.option != nullptr && argument.option->kind == ValueKind::Words ? parts : std::vector{ value })
  {
    argument.take(request, part);
  }
}
} // namespace

std::string
CamelCase(const std::string & name)
{
  std::string camel;
  for (const std::string & word : Split(name, "-_"))
  {
    camel += camel.empty() || word.empty() ? word : static_cast<char>(std::toupper(word[0])) + word.substr(1);
  }
  return camel;
}

ModuleArguments
ParseModuleArguments(const std::vector<std::string> & words)
{
  const std::set<std::string> outputs{ "labelMap", "curve", "contours", "surface", "returnparameterfile" };
  ModuleArguments             arguments;
  TypedRequest &              request = arguments.request;
  for (std::size_t i = 0; i < words.size(); ++i)
  {
    const std::string & word = words[i];
    const std::string   name = word.rfind("--", 0) == 0 ? word.substr(2) : "";
    const Argument *    argument = ArgumentNamed(name);
    if (word.rfind('-', 0) != 0 && request.image.empty())
    {
      request.image = std::filesystem::u8path(word);
      continue;
    }
    if (argument == nullptr && outputs.count(name) == 0 && name != "extent" && name != "sliceAxis")
    {
      throw InputError(Text("the argument ", Quoted(word), " is not expected; --xml lists the parameters"));
    }
    const bool isSwitch = argument != nullptr && argument->form.empty();
    if (!isSwitch && ++i == words.size())
    {
      throw InputError(word + " has no value; give one after it");
    }
    WithContext(word + ": ", [&, value = isSwitch ? "true" : words[i]] {
      if (name == "extent")
      {
        arguments.onlyClickedSlices = Choice(value, { "structure", "clicked-slices" }) == 1;
      }
      else if (name == "sliceAxis")
      {
        request.options["axis"] = Choice(value, { "auto", "i", "j", "k" }) - 1;
      }
      else if (argument == nullptr)
      {
        arguments.outputs[name] = std::filesystem::u8path(value);
      }
      else if (!value.empty()) // as Slicer gives a field that was left empty
      {
        Take(*argument, value, request);
      }
    });
  }
  if (request.image.empty())
  {
    throw InputError("there is no input volume; give its file after the options, which --xml lists");
  }
  return arguments;
}
} // namespace cvg
