// SPDX-License-Identifier: Apache-2.0
#ifndef cvgObjectTracker_h
#define cvgObjectTracker_h

#include "study/cvgStudy.h"

namespace cvg
{
/** Segments one object in the planes that were annotated, follows it through the slices of their frames, and follows
 * each slice through time. */
ObjectResult
TrackObject(const SeriesView &      series,
            Segmenter &             segmenter,
            const Object &          object,
            int                     axis,
            const Settings &        settings,
            const Extent &          extent,
            const Execution &       execution,
            const Study::Observer & observer);
} // namespace cvg

#endif
