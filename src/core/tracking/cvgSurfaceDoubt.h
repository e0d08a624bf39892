// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSurfaceDoubt_h
#define cvgSurfaceDoubt_h

#include "tracking/cvgObjectJob.h"

namespace cvg
{
/** Sets the uncertainty of a frame's surface. \c key is the contour that it began from, if any did, and \c more adds
 * what only a solid knows of a place. */
void
EstimateUncertainty(Surface &                                         surface,
                    Shape                                             shape,
                    const ObjectJob &                                 job,
                    int                                               frame,
                    const Outline *                                   key,
                    const std::function<void(VolumePoint, Signs &)> & more = {});

/** A place as whole indices, for a message. */
std::string
WholePlace(VolumePoint point, int frame, const SeriesView & series);

/** The same for the place on a surface that adds most to its uncertainty. */
std::string
WeakestPlace(const Surface & surface, int frame, const SeriesView & series);

/** A frame without marks is no surer than the frame that it follows. Sets each section's share of that too. A stack
 * whose ends are known is as sure as its sections. */
void
SpreadOverFrames(ObjectResult & result, bool endsAreKnown);
} // namespace cvg

#endif
