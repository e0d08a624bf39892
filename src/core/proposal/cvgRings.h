// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRings_h
#define cvgRings_h

#include "proposal/cvgMarks.h"
#include "proposal/cvgPolarView.h"

namespace cvg
{
/** A closed curve round a PolarView's centre: a column for each ray. */
using Ring = std::vector<int>;

/** For each ray, the columns that the marks and the image's edge allow. */
std::vector<Span>
AllowedColumns(const PolarView & view, const Marks<PlaneSpace> & marks);

/** By how many columns one lies outside those allowed. */
inline int
Excess(Span allowed, int column)
{
  return std::max({ 0, allowed.begin - column, column + 1 - allowed.end });
}

/** Rings at every scale, along each kind of edge that the view has and along each further reward. Those
 * that stray well beyond what is allowed are left out. */
std::vector<Ring>
CandidateRings(const PolarView & view, const std::vector<Span> & allowed, std::vector<Field> rewards);
} // namespace cvg

#endif
