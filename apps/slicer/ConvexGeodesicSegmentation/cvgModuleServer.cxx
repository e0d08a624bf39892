// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleServer.h"
#include "cvgModuleParameters.h"
#include "cvgModuleVolume.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "codecs/cvgItkCodecs.h"
#include "results/cvgRecord.h"
#include "results/cvgVisits.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

#include <iostream>

namespace cvg
{
namespace
{
std::string
Described(const StudyResult & result, const Geometry & geometry, const Warnings & warnings)
{
  const ObjectResult & object = result.objects.front();
  std::vector<double>  ends;
  for (const RecistAxes::Axis & axis : { object.recist.longAxis, object.recist.shortAxis })
  {
    for (const Position & end : axis.ends)
    {
      ends.insert(ends.end(), end.begin(), end.begin() + 3);
    }
  }
  std::string runs;
  for (const LabelRun & run : result.runs)
  {
    runs += ' ' + std::to_string(run.first) + ' ' + std::to_string(run.stride) + ' ' + std::to_string(run.count);
  }
  return FormatReturnParameters(object, geometry, warnings) + FormatReturnParameter("recistEnds", ends) +
         "runs =" + runs + '\n';
}

std::string
Followed(ModuleVolume & volume, const StudyResult & first, const std::string & scan, std::optional<double> days)
{
  const TypedVisit  visit{ { std::filesystem::u8path(scan) }, days };
  ImageFile         image = ReadAsInSlicer(visit.request);
  Visits            visits(volume.Image(), volume.Image().View(), first);
  const StudyResult later =
    visits.Next(image, image.View(), visit, ItkCodecs(), first.request.options.MakeExecution(ItkThreads()));

  const ObjectResult & before = visits.First().objects.front();
  std::string text = FormatReturnParameter("firstVolume", image.geometry.ReportedVolume(before.surfaces.at(0).volume)) +
                     FormatReturnParameter("firstLongAxis", before.recist.longAxis.length);
  for (const auto & [name, value] : ChangeRecord(later.objects.front().change.value_or(Change()), days.value_or(NAN)))
  {
    text += value == Value() ? "" : FormatReturnParameter(CamelCase(name), value);
  }
  return text + Described(later,
                          image.geometry,
                          Joined(Joined(volume.WarningsOf(visits.First()), image.warnings), later.AllWarnings()));
}

/** Any other failure than these two ends the program. */
std::string
Answer(ModuleVolume & volume, const std::vector<std::string> & words)
{
  try
  {
    const bool        follows = words.size() > 3 && words[0] == "--follow";
    const bool        isDragged = !words.empty() && words[0] == "--dragged";
    const auto        options = words.begin() + (follows ? 3 : 0) + (isDragged ? 1 : 0);
    const StudyResult result = volume.Segment(ParseModuleArguments({ options, words.end() }), isDragged);
    return follows ? Followed(volume, result, words[1], ParseNumber(words[2]))
                   : Described(result, volume.Image().geometry, volume.WarningsOf(result));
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
