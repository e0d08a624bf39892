// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleArguments.h"

#include "text/cvgText.h"
#include "values/cvgNames.h"
#include "values/cvgTypedValues.h"

#include <algorithm>
#include <map>

namespace cvg
{
namespace
{
using Setter = std::function<void(const std::string &)>;

Setter
PathOf(std::filesystem::path & path)
{
  return [&path](const std::string & value) { path = std::filesystem::u8path(value); };
}

Setter
PointOf(std::vector<Position> & points)
{
  return [&points](const std::string & value) {
    const std::vector<std::string> parts = Split(value, ",");
    Position                       point{};
    for (std::size_t i = 0; i < 3; ++i)
    {
      const std::optional<double> number = parts.size() == 3 ? ParseNumber(parts[i]) : std::nullopt;
      if (!number)
      {
        throw InputError(Text(Quoted(value), " is not a point; give X,Y,Z in LPS millimetres"));
      }
      point[i] = *number;
    }
    points.push_back(point);
  };
}

int
Choice(const std::string & value, const std::vector<std::string> & choices)
{
  const auto found = std::find(choices.begin(), choices.end(), value);
  if (found == choices.end())
  {
    std::string list;
    for (const std::string & choice : choices)
    {
      list += (list.empty() ? "" : ", ") + choice;
    }
    throw InputError(Text(Quoted(value), " is unknown; choose one of ", list));
  }
  return static_cast<int>(found - choices.begin());
}

std::map<std::string, Setter>
OptionsOf(ModuleArguments & arguments)
{
  const auto extent = [&](const std::string & value) {
    arguments.onlyClickedSlices = Choice(value, { "structure", "clicked-slices" }) == 1;
  };
  const auto sliceAxis = [&](const std::string & value) {
    const int axis = Choice(value, { "i", "j", "k", "auto" });
    arguments.sliceAxis = axis < 3 ? std::optional(axis) : std::nullopt;
  };
  const auto shape = [&](const std::string & value) { arguments.shape = Named<ShapeRequest>("the shape", value); };
  const auto model = [&](const std::string & value) { arguments.settings.model = Named<Model>("the model", value); };
  const auto size = [&](const std::string & value) { arguments.size = ParseNumber(value) == 0 ? 0 : ParseSize(value); };
  const auto alternative = [&](const std::string & value) { arguments.alternative = ParseAlternative(value); };
  return { { "--boundary", PointOf(arguments.boundary) },
           { "--inside", PointOf(arguments.inside) },
           { "--outside", PointOf(arguments.outside) },
           { "--scribbles", PathOf(arguments.scribbles) },
           { "--markup", PathOf(arguments.markup) },
           { "--diameter", PointOf(arguments.diameter) },
           { "--box", PointOf(arguments.box) },
           { "--initial", PathOf(arguments.initial) },
           { "--probability", PathOf(arguments.probability) },
           { "--size", size },
           { "--alternative", alternative },
           { "--extent", extent },
           { "--shape", shape },
           { "--sliceAxis", sliceAxis },
           { "--model", model },
           { "--labelMap", PathOf(arguments.labelMap) },
           { "--curve", PathOf(arguments.curve) },
           { "--contours", PathOf(arguments.contours) },
           { "--surface", PathOf(arguments.surface) },
           { "--returnparameterfile", PathOf(arguments.returnParameters) } };
}
} // namespace

ModuleArguments
ParseModuleArguments(const std::vector<std::string> & words)
{
  ModuleArguments arguments;
  const auto      options = OptionsOf(arguments);
  for (std::size_t i = 0; i < words.size(); ++i)
  {
    const std::string & word = words[i];
    const auto          option = options.find(word);
    if (option != options.end())
    {
      if (++i == words.size())
      {
        throw InputError(word + " has no value; give one after it");
      }
      WithContext(word + ": ", [&] { option->second(words[i]); });
    }
    else if (word == "--noConvexity")
    {
      arguments.settings.convex = false;
    }
    else if (word.rfind('-', 0) != 0 && arguments.inputVolume.empty())
    {
      PathOf(arguments.inputVolume)(word);
    }
    else
    {
      throw InputError(Text("the argument ", Quoted(word), " is not expected; --xml lists the parameters"));
    }
  }
  if (arguments.inputVolume.empty())
  {
    throw InputError("there is no input volume; give its file after the options, which --xml lists");
  }
  return arguments;
}
} // namespace cvg
