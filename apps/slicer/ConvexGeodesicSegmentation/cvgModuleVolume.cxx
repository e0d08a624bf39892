// SPDX-License-Identifier: Apache-2.0
#include "cvgModuleVolume.h"

#include "base/cvgJoined.h"
#include "codecs/cvgItkCodecs.h"

#include <iostream>

namespace cvg
{
namespace
{
Request
RequestOf(const ModuleArguments & arguments, const ImageFile & image)
{
  Warnings ofTheText;
  Request  request = arguments.request.On(image, ItkCodecs(), ofTheText);
  Object & first = request.objects.empty() ? request.objects.emplace_back() : request.objects.front();
  first.name = first.name.empty() && request.objects.size() == 1 ? "Outline" : first.name;

  // The panel's size and alternative are the first object's.
  Options & options = request.options;
  for (const auto & [name, value] : options.Unusual())
  {
    if (OptionNamed(name).scope == Scope::Object && name != "dents")
    {
      first.own.emplace(name, value);
      options = options.With({ { name, {} } });
    }
  }
  const SeriesView series = image.View();
  WithContext("the points and the volume must share their parent transform, and the points lie in the volume: ",
              [&] { first.Check(series); });
  const int axis = options.axis.emplace(first.AxisFor(options, series));
  if (const std::vector<Plane> planes = first.MarkedPlanes(axis); arguments.onlyClickedSlices && !planes.empty())
  {
    Span & slices = options.slices.emplace(Span::Inclusive(planes.front().slice, planes.back().slice));
    slices.Include(first.box.empty() ? Span{} : first.BoxSlices(axis));
    slices.end = std::min(slices.end, series.size[axis]);
  }
  return request;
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
} // namespace

ImageFile
ReadAsInSlicer(const TypedRequest & request)
{
  ImageFile image = request.ReadImage(ItkCodecs());
  image.geometry.calibrated = true;
  image.geometry.unit = "mm";
  image.stored = image.geometry;
  image.thirdAxisIsTime = request.Resolved().thirdAxisIsTime;
  image.warnings.resize(image.warnings.size() - image.spacingWarnings.size()); // they come last
  return image;
}

ModuleVolume::ModuleVolume(const TypedRequest & request)
  : m_Image(ReadAsInSlicer(request))
  , m_Study(m_Image.View())
{}

StudyResult
ModuleVolume::Segment(const ModuleArguments & arguments, bool isDragged)
{
  const Request request = RequestOf(arguments, m_Image);
  std::cout << "<filter-start><filter-name>ConvexGeodesicSegmentation</filter-name>"
               "<filter-comment>Finding the outline</filter-comment></filter-start>\n";
  Execution execution = request.options.MakeExecution(ItkThreads());
  execution.progress = ProgressPrinter();
  auto preview = isDragged ? m_Study.Preview(request, execution) : std::nullopt;
  return preview ? std::move(*preview) : m_Study.Segment(request, execution);
}

Warnings
ModuleVolume::WarningsOf(const StudyResult & result) const
{
  return Joined(m_Image.warnings, result.AllWarnings());
}

} // namespace cvg
