// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCostSource_h
#define cvgCostSource_h

#include "base/cvgRaster.h"
#include "solver/cvgLiftedGrid.h"

#include <array>
#include <memory>
#include <optional>

namespace cvg
{
/** A cost that is exp(level + edgeWeight * sqrt(n^T edges n) + drift . n) for the unit tangent n. */
struct CostFields
{
  /** The level; the edge tensor's xx, xy and yy; the drift's x and y. The tensor and the drift may be null. */
  std::array<const float *, 6> planes{};
  float                        edgeWeight = 0;

  /** The exponent is held within this of 0, unless the level is +inf. */
  static constexpr float LargestExponent = 60;
};

/** The cost on a lifted grid, handed out a row at a time so that it need never be stored whole. */
class CostSource
{
public:
  virtual ~CostSource() = default;

  /** Writes the costs of columns \c x to \c out, and may write up to MaximumLanes more. Costs are positive or +inf.
   * Called from several threads. */
  virtual void
  Row(int k, int y, Span x, float * out) const = 0;

  /** The same cost with its rows and columns exchanged, if that is cheap to make; else null. */
  virtual std::unique_ptr<CostSource>
  Transposed() const
  {
    return nullptr;
  }

  /** What a device can compute it from, if it has that form. */
  virtual std::optional<CostFields>
  Fields() const
  {
    return std::nullopt;
  }
};

/** A cost that the caller holds as an array. Its values are checked as they are read. */
class CostArray : public CostSource
{
public:
  CostArray(const float * values, const LiftedGrid & grid)
    : m_Values(values)
    , m_Grid(grid)
  {}

  void
  Row(int k, int y, Span x, float * out) const override;

  /** Marks the pixels that cost +inf at every orientation, but for those where \c spared is not 0. An empty mask is
   * allocated if there are any. */
  void
  AddWalls(Mask & walls, const Field & spared = {}) const;

private:
  const float * m_Values;
  LiftedGrid    m_Grid;
};
} // namespace cvg

#endif
