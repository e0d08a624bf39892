// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPhysicalContour_h
#define cvgPhysicalContour_h

#include "object/cvgStudyResult.h"

#include <algorithm>
#include <functional>

namespace cvg
{
/** A point or a vector in physical space. */
using Vector3 = std::array<double, 3>;

/** A closed, flat contour in physical space. */
struct PhysicalContour
{
  /** The first is not repeated. */
  std::vector<Vector3> points{};

  /** One for each point, as in Outline; or none, which stands for 1 everywhere. */
  std::vector<double> confidence{};

  /** The step from this slice to the next. */
  Vector3 across{ 0, 0, 1 };

  int label = 1;
  int slice = 0;
  int frame = 0;
};

/** A study's contours. \c toPhysical maps a continuous index to its place. */
std::vector<PhysicalContour>
ContoursOf(const StudyResult & result, const std::function<Position(const Position &)> & toPhysical);

/** The contours of an itk::ConvexActiveContourImageFilter that has been updated. Those of a 2D image lie at z = 0. */
template <typename TFilter>
std::vector<PhysicalContour>
ContoursOf(const TFilter & filter)
{
  constexpr unsigned int       axes = std::min(3U, TFilter::ImageDimension);
  const auto &                 mask = *filter.GetOutput();
  std::vector<PhysicalContour> contours(filter.GetNumberOfContours());
  for (unsigned int i = 0; i < contours.size(); ++i)
  {
    PhysicalContour & contour = contours[i];
    contour.confidence = filter.GetConfidence(i);
    contour.label = filter.GetLabel(i);
    contour.slice = filter.GetSlice(i);
    contour.frame = filter.GetFrame(i);

    // The slices are stacked along the index axis on which the contour has no extent.
    const auto points = filter.GetContourPoints(i);
    const auto first = mask.template TransformPhysicalPointToContinuousIndex<double>(points[0]);
    Vector3    extent{};
    for (const auto & point : points)
    {
      const auto index = mask.template TransformPhysicalPointToContinuousIndex<double>(point);
      Vector3 &  place = contour.points.emplace_back();
      for (unsigned int axis = 0; axis < axes; ++axis)
      {
        place[axis] = point[axis];
        extent[axis] += std::abs(index[axis] - first[axis]);
      }
    }
    if constexpr (axes == 3)
    {
      const auto stacked = static_cast<unsigned int>(std::min_element(extent.begin(), extent.end()) - extent.begin());
      for (unsigned int axis = 0; axis < axes; ++axis)
      {
        contour.across[axis] = mask.GetDirection()(axis, stacked) * mask.GetSpacing()[stacked];
      }
    }
  }
  return contours;
}
} // namespace cvg

#endif
