// SPDX-License-Identifier: Apache-2.0
#ifndef cvgWarpFit_h
#define cvgWarpFit_h

#include "cost/cvgPins.h"
#include "growth/cvgShell.h"

namespace cvg
{
/** A click in the later scan. */
struct LaterMark
{
  VolumePoint point;
  Side        side;
};

struct FitPlan
{
  int iterations;
  /** Otherwise the warp only moves and changes its size. */
  bool bends;
};

/** Improves a warp by Gauss-Newton steps, until the scans agree in the shell and the surface obeys the marks. Each part
 * of the shell counts as much as the scans agree there, so a texture or a vessel that differs drops out.
 *
 * Returns the standard deviation of the logarithm of the volume. The shell is left as the warp reads it. */
double
FitWarp(const Lesion & lesion, Shell & shell, const std::vector<LaterMark> & marks, const FitPlan & plan, Warp & warp);

/** For each knot, how alike the scans' slopes are near it, from 0 to 1. */
Knots::Values
Agreement(const Shell & shell);
} // namespace cvg

#endif
