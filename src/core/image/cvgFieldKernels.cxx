// SPDX-License-Identifier: Apache-2.0
#include "image/cvgFieldKernels.h"

#include "geometry/cvgPoint.h"

#include <array>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "image/cvgFieldKernels.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace cvg::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, MaximumLanes>;
using Vector = hn::Vec<Floats>;

void
AddTapsKernel(const std::vector<Tap> & taps, std::size_t count, float * out)
{
  const Floats      d;
  const std::size_t lanes = hn::Lanes(d);
  std::size_t       j = 0;

  // Four sums at once hide the delay of each addition.
  for (; j + 3 * lanes < count; j += 4 * lanes)
  {
    std::array<Vector, 4> sums{ hn::LoadU(d, out + j),
                                hn::LoadU(d, out + j + lanes),
                                hn::LoadU(d, out + j + 2 * lanes),
                                hn::LoadU(d, out + j + 3 * lanes) };
    const Vector          last = sums[3];
    for (const Tap & tap : taps)
    {
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < 4; ++i)
      {
        sums[i] = hn::MulAdd(hn::Set(d, tap.weight), hn::LoadU(d, tap.values + j + i * lanes), sums[i]);
      }
    }
    sums[3] = hn::IfThenElse(hn::FirstN(d, std::min(lanes, count - j - 3 * lanes)), sums[3], last);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < 4; ++i)
    {
      hn::StoreU(sums[i], d, out + j + i * lanes);
    }
  }
  for (; j < count; j += lanes)
  {
    const Vector before = hn::LoadU(d, out + j);
    Vector       sum = before;
    for (const Tap & tap : taps)
    {
      sum = hn::MulAdd(hn::Set(d, tap.weight), hn::LoadU(d, tap.values + j), sum);
    }
    hn::StoreU(hn::IfThenElse(hn::FirstN(d, std::min(lanes, count - j)), sum, before), d, out + j);
  }
}

/** So many vectors at once hide the delay of each addition. */
template <std::size_t VVectors>
HWY_INLINE void
SumVectors(const std::vector<Tap> & taps, std::size_t j, float * out)
{
  const Floats d;
  Vector       sums[VVectors]; // NOLINT(modernize-avoid-c-arrays)
  HWY_UNROLL(4)
  for (Vector & sum : sums)
  {
    sum = hn::Zero(d);
  }
  for (const Tap & tap : taps)
  {
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < VVectors; ++i)
    {
      sums[i] = hn::MulAdd(hn::Set(d, tap.weight), hn::LoadU(d, tap.values + j + i * hn::Lanes(d)), sums[i]);
    }
  }
  HWY_UNROLL(4)
  for (std::size_t i = 0; i < VVectors; ++i)
  {
    hn::StoreU(sums[i], d, out + j + i * hn::Lanes(d));
  }
}

void
SumTapsKernel(const std::vector<Tap> & taps, std::size_t count, float * out)
{
  const std::size_t lanes = hn::Lanes(Floats());
  std::size_t       j = 0;
  for (; j + 3 * lanes < count; j += 4 * lanes)
  {
    SumVectors<4>(taps, j, out);
  }
  if (j + 2 * lanes < count)
  {
    SumVectors<3>(taps, j, out);
  }
  else if (j + lanes < count)
  {
    SumVectors<2>(taps, j, out);
  }
  else if (j < count)
  {
    SumVectors<1>(taps, j, out);
  }
}

