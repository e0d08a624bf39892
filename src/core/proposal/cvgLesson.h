// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLesson_h
#define cvgLesson_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** What the objects of a call that were marked well teach those that have only a click: how a boundary looks, and how
 * large they are. */
class Lesson
{
public:
  /** Adds an object's outline, in the plane of a pyramid. */
  void
  Add(Pyramid & pyramid, const PlanePolygon & outline);

  /** What each convex outline gains, in the logarithm of its probability, for resembling those. One that resembles none
   * loses nothing, since the call's objects may be unlike. */
  std::vector<double>
  Gains(Pyramid & pyramid, const std::vector<PlanePolygon> & outlines) const;

  friend bool
  operator==(const Lesson & a, const Lesson & b)
  {
    return a.m_Radii == b.m_Radii && a.m_Examples == b.m_Examples;
  }

private:
  /** For each channel, the rays one after another. */
  std::vector<std::vector<float>> m_Examples;
  std::vector<double>             m_Radii;
};
} // namespace cvg

#endif
