// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgGrowth.h"

#include "base/cvgJoined.h"
#include "geometry/cvgPolyhedron.h"
#include "image/cvgSharpEdge.h"
#include "solid/cvgCorrection.h"
#include "solid/cvgMeridians.h"
#include "solid/cvgRayCosts.h"
#include "solid/cvgSurfaceFit.h"

namespace cvg
{
namespace
{
/** How the first guess is made smooth. */
constexpr struct
{
  double pull = 0.03;    ///< of each of its rays, against 1 for a mark
  int    stiffness = 10; ///< as in SolidWeights
} FirstFit{};

/** How far from the centre each part looks, in radii. */
constexpr struct
{
  double meridians = 2.6; ///< the first, rough search
  double settling = 1.8;  ///< the later rounds
  double inner = 0.85;    ///< an edge within this much of the first guess may be an inner one
} Reaches{};

/** For each round after the meridians, the share of the radius within which it trusts the surface at its start and at
 * its end. Narrowing that by degrees avoids poor local optima. */
constexpr std::array<std::pair<double, double>, 2> Rounds{ { { 0.25, 0.15 }, { 0.15, 0.08 } } };

/** How hard marks pull on the surface, where the evidence of one ray pulls with 1. */
constexpr struct
{
  double contour = 10;       ///< each point of a key contour
  double looseContour = 0.5; ///< the same if it is not firm
  double click = 200;        ///< a boundary, inside or outside point
} Pulling{};

std::vector<Pull>
PullsOf(const Clues & clues, const RadialSurface & surface)
{
  std::vector<Pull> pulls;
  const auto        add = [&](const VolumePoints & points, double weight, Side side) {
    for (const VolumePoint & point : points)
    {
      if (side != Side::Outside || Norm(surface.frame.ToBall(point)) < RayImage::Reach)
      {
        pulls.push_back({ surface.Locate(point), weight, side });
      }
    }
  };
  for (const KeyContour & contour : clues.contours)
  {
    add(contour.Points(), clues.IsKeyFirm() ? Pulling.contour : Pulling.looseContour, Side::On);
  }
  add(clues.marks.boundary, Pulling.click, Side::On);
  add(clues.marks.inside, Pulling.click, Side::Inside);
  add(clues.marks.outside, Pulling.click, Side::Outside);
  return pulls;
}

/** Where a surface would touch each face of a box, if it were moved out or in to that. */
VolumePoints
TouchPoints(const VolumePoints & corners, const RadialSurface & surface)
{
  const VolumePoints points = surface.Points();
  VolumePoints       touches;
  for (std::size_t face = 0; face < 3 * corners.size(); ++face)
  {
    const auto axis = static_cast<int>(face / 2);
    const auto lower = [&](VolumePoint a, VolumePoint b) {
      return face % 2 == 0 ? a[axis] > b[axis] : a[axis] < b[axis];
    };
    touches.push_back(*std::max_element(points.begin(), points.end(), lower));
    touches.back()[axis] = corners[face % 2][axis];
  }
  return touches;
}

/** The convex hull of a surface, in a frame of its own. */
RadialSurface
Reframed(const RadialSurface & surface, const Execution & execution)
{
  return RadialSurface::Of(ConvexHull(surface.Points()), execution);
}

/** The first guess, bent to the marks. */
RadialSurface
GuessFor(const Clues & clues, const Execution & execution)
{
  RadialSurface     guess = RadialSurface::Of(FirstGuess(clues), execution);
  std::vector<Pull> pulls = PullsOf(clues, guess);
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    pulls.push_back(PullOnRay(ray, 1 / guess.nearness[ray], FirstFit.pull));
  }
  FitSmooth(guess, pulls, FirstFit.stiffness);
  return Reframed(guess, execution);
}

class Growth
{
public:
  Growth(const SeriesView & series, int frame, const Clues & clues, const SolidWeights & weights, Execution threads)
    : m_Threads(std::move(threads))
    , m_Clues(clues)
    , m_Weights(weights)
    , m_Surface(GuessFor(clues, m_Threads))
    , m_Prior(m_Surface, Joined(clues.KnownBoundary(), TouchPoints(clues.Extremes(), m_Surface)), weights)
    , m_Image(series, frame, clues, m_Surface.frame, weights, m_Threads)
  {
    std::copy_if(
      clues.marks.boundary.begin(), clues.marks.boundary.end(), std::back_inserter(m_Lone), [&](VolumePoint p) {
        return std::none_of(clues.contours.begin(), clues.contours.end(), [&](const KeyContour & key) {
          return std::abs(p[key.plane.axis] - key.plane.height) <= series.spacing[key.plane.axis] / 2;
        });
      });
  }

