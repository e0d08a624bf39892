// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEllipse_h
#define cvgEllipse_h

#include "geometry/cvgPoint.h"

namespace cvg
{
struct Ellipse
{
  PlanePoint centre;
  double     semiMajor = 0;
  double     semiMinor = 0;

  /** From +x towards +y to the major axis, in radians. */
  double angle = 0;

  /** The ellipse with the centroid and the second moments of a polygon's area. */
  static Ellipse
  OfMoments(const PlanePolygon & polygon);

  /** The ellipse through or near the points that, where they leave it open, is round and centred near \c centre. */
  static Ellipse
  Through(const PlanePolygon & points, PlanePoint centre);

  double
  Radius() const
  {
    return std::sqrt(semiMajor * semiMinor);
  }
  double
  Circumference() const;

  /** Maps the unit disc onto the ellipse, less its centre, by stretching without rotation. */
  PlanePoint
  Stretch(PlanePoint v) const;

  /** The ellipse whose Stretch() undoes this one's. */
  Ellipse
  Inverse() const
  {
    return { {}, 1 / semiMajor, 1 / semiMinor, angle };
  }

  PlanePolygon
  Outline(int vertices) const;
};
} // namespace cvg

#endif
