// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSegmenter_h
#define cvgSegmenter_h

#include "contour/cvgSearch.h"

namespace cvg
{
/** Validates marks, and begins near the shape that their \c alternative suggests. Throws InputError. */
Search
BeginSearch(Pyramid & pyramid, const Marks<IndexSpace> & given, const Settings & settings, std::size_t alternative);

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

  /** Throws InputError for unusable marks or settings, and NoContourError if no contour satisfies them.
   * \c alternative says which of the Outline::alternatives to start from. */
  Outline
  Segment(const ImageView &         image,
          const Marks<IndexSpace> & marks,
          const Settings &          settings = {},
          const Execution &         execution = {},
          const Observer &          observer = {},
          std::size_t               alternative = 0);

  /** The same near a convex outline found in a neighbouring image. The marks only correct it, and may be empty.
   */
  Outline
  Follow(const ImageView &    image,
         const PlanePolygon & expected,
         Marks<IndexSpace>    marks,
         const Settings &     settings,
         const Execution &    execution,
         const Observer &     observer);

private:
  /** Steps through a search in the last image, and finishes its contour. */
  Outline
  Evolve(Search search, bool mayBridge, const Execution & execution, const Observer & observer);

  Pyramid &
  PyramidOf(const ImageView & image);

  std::optional<Pyramid> m_Pyramid;
  LoopFinder             m_Finder;
};
} // namespace cvg

#endif
