// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSharpEdge_h
#define cvgSharpEdge_h

#include "base/cvgRaster.h"

namespace cvg
{
/** Where a profile across a boundary has a clean step. */
struct SharpEdge
{
  /** A profile has this many samples to either side of the boundary. The edge is sought in the inner half of them. */
  static constexpr int Reach = 16;
  static constexpr int Samples = 2 * Reach + 1;

  /** In samples outward. */
  double offset = 0;

  /** 1 for a clean step. It is 0 for one that is blurred over several pixels, since where a boundary lies on that is a
   * matter of taste. */
  double trust = 0;
};

/** The edge lies where a sharp step would enclose as much as the blurred one does, which has no bias. */
SharpEdge
FindSharpEdge(const Channels & profiles, int row);
} // namespace cvg

#endif
