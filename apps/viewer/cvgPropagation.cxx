// SPDX-License-Identifier: Apache-2.0
#include "cvgPropagation.h"

#include <algorithm>

namespace cvg::viewer
{
namespace
{
Span
ClickedSlices(const Draft & draft, int axis)
{
  Span slices;
  for (const Object & object : draft.objects)
  {
    for (const Plane & plane : object.MarkedPlanes(axis))
    {
      slices.Include({ plane.slice, plane.slice + 1 });
    }
  }
  return slices;
}

int
AxisOf(const Draft & draft, const SeriesView & series)
{
  return (draft.objects.empty() ? Object{} : draft.objects[0]).AxisFor(draft.options, series);
}
} // namespace

void
AdmitPlane(Draft & draft, const Plane & plane, const SeriesView & series)
{
  if (draft.CountPoints() == 0 && draft.options.axis && !draft.options.slices)
  {
    draft.options.axis = plane.axis;
  }
  if (draft.options.slices && plane.axis == AxisOf(draft, series))
  {
    draft.options.slices->Include({ plane.slice, plane.slice + 1 });
  }
}

void
KeepAxis(Draft & draft, const Draft & before, const Focus & focus, const SeriesView & series)
{
  if (draft.options.axis || draft.options.thirdAxisIsTime)
  {
    return;
  }
  const Object * earlier = before.Find(focus.label);
  const bool     started = earlier != nullptr && !earlier->MarkedPlanes(2).empty();
  const int      meant = started                ? earlier->ClickedAxis(series)
                         : draft.options.slices ? AxisOf(before, series)
                                                : focus.plane.axis;
  const auto astray = [&](const Object & o) { return !o.MarkedPlanes(2).empty() && o.ClickedAxis(series) != meant; };
  if (astray(*draft.Find(focus.label)) && std::count_if(draft.objects.begin(), draft.objects.end(), astray) == 1)
  {
    draft.options.axis = meant;
  }
}

bool
LimitSlices(Draft & draft, SliceLimit limit, const Plane & plane, const StudyResult & result, const SeriesView & series)
{
  if (draft.CountPoints() == 0 && plane.axis != AxisOf(draft, series))
  {
    draft.options.axis = plane.axis;
  }
  if (plane.axis != AxisOf(draft, series))
  {
    return false;
  }
  const Span clicked = ClickedSlices(draft, plane.axis);
  const Span here{ plane.slice, plane.slice + 1 };
  Span       slices = clicked.Size() > 0 ? clicked : here;
  if (limit != SliceLimit::Clicked)
  {
    // The other end stays where it is, whether it was set or found.
    Span reached = here;
    for (const ObjectResult & object : result.objects)
    {
      for (const Section & section : object.sections)
      {
        reached.Include(section.plane.axis == plane.axis ? Span{ section.plane.slice, section.plane.slice + 1 } : here);
      }
    }
    reached = draft.options.slices.value_or(reached);
    reached.Include(here);
    slices.Include(limit == SliceLimit::First ? Span{ here.begin, reached.end } : Span{ reached.begin, here.end });
  }
  draft.options.slices = slices;
  return true;
}
} // namespace cvg::viewer