  /** Fits the surface to the meridians, and discounts those that their neighbours disagree with. */
  void
  FollowMeridians(Lender<LoopFinder> & finders, const Execution & execution)
  {
    constexpr double disagreement = 0.15;
    const Scales     scales = m_Prior.ScalesOf(m_Surface);
    Field            cost = ImageCost(Reaches.meridians, scales);
    m_Prior.AddTo(cost, scales);
    std::vector<Pull> pulls = PullsOf(m_Clues, m_Surface);
    const std::size_t first = pulls.size();
    for (const VolumePoint & point : Meridians(cost, m_Surface, m_Clues.contours[0].plane, finders, execution))
    {
      pulls.push_back({ m_Surface.Locate(point), 2 });
    }
    for (int pass = 0; pass < 3; ++pass)
    {
      FitSmooth(m_Surface, pulls, m_Weights.stiffness);
      for (std::size_t i = first; i < pulls.size(); ++i)
      {
        pulls[i].weight = 3 / (1 + std::pow((m_Surface.Gauge(pulls[i].at) - 1) / disagreement, 2));
      }
    }
    FitConvex(m_Surface, pulls, m_Weights.stiffness, m_Threads);
    m_Surface = Reframed(m_Surface, m_Threads);
  }

  /** Moves each ray's point to its mean place given the image, smooths, and repeats: expectation-maximisation. */
  void
  Settle(double firstTrust, double lastTrust)
  {
    constexpr int      steps = 5;
    const Scales       scales = m_Prior.ScalesOf(m_Surface);
    const Field        imageCost = ImageCost(Reaches.settling, scales);
    const VolumePoints lone = Joined(m_Lone, TouchPoints(m_Clues.Extremes(), m_Surface));
    Field cost = lone.empty() ? imageCost : ShiftTowards(lone, imageCost, m_Surface, m_Weights.temperature);
    m_Prior.AddTo(cost, scales);
    const Likelihood          likelihood(std::move(cost), m_Weights.temperature);
    const std::vector<double> sampled = m_Surface.nearness;
    const auto        columnOf = [&](int ray) { return SurfaceColumn * sampled[ray] / m_Surface.nearness[ray]; };
    std::vector<Pull> pulls = PullsOf(m_Clues, m_Surface);
    const std::size_t fixed = pulls.size();
    for (int step = 0; step < steps; ++step)
    {
      const double sigma = SurfaceColumn * firstTrust * std::pow(lastTrust / firstTrust, step / (steps - 1.0));
      pulls.resize(fixed + Rays::Count);
      m_Threads.ForEachSpan(Rays::Count, [&](Span rays) {
        for (int ray = rays.begin; ray < rays.end; ++ray)
        {
          pulls[fixed + ray] =
            PullOnRay(ray, likelihood.MeanColumn(ray, columnOf(ray), sigma) / SurfaceColumn / sampled[ray], 1);
        }
      });
      FitSmooth(m_Surface, pulls, m_Weights.stiffness);
    }
    FitConvex(m_Surface, pulls, m_Weights.stiffness, m_Threads);
    m_Surface = Reframed(m_Surface, m_Threads);
  }

