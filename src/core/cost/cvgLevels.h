// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLevels_h
#define cvgLevels_h

#include "cost/cvgFan.h"

namespace cvg
{
/** What is known of the boundary on one ray of a fan. */
struct Anchor
{
  int ray = 0;

  /** As a multiple of the distance to the SurfaceColumn, and the variance of that. */
  double place = 1;
  double noise = 0;

  /** What the intensity there counts. */
  double worth = 0;
};

/** The intensities at which a boundary is known to lie, which may change from one side of an object to another. */
class Levels
{
public:
  /** The samples are standardised, with a row for each ray. All arguments must outlive it. */
  Levels(const Fan & fan, const Channels & samples, const std::vector<Anchor> & anchors);

  /** What each sample pays for an intensity unlike that at the nearest anchors, and for those on its wrong side. */
  Field
  Cost() const;

  /** For each sample, from 0 where nothing changes along the ray to 1 where enough does for a boundary. */
  Field
  Edges() const;

  /** From 0 to 1: how free of noise and texture the object is. */
  double
  Cleanness() const;

  /** From 0 to 1: how nearly the image is a clean object, a sharp step and an even ground. Only there is one level the
   * whole truth. */
  double
  Plainness() const;

private:
  /** The mean over the anchors of each channel's change across so many columns to either side. */
  std::vector<double>
  Step(int reach) const;

  const Fan &                 m_Fan;
  const Channels &            m_Samples;
  const std::vector<Anchor> & m_Anchors;
  Channels                    m_Smooth;
  std::vector<double>         m_Step;

  /** The squared length of that step. */
  double m_Contrast;
};
} // namespace cvg

#endif
