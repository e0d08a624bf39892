// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCurlField_h
#define cvgCurlField_h

#include "base/cvgRaster.h"
#include "geometry/cvgPoint.h"

namespace cvg
{
struct VectorField
{
  Field x;
  Field y;
};

/** The vector field of least energy on the tube whose curl is \c curl there; zero elsewhere. By Stokes's theorem it
 * turns the integral of \c curl over a region into an integral along its outline.
 *
 * \c halfWidth: of the tube, in the spacing's units. It only sets the rate of convergence. */
VectorField
CurlField(const Field & curl, const Mask & tube, const Spacing & spacing, double halfWidth);
} // namespace cvg

#endif
