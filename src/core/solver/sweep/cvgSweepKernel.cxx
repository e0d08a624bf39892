// SPDX-License-Identifier: Apache-2.0
#include "solver/sweep/cvgSweepKernel.h"

#include "base/cvgError.h"

#include <hwy/cache_control.h>

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/sweep/cvgSweepKernel.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cvg::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

// The kernel keeps vectors in arrays, which scalable vectors do not allow; those targets are disabled in the build.
using Floats = hn::CappedTag<float, MaximumLanes>;
using Bits = hn::RebindToUnsigned<Floats>;
using Vector = hn::Vec<Floats>;

/** A constructor that GCC writes, as for std::array, is for another target and cannot call that of a NEON vector. */
template <typename T, int VCount>
using Plain = T[VCount]; // NOLINT(modernize-avoid-c-arrays)

template <int VTerms>
HWY_INLINE void
HideBlockedTerms(const RowScheme & scheme, const std::uint32_t * walls, Plain<Vector, VTerms> & u)
{
  const Floats d;
  const Bits   bits;
  auto         blocked = hn::Zero(bits);
  for (const auto & crossing : scheme.crossings)
  {
    blocked = hn::OrAnd(blocked, hn::LoadU(bits, walls + crossing.first), hn::Set(bits, crossing.second));
  }
  HWY_UNROLL(16)
  for (int i = 0; i < VTerms; ++i)
  {
    u[i] =
      hn::IfThenElse(hn::RebindMask(d, hn::TestBit(blocked, hn::Set(bits, scheme.bit[i]))), hn::Set(d, Infinity), u[i]);
  }
}

/** One step of Newton's method on sqrt(sum(max(0, root * v - level)^2)) - 1, which is convex in v, so the steps
 * descend to the solution. Returns the residual before the step. The approximations only scale the step. */
template <int VTerms>
HWY_INLINE Vector
NewtonStep(const RowScheme & scheme, const Plain<Vector, VTerms> & level, Vector & v)
{
  const Floats d;
  const Vector one = hn::Set(d, 1.0F);

  // Many terms are summed in two halves, which shortens the chain of dependent instructions.
  constexpr int         halves = VTerms > 5 ? 2 : 1;
  std::array<Vector, 2> sums{ hn::Zero(d), hn::Zero(d) };
  std::array<Vector, 2> slopes = sums;
  HWY_UNROLL(16)
  for (int i = 0; i < VTerms; ++i)
  {
    const Vector root = hn::Set(d, scheme.root[i]);
    const Vector excess = hn::Max(hn::MulSub(root, v, level[i]), hn::Zero(d));
    sums[i % halves] = hn::MulAdd(excess, excess, sums[i % halves]);
    slopes[i % halves] = hn::MulAdd(root, excess, slopes[i % halves]);
  }
  const Vector squares = halves > 1 ? hn::Add(sums[0], sums[1]) : sums[0];
  const Vector slope = halves > 1 ? hn::Add(slopes[0], slopes[1]) : slopes[0];
  const Vector residual = hn::Sub(squares, one);
  v = hn::NegMulAdd(
    residual, hn::ApproximateReciprocal(hn::MulAdd(slope, hn::ApproximateReciprocalSqrt(squares), slope)), v);
  return residual;
}

/** By halves, which keeps the chain of dependent instructions short. */
template <int VFirst, int VCount>
HWY_INLINE Vector
Least(const Vector * values)
{
  if constexpr (VCount == 1)
  {
    return values[VFirst];
  }
  else
  {
    return hn::Min(Least<VFirst, VCount / 2>(values), Least<VFirst + VCount / 2, VCount - VCount / 2>(values));
  }
}

/** One vector of nodes on its way to the solution. The unknown is v = (u - least) / cost. */
template <int VTerms>
struct Lanes
{
  // Written out for the reason at Plain. NOLINTBEGIN(modernize-use-equals-default)
  HWY_INLINE
  Lanes() {}
  // NOLINTEND(modernize-use-equals-default)

  Vector cost;
  Vector least;
  Vector v;

  /** First the neighbours' values; after Start(), their root * (value - least) / cost. */
  Plain<Vector, VTerms> level;

  HWY_INLINE void
  Load(const RowScheme & scheme, const RowData & row, int x)
  {
    const Floats d;
    cost = hn::LoadU(d, row.cost + x);
    HWY_UNROLL(16)
    for (int i = 0; i < VTerms; ++i)
    {
      level[i] = hn::LoadU(d, row.values + x + scheme.neighbour[i]);
    }
    if (x + static_cast<int>(hn::Lanes(d)) > row.nearWall.begin && x < row.nearWall.end)
    {
      HideBlockedTerms<VTerms>(scheme, row.walls + x, level);
    }
    least = Least<0, VTerms>(level);
  }

  HWY_INLINE auto
  Reached() const
  {
    return hn::Lt(hn::Max(least, cost), hn::Set(Floats(), Infinity));
  }

