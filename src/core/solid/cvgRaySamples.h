// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRaySamples_h
#define cvgRaySamples_h

#include "cost/cvgAppearanceWeights.h"
#include "solid/cvgCrop.h"
#include "solid/cvgRadialSurface.h"

namespace cvg
{
/** A row for each of the Rays, out to \c reach times the surface's distance. */
Channels
SampleRays(const Crop & crop, const RadialSurface & surface, double reach, const Execution & execution);

/** A row for each point, along the ray through it, with the point at the SurfaceColumn. */
Channels
ProfilesThrough(const VolumePoints & points, const Channels & samples, const RadialSurface & surface);
} // namespace cvg

#endif
