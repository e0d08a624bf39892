// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgAdaptiveCost.h"

#include "cost/cvgProfileEvidence.h"
#include "cost/cvgRegionEvidence.h"
#include "image/cvgSmoothing.h"

namespace cvg
{
namespace
{
/** It saturates at about the median gradient, so that a faint true edge is as good as a strong false one. */
constexpr struct
{
  double blur = 0.7;        ///< in pixels
  double saturation = 0.65; ///< as a share of the reference gradient
  double quantile = 0.7;    ///< of the gradients, which gives the reference
} EdgeTerm{};

/** How the boundary is learnt. Lengths are in pixels of the working grid. */
constexpr struct
{
  double blurAcross = 0.5;    ///< across the outline
  double blurAlong = 0.6;     ///< along it, in rays
  int    mostLandmarks = 12;  ///< these describe a boundary as well as a thousand
  float  contourWorth = 6.0F; ///< twice the landmarks that the previous contour is worth
  double contourDoubt = 2.5;  ///< how far the previous contour may be from the truth
  double shapeDoubt = 0.8;    ///< the same for the expected shape, in its deviations
  float  leastRadius = 3.0F;  ///< the cost stops rising this near the centre
} Learning{};

/** How much each term counts. `tools/benchmark accuracy` scores a change on both halves of each set. */
struct Weights
{
  double expectedShape;
  double profile;
  double landmarks;
  double sectors;
  double edges;
};

/** The first contour has only the clicks to go by. Later ones share that trust with the contour before them. */
constexpr Weights FirstWeights{ 0.25, 2.5, 1, 2.5, 0.8 };
constexpr Weights LaterWeights{ 0.15, 1.8, 1, 1.8, 1 };
constexpr double  CompletionWeight = 0.25;

/** Where another tool is sure, it outweighs the image; where it is not, the image decides. */
constexpr double ProbabilityWeight = 12;

/** With one or two landmarks the learnt profile is doubtful, so plain edges and the expected shape count more. */
constexpr Weights FewLandmarksFactors{ 1.25, 0.8, 0.8, 1, 1.6 };

Weights
WeightsFor(const Guidance & guidance)
{
  const Weights w = guidance.completed.outline.empty() ? FirstWeights : LaterWeights;
  const Weights f = guidance.landmarks.size() >= 3 ? Weights{ 1, 1, 1, 1, 1 } : FewLandmarksFactors;
  return { f.expectedShape * w.expectedShape,
           f.profile * w.profile,
           f.landmarks * w.landmarks,
           f.sectors * w.sectors,
           f.edges * w.edges };
}

void
Add(Field & total, double weight, const Field & term)
{
  for (std::size_t i = 0; i < total.Size(); ++i)
  {
    total[i] += static_cast<float>(weight) * term[i];
  }
}

/** Each ray's expected distance from the centre and its standard deviation, in pixels. */
struct RayPrior
{
  std::vector<double> radius;
  std::vector<double> deviation;

  RayPrior(const Band & band, const ExpectedOutline & expected)
    : radius(
        band.AlongRays(expected.outline, Map(expected.outline, [&](GridPoint p) { return Norm(p - band.Centre()); })))
    , deviation(band.AlongRays(expected.outline, expected.spread))
  {
    for (int ray = 0; ray < Band::Rays; ++ray)
    {
      deviation[ray] *= radius[ray];
    }
  }
};

/** The negative logarithm of a heavy-tailed density, so that clear evidence can overrule the expected shape. */
Field
Surprise(const Band & band, const RayPrior & prior)
{
  // Even at a landmark, the contour is not known better than this many pixels.
  constexpr double floor = 1.75;
  Field            surprise(band.Columns(), Band::Rays);
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    const double variance = prior.deviation[ray] * prior.deviation[ray] + floor * floor;
    for (int j = 0; j < band.Columns(); ++j)
    {
      const double departure = band.Radius(ray, j) - prior.radius[ray];
      surprise(j, ray) = std::log(static_cast<float>(1 + departure * departure / variance));
    }
  }
  return surprise;
}

std::vector<Example>
LandmarkExamples(const Band & band, const GridPolygon & landmarks)
{
  std::vector<Example> examples(std::min<std::size_t>(Learning.mostLandmarks, landmarks.size()));
  for (std::size_t i = 0; i < examples.size(); ++i)
  {
    examples[i].at = band.Locate(landmarks[i * landmarks.size() / examples.size()]);
  }
  return examples;
}
} // namespace

LiftedCost
AdaptiveEdges(const Channels & channels, int orientations)
{
  TensorField  structure = StructureTensor(channels, {}, EdgeTerm.blur);
  const double strength = EdgeTerm.saturation * GradientQuantile(structure, EdgeTerm.quantile);
  LiftedCost   cost;
  cost.orientations = orientations;
  cost.edges = EdgeTensor(std::move(structure), strength);
  return cost;
}

LiftedCost
AdaptiveCost(LiftedCost edges, const Channels & channels, const Band & band, const Guidance & guidance)
{
  const bool        first = guidance.completed.outline.empty();
  const Weights     weights = WeightsFor(guidance);
  const Additions & additions = guidance.additions;
  Channels          straight = band.Straighten(channels);
  for (Field & channel : straight)
  {
    channel = Smooth(channel, Learning.blurAcross, Learning.blurAlong, Rows::Periodic);
  }
  const RayPrior expected(band, guidance.expected);
  Field          total(band.Columns(), Band::Rays);
  if (additions.Has(Addition::ExpectedShape))
  {
    Add(total, weights.expectedShape, Surprise(band, expected));
  }
  if (additions.Has(Addition::Completion) && !first)
  {
    Add(total, CompletionWeight, Surprise(band, RayPrior(band, guidance.completed)));
  }

  std::vector<Example> examples = LandmarkExamples(band, guidance.landmarks);
  if (additions.Has(Addition::Landmarks) && !examples.empty())
  {
    Add(total, weights.landmarks, ProfileDistance(straight, examples));
  }
  for (int ray = 0; ray < Band::Rays && (!first || guidance.landmarks.empty()); ray += 2)
  {
    examples.push_back({ { 1.0 * band.Inner(), 1.0 * ray }, Learning.contourWorth / Band::Rays });
  }
  if (additions.Has(Addition::Profile))
  {
    Add(total, weights.profile, ProfileMismatch(straight, examples));
  }

  std::vector<double> doubt(Band::Rays, Learning.contourDoubt);
  for (int ray = 0; ray < Band::Rays && first; ++ray)
  {
    doubt[ray] = Learning.shapeDoubt * expected.deviation[ray] + 1;
  }
  if (additions.Has(Addition::Sectors))
  {
    Add(total, weights.sectors, RegionMisfit(straight, band, doubt));
  }

  if (!guidance.probability.Empty())
  {
    Add(total, ProbabilityWeight, ProbabilityMisfit(band.Straighten({ guidance.probability })[0], 3));
  }

  // The cost grows as a power of the total. An exponential would make a contour cut corners to shorten a gap.
  constexpr float power = 4;
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    for (int j = 0; j < band.Columns(); ++j)
    {
      const float radius = additions.Has(Addition::SizeNeutral)
                             ? std::max(Learning.leastRadius, static_cast<float>(band.Radius(ray, j)))
                             : 1;
      total(j, ray) = power * std::log(1 + total(j, ray) / power) - std::log(radius);
    }
  }
  edges.edgeWeight = static_cast<float>(weights.edges);
  edges.level = band.Unstraighten(total, channels[0].Width(), channels[0].Height(), Infinity);
  return edges;
}
} // namespace cvg
