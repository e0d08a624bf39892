// SPDX-License-Identifier: Apache-2.0
#include "solver/marching/cvgPlanarGeodesic.h"

#include <numeric>
#include <queue>

namespace cvg
{
namespace
{
/** A direction of travel, with the cost at every pixel of going that way. */
struct Move
{
  Offset                step;
  double                length;
  std::vector<Crossing> crossings;
  Field                 cost;

  /** The mean cost of the pixels touched on the way to (x, y), times the length; +inf through a wall. */
  double
  Price(const Mask & walls, int x, int y) const
  {
    double sum = 0;
    for (const Crossing & c : crossings)
    {
      sum += walls(x - c.x, y - c.y) != 0 ? Infinity : cost(x - c.x, y - c.y);
    }
    return length * sum / static_cast<double>(crossings.size());
  }
};

std::vector<Move>
Moves(const LiftedGrid & grid, const Spacing & spacing, const CostSource & cost)
{
  std::vector<Move> moves;
  for (int i = 0; i < 49; ++i)
  {
    const Offset step{ i % 7 - 3, i / 7 - 3, 0 };
    if (std::gcd(step.x, step.y) != 1)
    {
      continue;
    }
    const PlanePoint vector = spacing.ToPlane({ 1.0 * step.x, 1.0 * step.y });
    Move &           move = moves.emplace_back(Move{ step, Norm(vector), {}, Field(grid.width, grid.height) });
    AddCrossings(step, 1, move.crossings);
    const int k = Wrap(Round(Angle(vector) * grid.orientations / (2 * Pi)), grid.orientations);
    for (int y = 0; y < grid.height; ++y)
    {
      cost.Row(k, y, { 0, grid.width }, move.cost.Row(y));
    }
  }
  return moves;
}
} // namespace

std::vector<LiftedPoint>
PlanarGeodesic(const LiftedGrid & grid,
               const Spacing &    spacing,
               const CostSource & cost,
               const Mask &       walls,
               const Node &       from,
               const Node &       to)
{
  const std::vector<Move> moves = Moves(grid, spacing, cost);
  Raster<double>          distance(grid.width, grid.height, Infinity);
  Raster<const Move *>    arrival(grid.width, grid.height);
  using Entry = std::tuple<double, int, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> front;
  front.emplace(distance(from.x, from.y) = 0, from.x, from.y);
  while (!front.empty())
  {
    const auto [value, x, y] = front.top();
    front.pop();
    for (auto move = moves.begin(); move != moves.end() && value == distance(x, y); ++move)
    {
      const Node   next{ x + move->step.x, y + move->step.y, 0 };
      const double reached = grid.Contains(next) ? value + move->Price(walls, next.x, next.y) : Infinity;
      if (reached < Infinity && reached < distance(next.x, next.y))
      {
        front.emplace(distance(next.x, next.y) = reached, next.x, next.y);
        arrival(next.x, next.y) = &*move;
      }
    }
  }
  std::vector<LiftedPoint> path;
  for (Node node = to; distance(to.x, to.y) < Infinity;)
  {
    path.push_back({ 1.0 * node.x, 1.0 * node.y, 0 });
    const Move * move = arrival(node.x, node.y);
    if (move == nullptr)
    {
      break;
    }
    node = { node.x - move->step.x, node.y - move->step.y, 0 };
  }
  return { path.rbegin(), path.rend() };
}
} // namespace cvg
