// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidFinish_h
#define cvgSolidFinish_h

#include "solid/cvgGrowth.h"
#include "tracking/cvgKeyPlanes.h"

namespace cvg
{
/** One frame's solid. */
struct FrameSolid
{
  Surface              surface;
  std::vector<Section> sections;
  Warnings             warnings;

  /** Whether the object goes on past both ends, as a vessel does: the image cuts it, or nothing at all changes there.
   */
  bool endless = false;

  bool                                doubtful = false;
  std::vector<ObjectResult::Unchosen> alternatives{};

  const Section &
  Widest() const;
};

/** Turns a grown solid into one that honours the marks, and says how far to trust it. */
FrameSolid
FinishSolid(const ObjectJob &  job,
            int                frame,
            const FrameClues & known,
            const GrownSolid & grown,
            const Execution &  execution = {});
} // namespace cvg

#endif
