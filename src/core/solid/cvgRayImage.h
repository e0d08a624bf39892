// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRayImage_h
#define cvgRayImage_h

#include "cost/cvgAppearance.h"
#include "cost/cvgBending.h"
#include "solid/cvgFirstGuess.h"
#include "solid/cvgRaySamples.h"

#include <optional>

namespace cvg
{
/** What the voxels round one object say along the rays of any surface near it. */
class RayImage
{
public:
  /** How far from the centre of \c around voxels are read, in its radii. */
  static constexpr double Reach = 3;

  RayImage(const SeriesView &        series,
           int                       frame,
           const Clues &             clues,
           const Ellipsoid &         around,
           const AppearanceWeights & weights,
           Execution                 threads);

  const Crop &
  Voxels() const
  {
    return m_Crop;
  }

  Channels
  Samples(const RadialSurface & surface, double reach) const
  {
    return SampleRays(m_Crop, surface, reach, m_Threads);
  }

  /** As the known points of the boundary show it. */
  Appearance
  Learn(const Channels & samples, const RadialSurface & surface) const;

  /** For each of the samples, by its appearance and by any probabilities. The appearance counts less on a ray with a
   * strange edge before its column in \c ends, if those are given. */
  Field
  Cost(const Channels & samples, const RadialSurface & surface, const std::vector<double> & ends = {}) const;

  /** For each ray, as in a plane: how far the edge stands out from what lies beside it. */
  std::vector<double>
  Confidence(const Channels & samples, const RadialSurface & surface) const;

  /** All of those. */
  FanView
  View(const RadialSurface & surface, double reach) const;

private:
  const Clues &             m_Clues;
  const AppearanceWeights & m_Weights;
  Execution                 m_Threads;
  VolumePoints              m_Known;
  Crop                      m_Crop;
  std::optional<Crop>       m_Probability;
};
} // namespace cvg

#endif
