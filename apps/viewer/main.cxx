// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgDisplay.h"
#include "cvgMainWindow.h"
#include "cvgProcess.h"

#include "base/cvgError.h"
#include "codecs/cvgItkCodecs.h"
#include "study/cvgGestures.h"

#include <algorithm>

namespace cvg::viewer
{
namespace
{
Draft
FirstDraft(const Command & command, ImageFile & image)
{
  Draft draft{ command.request.On(image, ItkCodecs(), image.warnings) };

  // A size or an alternative is for the objects that were given, and not for those that are drawn later.
  for (const auto & [name, value] : draft.options.Unusual())
  {
    if (OptionNamed(name).scope == Scope::Object && name != "dents")
    {
      std::for_each(draft.objects.begin(), draft.objects.end(), [given = std::pair(name, value)](Object & o) {
        o.own.insert(given);
      });
      draft.options = draft.options.With({ { name, {} } });
    }
  }
  std::sort(
    draft.objects.begin(), draft.objects.end(), [](const Object & a, const Object & b) { return a.label < b.label; });
  for (Object & object : draft.objects)
  {
    // Two clicks in the window are the start of an outline, but two typed ones are a diameter.
    object.Check(image.View());
    if (object.boundary.size() == 2 && command.request.pointFiles.empty())
    {
      FindDiameter(object, object.AxisFor(draft.options, image.View()), image.View());
    }
  }
  return draft;
}

/** The first plane with points, or else the middle slice. */
Plane
FirstPlane(const Draft & draft, const SeriesView & series)
{
  const Options & options = draft.options;
  Warnings        saidLater;
  const Object    first =
    draft.objects.empty() ? Object{} : Interpret(draft.objects[0], Neighbours(), options, series, saidLater);
  const int axis = first.AxisFor(options, series);
  if (const std::vector<Plane> planes = first.MarkedPlanes(axis); !planes.empty())
  {
    return planes[0];
  }
  const Span slices = options.slices.value_or(Span{ 0, options.thirdAxisIsTime ? 1 : series.size[axis] });
  return { axis, std::clamp(slices.begin + slices.Size() / 2, 0, series.size[axis] - 1) };
}

int
View(const Command & command)
{
  if (command.verb != Command::Verb::View)
  {
    throw InputError("this program only shows the window; run convex-geodesic for the other subcommands");
  }
  ImageFile        image = command.request.ReadImage(ItkCodecs());
  const SeriesView series = image.View();
  const Draft      draft = FirstDraft(command, image);
  Saver            saver(command, image);
  RequireDisplay();

  Navigator navigator(series, image.geometry, FirstPlane(draft, series));
  Session   session(series, draft.options.MakeExecution(ItkThreads()), draft, saver);
  if (!image.warnings.empty())
  {
    session.Notify("Warning: " + image.warnings[0] + '.');
  }
  CatchInterruptions();
  OnDisplayLost([&session] { session.Rescue(); });
  try
  {
    RunWindow(saver.Name(), image.geometry, session, navigator, WasInterrupted);
  }
  catch (...)
  {
    session.Rescue();
    throw;
  }
  OnDisplayLost({});
  if (!session.Closed())
  {
    session.Rescue();
    return 1;
  }
  return 0;
}
} // namespace
} // namespace cvg::viewer

int
main(int argc, char ** argv)
{
  return cvg::RunCommand(argc, argv, cvg::viewer::View);
}
