// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFieldKernels_h
#define cvgFieldKernels_h

#include "base/cvgRaster.h"

namespace cvg
{
// The inner loops over fields, a vector at a time. All their arrays are rows of Rasters, which are padded for that.

/** A row that is added to a sum, and its weight. */
struct Tap
{
  const float * values;
  float         weight;
};

/** out[j] += the sum over the taps of weight * values[j] */
void
AddTaps(const std::vector<Tap> & taps, std::size_t count, float * out);

/** The same without the former values. It may write up to MaximumLanes more. */
void
SumTaps(const std::vector<Tap> & taps, std::size_t count, float * out);

/** At each place, the least of several sums, but at least 0. All start from \c base and have the same \c rows as taps.
 * A row of \c weights holds one sum's weights, and then a constant to add. */
Field
LeastOfSums(const Field & base, const std::vector<const float *> & rows, const Field & weights);

/** Part of a field. */
struct Patch
{
  const float * first;
  int           width;
  int           height;
  int           stride;

  static Patch
  Of(const Field & field)
  {
    return { field.begin(), field.Width(), field.Height(), field.Width() };
  }
};

/** Interpolate() at every place whose coordinates are in \c x and \c y. */
Field
Interpolate(const Patch & patch, const Field & x, const Field & y);

/** Of positive values. */
Field
Logarithm(Field values);

/** Of values below 80. */
Field
Exponential(Field values);

/** Each pixel's distance from a point, and its angle in turns, from 0 to below 1. */
struct PolarFields
{
  Field radius;
  Field turn;
};
PolarFields
PolarAbout(double x, double y, int width, int height);
} // namespace cvg

#endif
