// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSmoothing_h
#define cvgSmoothing_h

#include "image/cvgFieldKernels.h"

namespace cvg
{
/** What lies beyond the first and last rows of a field. */
enum class Rows : std::uint8_t
{
  Repeated,
  Periodic
};

/** A Gaussian blur with standard deviations in pixels; zero leaves an axis as it is. */
Field
Smooth(const Field & field, double sigmaX, double sigmaY, Rows rows = Rows::Repeated);

/** The same for a window of a patch. It goes to rows that are \c stride apart, each of which may be overrun to a
 * multiple of MaximumLanes. */
void
Smooth(const Patch &  patch,
       double         sigmaX,
       double         sigmaY,
       Rows           rows,
       const Window & window,
       float *        out,
       std::ptrdiff_t stride);

/** A Gaussian blur of a periodic sequence. */
std::vector<double>
SmoothPeriodic(const std::vector<double> & values, double sigma);
} // namespace cvg

#endif
