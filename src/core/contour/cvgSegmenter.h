// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSegmenter_h
#define cvgSegmenter_h

#include "contour/cvgCourse.h"

namespace cvg
{
/** Validates annotations, and begins near the shape that their \c reading suggests. Throws InputError. */
Course
BeginCourse(Pyramid & pyramid, const Annotations<IndexSpace> & given, const Settings & settings, std::size_t reading);

/** Whether a point lies deep in a convex outline or near its centroid. An outside point there denies the object. */
bool
IsInMiddle(const PlanePolygon & outline, PlanePoint point);

/** Segments one object in a two-dimensional image.
 *
 * It keeps the stencil, the solver's memory and the last image's converted pixels between calls, which never changes
 * a result. Use a new one when pixels change in place. */
class Segmenter
{
public:
  /** Called after each iteration with the number of iterations so far and the current contour. */
  using Observer = std::function<void(int, const IndexPolygon &)>;

  /** Throws InputError for unusable annotations or settings, and NoContourError if no contour satisfies them.
   * \c reading says which of the Outline::readings to start from. */
  Outline
  Segment(const ImageView &               image,
          const Annotations<IndexSpace> & annotations,
          const Settings &                settings = {},
          const Execution &               execution = {},
          const Observer &                observer = {},
          std::size_t                     reading = 0);

  /** The same near a convex outline found in a neighbouring image. The annotations only correct it, and may be empty.
   */
  Outline
  Follow(const ImageView &       image,
         const PlanePolygon &    expected,
         Annotations<IndexSpace> annotations,
         const Settings &        settings,
         const Execution &       execution,
         const Observer &        observer);

private:
  /** Steps through a course in the last image, and finishes its contour. */
  Outline
  Evolve(Course course, bool mayBridge, const Execution & execution, const Observer & observer);

  Pyramid &
  PyramidOf(const ImageView & image);

  std::optional<Pyramid> m_Pyramid;
  LoopFinder             m_Finder;
};
} // namespace cvg

#endif
