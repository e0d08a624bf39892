// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleRun.h"
#include "cvgModuleVolume.h"

#include "annotations/cvgMarkups.h"
#include "base/cvgJoined.h"
#include "codecs/cvgItkCodecs.h"
#include "codecs/cvgResultWriter.h"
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
  return { { { object.label, object.name, { object.Key() }, {}, {} } }, {} };
}
} // namespace

void
RunModule(const ModuleArguments & arguments)
{
  ModuleVolume      volume(arguments.inputVolume);
  const ImageFile & image = volume.Image();
  const Geometry &  geometry = image.geometry;
  if (!arguments.labelMap.empty())
  {
    CheckMaskFormat(arguments.labelMap, geometry);
    CheckOutputMask(arguments.labelMap, geometry);
  }
  const StudyResult result = volume.Segment(arguments);

  // Only now, because Slicer cancels a module by killing it, which would leave the staged files behind.
  std::vector<fs::path> inputs = image.sources;
  for (const fs::path & path : { arguments.scribbles, arguments.markup, arguments.initial, arguments.probability })
  {
    if (!path.empty())
    {
      inputs.push_back(path);
    }
  }
  OutputFiles    files(inputs);
  const auto     stage = [&](const fs::path & path) { return path.empty() ? path : files.Stage(path); };
  const fs::path labelMap = stage(arguments.labelMap);
  const fs::path curve = stage(arguments.curve);
  const fs::path contours = stage(arguments.contours);
  const fs::path surface = stage(arguments.surface);
  const fs::path returnParameters = stage(arguments.returnParameters);

  Warnings warnings = volume.WarningsOf(result);
  if (!labelMap.empty())
  {
    warnings = Joined(warnings, WriteMask(labelMap, result, image, ItkCodecs()));
  }
  if (!curve.empty())
  {
    WriteText(curve, FormatMarkupsJson(KeySectionOf(result.objects.front()), geometry));
  }
  if (!contours.empty())
  {
    WriteText(contours, FormatVtp(result, geometry));
  }
  if (!surface.empty())
  {
    WriteText(surface, FormatMesh(surface, result, geometry, warnings));
  }
  if (!returnParameters.empty())
  {
    WriteText(returnParameters, FormatReturnParameters(result.objects.front(), geometry, warnings));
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
