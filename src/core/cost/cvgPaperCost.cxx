// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgPaperCost.h"

#include "geometry/cvgRasterize.h"

namespace cvg
{
LiftedCost
EdgeVelocity(const Channels & channels, const Spacing & spacing, const Options & options)
{
  // A high quantile stands in for the maximum, so that one bright spot does not flatten all other edges.
  constexpr double strongEdges = 0.98;
  constexpr double gain = 4;
  TensorField      structure = StructureTensor(channels, spacing, options.edgeScale * spacing.Mean());
  const double     strength = GradientQuantile(structure, strongEdges) / gain;

  // Along a strong edge the tensor's norm is this; the term is rescaled to be 0 there and 1 where there is no edge.
  const double least = 1 / std::sqrt(1 + gain * gain);
  LiftedCost   cost;
  cost.orientations = options.orientations;
  cost.edges = EdgeTensor(std::move(structure), strength);
  cost.edgeWeight = static_cast<float>(options.contrast / (1 - least));
  cost.level = Field(channels[0].Width(), channels[0].Height(), static_cast<float>(-least * cost.edgeWeight));
  return cost;
}

LiftedCost
RegionVelocity(LiftedCost       edgeVelocity,
               const Channels & channels,
               const Spacing &  spacing,
               const Mask &     region,
               const Options &  options)
{
  const double halfWidth = options.tubeHalfWidth;
  const Mask   tube = Tube(region, spacing, halfWidth * spacing.Mean());
  LiftedCost   cost = std::move(edgeVelocity);
  cost.drift =
    CurlField(RegionTerm(channels, region, tube, options.regionModel), tube, spacing, halfWidth * spacing.Mean());
  double largest = 0;
  for (std::size_t i = 0; i < tube.Size(); ++i)
  {
    largest = std::max(largest, Norm(PlanePoint{ cost.drift.x[i], cost.drift.y[i] }));
  }
  const auto scale = static_cast<float>(largest > 0 ? options.contrast * options.regionWeight / largest : 0);
  for (std::size_t i = 0; i < tube.Size(); ++i)
  {
    cost.drift.x[i] *= scale;
    cost.drift.y[i] *= scale;
    if (tube[i] == 0)
    {
      cost.level[i] = Infinity;
    }
  }
  return cost;
}
} // namespace cvg
