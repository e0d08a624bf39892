// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgBending.h"

#include "cost/cvgLevels.h"
#include "image/cvgFieldKernels.h"

#include <Eigen/Cholesky>

#include <numeric>

namespace cvg
{
namespace
{
/** How far a pin's move spreads. Widths are chords of the unit ball, and noise is beside a move's variance of 1.
 * `tools/benchmark convergence` scores these and the next. */
constexpr struct
{
  double broad = 1;         ///< the width of the part that says where this user draws
  double broadNoise = 2;    ///< of each pin for that part
  double broadLimit = 0.2;  ///< a larger move is a lobe or a dent, and says no more of that
  double local = 0.48;      ///< the width of the rest
  double last = 0.2;        ///< that of what the image leaves to mend
  double pinNoise = 0.01;   ///< of a mark
  double taughtNoise = 0.3; ///< of a point of a firm contour
  double doubt = 0.4;       ///< the width within which a pin frees the boundary
} Spreading{};

/** How the image moves a boundary. Lengths are shares of the radius. */
constexpr struct
{
  float  appearance = 0.9F;  ///< the weight of the view's cost, beside 1 for that of the Levels
  double plainLevels = 5;    ///< how much more those count in a plain image
  double taughtWorth = 0.15; ///< of a point of the contour, beside a mark
  double leastPlay = 0.02;   ///< the deviation of a boundary without freedom
  double freePlay = 0.08;    ///< and with it
  double pinPlay = 0.55;     ///< and beside a pin, as a share of its move
  double freeingMove = 0.05; ///< a pin that moves it so far leaves it wholly to the image
  double tails = 6;          ///< the degrees of freedom of that deviation
  double cleanTails = 2.5;   ///< and in a clean image
  double leastScale = 0.1;   ///< of the known boundary
  double unsettled = 0.06;   ///< a mean move beyond this is worth another pass
} Guiding{};

/** Which dents are worth a warning. */
constexpr struct
{
  double scale = 0.75; ///< the rays are this much shorter
  double share = 0.03; ///< and so many of them
} Deep{};

/** Matern's kernel of order 3/2. */
double
Kinship(BallPoint a, BallPoint b, double width)
{
  const double apart = std::sqrt(3.0) * Norm(a - b) / width;
  return (1 + apart) * std::exp(-apart);
}

/** The mean of a Gaussian process, given what it misses at the anchors. */
Scales
Spread(const Fan &                 fan,
       const std::vector<Anchor> & anchors,
       const std::vector<double> & misses,
       double                      width,
       double                      noise)
{
  const auto      count = static_cast<int>(anchors.size());
  Eigen::MatrixXd kernel(count, count);
  for (int a = 0; a < count; ++a)
  {
    for (int b = 0; b < count; ++b)
    {
      kernel(a, b) = Kinship(fan[anchors[a].ray], fan[anchors[b].ray], width) + (a == b ? anchors[a].noise + noise : 0);
    }
  }
  const Eigen::VectorXd weights = kernel.llt().solve(Eigen::Map<const Eigen::VectorXd>(misses.data(), count));
  Scales                moves(fan.Size());
  for (int ray = 0; ray < fan.Size(); ++ray)
  {
    for (int a = 0; a < count; ++a)
    {
      moves[ray] += weights[a] * Kinship(fan[ray], fan[anchors[a].ray], width);
    }
  }
  return moves;
}

class Bending
{
public:
  Bending(const FanView & view, const std::vector<Pin> & pins)
    : m_View(view)
    , m_Fan(view.fan)
    , m_Marks(Map(Unmet(m_Fan, pins),
                  [](const Pin & pin) {
                    return Anchor{ pin.NearestRay(),
                                   std::max(Guiding.leastScale, pin.Place()),
                                   Spreading.pinNoise,
                                   pin.side == Side::On ? 1.0 : 0.0 };
                  }))
    , m_Anchors(m_Marks)
    , m_Scales(m_Fan.Size(), 1.0)
  {
    for (const int ray : view.taught)
    {
      const double seen = view.confidence[ray];
      m_Anchors.push_back(
        { ray, 1, Spreading.taughtNoise / (0.01 + (view.isTaughtFirmly ? seen : 0)), Guiding.taughtWorth * seen });
    }
  }

  Scales
  Run(double freedom)
  {
    constexpr double unlimited = 100;
    Draw(m_Anchors, Spreading.broad, Spreading.broadNoise, Spreading.broadLimit);
    Draw(m_Anchors, Spreading.local, 0, unlimited);
    CutHidden();
    FollowImage(freedom);
    Draw(m_Marks, Spreading.last, 0, unlimited);
    return m_Scales;
  }

private:
  /** Moves towards the anchors, by at most about \c limit. */
  void
  Draw(const std::vector<Anchor> & anchors, double width, double noise, double limit)
  {
    const auto misses =
      Map(anchors, [&](const Anchor & a) { return limit * std::tanh((a.place - m_Scales[a.ray]) / limit); });
    if (std::any_of(misses.begin(), misses.end(), [](double miss) { return std::abs(miss) > 1e-3; }))
    {
      const Scales moves = Spread(m_Fan, anchors, misses, width, noise);
      std::transform(m_Scales.begin(), m_Scales.end(), moves.begin(), m_Scales.begin(), [](double scale, double move) {
        return std::max(Guiding.leastScale, scale + move);
      });
    }
  }

