// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceProblem_h
#define cvgDeviceProblem_h

#include "solver/cvgCostSource.h"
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
/** Where the nodes in a window of a layer lie in an array. No node beyond the window is reached. */
struct DeviceWindow
{
  int x;
  int y;
  int width;
  int height;
  int first;

  /** Whether a column's nodes are adjacent, so that those which are solved together always are. */
  bool byColumns;

  CVG_HOST_DEVICE bool
  Holds(int column, int row) const
  {
    return column >= x && row >= y && column < x + width && row < y + height;
  }
  CVG_HOST_DEVICE int
  IndexOf(int column, int row) const
  {
    return first + (byColumns ? (column - x) * height + row - y : (row - y) * width + column - x);
  }
};

struct DeviceTerm
{
  Offset step;

  /** The square root of the weight. */
  float root;

  /** Of the layer that the step comes from. It is empty behind the angular wall. */
  DeviceWindow source;
};

/** A layer's ranges in the problem's arrays. Its terms before \c split are one group and the rest another. */
struct DeviceLayer
{
  int firstTerm;
  int split;
  int terms;
  int firstCrossing;
  int crossings;

  DeviceWindow window;
  bool         descending;
  int          lookAhead;
  float        tangentX;
  float        tangentY;
};

struct DeviceProblem
{
  LiftedGrid grid;
  Node       seed;
  int        reach;
  int        depth;

  const DeviceLayer * layers;
  const DeviceTerm *  terms;
  const Crossing *    crossings;

  /** Null if there are none. */
  const std::uint8_t * walls;

  /** Either each node's cost, laid out as the distances are, or else the fields and each layer's rows of the Domain. */
  const float * cost;
  CostFields    fields;
  const Span *  rows;

  /** Volatile, since other blocks write them. For each layer, the sweep's progress counts the finished rows. */
  volatile float * distance;
  volatile int *   progress;
};

CVG_HOST_DEVICE bool
IsOnGrid(const LiftedGrid & grid, int x, int y)
{
  return x >= 0 && y >= 0 && x < grid.width && y < grid.height;
}

CVG_HOST_DEVICE float
CostAt(const DeviceProblem & problem, const Node & node)
{
  const DeviceLayer & layer = problem.layers[node.k];
  if (problem.cost != nullptr)
  {
    return problem.cost[layer.window.IndexOf(node.x, node.y)];
  }
  const auto & planes = problem.fields.planes;
  const Span   row = problem.rows[node.k * problem.grid.height + node.y];
  const int    i = node.y * problem.grid.width + node.x;
  const float  x = layer.tangentX;
  const float  y = layer.tangentY;
  float        exponent = planes[0][i];
  if (node.x < row.begin || node.x >= row.end || exponent == Infinity)
  {
    return Infinity;
  }
  if (planes[1] != nullptr)
  {
    exponent += problem.fields.edgeWeight *
                sqrtf(fmaxf(0, planes[1][i] * x * x + 2 * planes[2][i] * x * y + planes[3][i] * y * y));
  }
  if (planes[4] != nullptr)
  {
    exponent += planes[4][i] * x + planes[5][i] * y;
  }
  return expf(fmaxf(-CostFields::LargestExponent, fminf(exponent, CostFields::LargestExponent)));
}

/** The solution of one group's equation, by the same Newton descent as on the CPU. */
template <int VMostTerms, typename TRead>
CVG_HOST_DEVICE float
SolveGroup(const TRead &      read,
           const Node &       node,
           const DeviceTerm * terms,
           int                count,
           std::uint32_t      blocked,
           float              cost)
{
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
    if ((blocked >> i & 1U) == 0 && terms[i].source.Holds(node.x - step.x, node.y - step.y))
    {
      gap[i] = read(terms[i], node.x - step.x, node.y - step.y);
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

/** The value that the scheme gives a node from its neighbours' current ones, which read(term, x, y) returns. */
template <int VMostTerms, typename TRead>
CVG_HOST_DEVICE float
UpdateNode(const DeviceProblem & problem, const Node & node, const TRead & read)
{
  if (node.x == problem.seed.x && node.y == problem.seed.y && node.k == problem.seed.k)
  {
    return 0;
  }
  const float cost = CostAt(problem, node);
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
    blocked |= IsOnGrid(problem.grid, x, y) && problem.walls[y * problem.grid.width + x] != 0 ? crossing.terms : 0;
  }
  float value = Infinity;
  for (int first = 0, end = layer.split; first < layer.terms; first = end, end = layer.terms)
  {
    value = fminf(
      value,
      SolveGroup<VMostTerms>(read, node, problem.terms + layer.firstTerm + first, end - first, blocked >> first, cost));
  }
  return value;
}
} // namespace cvg

#endif
