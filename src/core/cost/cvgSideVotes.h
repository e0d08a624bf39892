// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSideVotes_h
#define cvgSideVotes_h

#include "base/cvgRaster.h"
#include "cost/cvgAppearanceWeights.h"

namespace cvg
{
/** Tells the object's intensities from the background's. */
class SideVotes
{
public:
  /** Learns from the examples of an Appearance. */
  explicit SideVotes(const Channels & examples);

  /** For each place on each ray, what a surface there pays for the intensities that it has on their wrong sides. */
  Field
  Cost(const Channels & samples, const AppearanceWeights & weights) const;

private:
  /** For one channel, the logarithm of the odds that an intensity is background. */
  struct Odds
  {
    explicit Odds(const Field & examples);

    float
    BinOf(float intensity) const
    {
      return (intensity - low) * scale;
    }

    static constexpr int Bins = 48;

    float low = 0;
    float scale = 1;
    Field table{ Bins, 1 };
  };

  std::vector<Odds> m_Odds;
};
} // namespace cvg

#endif