  /** Where the image shows no boundary, nothing lies beyond a pin that moved it inwards. */
  void
  CutHidden()
  {
    for (int ray = 0; ray < m_Fan.Size(); ++ray)
    {
      double cut = m_Scales[ray];
      for (const Anchor & mark : m_Marks)
      {
        const double facing = Dot(m_Fan[ray], m_Fan[mark.ray]);
        cut = mark.place < 1 && facing > 0 ? std::min(cut, mark.place / facing) : cut;
      }
      m_Scales[ray] += std::pow(1 - m_View.confidence[ray], 2) * (cut - m_Scales[ray]);
    }
  }

  /** Moves each ray's point to its mean place given the image. Its prior is a Student's distribution round it. */
  void
  FollowImage(double freedom)
  {
    const Levels levels(m_Fan, m_View.samples, m_Anchors);
    const double tails = Guiding.tails + levels.Cleanness() * (Guiding.cleanTails - Guiding.tails);
    const auto   gain = static_cast<float>(1 + Guiding.plainLevels * std::pow(levels.Plainness(), 4));
    Field        cost = levels.Cost();
    std::transform(cost.begin(), cost.end(), m_View.cost.begin(), cost.begin(), [=](float level, float look) {
      return gain * level + Guiding.appearance * look;
    });
    std::vector<double> doubts(m_Fan.Size());
    cost = m_Fan.Smooth(std::move(cost), 1);
    Field surprise(cost.Width(), cost.Height());
    for (int ray = 0; ray < m_Fan.Size(); ++ray)
    {
      double & doubt = doubts[ray];
      for (const Anchor & mark : m_Marks)
      {
        doubt = std::max(doubt, std::abs(mark.place - 1) * Kinship(m_Fan[ray], m_Fan[mark.ray], Spreading.doubt));
      }
      const double play = Guiding.leastPlay + freedom * (Guiding.freePlay - Guiding.leastPlay);
      const double variance = play * play + std::pow(Guiding.pinPlay * doubt, 2);
      for (int j = 0; j < cost.Width(); ++j)
      {
        surprise(j, ray) =
          static_cast<float>(1 + std::pow(1.0 * j / SurfaceColumn - m_Scales[ray], 2) / (tails * variance));
      }
    }
    surprise = Logarithm(std::move(surprise));
    AddTaps({ { surprise.begin(), static_cast<float>(tails / 2) } }, cost.Size(), cost.begin());
    for (int ray = 0; ray < m_Fan.Size(); ++ray)
    {
      const float least = *std::min_element(cost.Row(ray), cost.Row(ray + 1));
      std::transform(
        cost.Row(ray), cost.Row(ray + 1), cost.Row(ray), [=](float c) { return std::max(-60.0F, least - c); });
    }
    const Field odds = Exponential(std::move(cost));
    const Field edges = levels.Edges();
    Scales      moves(m_Fan.Size());
    for (int ray = 0; ray < m_Fan.Size(); ++ray)
    {
      // Where there is no edge to move to, a gap stays bridged.
      double sum = 0;
      for (int j = 0; j < odds.Width(); ++j)
      {
        sum += double{ odds(j, ray) } * edges(j, ray) * (1.0 * j / SurfaceColumn - m_Scales[ray]);
      }
      const bool seen = m_Scales[ray] * SurfaceColumn < odds.Width() - 2;
      moves[ray] = seen ? sum / std::accumulate(odds.Row(ray), odds.Row(ray + 1), 0.0) : 0;
    }
    moves = m_Fan.Smooth(moves, 2);
    for (int ray = 0; ray < m_Fan.Size(); ++ray)
    {
      const double share = std::min(1.0, freedom + doubts[ray] / Guiding.freeingMove);
      m_Scales[ray] = std::max(Guiding.leastScale, m_Scales[ray] + share * moves[ray]);
    }
  }

  const FanView & m_View;
  const Fan &     m_Fan;

  /** The pins that count, and with them the points of the taught contour. */
  std::vector<Anchor> m_Marks;
  std::vector<Anchor> m_Anchors;

  Scales m_Scales;
};
} // namespace

double
ReachFor(const std::vector<Pin> & pins)
{
  constexpr double least = 1.8;
  constexpr double most = 3;
  constexpr double margin = 0.3;
  double           reach = least;
  for (const Pin & pin : pins)
  {
    reach = pin.side == Side::Outside ? reach : std::max(reach, pin.Place() + margin);
  }
  return std::min(most, reach);
}

Scales
Bend(const FanView & view, const std::vector<Pin> & pins, double freedom)
{
  Scales scales = Bending(view, pins).Run(freedom);
  Honour(pins, scales);
  return scales;
}

bool
IsWorthAnotherPass(const Scales & scales)
{
  const double moved = std::accumulate(
    scales.begin(), scales.end(), 0.0, [](double sum, double scale) { return sum + std::abs(scale - 1); });
  return moved > Guiding.unsettled * static_cast<double>(scales.size());
}

std::optional<int>
DeepDent(const Scales & free)
{
  const auto count = std::count_if(free.begin(), free.end(), [](double scale) { return scale < Deep.scale; });
  const auto deepest = static_cast<int>(std::min_element(free.begin(), free.end()) - free.begin());
  return static_cast<double>(count) > Deep.share * static_cast<double>(free.size()) ? std::optional(deepest)
                                                                                    : std::nullopt;
}
} // namespace cvg
