// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSeeds_h
#define cvgSeeds_h

#include "solid/cvgFirstGuess.h"
#include "tracking/cvgObjectJob.h"

namespace cvg
{
/** The seed of one frame's solid, with the planar results that it came from. */
struct Start
{
  Seed seed;

  /** In the order of the seed's contours. */
  std::vector<Section> keys;

  Warnings warnings;
};

/** How well a frame's annotations determine a solid alone, on the scale of Strength(). */
int
FrameStrength(const ObjectJob & job, int frame);

/** Segments the planes of a frame that are annotated best. Throws InputError if no convex solid fits the annotations
 * or those contours. */
Start
StartFromAnnotations(const ObjectJob & job, int frame, const Execution & execution);

/** Follows the widest section of the solid in a neighbouring frame. The frame's own annotations only correct it. */
Start
StartFromNeighbour(const ObjectJob &    job,
                   int                  frame,
                   const TriangleMesh & neighbour,
                   const Plane &        widest,
                   const Execution &    execution);
} // namespace cvg

#endif
