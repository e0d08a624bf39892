// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRasterize_h
#define cvgRasterize_h

#include "base/cvgRaster.h"
#include "geometry/cvgPoint.h"

#include <numeric>

namespace cvg
{
/** Calls visit(y, span) for each run of pixels whose centres lie in a polygon, which need not be convex. */
template <typename S, typename TFunction>
void
ForEachRun(const Polygon<S> & polygon, int width, int height, const TFunction & visit)
{
  const auto firstAfter = [](double value, int size) { return -Floor(-std::clamp(value, 0.0, 1.0 * size)); };
  const auto forEachSide = [&](const auto & use) {
    for (std::size_t i = 0; i < polygon.size(); ++i)
    {
      const Point<S> a = polygon[i];
      const Point<S> b = polygon[i + 1 < polygon.size() ? i + 1 : 0];
      use(a, b, Span{ firstAfter(std::min(a.y, b.y), height), firstAfter(std::max(a.y, b.y), height) });
    }
  };

  // The crossings are counted for each row, and then listed row after row.
  Span rows;
  forEachSide([&](Point<S> /*a*/, Point<S> /*b*/, Span crossed) { rows.Include(crossed); });
  std::vector<int> ends(rows.Size() + 1);
  forEachSide([&](Point<S> /*a*/, Point<S> /*b*/, Span crossed) {
    for (int y = crossed.begin; y < crossed.end; ++y)
    {
      ++ends[y - rows.begin + 1];
    }
  });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> crossings(ends.back());
  forEachSide([&](Point<S> a, Point<S> b, Span crossed) {
    for (int y = crossed.begin; y < crossed.end; ++y)
    {
      crossings[ends[y - rows.begin]++] = firstAfter(a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y), width);
    }
  });
  for (int y = rows.begin, i = 0; y < rows.end; ++y)
  {
    std::sort(crossings.begin() + i, crossings.begin() + ends[y - rows.begin]);
    for (; i + 1 < ends[y - rows.begin]; i += 2)
    {
      visit(y, Span{ crossings[i], crossings[i + 1] });
    }
  }
}

/** Sets the pixels whose centres lie in a polygon to 1. */
template <typename S>
void
Fill(const Polygon<S> & polygon, Mask & mask)
{
  ForEachRun(polygon, mask.Width(), mask.Height(), [&](int y, Span run) {
    std::fill_n(mask.Row(y) + run.begin, run.Size(), 1);
  });
}

/** Calls visit(x, y) along an 8-connected line of pixels from \c a to \c b. */
template <typename S, typename TFunction>
void
ForEachLinePixel(Point<S> a, Point<S> b, const TFunction & visit)
{
  const bool steep = std::abs(b.y - a.y) > std::abs(b.x - a.x);
  if (steep)
  {
    std::swap(a.x, a.y);
    std::swap(b.x, b.y);
  }
  const double slope = a.x != b.x ? (b.y - a.y) / (b.x - a.x) : 0;
  for (int u = Round(std::min(a.x, b.x)); u <= Round(std::max(a.x, b.x)); ++u)
  {
    const int v = Round(a.y + slope * (u - a.x));
    visit(steep ? v : u, steep ? u : v);
  }
}

/** The convex hull of a mask's non-zero pixels, taken midway between them and their outer neighbours. */
GridPolygon
HullOfMask(const Mask & mask);

/** The pixels within \c halfWidth, in the units of the spacing, of the outline of a region. */
Mask
Tube(const Mask & region, const Spacing & spacing, double halfWidth);
} // namespace cvg

#endif
