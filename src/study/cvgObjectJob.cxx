// SPDX-License-Identifier: Apache-2.0
#include "study/cvgObjectJob.h"

#include "base/cvgError.h"

namespace cvg
{
int
Strength(const Annotations<IndexSpace> & annotations)
{
  const bool inside = !annotations.inside.empty() || annotations.centre;
  return annotations.boundary.size() >= (inside ? 1 : 3) ? 2 : inside ? 1 : 0;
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
ObjectJob::SegmentPlane(const Plane &                   plane,
                        const Annotations<IndexSpace> & annotations,
                        const PlanePolygon &            expected,
                        const Execution &               execution) const
{
  const Segmenter::Observer report = [&](int iteration, const IndexPolygon & contour) {
    if (observer)
    {
      observer(plane, iteration, contour);
    }
  };
  return WithContext(Name(plane), [&] {
    const ImageView image = series.Slice(plane);
    return expected.empty() ? segmenter.Segment(image, annotations, settings, execution, report, reading)
                            : segmenter.Follow(image, expected, annotations, settings, execution, report);
  });
}
} // namespace cvg