  /** Moves onto edges that are sharp, where there is no choice of where to draw for the marks to teach. */
  void
  Sharpen()
  {
    constexpr double samplesInVoxel = 4;
    VolumePoints     starts = m_Surface.Points();
    VolumePoints     steps(Rays::Count);
    for (int ray = 0; ray < Rays::Count; ++ray)
    {
      const VolumePoint outward = Unit(m_Surface.Spoke(ray));
      steps[ray] = m_Image.Voxels().VoxelAlong(outward) / samplesInVoxel * outward;
      starts[ray] = starts[ray] - SharpEdge::Reach * steps[ray];
    }
    Channels profiles = m_Image.Voxels().Sample(starts, steps, SharpEdge::Samples, m_Threads);
    for (Field & channel : profiles)
    {
      channel = Rays::All().Smooth(std::move(channel), 1);
    }
    std::vector<Pull> pulls = PullsOf(m_Clues, m_Surface);
    double            trust = 0;
    for (int ray = 0; ray < Rays::Count; ++ray)
    {
      const SharpEdge edge = FindSharpEdge(profiles, ray);
      const double    move = edge.trust * edge.offset * Norm(steps[ray]) / Norm(m_Surface.Spoke(ray));
      pulls.push_back(PullOnRay(ray, std::max(0.5, 1 + move) / m_Surface.nearness[ray], 2));
      trust += edge.trust / Rays::Count;
    }

    // A few clean steps among many unclear ones are more likely a wall's than the object's.
    if (trust > 0.5)
    {
      FitConvex(m_Surface, pulls, m_Weights.stiffness, m_Threads);
      m_Surface = Reframed(m_Surface, m_Threads);
    }
  }

  void
  Correct(const SeriesView & series)
  {
    m_Surface = cvg::Correct(std::move(m_Surface), m_Image, m_Clues, series, m_Threads);
  }

  GrownSolid
  Result() const
  {
    const FanView view = m_Image.View(m_Surface, Reaches.settling);
    GrownSolid    grown{ m_Surface, {}, view.confidence };
    grown.sawGaps = m_Image.Voxels().SawGaps();
    grown.resized = std::min(1.0, std::abs(std::log(m_Surface.frame.Radius() / m_Prior.Guess().frame.Radius())));
    const auto judge = [&] {
      const Channels   smooth = Map(view.samples, [](const Field & channel) { return Rays::All().Smooth(channel, 2); });
      const Likelihood likelihood(view.cost, m_Weights.temperature);
      grown.clarity = m_Image.Learn(view.samples, m_Surface).Clarity(smooth);
      grown.moved =
        Map(m_Prior.ScalesOf(m_Surface), [](double scale) { return std::abs(std::log(std::max(0.1, scale))); });
      for (int ray = 0; ray < Rays::Count; ++ray)
      {
        grown.vague.push_back(likelihood.SpreadRound(ray, SurfaceColumn) / SurfaceColumn);
      }
    };
    m_Threads.Together({ [&] { grown.free = FreeScales(view, m_Surface, m_Clues); }, judge });
    return grown;
  }

private:
  Field
  ImageCost(double reach, const Scales & scales) const
  {
    const Channels samples = m_Image.Samples(m_Surface, reach);
    const auto ends = Map(scales, [](double scale) { return Reaches.inner * SurfaceColumn / std::max(0.1, scale); });
    return m_Image.Cost(samples, m_Surface, ends);
  }

  /** For the small loops, which report no progress of their own. */
  Execution m_Threads;

  const Clues &        m_Clues;
  const SolidWeights & m_Weights;

  /** The boundary points that are on no key contour. */
  VolumePoints m_Lone;

  RadialSurface m_Surface;
  ShapePrior    m_Prior;
  RayImage      m_Image;
};
} // namespace

double
GrownSolid::At(const std::vector<double> & values, VolumePoint point) const
{
  const auto [rays, amounts] = surface.Locate(point);
  const double sum = amounts[0] * values[rays[0]] + amounts[1] * values[rays[1]] + amounts[2] * values[rays[2]];
  return std::clamp(sum / std::max(1e-12, amounts[0] + amounts[1] + amounts[2]), 0.0, 1.0);
}

GrownSolid
Grow(const SeriesView &   series,
     int                  frame,
     const Clues &        clues,
     const SolidWeights & weights,
     Lender<LoopFinder> & finders,
     const Execution &    execution)
{
  Execution threads = execution;
  threads.progress = {};
  Growth growth(series, frame, clues, weights, threads);
  if (!clues.contours.empty())
  {
    growth.FollowMeridians(finders, execution.Part(0, 0.5));
  }
  double done = 0.5;
  for (const auto & [firstTrust, lastTrust] : Rounds)
  {
    growth.Settle(firstTrust, lastTrust);
    execution.Report(done += 0.5 / Rounds.size());
  }
  if (clues.probability.data == nullptr)
  {
    growth.Sharpen();
  }
  growth.Correct(series);
  if (!clues.givenRim.empty() && !clues.dents && clues.probability.data == nullptr)
  {
    growth.Sharpen();
  }
  return growth.Result();
}
} // namespace cvg
