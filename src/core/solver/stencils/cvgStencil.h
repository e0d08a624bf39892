// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStencil_h
#define cvgStencil_h

#include "base/cvgRaster.h"
#include "solver/stencils/cvgModel.h"

#include <array>
#include <optional>

namespace cvg
{
/** The pixel (x, y) behind a node, and one bit for each term whose segment touches that pixel. */
struct Crossing
{
  int           x = 0;
  int           y = 0;
  std::uint32_t terms = 0;
};

/** An order of a layer's rows (or columns) in which each depends on earlier ones only. */
struct SweepOrder
{
  bool byColumns = false;
  bool descending = false;

  friend bool
  operator==(SweepOrder a, SweepOrder b)
  {
    return a.byColumns == b.byColumns && a.descending == b.descending;
  }
};

/** The scheme at one orientation, in the form that every solver and the backtracking read. */
struct LayerStencil
{
  std::vector<Term> terms;

  /** Each group's range of terms. */
  std::vector<Span> groups;

  std::vector<Crossing> crossings;

  /** Empty if the layer's dependencies may have a cycle. */
  std::optional<SweepOrder> order;

  /** In that order, how many rows beyond its own a node reads in earlier layers. */
  int lookAhead = 0;
};

/** A model's finite-difference scheme at every orientation. */
class Stencil
{
public:
  /** Bounded by the bits of Crossing::terms. */
  static constexpr int MaximumTerms = 32;

  /** The largest group that the sweep handles. */
  static constexpr int MaximumSweptTerms = 16;

  explicit Stencil(const ModelSettings & settings);

  const ModelSettings &
  Settings() const
  {
    return m_Settings;
  }
  int
  Orientations() const
  {
    return m_Settings.orientations;
  }
  const LayerStencil &
  Layer(int k) const
  {
    return m_Layers[k];
  }

  /** The longest step in x or y. */
  int
  Reach() const
  {
    return m_Reach;
  }

  /** The longest step in k. */
  int
  Depth() const
  {
    return m_Depth;
  }

  /** Whether one ordered pass solves the scheme, given the angular wall. */
  bool
  CanBeSwept() const
  {
    return m_CanBeSwept;
  }

private:
  ModelSettings             m_Settings;
  std::vector<LayerStencil> m_Layers;
  int                       m_Reach = 0;
  int                       m_Depth = 0;
  bool                      m_CanBeSwept = true;
};

/** Sets \c bit in the crossing of every pixel that a step touches. Touching a corner counts, so that an 8-connected
 * wall has no leak. */
void
AddCrossings(const Offset & offset, std::uint32_t bit, std::vector<Crossing> & crossings);

/** Throws InputError unless this many orientations can be used. */
void
CheckOrientations(long long orientations);
} // namespace cvg

#endif
