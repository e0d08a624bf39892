// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgPaperCost.h"

#include "base/cvgError.h"
#include "geometry/cvgRasterize.h"

namespace cvg
{
void
PaperCostSettings::Check() const
{
  if (!(contrast >= 0 && contrast <= 8))
  {
    throw InputError(Text("the contrast is ", contrast, "; give 0 to 8 (the paper has 3 or 4)"));
  }
  if (!(regionWeight >= 0 && regionWeight <= 2))
  {
    throw InputError(Text("the region weight is ", regionWeight, "; give 0 to 2 (the paper has 0.1 to 1)"));
  }
  if (!(edgeScale >= 0 && edgeScale <= 100))
  {
    throw InputError(Text("the edge scale is ", edgeScale, "; give 0 to 100 pixels"));
  }
}

void
CheckTubeHalfWidth(double halfWidth)
{
  if (!(halfWidth >= 3 && halfWidth <= 1000))
  {
    throw InputError(Text("the tube's half-width is ", halfWidth, "; give 3 to 1000 pixels"));
  }
}

LiftedCost
EdgeVelocity(const Channels & channels, const Spacing & spacing, int orientations, const PaperCostSettings & settings)
{
  settings.Check();
  // A high quantile stands in for the maximum, so that one bright spot does not flatten all other edges.
  constexpr double strongEdges = 0.98;
  constexpr double gain = 4;
  TensorField      structure = StructureTensor(channels, spacing, settings.edgeScale * spacing.Mean());
  const double     strength = GradientQuantile(structure, strongEdges) / gain;

  // Along a strong edge the tensor's norm is this; the term is rescaled to be 0 there and 1 where there is no edge.
  const double least = 1 / std::sqrt(1 + gain * gain);
  LiftedCost   cost;
  cost.orientations = orientations;
  cost.edges = EdgeTensor(std::move(structure), strength);
  cost.edgeWeight = static_cast<float>(settings.contrast / (1 - least));
  cost.level = Field(channels[0].Width(), channels[0].Height(), static_cast<float>(-least * cost.edgeWeight));
  return cost;
}

LiftedCost
RegionVelocity(LiftedCost                edgeVelocity,
               const Channels &          channels,
               const Spacing &           spacing,
               const Mask &              region,
               double                    halfWidth,
               const PaperCostSettings & settings)
{
  CheckTubeHalfWidth(halfWidth);
  const Mask tube = Tube(region, spacing, halfWidth * spacing.Mean());
  LiftedCost cost = std::move(edgeVelocity);
  cost.drift =
    CurlField(RegionTerm(channels, region, tube, settings.regionModel), tube, spacing, halfWidth * spacing.Mean());
  double largest = 0;
  for (std::size_t i = 0; i < tube.Size(); ++i)
  {
    largest = std::max(largest, Norm(PlanePoint{ cost.drift.x[i], cost.drift.y[i] }));
  }
  const auto scale = static_cast<float>(largest > 0 ? settings.contrast * settings.regionWeight / largest : 0);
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
