// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgLiftedCost.h"

#include "geometry/cvgPolygon.h"
#include "solver/sweep/cvgSweepKernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cost/cvgLiftedCost.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace cvg::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

void
CostRowKernel(const LiftedCost & cost, float nx, float ny, int y, Span columns, float * out)
{
  const hn::CappedTag<float, MaximumLanes> d;
  const auto                               infinity = hn::Set(d, Infinity);
  const auto                               largestExponent = hn::Set(d, CostFields::LargestExponent);
  for (int x = columns.begin; x < columns.end; x += static_cast<int>(hn::Lanes(d)))
  {
    const auto level = hn::LoadU(d, cost.level.Row(y) + x);
    auto       exponent = level;
    if (!cost.edges.xx.Empty())
    {
      auto squared = hn::Mul(hn::LoadU(d, cost.edges.xx.Row(y) + x), hn::Set(d, nx * nx));
      squared = hn::MulAdd(hn::LoadU(d, cost.edges.xy.Row(y) + x), hn::Set(d, 2 * nx * ny), squared);
      squared = hn::MulAdd(hn::LoadU(d, cost.edges.yy.Row(y) + x), hn::Set(d, ny * ny), squared);
      exponent = hn::MulAdd(hn::Sqrt(hn::Max(squared, hn::Zero(d))), hn::Set(d, cost.edgeWeight), level);
    }
    if (!cost.drift.x.Empty())
    {
      exponent = hn::MulAdd(hn::LoadU(d, cost.drift.x.Row(y) + x), hn::Set(d, nx), exponent);
      exponent = hn::MulAdd(hn::LoadU(d, cost.drift.y.Row(y) + x), hn::Set(d, ny), exponent);
    }
    const auto value = hn::Exp(d, hn::Clamp(exponent, hn::Neg(largestExponent), largestExponent));
    hn::StoreU(hn::IfThenElse(hn::Lt(level, infinity), value, infinity), d, out + (x - columns.begin));
  }
}
} // namespace cvg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cvg
{
HWY_EXPORT(CostRowKernel);

void
LiftedCost::Row(int k, int y, Span x, float * out) const
{
  const GridPoint tangent = EvenDirections<GridSpace>(orientations)[k];
  HWY_DYNAMIC_DISPATCH(CostRowKernel)(*this, static_cast<float>(tangent.x), static_cast<float>(tangent.y), y, x, out);
}

std::unique_ptr<CostSource>
LiftedCost::Transposed() const
{
  const auto turned = [](const Field & field) {
    Field result(field.Height(), field.Width());
    Transpose(field.begin(), field.Width(), field.Width(), field.Height(), result.begin(), result.Width());
    return result;
  };

  // Only the storage is exchanged. The tangents, and so the tensor's and the drift's components, stay as they are.
  auto other = std::make_unique<LiftedCost>();
  other->orientations = orientations;
  other->level = turned(level);
  other->edges = { turned(edges.xx), turned(edges.xy), turned(edges.yy) };
  other->edgeWeight = edgeWeight;
  other->drift = { turned(drift.x), turned(drift.y) };
  return other;
}

std::optional<CostFields>
LiftedCost::Fields() const
{
  const auto of = [](const Field & field) { return field.Empty() ? nullptr : field.begin(); };
  return CostFields{ { of(level), of(edges.xx), of(edges.xy), of(edges.yy), of(drift.x), of(drift.y) }, edgeWeight };
}

void
LiftedCost::Write(float * out) const
{
  std::vector<float> row(level.Width() + MaximumLanes);
  for (int k = 0; k < orientations; ++k)
  {
    for (int y = 0; y < level.Height(); ++y)
    {
      Row(k, y, { 0, level.Width() }, row.data());
      out = std::copy_n(row.begin(), level.Width(), out);
    }
  }
}
} // namespace cvg
#endif
