// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRayCosts_h
#define cvgRayCosts_h

#include "solid/cvgRaySamples.h"
#include "solid/cvgSolidWeights.h"

namespace cvg
{
/** Charges for straying from a first guess, the more the better the known points of the boundary surround it. */
class ShapePrior
{
public:
  ShapePrior(RadialSurface guess, const VolumePoints & known, const SolidWeights & weights);

  const RadialSurface &
  Guess() const
  {
    return m_Guess;
  }

  /** For each ray of a surface, how many times as far out as the guess it ends. */
  Scales
  ScalesOf(const RadialSurface & surface) const;

  /** Adds to the costs along the rays of a surface with those scales. */
  void
  AddTo(Field & cost, const Scales & scales) const;

private:
  RadialSurface m_Guess;
  double        m_Overshoot;
  double        m_Undershoot;
};

/** How likely the surface is at each place on each ray. */
class Likelihood
{
public:
  Likelihood(Field cost, double temperature);

  /** The mean place on a ray, if it is also believed to lie within about \c sigma of \c column. */
  double
  MeanColumn(int ray, double column, double sigma) const;

  /** The root of the mean squared distance of a ray's likely places from a column. */
  double
  SpreadRound(int ray, int column) const;

private:
  Field m_Values;
};

/** Shifts the costs along the rays near each point, so that they favour the place where the user put it.
 *
 * A click on a pole tells where in the blur across slices this user draws, which the clicked slice cannot. */
Field
ShiftTowards(const VolumePoints & points, const Field & cost, const RadialSurface & surface, double temperature);
} // namespace cvg

#endif
