// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgRingRewards.h"

#include "geometry/cvgPolygon.h"

#include <array>

namespace cvg
{
namespace
{
/** How far the view is stretched along a gesture. */
constexpr struct
{
  double alongDiameter = 1.25; ///< a factor
  double acrossDiameter = 0.8; ///< a factor
  double strokeMargin = 0.2;   ///< round the strokes, as a share of their length
  double strokePower = 0.4;    ///< of their aspect
} Stretch{};

/** What gestures add to the reward for an edge, which is at most 1. */
constexpr struct
{
  float  strokeColour = 0.08F; ///< for each enclosed place that looks like the inside strokes
  int    gap = 2;              ///< against the distance from a share of the gap
  double farInGap = 0.5;       ///< which counts up to this
  double width = 1.5;          ///< against the logarithm of the distance from an ellipse
} Reward{};

/** Rings are sought at these shares of the way between strokes, and with these widths over a diameter. */
constexpr std::array GapShares{ 0.3, 0.45, 0.6 };
constexpr std::array Widths{ 0.15, 0.3, 0.5, 0.7, 0.9 };

/** For a ring to hold the places that look like the inside strokes, and no others. */
Field
StrokeReward(const PolarView & view, const std::vector<Span> & allowed, const Field & insideness)
{
  Field reward = view.Edges();
  for (int ray = 0; ray < PolarRays; ++ray)
  {
    float sum = 0;
    for (int j = 0; j < view.Columns(); ++j)
    {
      sum += allowed[ray].Contains(j) ? insideness(j, ray) : 0;
      reward(j, ray) += Reward.strokeColour * sum;
    }
  }
  return reward;
}

/** For a ring to lie on edges near some share of the way from the inside strokes to the outside ones. */
Field
GapReward(const PolarView & view, const std::vector<Span> & allowed, double share)
{
  Field reward = view.Edges();
  for (int ray = 0; ray < PolarRays; ++ray)
  {
    const double inner = view.Radius(allowed[ray].begin);
    const double gap = view.Radius(allowed[ray].end) - inner;
    for (int j = 0; j < view.Columns() && gap > 0 && allowed[ray].end <= view.End(ray); ++j)
    {
      reward(j, ray) -=
        static_cast<float>(Reward.gap * std::min(Reward.farInGap, std::abs((view.Radius(j) - inner) / gap - share)));
    }
  }
  return reward;
}

/** For a ring to lie on edges near the ellipse on the diameter whose width is some share of that. */
Field
WidthReward(const PolarView & view, const PlanePolygon & diameter, double width)
{
  const PlanePoint half = 0.5 * (diameter[1] - diameter[0]);
  const Ellipse    toDisc = Ellipse{ {}, Norm(half), width * Norm(half), Angle(half) }.Inverse();
  Field            reward = view.Edges();
  for (int ray = 0; ray < PolarRays; ++ray)
  {
    const double first = std::log(Norm(toDisc.Stretch(view.ToPlane(ray, 0) - Centroid(diameter))));
    for (int j = 0; j < view.Columns(); ++j)
    {
      reward(j, ray) -= static_cast<float>(Reward.width * std::abs(first + j * PolarView::Step));
    }
  }
  return reward;
}
} // namespace

Ellipse
FrameFor(const Marks<PlaneSpace> & marks, double pixel)
{
  if (const PlanePolygon & ends = marks.diameter; !ends.empty())
  {
    return { Centroid(ends), Stretch.alongDiameter, Stretch.acrossDiameter, Angle(ends[1] - ends[0]) };
  }

  // Strokes inside a long object run along it, so the view is stretched part of the way to their shape.
  const PlanePolygon & inside = marks.inside;
  PlanePolygon         thick;
  const double         margin = pixel + Stretch.strokeMargin * Perimeter(inside) / 2;
  for (const PlanePoint & point : inside)
  {
    for (int i = 0; i < 12; ++i)
    {
      thick.push_back(point + margin * PlanePoint::Direction(i * Pi / 6));
    }
  }
  const Ellipse shape = inside.size() > 1 ? Ellipse::OfMoments(ConvexHull(thick)) : Ellipse{ {}, 1, 1, 0 };
  const double  stretch = std::pow(shape.semiMajor / shape.semiMinor, Stretch.strokePower);
  return { CentreOf(marks), stretch, 1 / stretch, shape.angle };
}

std::vector<Field>
RewardsOfGestures(const PolarView &         view,
                  const std::vector<Span> & allowed,
                  const Field &             insideness,
                  const PlanePolygon &      diameter)
{
  std::vector<Field> rewards;
  if (!insideness.Empty())
  {
    rewards.push_back(StrokeReward(view, allowed, insideness));
    for (const double share : GapShares)
    {
      rewards.push_back(GapReward(view, allowed, share));
    }
  }
  for (const double width : Widths)
  {
    if (!diameter.empty())
    {
      rewards.push_back(WidthReward(view, diameter, width));
    }
  }
  return rewards;
}
} // namespace cvg
