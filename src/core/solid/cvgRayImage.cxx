// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRayImage.h"

#include "cost/cvgConfidence.h"
#include "cost/cvgRegionEvidence.h"

namespace cvg
{
RayImage::RayImage(const SeriesView &        series,
                   int                       frame,
                   const Clues &             clues,
                   const Ellipsoid &         around,
                   const AppearanceWeights & weights,
                   Execution                 threads)
  : m_Clues(clues)
  , m_Weights(weights)
  , m_Threads(std::move(threads))
  , m_Known(clues.KnownBoundary())
  , m_Crop(series, frame, around, Reach)
{
  if (clues.probability.data != nullptr)
  {
    m_Probability.emplace(clues.probability, frame, around, Reach, false);
  }
}

Appearance
RayImage::Learn(const Channels & samples, const RadialSurface & surface) const
{
  return Appearance(ProfilesThrough(m_Known, samples, surface));
}

Field
RayImage::Cost(const Channels & samples, const RadialSurface & surface, const std::vector<double> & ends) const
{
  const Appearance          appearance = Learn(samples, surface);
  Field                     cost = Rays::All().Smooth(appearance.Cost(samples, m_Weights, m_Threads), 1);
  const std::vector<double> strange =
    ends.empty() ? ends : Rays::All().Smooth(appearance.Strangeness(samples, ends), 2);
  for (int ray = 0; ray < static_cast<int>(strange.size()); ++ray)
  {
    std::transform(cost.Row(ray),
                   cost.Row(ray + 1),
                   cost.Row(ray),
                   [share = static_cast<float>(1 - strange[ray])](float own) { return share * own; });
  }
  if (m_Probability)
  {
    const double reach = (cost.Width() - 1.0) / SurfaceColumn;
    const Field  misfit = ProbabilityMisfit(SampleRays(*m_Probability, surface, reach, m_Threads)[0], 2);
    std::transform(cost.begin(), cost.end(), misfit.begin(), cost.begin(), [](float own, float other) {
      return own + ProbabilityWeight * other;
    });
  }
  return cost;
}

std::vector<double>
RayImage::Confidence(const Channels & samples, const RadialSurface & surface) const
{
  const Channels smooth = Map(samples, [](const Field & channel) { return Rays::All().Smooth(channel, 2); });
  const double   voxel =
    std::cbrt(m_Crop.VoxelAlong({ 1, 0, 0 }) * m_Crop.VoxelAlong({ 0, 1, 0 }) * m_Crop.VoxelAlong({ 0, 0, 1 }));
  const EdgeContrast  contrast(smooth, SurfaceColumn, SurfaceColumn, SurfaceColumn * voxel / surface.frame.Radius());
  std::vector<double> confidence(Rays::Count);
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    confidence[ray] = contrast.ConfidenceAt(SurfaceColumn, ray);
  }
  return confidence;
}

FanView
RayImage::View(const RadialSurface & surface, double reach) const
{
  constexpr std::size_t every = 3;
  FanView               view{ Rays::All(), Samples(surface, reach), {}, {}, {}, m_Clues.IsKeyFirm() };
  view.cost = Cost(view.samples, surface);
  view.confidence = Confidence(view.samples, surface);
  const VolumePoints key = m_Clues.contours.empty() ? VolumePoints{} : m_Clues.contours[0].Points();
  for (std::size_t i = 0; i < key.size(); i += every)
  {
    view.taught.push_back(surface.PinAt(key[i], Side::On).NearestRay());
  }
  return view;
}
} // namespace cvg
