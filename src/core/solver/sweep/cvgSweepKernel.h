// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSweepKernel_h
#define cvgSweepKernel_h

#include "solver/stencils/cvgStencil.h"

#include <string>

namespace cvg
{
/** The least valid cost: the smallest normal float. */
constexpr float LeastCost = std::numeric_limits<float>::min();

/** One group of terms, with its offsets turned into distances in memory. */
struct RowScheme
{
  int                                                    count = 0;
  std::array<std::ptrdiff_t, Stencil::MaximumSweptTerms> neighbour{};

  /** The square root of each weight, and its inverse. */
  std::array<float, Stencil::MaximumSweptTerms> root{};
  std::array<float, Stencil::MaximumSweptTerms> inverseRoot{};

  /** Where to look in the wall array, and the bits of the terms that a wall there blocks. */
  std::vector<std::pair<std::ptrdiff_t, std::uint32_t>> crossings;
  std::array<std::uint32_t, Stencil::MaximumSweptTerms> bit{};
};

/** One row of nodes. All arrays are indexed by column and padded, so that whole vectors can be read and written. */
struct RowData
{
  const float * cost = nullptr;

  /** Each value is lowered to the group's solution, if that is less. */
  float * values = nullptr;

  /** All bits set on a wall. Only read for the columns in \c nearWall. */
  const std::uint32_t * walls = nullptr;

  Span columns;
  Span nearWall;
};

/** Solves a group's equation at every node of a row. Costs must be +inf for MaximumLanes columns after it. */
void
RelaxRow(const RowScheme & scheme, const RowData & row);

/** Sets \c count values to +inf, and fewer than MaximumLanes more. */
void
SetInfinite(float * values, int count);

/** Copies \c count values and returns whether all were at least LeastCost. */
bool
CopyPositive(const float * from, int count, float * to);

/** to[x * toStride + y] = from[y * fromStride + x] */
void
Transpose(const float * from, std::ptrdiff_t fromStride, int width, int height, float * to, std::ptrdiff_t toStride);

/** The instruction sets that this build has and this machine runs: the best first, plain scalar code last. */
std::vector<std::string>
InstructionSets();

/** Makes the whole process use one of them, or the best again if \c name is empty. For tests and benchmarks. */
void
ForceInstructionSet(const std::string & name);
} // namespace cvg

#endif
