// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSegmenter_h
#define cvgSegmenter_h

#include "contour/cvgSearch.h"

namespace cvg
{
/** Validates marks, and begins near the shape that they suggest. Two boundary points with an inside point between them
 * may be the centre and the edge, or a corrected diameter, so they begin two searches. So do outside strokes that look
 * like the inside: they may cut through an object, which the second search finds whole. Throws InputError. */
std::vector<Search>
BeginSearches(Pyramid & pyramid, Marks<IndexSpace> marks, const Options & options);

/** Of the searches' outlines, the first with the most support. */
Outline
BestOf(std::vector<Outline> outlines);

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

  /** Throws InputError for unusable marks or options, and NoContourError if no contour satisfies them. */
  Outline
  Segment(const ImageView &         image,
          const Marks<IndexSpace> & marks,
          const Options &           options = {},
          const Execution &         execution = {},
          const Observer &          observer = {});

  /** The same near a convex outline found in a neighbouring image. The marks only correct it, and may be empty.
   */
  Outline
  Follow(const ImageView &    image,
         const PlanePolygon & expected,
         Marks<IndexSpace>    marks,
         const Options &      options,
         const Execution &    execution,
         const Observer &     observer);

private:
  /** Steps through a search in the last image, and finishes its contour. */
  Outline
  Evolve(Search search, bool isKey, const Execution & execution, const Observer & observer);

  Pyramid &
  PyramidOf(const ImageView & image);

  std::optional<Pyramid> m_Pyramid;
  LoopFinder             m_Finder;
};
} // namespace cvg

#endif
