// SPDX-License-Identifier: Apache-2.0
#include "cvgSegmentCommand.h"

#include "text/cvgText.h"
#include "values/cvgNames.h"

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
} // namespace

std::string
SegmentCommand(const InputOptions &             input,
               const std::vector<std::string> & channels,
               const Draft &                    draft,
               const std::filesystem::path &    clicks,
               const std::filesystem::path &    mask)
{
  std::string command = Text("convex-geodesic segment ",
                             ShellWord(input.image.u8string()),
                             draft.CountPoints() > 0 ? " --points " + ShellWord(clicks.u8string()) : "",
                             " -o ",
                             ShellWord(mask.u8string()));
  const auto  add = [&command](bool needed, const char * option, const std::string & value = {}) {
    command += needed ? Text(' ', option, value.empty() ? "" : " ", ShellWord(value)) : "";
  };
  const std::string spacing = Join(Map(input.spacing, FormatNumber), ",");
  add(!input.series.empty(), "--series", input.series);
  add(!spacing.empty(), "--spacing", spacing);
  for (const std::string & channel : channels)
  {
    add(true, "--channel", channel);
  }

  add(!input.initial.empty(), "--initial", input.initial.u8string());
  add(!input.probability.empty(), "--probability", input.probability.u8string());
  for (const Object & object : draft.objects)
  {
    add(object.size > 0 || object.alternative > 1, "--object", Text(object.label));
    add(object.size > 0, "--size", FormatNumber(object.size));
    add(object.alternative > 1, "--alternative", Text(object.alternative));
  }

  const Settings & chosen = draft.settings;
  const Settings   usual;
  add(chosen.model != usual.model, "--model", WordFor(chosen.model));
  add(!chosen.convex, "--no-convexity");
  add(chosen.cost != usual.cost, "--cost", WordFor(chosen.cost));
  for (const std::string & name : NamesOf<Addition>())
  {
    add(!chosen.additions.Has(Named<Addition>("--without", name)), "--without", name);
  }
  add(chosen.curvatureRadius != usual.curvatureRadius, "--radius", FormatNumber(chosen.curvatureRadius));
  add(chosen.landmarkTolerance != usual.landmarkTolerance, "--tolerance", FormatNumber(chosen.landmarkTolerance));
  add(chosen.maximumIterations != usual.maximumIterations, "--iterations", Text(chosen.maximumIterations));

  const Extent & extent = draft.extent;
  const Span     slices = extent.slices.value_or(Span{});
  add(extent.shape != ShapeRequest::Auto, "--shape", WordFor(extent.shape));
  add(extent.axis.has_value(), "--axis", Text("xyz"[extent.axis.value_or(2)]));
  add(extent.slices.has_value(), "--slices", Text(slices.begin, ':', slices.end - 1));
  add(extent.thirdAxisIsTime, "--time");
  return command;
}
} // namespace cvg::viewer
