// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleVolume.h"

#include "annotations/cvgPointFile.h"
#include "annotations/cvgScribbleFile.h"
#include "annotations/cvgUpstreamFiles.h"
#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "codecs/cvgItkCodecs.h"
#include "images/cvgImageReader.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

#include "itkMultiThreaderBase.h"

#include <algorithm>
#include <iostream>

namespace cvg
{
namespace
{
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
  const std::vector<Plane> planes = object.MarkedPlanes(axis);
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

/** Slicer measures every volume in millimetres. */
ImageFile
InMillimetres(ImageFile image)
{
  image.geometry.calibrated = true;
  image.geometry.unit = "mm";
  return image;
}
} // namespace

ModuleVolume::ModuleVolume(const std::filesystem::path & path)
  : m_Image(InMillimetres(ReadImage(path, ItkCodecs())))
  , m_Study(m_Image.View())
{}

StudyResult
ModuleVolume::Segment(const ModuleArguments & arguments)
{
  const std::vector<Object> objects = ObjectsOf(arguments, m_Image);
  const Extent              extent = ExtentOf(arguments, objects[0], m_Image.View());

  std::cout << "<filter-start><filter-name>ConvexGeodesicSegmentation</filter-name>"
               "<filter-comment>Finding the outline</filter-comment></filter-start>\n";
  const Execution execution{
    itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads(), Device::Cpu, {}, ProgressPrinter()
  };
  return m_Study.Segment(objects, arguments.settings, extent, execution);
}

Warnings
ModuleVolume::WarningsOf(const StudyResult & result) const
{
  return Joined(m_Image.warnings, result.AllWarnings());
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
} // namespace cvg