void
LeastOfSumsKernel(const Field & base, const std::vector<const float *> & rows, const Field & weights, Field & out)
{
  // Each value that is loaded serves this many sums.
  constexpr int together = 4;
  const Floats  d;
  for (int first = 0; first < weights.Height(); first += together)
  {
    std::array<const float *, together> own{};
    for (int i = 0; i < together; ++i)
    {
      own[i] = weights.Row(std::min(first + i, weights.Height() - 1));
    }
    for (std::size_t j = 0; j < out.Size(); j += hn::Lanes(d))
    {
      const Vector                 start = hn::LoadU(d, &base[j]);
      std::array<Vector, together> sums{ start, start, start, start };
      for (std::size_t tap = 0; tap < rows.size(); ++tap)
      {
        const Vector values = hn::LoadU(d, rows[tap] + j);
        HWY_UNROLL(4)
        for (int i = 0; i < together; ++i)
        {
          sums[i] = hn::MulAdd(hn::Set(d, own[i][tap]), values, sums[i]);
        }
      }
      Vector least = hn::LoadU(d, &out[j]);
      HWY_UNROLL(4)
      for (int i = 0; i < together; ++i)
      {
        least = hn::Min(least, hn::Add(hn::Set(d, own[i][rows.size()]), sums[i]));
      }
      hn::StoreU(hn::Max(least, hn::Zero(d)), d, &out[j]);
    }
  }
}

using Wholes = hn::RebindToSigned<Floats>;

/** Returns the sample before each position along an axis, and stores the share of the next. */
HWY_INLINE hn::Vec<Wholes>
           Bracket(const float * positions, int size, float * shares)
{
  const Floats d;
  const Vector position = hn::LoadU(d, positions);
  const Vector clamped =
    hn::Min(hn::IfThenElseZero(hn::Gt(position, hn::Zero(d)), position), hn::Set(d, static_cast<float>(size - 1)));
  const auto before = hn::Min(hn::ConvertTo(Wholes(), clamped), hn::Set(Wholes(), std::max(0, size - 2)));
  hn::StoreU(hn::Sub(clamped, hn::ConvertTo(d, before)), d, shares);
  return before;
}

HWY_INLINE Vector
MixPairs(const float * pairs, const float * shares)
{
  const Floats d;
  Vector       a;
  Vector       b;
  hn::LoadInterleaved2(d, pairs, a, b);
  return hn::MulAdd(hn::LoadU(d, shares), hn::Sub(b, a), a);
}

/** Copying pairs of neighbours one by one is faster than the gather instructions of many processors. */
void
InterpolateKernel(const Patch & patch, const Field & xs, const Field & ys, Field & out)
{
  constexpr std::size_t           block = 128;
  const Floats                    d;
  const std::ptrdiff_t            down = patch.height > 1 ? patch.stride : 0;
  std::array<std::int32_t, block> corners{};
  std::array<float, block>        sharesX{};
  std::array<float, block>        sharesY{};
  std::array<float, 2 * block>    upper{};
  std::array<float, 2 * block>    lower{};
  for (std::size_t first = 0; first < out.Size(); first += block)
  {
    const std::size_t count = std::min(block, out.Size() - first);
    for (std::size_t i = 0; i < count; i += hn::Lanes(d))
    {
      const auto row = hn::Mul(Bracket(&ys[first + i], patch.height, &sharesY[i]), hn::Set(Wholes(), patch.stride));
      hn::StoreU(hn::Add(row, Bracket(&xs[first + i], patch.width, &sharesX[i])), Wholes(), &corners[i]);
    }
    for (std::size_t i = 0; i < count; ++i)
    {
      std::memcpy(&upper[2 * i], patch.first + corners[i], 2 * sizeof(float));
      std::memcpy(&lower[2 * i], patch.first + corners[i] + down, 2 * sizeof(float));
    }
    for (std::size_t i = 0; i < count && patch.width == 1; ++i)
    {
      upper[2 * i + 1] = upper[2 * i];
      lower[2 * i + 1] = lower[2 * i];
    }
    for (std::size_t i = 0; i < count; i += hn::Lanes(d))
    {
      const Vector above = MixPairs(&upper[2 * i], &sharesX[i]);
      hn::StoreU(hn::MulAdd(hn::LoadU(d, &sharesY[i]), hn::Sub(MixPairs(&lower[2 * i], &sharesX[i]), above), above),
                 d,
                 &out[first + i]);
    }
  }
}

