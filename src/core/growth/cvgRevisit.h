// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRevisit_h
#define cvgRevisit_h

#include "growth/cvgFollowUp.h"

namespace cvg
{
/** One lesion at one later visit. */
struct Revisit
{
  const Scan &         first;
  const ObjectResult & before;
  const Scan &         later;

  /** On the later scan. There may be none. */
  const Object &  marks;
  const Options & options;

  /** May be empty. */
  const PointMap & transform;
};

/** The lesion with its change, but without its pixels and intensities. It is absent if there is nothing to measure. */
ObjectResult
FindAgain(const Revisit & revisit, const Execution & execution);
} // namespace cvg

#endif
