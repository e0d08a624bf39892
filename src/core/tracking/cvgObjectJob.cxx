// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgObjectJob.h"

#include "base/cvgError.h"

namespace cvg
{
int
Strength(const Annotations<IndexSpace> & annotations)
{
  const bool inside = !annotations.inside.empty() || !annotations.insideStrokes.empty() || annotations.centre;
  const bool outlined = !annotations.box.empty() || !annotations.diameter.empty() || !annotations.initial.empty();
  return outlined || annotations.boundary.size() >= (inside ? 1 : 3) ? 2 : inside ? 1 : 0;
}

std::vector<ObjectResult::Alternative>
AlternativesOf(const std::vector<Reading> & readings, std::size_t taken)
{
  std::vector<ObjectResult::Alternative> others;
  for (std::size_t i = 0; i < readings.size(); ++i)
  {
    if (i != taken)
    {
      others.push_back({ static_cast<int>(i) + 1, Measure(readings[i].outline).longestDiameter });
    }
  }
  return others;
}

std::string
ObjectJob::Name(const Plane & plane) const
{
  const std::string across = plane.axis == axis ? "" : Text(" across ", "xyz"[plane.axis]);
  const std::string slice =
    series.size[plane.axis] > 1 ? Text(extent.thirdAxisIsTime ? "frame " : "slice ", plane.slice, across) : "";
  const std::string frame = series.size[3] > 1 ? Text(slice.empty() ? "" : ", ", "frame ", plane.frame) : "";
  return slice.empty() && frame.empty() ? "" : slice + frame + ": ";
}

Outline
ObjectJob::SegmentPlane(const Plane &           plane,
                        Annotations<IndexSpace> annotations,
                        const PlanePolygon &    expected,
                        const Execution &       execution) const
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
      annotations.probability = object.probability->On(series).Slice(plane);
    }
    const auto segmenter = segmenters.Borrow();
    return expected.empty() ? segmenter->Segment(image, annotations, settings, execution, report, ReadingIndex())
                            : segmenter->Follow(image, expected, annotations, settings, execution, report);
  });
}
} // namespace cvg
