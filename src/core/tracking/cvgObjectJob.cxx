// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgObjectJob.h"

#include "base/cvgError.h"

namespace cvg
{
Strength
StrengthOf(const Marks<IndexSpace> & marks)
{
  const bool inside = !marks.inside.empty() || !marks.insideStrokes.empty() || marks.centre;
  const bool outlined = !marks.box.empty() || !marks.diameter.empty() || !marks.initial.empty();
  return outlined || marks.boundary.size() >= (inside ? 1 : 3) ? Strength::Outlined
         : inside                                              ? Strength::Inside
                                                               : Strength::TooFew;
}

std::vector<ObjectResult::Unchosen>
AlternativesOf(const std::vector<Alternative> & alternatives, int taken)
{
  std::vector<ObjectResult::Unchosen> others;
  for (std::size_t i = 0; i < alternatives.size(); ++i)
  {
    if (static_cast<int>(i) + 1 != taken)
    {
      others.push_back({ static_cast<int>(i) + 1, Measure(alternatives[i].outline).longestDiameter });
    }
  }
  return others;
}

VolumePoints
ObjectJob::InFrame(const std::vector<Position> & positions, int frame) const
{
  VolumePoints points;
  for (const Position & position : positions)
  {
    if (Round(position[3]) == frame)
    {
      points.push_back(series.ToVolume(position));
    }
  }
  return points;
}

std::string
ObjectJob::Name(const Plane & plane) const
{
  const std::string across = plane.axis == axis ? "" : Text(" across ", "xyz"[plane.axis]);
  const std::string slice =
    series.size[plane.axis] > 1 ? Text(options.thirdAxisIsTime ? "frame " : "slice ", plane.slice, across) : "";
  const std::string frame = series.size[3] > 1 ? Text(slice.empty() ? "" : ", ", "frame ", plane.frame) : "";
  return slice.empty() && frame.empty() ? "" : slice + frame + ": ";
}

Outline
ObjectJob::SegmentPlane(const Plane &        plane,
                        Marks<IndexSpace>    marks,
                        const PlanePolygon & expected,
                        const Execution &    execution) const
{
  const Segmenter::Observer report = [&](int iteration, const IndexPolygon & contour) {
    if (observer)
    {
      execution.OnCaller([&tell = observer, plane, iteration, contour] { tell(plane, iteration, contour); });
    }
  };
  return WithContext(Name(plane), [&] {
    const ImageView image = series.Slice(plane);
    if (object.probability)
    {
      marks.probability = object.probability->On(series).Slice(plane);
    }
    marks.lesson = lesson;
    const auto segmenter = segmenters.Borrow();
    return expected.empty() ? segmenter->Segment(image, marks, options, execution, report)
                            : segmenter->Follow(image, expected, marks, options, execution, report);
  });
}
} // namespace cvg
