// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceProblem_h
#define cvgDeviceProblem_h

#include "solver/cvgLiftedGrid.h"
#include "solver/stencils/cvgStencil.h"

#include <cmath>

#ifdef __CUDACC__
#  define CVG_HOST_DEVICE __host__ __device__ inline
#else
#  define CVG_HOST_DEVICE inline
#endif

// Unrolled loops keep a node's neighbours in registers.
#ifdef __CUDA_ARCH__
#  define CVG_UNROLL _Pragma("unroll")
#else
#  define CVG_UNROLL
#endif

// A problem as plain data, and the update of one node. The device and the host compile this same code.

namespace cvg
{
struct DeviceTerm
{
  Offset step;

  /** The square root of the weight. */
  float root;
};

/** A layer's ranges in the problem's arrays. Its terms before \c split are one group and the rest another. */
struct DeviceLayer
{
  int firstTerm;
  int split;
  int terms;
  int firstCrossing;
  int crossings;

  /** The sweep's order, and the step of the wavefront at which the layer's first row is solved. */
  SweepOrder order;
  int        firstStep;
};

struct DeviceProblem
{
  LiftedGrid          grid;
  Node                seed;
  bool                angularWall;
  int                 reach;
  int                 depth;
  const DeviceLayer * layers;
  const DeviceTerm *  terms;
  const Crossing *    crossings;

  /** Null if there are none. */
  const std::uint8_t * walls;
  const float *        cost;

  /** Volatile, since the iterative method reads values that other blocks may be lowering. */
  volatile float * distance;
};

CVG_HOST_DEVICE std::size_t
                IndexOf(const LiftedGrid & grid, int x, int y, int k)
{
  return (static_cast<std::size_t>(k) * grid.height + y) * grid.width + x;
}

CVG_HOST_DEVICE bool
IsOnGrid(const LiftedGrid & grid, int x, int y)
{
  return x >= 0 && y >= 0 && x < grid.width && y < grid.height;
}

/** The solution of one group's equation, by the same Newton descent as on the CPU. */
template <int VMostTerms>
CVG_HOST_DEVICE float
SolveGroup(const DeviceProblem & problem,
           const Node &          node,
           const DeviceTerm *    terms,
           int                   count,
           std::uint32_t         blocked,
           float                 cost)
{
  const LiftedGrid & grid = problem.grid;
  const int          room = problem.angularWall ? Wrap(node.k - problem.seed.k, grid.orientations) : problem.depth;
  std::array<float, VMostTerms> gap;
  float                         least = Infinity;
  CVG_UNROLL
  for (int i = 0; i < VMostTerms; ++i)
  {
    gap[i] = Infinity;
    if (i >= count)
    {
      continue;
    }
    const Offset step = terms[i].step;
    if ((blocked >> i & 1U) == 0 && step.k <= room && IsOnGrid(grid, node.x - step.x, node.y - step.y))
    {
      gap[i] =
        problem.distance[IndexOf(grid, node.x - step.x, node.y - step.y, Wrap(node.k - step.k, grid.orientations))];
      least = fminf(least, gap[i]);
    }
  }
  if (least == Infinity)
  {
    return Infinity;
  }
  float v = Infinity;
  CVG_UNROLL
  for (int i = 0; i < VMostTerms; ++i)
  {
    gap[i] = (gap[i] - least) / cost;
    if (i < count)
    {
      v = fminf(v, gap[i] + 1 / terms[i].root);
    }
  }
  float norm = 2;
  for (int step = 0; step < 32 && norm > 1.0005F; ++step)
  {
    float squares = 0;
    float slope = 0;
    CVG_UNROLL
    for (int i = 0; i < VMostTerms; ++i)
    {
      if (i < count && gap[i] < v)
      {
        const float excess = terms[i].root * (v - gap[i]);
        squares += excess * excess;
        slope += terms[i].root * excess;
      }
    }
    norm = sqrtf(squares);
    v -= (squares - norm) / slope;
  }
  return least + cost * v;
}

/** The value that the scheme gives a node from its neighbours' current ones. */
template <int VMostTerms>
CVG_HOST_DEVICE float
UpdateNode(const DeviceProblem & problem, const Node & node)
{
  if (node.x == problem.seed.x && node.y == problem.seed.y && node.k == problem.seed.k)
  {
    return 0;
  }
  const float cost = problem.cost[IndexOf(problem.grid, node.x, node.y, node.k)];
  if (cost == Infinity)
  {
    return Infinity;
  }
  const DeviceLayer & layer = problem.layers[node.k];
  std::uint32_t       blocked = 0;
  for (int i = 0; problem.walls != nullptr && i < layer.crossings; ++i)
  {
    const Crossing & crossing = problem.crossings[layer.firstCrossing + i];
    const int        x = node.x - crossing.x;
    const int        y = node.y - crossing.y;
    blocked |= IsOnGrid(problem.grid, x, y) && problem.walls[IndexOf(problem.grid, x, y, 0)] != 0 ? crossing.terms : 0;
  }
  float value = Infinity;
  for (int first = 0, end = layer.split; first < layer.terms; first = end, end = layer.terms)
  {
    value = fminf(value,
                  SolveGroup<VMostTerms>(
                    problem, node, problem.terms + layer.firstTerm + first, end - first, blocked >> first, cost));
  }
  return value;
}
} // namespace cvg

#endif
