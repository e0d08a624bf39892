// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAppearance_h
#define cvgAppearance_h

#include "base/cvgExecution.h"
#include "cost/cvgAppearanceWeights.h"

namespace cvg
{
/** What the marked boundary looks like along the rays that cross it. */
class Appearance
{
public:
  /** Each row of the standardised examples is a ray that meets the boundary at the SurfaceColumn. */
  explicit Appearance(Channels examples);

  /** For each place on each ray, the cost of a surface there. */
  Field
  Cost(const Channels & samples, const AppearanceWeights & weights, const Execution & execution) const;

  /** For each ray, from 0 if nothing changes across the SurfaceColumn, towards 1 if as much does as in the examples. */
  std::vector<double>
  Clarity(const Channels & smooth) const;

  /** For each ray, from 0 to 1: whether it crosses, before its \c ends column, an edge far stronger than any that the
   * examples cross. Nothing has been learnt of what lies behind such an edge. */
  std::vector<double>
  Strangeness(const Channels & samples, const std::vector<double> & ends) const;

private:
  /** Each of these is 0 for a perfect match and about 1 for none. */
  Field
  PatternMisfit(const Channels & samples) const;
  Field
  LikenessMisfit(const Channels & samples) const;
  Field
  LevelMisfit(const Channels & samples) const;
  Field
  EdgeMisfit(const Channels & samples) const;

  void
  LearnPattern();
  void
  LearnEdge();

  Channels m_Examples;

  /** A row for each channel: the mean profile round the boundary, less its own mean. */
  Field m_Pattern;
  float m_PatternVariance = 0;
  float m_TypicalVariance = 1;

  /** Each channel's intensity on the boundary, and the squared difference from it that half fits. */
  std::vector<float> m_Level;
  float              m_LevelSpread = 1;

  /** How many columns beyond the boundary the edge is strongest, and how strong it is there. */
  int   m_EdgeOffset = 0;
  float m_EdgeStrength = 1;
};
} // namespace cvg

#endif