  /** Each term alone gives an upper bound, and the best one is the start. */
  HWY_INLINE void
  Start(const RowScheme & scheme)
  {
    const Floats          d;
    const Vector          scale = hn::Div(hn::Set(d, 1.0F), cost);
    Plain<Vector, VTerms> bounds;
    HWY_UNROLL(16)
    for (int i = 0; i < VTerms; ++i)
    {
      const Vector gap = hn::Mul(hn::Sub(level[i], least), scale);
      bounds[i] = hn::Add(gap, hn::Set(d, scheme.inverseRoot[i]));
      level[i] = hn::Mul(gap, hn::Set(d, scheme.root[i]));
    }
    v = Least<0, VTerms>(bounds);
  }

  HWY_INLINE void
  Store(float * values) const
  {
    const Floats d;
    const Vector before = hn::LoadU(d, values);
    hn::StoreU(hn::IfThenElse(Reached(), hn::Min(hn::MulAdd(v, cost, least), before), before), d, values);
  }
};

/** Solves several vectors side by side. Each Newton step is one long chain of dependent instructions, and another
 * vector's chain fills its gaps. */
template <int VTerms, int VVectors>
HWY_INLINE void
RelaxVectors(const RowScheme & scheme, const RowData & row, int x)
{
  // Convergence is quadratic, so the step taken from this residual leaves an error near float's precision.
  constexpr float                lastResidual = 4e-3F;
  constexpr int                  leastSteps = 3;
  constexpr int                  mostSteps = 32;
  const Floats                   d;
  const int                      lanes = static_cast<int>(hn::Lanes(d));
  Plain<Lanes<VTerms>, VVectors> batch;
  auto                           anyReached = hn::FirstN(d, 0);
  HWY_UNROLL(4)
  for (int b = 0; b < VVectors; ++b)
  {
    batch[b].Load(scheme, row, x + b * lanes);
    anyReached = hn::Or(anyReached, batch[b].Reached());
  }
  if (hn::AllFalse(d, anyReached))
  {
    return;
  }
  HWY_UNROLL(4)
  for (int b = 0; b < VVectors; ++b)
  {
    batch[b].Start(scheme);
  }
  for (int step = 1; step <= mostSteps; ++step)
  {
    auto unsettled = hn::FirstN(d, 0);
    HWY_UNROLL(4)
    for (int b = 0; b < VVectors; ++b)
    {
      const Vector residual = NewtonStep<VTerms>(scheme, batch[b].level, batch[b].v);
      unsettled = hn::Or(unsettled, hn::And(batch[b].Reached(), hn::Gt(residual, hn::Set(d, lastResidual))));
    }
    if (step >= leastSteps && hn::AllFalse(d, unsettled))
    {
      break;
    }
  }
  HWY_UNROLL(4)
  for (int b = 0; b < VVectors; ++b)
  {
    batch[b].Store(row.values + x + b * lanes);
  }
}

template <int VTerms>
void
RelaxRowWith(const RowScheme & scheme, const RowData & row)
{
  const Floats d;
  const int    lanes = static_cast<int>(hn::Lanes(d));
  int          x = row.columns.begin;
  int          end = row.columns.end;
  const auto   open = [&](int at) { return hn::Lt(hn::LoadU(d, row.cost + at), hn::Set(d, Infinity)); };
  while (x < end && hn::AllFalse(d, open(x)))
  {
    x += lanes;
  }
  if (x >= end)
  {
    return;
  }
  x += static_cast<int>(hn::FindFirstTrue(d, open(x)));
  while (end - lanes > x && hn::AllFalse(d, open(end - lanes)))
  {
    end -= lanes;
  }
  while (row.cost[end - 1] == Infinity)
  {
    --end;
  }
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
  constexpr int together = VTerms <= 4 ? 4 : VTerms <= 7 ? 3 : 2;
  for (; x + (together - 1) * lanes < end; x += together * lanes)
  {
    RelaxVectors<VTerms, together>(scheme, row, x);
  }
#endif
  for (; x < end; x += lanes)
  {
    RelaxVectors<VTerms, 1>(scheme, row, x);
  }
}

template <int... VCounts>
constexpr auto
RowFunctions(std::integer_sequence<int, VCounts...> /*counts*/)
{
  return std::array{ &RelaxRowWith<VCounts + 1>... };
}

void
RelaxRowKernel(const RowScheme & scheme, const RowData & row)
{
  static constexpr auto functions = RowFunctions(std::make_integer_sequence<int, Stencil::MaximumSweptTerms>{});
  if (scheme.count > 0)
  {
    functions[scheme.count - 1](scheme, row);
  }
}

void
SetInfiniteKernel(float * values, int count)
{
  const Floats d;
  for (int x = 0; x < count; x += static_cast<int>(hn::Lanes(d)))
  {
    hn::StoreU(hn::Set(d, Infinity), d, values + x);
  }
}

