// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSequence.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "tracking/cvgAlignment.h"

namespace cvg
{
namespace
{
PlanePolygon
InPlane(const Outline & outline, const Spacing & spacing)
{
  return ConvexHull(Map(outline.contour, [&](IndexPoint p) { return spacing.ToPlane(p); }));
}

/** An object has ended if the next image does not resemble the last, or has an outside point in the object's middle. */
bool
EndsBefore(const Alignment & alignment, const IndexPolygon & outside, const Spacing & spacing)
{
  constexpr double leastSimilarity = 0.5;
  return alignment.similarity < leastSimilarity || std::any_of(outside.begin(), outside.end(), [&](IndexPoint p) {
           return IsInMiddle(alignment.outline, spacing.ToPlane(p));
         });
}

/** It has also ended if its next contour has lost the image's support, has jumped to something much larger, or has
 * shrunk to a few pixels. */
bool
IsPastEnd(const Outline & next, const Outline & last, const Outline & key, const Spacing & spacing)
{
  constexpr double leastSupport = 0.3;
  constexpr double leastPixels = 12;
  const double     area = next.measurements.area;
  return next.support < leastSupport * key.support || area > 2 * last.measurements.area ||
         area < leastPixels * spacing.x * spacing.y;
}

/** Follows the outline of image \c from up to, but not including, image \c to. */
std::map<int, Outline>
Follow(const Sequence & sequence, const Outline & key, int from, int to)
{
  std::map<int, Outline> outlines;
  const int              step = to > from ? 1 : -1;
  const Outline *        last = &key;
  for (int i = from + step; i != to; i += step)
  {
    const ImageView               image = sequence.image(i);
    const Alignment               alignment = Align(sequence.image(i - step), InPlane(*last, image.spacing), image);
    const Annotations<IndexSpace> corrections = sequence.corrections(i);
    const bool                    mayEnd = !sequence.certain.Contains(i);
    if (mayEnd && EndsBefore(alignment, corrections.outside, image.spacing))
    {
      break;
    }
    Outline next;
    try
    {
      next = sequence.segment(i, corrections, alignment.outline);
    }
    catch (const NoContourError &)
    {
      if (mayEnd)
      {
        break;
      }
      throw;
    }
    if (mayEnd && IsPastEnd(next, *last, key, image.spacing))
    {
      break;
    }
    last = &(outlines[i] = std::move(next));
  }
  return outlines;
}
} // namespace

void
Sequence::Complete(std::map<int, Outline> & outlines) const
{
  const std::map<int, Outline> keys = outlines;
  outlines.merge(Follow(*this, keys.begin()->second, keys.begin()->first, range.begin - 1));
  outlines.merge(Follow(*this, keys.rbegin()->second, keys.rbegin()->first, range.end));
  for (auto low = keys.begin(), high = std::next(low); high != keys.end(); ++low, ++high)
  {
    const std::map<int, Outline> upward = Follow(*this, low->second, low->first, high->first);
    const std::map<int, Outline> downward = Follow(*this, high->second, high->first, low->first);
    for (const auto & [i, fromBelow] : upward)
    {
      const Spacing spacing = image(i).spacing;
      const double  share = 1.0 * (i - low->first) / (high->first - low->first);
      outlines[i] =
        segment(i, corrections(i), Blend(InPlane(fromBelow, spacing), InPlane(downward.at(i), spacing), share));
    }
  }
}
} // namespace cvg
