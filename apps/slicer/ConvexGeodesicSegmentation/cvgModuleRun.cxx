// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleRun.h"

#include "annotations/cvgMarkups.h"
#include "annotations/cvgPointFile.h"
#include "annotations/cvgScribbleFile.h"
#include "annotations/cvgUpstreamFiles.h"
#include "base/cvgError.h"
#include "codecs/cvgItkCodecs.h"
#include "codecs/cvgResultWriter.h"
#include "images/cvgImageReader.h"
#include "results/cvgContourPolyData.h"
#include "results/cvgImageWriter.h"
#include "results/cvgMeshFile.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

#include "itkMultiThreaderBase.h"

#include <algorithm>
#include <iostream>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** One, unless a rough mask has several labels. */
std::vector<Object>
ObjectsOf(const ModuleArguments & arguments, const ImageFile & image)
{
  const Geometry & geometry = image.geometry;
  const auto       indices = [&](std::vector<Position> points) {
    for (Position & point : points)
    {
      point = geometry.ToIndex(point, Space::Lps);
    }
    return points;
  };
  Object object{ 1, "Outline", indices(arguments.boundary), indices(arguments.inside), indices(arguments.outside) };
  object.diameter = indices(arguments.diameter);
  object.box = indices(arguments.box);
  std::vector<Object> objects{ object };
  if (!arguments.markup.empty())
  {
    Warnings ofTheText;
    MergeObjects(objects, ReadPointFile(arguments.markup, image, ItkCodecs().inflate, Space::Lps, ofTheText));
  }
  if (!arguments.initial.empty())
  {
    objects.resize(objects[0] == Object{ 1, "Outline" } ? 0 : objects.size());
    ReadInitial(arguments.initial, geometry, ItkCodecs(), objects);
  }
  if (!arguments.probability.empty())
  {
    ReadProbability(arguments.probability, geometry, ItkCodecs(), objects);
  }
  if (!arguments.scribbles.empty())
  {
    ReadScribbles(arguments.scribbles, geometry, ItkCodecs(), objects[0]);
  }
  objects[0].size = arguments.size;
  objects[0].alternative = arguments.alternative;
  return objects;
}

Extent
ExtentOf(const ModuleArguments & arguments, const Object & object, const SeriesView & series)
{
  WithContext("the points and the volume must share their parent transform, and the points lie in the volume: ",
              [&] { object.Check(series); });
  const int                axis = arguments.sliceAxis.value_or(object.ClickedAxis(series));
  const std::vector<Plane> planes = object.AnnotatedPlanes(axis);
  Extent                   extent{ axis, {}, false, arguments.shape };
  if (arguments.onlyClickedSlices && !planes.empty())
  {
    extent.slices = Span::Inclusive(planes.front().slice, planes.back().slice);
    extent.slices->Include(object.box.empty() ? Span{} : object.BoxSlices(axis));
    extent.slices->end = std::min(extent.slices->end, series.size[axis]);
  }
  return extent;
}

/** Prints each new hundredth. */
std::function<void(double)>
ProgressPrinter()
{
  return [printed = -1](double fraction) mutable {
    const auto percent = static_cast<int>(100 * fraction);
    if (percent > printed)
    {
      printed = percent;
      std::cout << "<filter-progress>" << percent / 100.0 << "</filter-progress>\n" << std::flush;
    }
  };
}

/** A markups node holds one curve. */
StudyResult
KeySectionOf(const ObjectResult & object)
{
  return { { { object.label, object.name, { object.Key() }, {}, {} } }, {} };
}

std::string
FormatReturnParameters(const ObjectResult & object, const Geometry & geometry, const Warnings & warnings)
{
  const Measurements &    size = object.Key().outline.measurements;
  const double            volume = object.volumes.empty() ? 0 : geometry.ReportedVolume(object.volumes.front());
  const SolidMeasurements solid = object.surfaces.empty() ? SolidMeasurements{} : object.surfaces.front().measurements;
  std::string             text;
  for (const auto & [name, value] : { std::pair{ "area", size.area },
                                      { "perimeter", size.perimeter },
                                      { "volume", volume },
                                      { "surfaceArea", solid.surfaceArea },
                                      { "longestDiameter3D", solid.longestDiameter },
                                      { "sphericity", solid.sphericity },
                                      { "longAxis", object.recist.longAxis.length },
                                      { "shortAxis", object.recist.shortAxis.length } })
  {
    text += Text(name, " = ", value, '\n');
  }
  return text + Text("foundShape = ",
                     WordFor(object.shape),
                     "\ndoubtful = ",
                     object.doubtful ? "true" : "false",
                     "\nreadings = ",
                     object.alternatives.size() + 1,
                     "\nwarnings = ",
                     Join(warnings, " | "),
                     '\n');
}
} // namespace

void
RunModule(const ModuleArguments & arguments)
{
  ImageFile  image = ReadImage(arguments.inputVolume, ItkCodecs());
  Geometry & geometry = image.geometry;
  geometry.calibrated = true; // Slicer measures every volume in millimetres.
  geometry.unit = "mm";
  const SeriesView          series = image.View();
  const std::vector<Object> objects = ObjectsOf(arguments, image);
  const Extent              extent = ExtentOf(arguments, objects[0], series);

  if (!arguments.labelMap.empty())
  {
    CheckMaskFormat(arguments.labelMap, geometry);
    CheckOutputMask(arguments.labelMap, geometry);
  }

  std::cout << "<filter-start><filter-name>ConvexGeodesicSegmentation</filter-name>"
               "<filter-comment>Finding the outline</filter-comment></filter-start>\n";
  const Execution execution{
    itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads(), Device::Cpu, {}, ProgressPrinter()
  };
  const StudyResult result = Study(series).Segment(objects, arguments.settings, extent, execution);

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

  Warnings   warnings = image.warnings;
  const auto warn = [&](const Warnings & more) { warnings.insert(warnings.end(), more.begin(), more.end()); };
  warn(result.AllWarnings());
  if (!labelMap.empty())
  {
    warn(WriteMask(labelMap, result, image, ItkCodecs()));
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

  std::cout << "<filter-end><filter-name>ConvexGeodesicSegmentation</filter-name></filter-end>\n";
  // Slicer shows whatever is on standard error as a failure.
  for (const std::string & warning : warnings)
  {
    std::cout << "warning: " << warning << '\n';
  }
}
} // namespace cvg
