// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgStrokes.h"

#include "base/cvgError.h"
#include "base/cvgRaster.h"
#include "geometry/cvgPolygon.h"

#include <set>

namespace cvg
{
namespace
{
template <typename TPredicate>
void
EraseIf(PlanePolygon & points, const TPredicate & predicate)
{
  points.erase(std::remove_if(points.begin(), points.end(), predicate), points.end());
}

/** Where an outside stroke was painted over an inside one, specks of that remain along its rim. They are dropped if
 * they are few. */
void
DropSpecks(Marks<PlaneSpace> & marks, const Spacing & spacing)
{
  const auto pixelOf = [&](PlanePoint p, int dx, int dy) {
    return std::pair(Round(spacing.ToIndex(p).x) + dx, Round(spacing.ToIndex(p).y) + dy);
  };
  std::set<std::pair<int, int>> outside;
  for (const PlanePoint & point : marks.outsideStrokes)
  {
    for (int i = 0; i < 25; ++i)
    {
      outside.insert(pixelOf(point, i % 5 - 2, i / 5 - 2));
    }
  }
  PlanePolygon kept = marks.insideStrokes;
  EraseIf(kept, [&](PlanePoint p) { return outside.count(pixelOf(p, 0, 0)) > 0; });
  if (2 * kept.size() > marks.insideStrokes.size())
  {
    marks.insideStrokes = std::move(kept);
  }
}

/** The inside strokes as they stand, and what it costs to obey them. */
struct Compromise
{
  PlanePolygon strokes;

  /** Of the strokes and the clicked points. */
  PlanePolygon hull;

  Compromise(PlanePolygon kept, PlanePolygon clicked)
    : strokes(std::move(kept))
  {
    clicked.insert(clicked.end(), strokes.begin(), strokes.end());
    hull = ConvexHull(std::move(clicked));
  }

  PlanePolygon
  Conflicts(PlanePolygon outside, double clearance) const
  {
    EraseIf(outside, [&](PlanePoint p) { return hull.empty() || SignedDistance(hull, p) >= clearance; });
    return outside;
  }
};

/** Cuts off the tip of the inside strokes that frees most outside pixels for its own. Returns whether any does. */
bool
CutOneTip(Compromise & now, const Marks<PlaneSpace> & marks, const PlanePolygon & clicked, double clearance)
{
  constexpr int      directions = 16;
  constexpr double   clickWeight = 1e9;
  const PlanePolygon painted = now.Conflicts(marks.outsideStrokes, clearance);
  const PlanePolygon exact = now.Conflicts(marks.outside, clearance);
  const auto         cost = [&](const Compromise & one) {
    return static_cast<double>(one.Conflicts(painted, clearance).size()) - static_cast<double>(one.strokes.size()) +
           clickWeight * static_cast<double>(one.Conflicts(exact, clearance).size());
  };
  const std::size_t count = now.strokes.size();
  PlanePolygon      sorted = now.strokes;
  double            least = cost(now);
  for (int i = 0; i < directions && !(painted.empty() && exact.empty()); ++i)
  {
    const PlanePoint normal = PlanePoint::Direction(2 * Pi * i / directions);
    std::stable_sort(
      sorted.begin(), sorted.end(), [=](PlanePoint a, PlanePoint b) { return Dot(a, normal) > Dot(b, normal); });
    const std::size_t most = exact.empty() ? std::min(count / 2, painted.size()) : count - 1;
    for (std::size_t cut = 1; cut <= most && cut < count; cut = std::max(cut + 1, std::min(2 * cut, (cut + count) / 2)))
    {
      Compromise tried({ sorted.begin() + static_cast<std::ptrdiff_t>(cut), sorted.end() }, clicked);
      if (const double own = cost(tried); own < least)
      {
        least = own;
        now = std::move(tried);
      }
    }
  }
  return now.strokes.size() < count;
}
} // namespace

void
ReconcileStrokes(Marks<PlaneSpace> & marks, const Spacing & spacing, bool convex, Warnings & warnings)
{
  constexpr int      mostCuts = 8;
  constexpr double   clearancePixels = 0.75;
  const double       clearance = clearancePixels * std::min(spacing.x, spacing.y);
  PlanePolygon &     inside = marks.insideStrokes;
  PlanePolygon &     outside = marks.outsideStrokes;
  const std::size_t  painted = inside.size() + outside.size();
  const PlanePolygon clicked = convex ? marks.Held() : marks.inside;
  if (!Compromise(inside, clicked).Conflicts(outside, clearance).empty())
  {
    DropSpecks(marks, spacing);
  }
  Compromise best(inside, clicked);
  int        cuts = 0;
  while (cuts < mostCuts && CutOneTip(best, marks, clicked, clearance))
  {
    ++cuts;
  }
  inside = best.strokes;
  EraseIf(outside, [&](PlanePoint p) { return !best.Conflicts({ p }, clearance).empty(); });
  if (const std::size_t dropped = painted - inside.size() - outside.size(); dropped > 0)
  {
    warnings.push_back(Text("no convex contour obeys all the strokes, so ",
                            std::max(1, Round(100.0 * static_cast<double>(dropped) / static_cast<double>(painted))),
                            "% of them were left out; check the result, and click where it is wrong"));
  }
}
} // namespace cvg
