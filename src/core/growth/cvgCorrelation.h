// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCorrelation_h
#define cvgCorrelation_h

#include "growth/cvgBlock.h"

namespace cvg
{
/** Some values at whole offsets from a centre, in the cells of a Block. */
using Pattern = std::vector<std::pair<std::array<int, 3>, float>>;

/** A pattern at one place in a block, over the part that overlaps it. */
struct Resemblance
{
  VolumePoint place;
  double      correlation = 0;
  /** The overlap's share of the pattern. */
  double overlap = 0;
  /** Of the block's values there. */
  double variance = 0;

  /** How much it speaks for the place: about what the pattern tells of each value, in nats. */
  double
  Evidence() const
  {
    const double likeness = std::clamp(correlation, 0.0, 0.995);
    return -std::pow(overlap, 0.75) * std::log(1 - likeness * likeness);
  }
};

double
VarianceOf(const Pattern & pattern);

/** At each cell of a row, which may reach beyond the block. */
std::vector<Resemblance>
Correlate(const Pattern & pattern, const Block & block, Span x, int y, int z);
} // namespace cvg

#endif
