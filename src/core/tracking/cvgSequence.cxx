// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSequence.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "tracking/cvgAlignment.h"

namespace cvg
{
namespace
{
/** When an object has ended. */
constexpr struct
{
  double similarity = 0.5; ///< the next image resembles the last less than this
  double support = 0.3;    ///< its contour has less than this share of the key contour's support
  double growth = 2;       ///< or this many times the last one's area
  double pixels = 12;      ///< or fewer pixels
} Ending{};

PlanePolygon
InPlane(const Outline & outline, const Spacing & spacing)
{
  return ConvexHull(Map(outline.contour, [&](IndexPoint p) { return spacing.ToPlane(p); }));
}

/** An object has ended if the next image does not resemble the last, or has an outside point in the object's middle. */
bool
EndsBefore(const Alignment & alignment, const IndexPolygon & outside, const Spacing & spacing)
{
  return alignment.similarity < Ending.similarity || std::any_of(outside.begin(), outside.end(), [&](IndexPoint p) {
           return IsInMiddle(alignment.outline, spacing.ToPlane(p));
         });
}

/** It has also ended if its next contour has lost the image's support, has jumped to something much larger, or has
 * shrunk to a few pixels. */
bool
IsPastEnd(const Outline & next, const Outline & last, const Outline & key, const Spacing & spacing)
{
  const double area = next.measurements.area;
  return next.support < Ending.support * key.support || area > Ending.growth * last.measurements.area ||
         area < Ending.pixels * spacing.x * spacing.y;
}

/** Scales an outline about its centroid, unless it would leave the image. */
void
Enlarge(Outline & outline, double factor, const ImageView & image)
{
  const IndexPoint   centre = Centroid(outline.contour);
  const IndexPolygon contour = Map(outline.contour, [&](IndexPoint p) { return centre + factor * (p - centre); });
  const PlanePolygon inPlane = Map(contour, [&](IndexPoint p) { return image.spacing.ToPlane(p); });
  if (std::all_of(inPlane.begin(), inPlane.end(), [frame = image.Frame()](PlanePoint p) {
        return SignedDistance(frame, p) <= 0;
      }))
  {
    outline.contour = contour;
    outline.measurements = Measure(inPlane);
  }
}

/** Follows an outline in time, from frame \c from up to, but not including, frame \c to. */
std::map<int, Outline>
FollowInTime(const Sequence & sequence, const Outline & key, int from, int to, const Execution & execution)
{
  std::map<int, Outline> outlines;
  const int              step = to > from ? 1 : -1;
  if (from + step == to)
  {
    return outlines;
  }

  // Without its marks the key frame gives a slightly different size, and the other frames are corrected by as much.
  const Sighting first{ sequence.image(from), InPlane(key, sequence.image(from).spacing) };
  const double   bias = std::sqrt(sequence.segment(from, {}, first.outline, execution.Part(0, 0)).measurements.area /
                                key.measurements.area);
  Sighting       last = first;
  const double   span = to - from;
  for (int i = from + step; i != to; i += step)
  {
    const Marks<IndexSpace> marks = sequence.corrections(i);
    last = { sequence.image(i), Align({ first, last }, sequence.image(i)).outline };
    outlines[i] = sequence.segment(i, marks, last.outline, execution.Part((i - step - from) / span, (i - from) / span));
    if (marks.Held().empty() && marks.outside.empty() && marks.insideStrokes.empty() && marks.outsideStrokes.empty())
    {
      Enlarge(outlines[i], 1 / bias, last.image);
    }
  }
  return outlines;
}

/** Follows the outline of image \c from up to, but not including, image \c to. */
std::map<int, Outline>
Follow(const Sequence & sequence, const Outline & key, int from, int to, const Execution & execution)
{
  std::map<int, Outline> outlines;
  const int              step = to > from ? 1 : -1;
  const Outline *        last = &key;
  const double           span = to - from;
  for (int i = from + step; i != to; i += step)
  {
    const ImageView         image = sequence.image(i);
    const Alignment         alignment = Align({ { sequence.image(i - step), InPlane(*last, image.spacing) } }, image);
    const Marks<IndexSpace> corrections = sequence.corrections(i);
    const bool              mayEnd = !sequence.certain.Contains(i);
    if (mayEnd && EndsBefore(alignment, corrections.outside, image.spacing))
    {
      break;
    }
    Outline next;
    try
    {
      next = sequence.segment(
        i, corrections, alignment.outline, execution.Part((i - step - from) / span, (i - from) / span));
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
Sequence::Complete(std::map<int, Outline> & outlines, const Execution & execution) const
{
  // Each leg starts at a key, and ends before another or with the range.
  const std::map<int, Outline>     keys = outlines;
  std::vector<std::pair<int, int>> legs{ { keys.begin()->first, range.begin - 1 },
                                         { keys.rbegin()->first, range.end } };
  for (auto low = keys.begin(), high = std::next(low); high != keys.end(); ++low, ++high)
  {
    legs.insert(legs.end(), { { low->first, high->first }, { high->first, low->first } });
  }
  const double                        share = keys.size() > 1 ? 2.0 / 3 : 1;
  std::vector<std::map<int, Outline>> followed(legs.size());
  execution.Part(0, share).ForEach(legs.size(), [&](std::size_t i, const Execution & part) {
    followed[i] = (isTime ? FollowInTime : Follow)(*this, keys.at(legs[i].first), legs[i].first, legs[i].second, part);
  });
  outlines.merge(followed[0]);
  outlines.merge(followed[1]);

  std::vector<std::pair<int, PlanePolygon>> blends;
  for (std::size_t leg = 2; leg < legs.size(); leg += 2)
  {
    const auto [low, high] = legs[leg];
    for (const auto & [i, fromBelow] : followed[leg])
    {
      const Spacing spacing = image(i).spacing;
      outlines[i] = {};
      blends.emplace_back(
        i,
        Blend(InPlane(fromBelow, spacing), InPlane(followed[leg + 1].at(i), spacing), 1.0 * (i - low) / (high - low)));
    }
  }
  execution.Part(share, 1).ForEach(blends.size(), [&](std::size_t n, const Execution & part) {
    const auto & [i, expected] = blends[n];
    outlines.at(i) = segment(i, corrections(i), expected, part);
  });
}
} // namespace cvg
