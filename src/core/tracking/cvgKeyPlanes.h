// SPDX-License-Identifier: Apache-2.0
#ifndef cvgKeyPlanes_h
#define cvgKeyPlanes_h

#include "solid/cvgFirstGuess.h"
#include "tracking/cvgObjectJob.h"

namespace cvg
{
/** The clues of one frame's solid, with the planar results that it came from. */
struct FrameClues
{
  Clues clues;

  /** In the order of the clues' contours. */
  std::vector<Section> keys;

  Warnings warnings;
};

/** How well a frame's marks determine a solid alone. */
Strength
FrameStrength(const ObjectJob & job, int frame);

/** Segments the planes of a frame that are annotated best. Throws InputError if no convex solid fits the marks
 * or those contours. */
FrameClues
CluesFromMarks(const ObjectJob & job, int frame, const Execution & execution);

/** Segments the widest plane of a solid that is expected in its frame. The frame's own marks only correct it. */
FrameClues
CluesFromExpected(const ObjectJob &    job,
                  const TriangleMesh & expected,
                  const Plane &        widest,
                  const Execution &    execution);
} // namespace cvg

#endif
