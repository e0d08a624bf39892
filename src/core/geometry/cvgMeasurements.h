// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeasurements_h
#define cvgMeasurements_h

#include "geometry/cvgEllipse.h"

namespace cvg
{
/** The size of a contour, in the units of the spacing. */
struct Measurements
{
  double area = 0;
  double perimeter = 0;

  /** The greatest and the least distance between two parallel tangents (the Feret diameters). */
  double longestDiameter = 0;
  double shortestDiameter = 0;

  /** Has the contour's centroid and second moments. */
  Ellipse ellipse;
};

Measurements
Measure(const PlanePolygon & contour);
} // namespace cvg

#endif
