// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgAdaptiveCost.h"

#include "cost/cvgProfileEvidence.h"
#include "cost/cvgRegionEvidence.h"
#include "image/cvgFieldKernels.h"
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


/** One kind of evidence, as a field on the band. */
struct Evidence
{
  bool                   used;
  double                 weight;
  std::function<Field()> compute;
};

Field
SumOf(const std::vector<Evidence> & terms, const Band & band, const Execution & execution)
{
  Channels fields(terms.size());
  execution.ForEach(terms.size(), [&](std::size_t i, const Execution & /*part*/) {
    fields[i] = terms[i].used ? terms[i].compute() : Field();
  });
  std::vector<Tap> taps;
  for (std::size_t i = 0; i < terms.size(); ++i)
  {
    if (terms[i].used)
    {
      taps.push_back({ fields[i].begin(), static_cast<float>(terms[i].weight) });
    }
  }
  Field total(band.Columns(), Band::Rays);
  AddTaps(taps, total.Size(), total.begin());
  return total;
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
  Field            surprise = band.Radii();
  for (int ray = 0; ray < Band::Rays; ++ray)
  {
    const auto expected = static_cast<float>(prior.radius[ray]);
    const auto precision = static_cast<float>(1 / (prior.deviation[ray] * prior.deviation[ray] + floor * floor));
    std::transform(surprise.Row(ray), surprise.Row(ray + 1), surprise.Row(ray), [=](float radius) {
      return 1 + precision * (radius - expected) * (radius - expected);
    });
  }
  return Logarithm(std::move(surprise));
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
AdaptiveCost(const Channels & channels, const Band & band, const Guidance & guidance, const Execution & execution)
{
  const bool    first = guidance.completed.outline.empty();
  const Weights weights = WeightsFor(guidance);
  Channels      straight = band.Straighten(channels);
  for (Field & channel : straight)
  {
    channel = Smooth(channel, Learning.blurAcross, Learning.blurAlong, Rows::Periodic);
  }
  const RayPrior             expected(band, guidance.expected);
  const std::vector<Example> landmarks = LandmarkExamples(band, guidance.landmarks);
  std::vector<Example>       examples = landmarks;
  for (int ray = 0; ray < Band::Rays && (!first || guidance.landmarks.empty()); ray += 2)
  {
    examples.push_back({ { 1.0 * band.Inner(), 1.0 * ray }, Learning.contourWorth / Band::Rays });
  }
  std::vector<double> doubt(Band::Rays, Learning.contourDoubt);
  for (int ray = 0; ray < Band::Rays && first; ++ray)
  {
    doubt[ray] = Learning.shapeDoubt * expected.deviation[ray] + 1;
  }

  // The slowest terms come first.
  const auto                  has = [&](Addition addition) { return guidance.options.Uses(addition); };
  const std::vector<Evidence> terms{
    { has(Addition::Sectors), weights.sectors, [&] { return RegionMisfit(straight, band, doubt); } },
    { has(Addition::Profile), weights.profile, [&] { return ProfileMismatch(straight, examples); } },
    { has(Addition::Landmarks) && !landmarks.empty(),
      weights.landmarks,
      [&] { return ProfileDistance(straight, landmarks); } },
    { has(Addition::ExpectedShape), weights.expectedShape, [&] { return Surprise(band, expected); } },
    { has(Addition::Completion) && !first,
      CompletionWeight,
      [&] { return Surprise(band, RayPrior(band, guidance.completed)); } },
    { !guidance.probability.Empty(),
      ProbabilityWeight,
      [&] { return ProbabilityMisfit(band.Straighten({ guidance.probability })[0], 3); } }
  };
  Field cost = SumOf(terms, band, execution);

  // The cost grows as the fourth power of the total. An exponential would make a contour cut corners to shorten a gap.
  const Field radii = has(Addition::SizeNeutral) ? band.Radii() : Field(band.Columns(), Band::Rays, 1);
  std::transform(cost.begin(),
                 cost.end(),
                 radii.begin(),
                 cost.begin(),
                 [least = has(Addition::SizeNeutral) ? Learning.leastRadius : 1](float total, float radius) {
                   const float root = 1 + total / 4;
                   return root * root * root * root / std::max(least, radius);
                 });
  LiftedCost lifted;
  lifted.edgeWeight = static_cast<float>(weights.edges);
  lifted.level = band.Unstraighten(Logarithm(std::move(cost)), channels[0].Width(), channels[0].Height(), Infinity);
  return lifted;
}
} // namespace cvg