bool
CopyPositiveKernel(const float * from, int count, float * to)
{
  const Floats d;
  const int    lanes = static_cast<int>(hn::Lanes(d));
  auto         valid = hn::FirstN(d, lanes);
  int          x = 0;
  for (; x + lanes <= count; x += lanes)
  {
    const Vector values = hn::LoadU(d, from + x);
    valid = hn::And(valid, hn::Ge(values, hn::Set(d, LeastCost)));
    hn::StoreU(values, d, to + x);
  }
  bool all = hn::AllTrue(d, valid);
  for (; x < count; ++x)
  {
    to[x] = from[x];
    all = all && from[x] >= LeastCost;
  }
  return all;
}

HWY_INLINE void
TransposeFourByFour(const float * from, std::ptrdiff_t fromStride, float * to, std::ptrdiff_t toStride)
{
#if HWY_TARGET == HWY_SCALAR
  for (int i = 0; i < 16; ++i)
  {
    to[i / 4 * toStride + i % 4] = from[i % 4 * fromStride + i / 4];
  }
#else
  const hn::FixedTag<float, 4> d;
  const auto                   r0 = hn::LoadU(d, from);
  const auto                   r1 = hn::LoadU(d, from + fromStride);
  const auto                   r2 = hn::LoadU(d, from + 2 * fromStride);
  const auto                   r3 = hn::LoadU(d, from + 3 * fromStride);
  const auto                   a = hn::InterleaveLower(d, r0, r2);
  const auto                   b = hn::InterleaveLower(d, r1, r3);
  const auto                   c = hn::InterleaveUpper(d, r0, r2);
  const auto                   e = hn::InterleaveUpper(d, r1, r3);
  hn::StoreU(hn::InterleaveLower(d, a, b), d, to);
  hn::StoreU(hn::InterleaveUpper(d, a, b), d, to + toStride);
  hn::StoreU(hn::InterleaveLower(d, c, e), d, to + 2 * toStride);
  hn::StoreU(hn::InterleaveUpper(d, c, e), d, to + 3 * toStride);
#endif
}

void
TransposeKernel(const float *  from,
                std::ptrdiff_t fromStride,
                int            width,
                int            height,
                float *        to,
                std::ptrdiff_t toStride)
{
  const int wholeWidth = width & ~3;
  const int wholeHeight = height & ~3;
  // One side is a strip a cache line wide, whose lines lie too far apart for the processor to fetch ahead by itself.
  constexpr int ahead = 16;
  const bool    wide = width >= height;
  for (int along = 0; along < (wide ? wholeWidth : wholeHeight); along += 4)
  {
    for (int i = along + ahead; i < std::min(along + ahead + 4, wide ? width : height); ++i)
    {
      hwy::Prefetch(wide ? to + i * toStride : from + i * fromStride);
    }
    for (int across = 0; across < (wide ? wholeHeight : wholeWidth); across += 4)
    {
      const int x = wide ? along : across;
      const int y = wide ? across : along;
      TransposeFourByFour(from + y * fromStride + x, fromStride, to + x * toStride + y, toStride);
    }
  }
  for (int y = width == wholeWidth ? wholeHeight : 0; y < height; ++y)
  {
    for (int x = y < wholeHeight ? wholeWidth : 0; x < width; ++x)
    {
      to[x * toStride + y] = from[y * fromStride + x];
    }
  }
}
} // namespace cvg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cvg
{
HWY_EXPORT(RelaxRowKernel);
HWY_EXPORT(SetInfiniteKernel);
HWY_EXPORT(CopyPositiveKernel);
HWY_EXPORT(TransposeKernel);

void
RelaxRow(const RowScheme & scheme, const RowData & row)
{
  HWY_DYNAMIC_DISPATCH(RelaxRowKernel)(scheme, row);
}

void
SetInfinite(float * values, int count)
{
  HWY_DYNAMIC_DISPATCH(SetInfiniteKernel)(values, count);
}

bool
CopyPositive(const float * from, int count, float * to)
{
  return HWY_DYNAMIC_DISPATCH(CopyPositiveKernel)(from, count, to);
}

void
Transpose(const float * from, std::ptrdiff_t fromStride, int width, int height, float * to, std::ptrdiff_t toStride)
{
  HWY_DYNAMIC_DISPATCH(TransposeKernel)(from, fromStride, width, height, to, toStride);
}

namespace
{
const std::vector<std::int64_t> &
Targets()
{
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}
} // namespace

std::vector<std::string>
InstructionSets()
{
  std::vector<std::string> names(Targets().size());
  std::transform(Targets().begin(), Targets().end(), names.begin(), hwy::TargetName);
  return names;
}

void
ForceInstructionSet(const std::string & name)
{
  const auto target =
    std::find_if(Targets().begin(), Targets().end(), [&](std::int64_t t) { return name == hwy::TargetName(t); });
  if (target == Targets().end() && !name.empty())
  {
    throw InputError(Text("the instruction set ", name, " is not available; choose one that InstructionSets() lists"));
  }
  hwy::SetSupportedTargetsForTest(name.empty() ? 0 : *target);
}
} // namespace cvg
#endif
