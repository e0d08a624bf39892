// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgPins.h"

#include <map>

namespace cvg
{
std::vector<Pin>
Unmet(const Fan & fan, const std::vector<Pin> & pins)
{
  const Scales                        known(fan.Size(), 1.0);
  std::map<std::pair<Side, int>, Pin> worst;
  for (const Pin & pin : pins)
  {
    if (pin.side == Side::On || pin.Miss(known) > 0)
    {
      Pin & kept = worst.try_emplace({ pin.side, pin.NearestRay() }, pin).first->second;
      kept = pin.Miss(known) > kept.Miss(known) ? pin : kept;
    }
  }
  std::vector<Pin> unmet;
  std::transform(
    worst.begin(), worst.end(), std::back_inserter(unmet), [](const auto & entry) { return entry.second; });
  return unmet;
}

void
Honour(const std::vector<Pin> & pins, Scales & scales)
{
  // Each pin in turn scales its own rays, the nearest most. Inside and outside points are passed by a hair.
  constexpr int    mostSweeps = 40;
  constexpr double hair = 0.002;
  for (int sweep = 0, moved = 1; sweep < mostSweeps && moved > 0; ++sweep)
  {
    moved = 0;
    for (const Side side : { Side::On, Side::Inside, Side::Outside })
    {
      for (const Pin & pin : pins)
      {
        const double gauge = pin.Gauge(scales) * (side == Side::On ? 1 : side == Side::Inside ? 1 + hair : 1 - hair);
        const double miss = side == Side::On ? std::abs(gauge - 1) : side == Side::Inside ? gauge - 1 : 1 - gauge;
        if (pin.side != side || miss < hair / 2 || gauge < 1e-3)
        {
          continue;
        }
        ++moved;
        const auto & amounts = pin.at.amounts;
        const double squares = amounts[0] * amounts[0] + amounts[1] * amounts[1] + amounts[2] * amounts[2];
        for (int k = 0; k < 3; ++k)
        {
          scales[pin.at.rays[k]] *= std::pow(gauge, amounts[k] * pin.Place() / squares);
        }
      }
    }
  }
}

BallPoint
AwayFromDents(const std::vector<BallPoint> & points)
{
  constexpr double room = 0.5;
  BallPoint        push;
  double           count = 0;
  for (const BallPoint & point : points)
  {
    const double crowding = std::max(0.0, room - Norm(point));
    push = push - crowding * crowding * Unit(point);
    count += crowding;
  }
  return count > 0 ? (1 / count) * push : push;
}
} // namespace cvg
