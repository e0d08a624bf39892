// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRaySamples.h"

#include "image/cvgSmoothing.h"

namespace cvg
{
/** In columns. */
constexpr double BlurAlongRay = 0.6;

Channels
SampleRays(const Crop & crop, const RadialSurface & surface, double reach, const Execution & execution)
{
  VolumePoints steps(Rays::Count);
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    steps[ray] = (1.0 / SurfaceColumn) * surface.Spoke(ray);
  }
  Channels samples =
    crop.Sample(VolumePoints(Rays::Count, surface.frame.centre), steps, Round(reach * SurfaceColumn) + 1, execution);
  for (Field & channel : samples)
  {
    channel = Rays::All().Smooth(Smooth(channel, BlurAlongRay, 0), 1);
  }
  return samples;
}

Channels
ProfilesThrough(const VolumePoints & points, const Channels & samples, const RadialSurface & surface)
{
  Channels profiles(samples.size(), Field(ExampleColumns, static_cast<int>(points.size())));
  for (int row = 0; row < profiles[0].Height(); ++row)
  {
    const RayBlend at = surface.Locate(points[row]);
    const double   scale = std::max(1e-9, surface.Gauge(at));
    for (int k = 0; k < 3; ++k)
    {
      const float share = surface.Share(at, k);
      for (std::size_t c = 0; c < samples.size(); ++c)
      {
        for (int j = 0; j < ExampleColumns; ++j)
        {
          profiles[c](j, row) += share * Interpolate(samples[c], j * scale, at.rays[k]);
        }
      }
    }
  }
  return profiles;
}
} // namespace cvg