void
LogarithmKernel(Field & values)
{
  const Floats d;
  for (std::size_t i = 0; i < values.Size(); i += hn::Lanes(d))
  {
    hn::StoreU(hn::Log(d, hn::LoadU(d, &values[i])), d, &values[i]);
  }
}

void
ExponentialKernel(Field & values)
{
  const Floats d;
  for (std::size_t i = 0; i < values.Size(); i += hn::Lanes(d))
  {
    hn::StoreU(hn::Exp(d, hn::Clamp(hn::LoadU(d, &values[i]), hn::Set(d, -80.0F), hn::Set(d, 80.0F))), d, &values[i]);
  }
}

void
PolarKernel(float centreX, float centreY, PolarFields & out)
{
  const Floats d;
  const Vector zero = hn::Zero(d);
  for (int row = 0; row < out.radius.Height(); ++row)
  {
    const Vector y = hn::Set(d, static_cast<float>(row) - centreY);
    for (int column = 0; column < out.radius.Width(); column += static_cast<int>(hn::Lanes(d)))
    {
      const Vector x = hn::Sub(hn::Iota(d, static_cast<float>(column)), hn::Set(d, centreX));
      const Vector slope = hn::Div(hn::Abs(y), hn::Max(hn::Abs(x), hn::Set(d, 1e-12F)));
      Vector       turn = hn::Mul(hn::Atan(d, slope), hn::Set(d, static_cast<float>(0.5 / Pi)));
      turn = hn::IfThenElse(hn::Lt(x, zero), hn::Sub(hn::Set(d, 0.5F), turn), turn);
      turn = hn::IfThenElse(hn::Lt(y, zero), hn::Sub(hn::Set(d, 1.0F), turn), turn);
      hn::StoreU(hn::Min(turn, hn::Set(d, 0.999999F)), d, out.turn.Row(row) + column);
      hn::StoreU(hn::Sqrt(hn::MulAdd(x, x, hn::Mul(y, y))), d, out.radius.Row(row) + column);
    }
  }
}
} // namespace cvg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cvg
{
HWY_EXPORT(AddTapsKernel);
HWY_EXPORT(SumTapsKernel);
HWY_EXPORT(LeastOfSumsKernel);
HWY_EXPORT(InterpolateKernel);
HWY_EXPORT(LogarithmKernel);
HWY_EXPORT(ExponentialKernel);
HWY_EXPORT(PolarKernel);

void
AddTaps(const std::vector<Tap> & taps, std::size_t count, float * out)
{
  HWY_DYNAMIC_DISPATCH(AddTapsKernel)(taps, count, out);
}

void
SumTaps(const std::vector<Tap> & taps, std::size_t count, float * out)
{
  HWY_DYNAMIC_DISPATCH(SumTapsKernel)(taps, count, out);
}

Field
LeastOfSums(const Field & base, const std::vector<const float *> & rows, const Field & weights)
{
  Field least(base.Width(), base.Height(), Infinity);
  HWY_DYNAMIC_DISPATCH(LeastOfSumsKernel)(base, rows, weights, least);
  return least;
}

Field
Interpolate(const Patch & patch, const Field & x, const Field & y)
{
  Field values = Field::Unset(x.Width(), x.Height());
  HWY_DYNAMIC_DISPATCH(InterpolateKernel)(patch, x, y, values);
  return values;
}

Field
Logarithm(Field values)
{
  HWY_DYNAMIC_DISPATCH(LogarithmKernel)(values);
  return values;
}

Field
Exponential(Field values)
{
  HWY_DYNAMIC_DISPATCH(ExponentialKernel)(values);
  return values;
}

PolarFields
PolarAbout(double x, double y, int width, int height)
{
  PolarFields polar{ Field::Unset(width, height), Field::Unset(width, height) };
  HWY_DYNAMIC_DISPATCH(PolarKernel)(static_cast<float>(x), static_cast<float>(y), polar);
  return polar;
}
} // namespace cvg
#endif
