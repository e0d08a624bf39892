// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleServer.h"
#include "cvgModuleParameters.h"
#include "cvgModuleVolume.h"

#include "base/cvgError.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

#include <iostream>

namespace cvg
{
namespace
{
/** Any other failure than these two ends the program. */
std::string
Answer(ModuleVolume & volume, const std::vector<std::string> & words)
{
  try
  {
    const StudyResult result = volume.Segment(ParseModuleArguments(words));
    std::string       runs;
    for (const LabelRun & run : result.runs)
    {
      runs += ' ' + std::to_string(run.first) + ' ' + std::to_string(run.stride) + ' ' + std::to_string(run.count);
    }
    return FormatReturnParameters(result.objects.front(), volume.Image().geometry, volume.WarningsOf(result)) +
           "runs =" + runs + '\n';
  }
  catch (const InputError & error)
  {
    return Text("error = ", error.what(), '\n');
  }
  catch (const NoContourError & error)
  {
    return Text("error = ", error.what(), '\n');
  }
}
} // namespace

void
ServeModule(const std::string & volume, const std::string & answer)
{
  ModuleVolume                kept(TypedRequest{ std::filesystem::u8path(volume) });
  const std::filesystem::path file = std::filesystem::u8path(answer);
  OutputFiles(kept.Image().sources).Check(file);
  for (std::string line; std::getline(std::cin, line);)
  {
    std::vector<std::string> words = Split(Trim(line), " ");
    words.push_back(volume);
    WriteText(file, Answer(kept, words));
    std::cout << FilterEnd << std::flush;
  }
}
} // namespace cvg
