// SPDX-License-Identifier: Apache-2.0
#include "cvgCommandLine.h"
#include "cvgDisplay.h"
#include "cvgInput.h"
#include "cvgMainWindow.h"
#include "cvgProcess.h"

#include "base/cvgError.h"
#include "study/cvgGestures.h"

#include <algorithm>

namespace cvg::viewer
{
namespace
{
Draft
FirstDraft(const Command & command, const Input & input)
{
  Draft draft{ input.objects, command.method.settings, input.extent };
  std::sort(
    draft.objects.begin(), draft.objects.end(), [](const Object & a, const Object & b) { return a.label < b.label; });
  for (Object & object : draft.objects)
  {
    // Two clicks in the window are the start of an outline, but two typed ones are a diameter.
    if (object.boundary.size() == 2 && object.inside.empty() && object.diameter.empty() &&
        command.input.pointFiles.empty())
    {
      object.diameter.swap(object.boundary);
    }
    object.Check(input.image.View());
  }
  return draft;
}

/** The first plane with points, or else the middle slice. */
Plane
FirstPlane(const Draft & draft, const SeriesView & series)
{
  const Extent & extent = draft.extent;
  Warnings       saidLater;
  const Object   first =
    draft.objects.empty() ? Object{} : Interpret(draft.objects[0], Neighbours(), extent, series, saidLater);
  const int axis = extent.AxisFor(first, series);
  if (const std::vector<Plane> planes = first.MarkedPlanes(axis); !planes.empty())
  {
    return planes[0];
  }
  const Span slices = extent.slices.value_or(Span{ 0, extent.thirdAxisIsTime ? 1 : series.size[axis] });
  return { axis, std::clamp(slices.begin + slices.Size() / 2, 0, series.size[axis] - 1) };
}

int
View(const Command & command)
{
  if (command.verb != Command::Verb::View)
  {
    throw InputError("this program only shows the window; run convex-geodesic for the other subcommands");
  }
  const Input      input(command.input, command.method);
  const SeriesView series = input.image.View();
  const Draft      draft = FirstDraft(command, input);
  Saver            saver(command, input);
  RequireDisplay();

  Navigator navigator(series, input.image.geometry, FirstPlane(draft, series));
  Session   session(series, command.method.MakeExecution(), draft, saver);
  if (!input.image.warnings.empty())
  {
    session.Notify("Warning: " + input.image.warnings[0] + '.');
  }
  CatchInterruptions();
  OnDisplayLost([&session] { session.Rescue(); });
  try
  {
    RunWindow(saver.Name(), input.image.geometry, session, navigator, WasInterrupted);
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
