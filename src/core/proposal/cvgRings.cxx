// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgRings.h"

#include "geometry/cvgPolygon.h"

#include <numeric>
#include <set>

namespace cvg
{
namespace
{
/** How rings are sought. Lengths are in columns of the view. */
constexpr struct
{
  float stiffness = 0.045F; ///< the penalty for a squared step between rays
  float trespass = 2.0F;    ///< and for each column beyond the allowed ones
  int   wideReach = 18;     ///< of a ring from its middle column
  int   firstMiddle = 19;   ///< the least middle column
  int   stride = 4;         ///< between middle columns
  int   narrowReach = 7;    ///< the same for a nearly round ring
} RingSearch{};

/** The ring within a range of columns that collects most reward, by dynamic programming. It goes round twice and
 * keeps the middle lap, whose ends then nearly meet. */
Ring
BestRing(const Field & reward, Span range)
{
  constexpr int longestStep = 3;
  const int     width = range.Size();
  Field         best(width + 2 * longestStep, 2 * PolarRays + 1, -Infinity);
  std::fill_n(&best(longestStep, 0), width, 0.0F);
  const auto penalty = [](int step) { return RingSearch.stiffness * static_cast<float>(step * step); };
  for (int t = 0; t < 2 * PolarRays; ++t)
  {
    const float * from = &best(longestStep, t);
    const float * gain = &reward(range.begin, t % PolarRays);
    float *       next = &best(longestStep, t + 1);
    for (int j = 0; j < width; ++j)
    {
      const auto either = [&](int step) { return std::max(from[j - step], from[j + step]) - penalty(step); };
      next[j] = gain[j] + std::max(std::max(from[j], either(1)), std::max(either(2), either(longestStep)));
    }
  }
  Ring ring(PolarRays);
  int  column =
    static_cast<int>(std::max_element(best.Row(2 * PolarRays), best.Row(2 * PolarRays + 1)) - best.Row(2 * PolarRays));
  for (int t = 2 * PolarRays - 1; t >= PolarRays / 2; --t)
  {
    ring[t % PolarRays] = range.begin + column - longestStep;
    int taken = 0;
    for (int step = -longestStep; step <= longestStep; ++step)
    {
      taken = best(column + step, t) - penalty(step) > best(column + taken, t) - penalty(taken) ? step : taken;
    }
    column += taken;
  }
  return ring;
}
} // namespace

std::vector<Span>
AllowedColumns(const PolarView & view, const Marks<PlaneSpace> & marks)
{
  std::vector<Span>  allowed(PolarRays);
  const PlanePolygon held = ConvexHull(Map(marks.Held(), [&](PlanePoint p) { return view.ToRound(p); }));
  for (int ray = 0; ray < PolarRays; ++ray)
  {
    const double inside = held.size() > 2 ? RayLength(held, {}, PolarView::Direction(ray)) : 0;
    allowed[ray] = { Round(view.ColumnOf(std::max(inside, view.Radius(0)))),
                     std::min(view.Columns(), view.End(ray) + 1) };
  }
  for (const PlanePoint & point : held)
  {
    const auto [column, ray] = view.Locate(point);
    allowed[ray].begin = std::max(allowed[ray].begin, column - 1);
  }
  for (const PlanePoint & point : marks.outside)
  {
    const auto [column, ray] = view.Locate(view.ToRound(point));
    allowed[ray].end = std::min(allowed[ray].end, column + 1);
  }
  for (const PlanePoint & point : marks.diameter)
  {
    const auto [column, ray] = view.Locate(view.ToRound(point));
    allowed[ray].end = std::min(allowed[ray].end, column + 2);
  }
  return allowed;
}

std::vector<Ring>
CandidateRings(const PolarView & view, const std::vector<Span> & allowed, std::vector<Field> rewards)
{
  rewards.push_back(view.Edges());
  for (const Channels * slopes : { &view.Slopes(), &view.BroadSlopes() })
  {
    for (const float sign : { 1.0F, -1.0F })
    {
      Field & reward = rewards.emplace_back(slopes->front());
      std::transform(reward.begin(), reward.end(), reward.begin(), [=](float v) { return std::max(0.0F, sign * v); });
    }
  }
  // A ring must reach the farthest held point, and stay within the nearest excluded one.
  int least = 0;
  int most = view.Columns();
  for (int ray = 0; ray < PolarRays; ++ray)
  {
    least = std::max(least, allowed[ray].begin);
    most = allowed[ray].end <= view.End(ray) ? std::min(most, allowed[ray].end + RingSearch.wideReach) : most;
  }
  least = std::min(least, view.Columns() - 1);
  most = std::max({ most, least, RingSearch.firstMiddle });
  std::set<Ring> rings;
  for (Field & reward : rewards)
  {
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      for (int j = 0; j < view.Columns(); ++j)
      {
        reward(j, ray) -= RingSearch.trespass * static_cast<float>(Excess(allowed[ray], j));
      }
    }
    for (int middle = std::max(RingSearch.firstMiddle, least - RingSearch.wideReach);
         middle < std::min(view.Columns(), most + RingSearch.stride);
         middle += RingSearch.stride)
    {
      for (const int reach : { RingSearch.narrowReach, RingSearch.wideReach })
      {
        rings.insert(BestRing(reward, { middle - reach, std::min(view.Columns(), middle + reach + 1) }));
      }
    }
  }
  const auto excessOf = [&](const Ring & ring) {
    return std::inner_product(allowed.begin(), allowed.end(), ring.begin(), 0, std::plus<>(), Excess);
  };
  const int         fewest = excessOf(*std::min_element(
    rings.begin(), rings.end(), [&](const Ring & a, const Ring & b) { return excessOf(a) < excessOf(b); }));
  std::vector<Ring> kept;
  std::copy_if(rings.begin(), rings.end(), std::back_inserter(kept), [&](const Ring & ring) {
    return excessOf(ring) <= fewest + PolarRays;
  });
  return kept;
}
} // namespace cvg
