// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleRun.h"
#include "cvgModuleParameters.h"
#include "cvgModuleVolume.h"

#include "marks/cvgMarkups.h"
#include "base/cvgJoined.h"
#include "codecs/cvgItkCodecs.h"
#include "results/cvgResultWriter.h"
#include "results/cvgContourPolyData.h"
#include "results/cvgImageWriter.h"
#include "results/cvgMeshFile.h"
#include "text/cvgOutputFiles.h"

#include <iostream>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** A markups node holds one curve. */
StudyResult
KeySectionOf(const ObjectResult & object)
{
  return { { { object.label, object.name, { object.Key() } } }, {} };
}
} // namespace

void
RunModule(const ModuleArguments & arguments)
{
  ModuleVolume      volume(arguments.request);
  const ImageFile & image = volume.Image();
  const Geometry &  geometry = image.geometry;
  if (const auto labelMap = arguments.outputs.find("labelMap");
      labelMap != arguments.outputs.end() && !labelMap->second.empty())
  {
    CheckMaskFormat(labelMap->second, geometry);
    CheckOutputMask(labelMap->second, &image, ItkCodecs());
  }
  const StudyResult result = volume.Segment(arguments);

  // Only now, because Slicer cancels a module by killing it, which would leave the staged files behind. The
  // measurements come last, so that they hold the warnings of writing the rest.
  OutputFiles files(Joined(image.sources, arguments.request.MarkFiles()));
  Warnings    warnings = volume.WarningsOf(result);
  for (const std::string name : { "labelMap", "curve", "contours", "surface", "returnparameterfile" })
  {
    const auto output = arguments.outputs.find(name);
    if (output == arguments.outputs.end() || output->second.empty())
    {
      continue;
    }
    const fs::path path = files.Stage(output->second);
    if (name == "labelMap")
    {
      warnings = Joined(warnings, WriteMask(path, result, image, ItkCodecs()));
      continue;
    }
    WriteText(path,
              name == "curve"      ? FormatMarkupsJson(KeySectionOf(result.objects.front()), geometry)
              : name == "contours" ? FormatVtp(result, geometry)
              : name == "surface"  ? FormatMesh(path, result, geometry, warnings)
                                   : FormatReturnParameters(result.objects.front(), geometry, warnings));
  }
  files.Commit();

  std::cout << FilterEnd;
  // Slicer shows whatever is on standard error as a failure.
  for (const std::string & warning : warnings)
  {
    std::cout << "warning: " << warning << '\n';
  }
}
} // namespace cvg
