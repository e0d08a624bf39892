// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSmoothShape_h
#define cvgSmoothShape_h

#include "geometry/cvgEllipse.h"

namespace cvg
{
/** Where an outline is expected before the image is consulted. */
struct SmoothShape
{
  /** Star-shaped and counter-clockwise, but not always convex. */
  PlanePolygon outline;

  /** For each vertex, the standard deviation of its distance from the centre, as a fraction of that distance. */
  std::vector<double> spread;
};

/** A point on the outline, and its uncertainty as a fraction of the radius. */
struct Observation
{
  PlanePoint point;
  double     noise = 0;
};

/** The standard deviations of a shape's departures from an ellipse, as fractions of the radius. */
struct Looseness
{
  double size = 0;
  double shift = 0;
  double elongation = 0;

  /** Of the third harmonic; the higher ones fall off from it. */
  double detail = 0;
};

/** The posterior of a Gaussian process for the logarithm of the radius, in the frame where the ellipse is round. */
SmoothShape
FitSmoothShape(const Ellipse & ellipse, const Looseness & looseness, const std::vector<Observation> & observations);
} // namespace cvg

#endif
