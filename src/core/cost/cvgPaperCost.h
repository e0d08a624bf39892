// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPaperCost_h
#define cvgPaperCost_h

#include "cost/cvgLiftedCost.h"
#include "image/cvgRegionTerm.h"

namespace cvg
{
/** The tube's half-width, in pixels, unless a caller sets another. */
constexpr double DefaultTubeHalfWidth = 10;

struct PaperCostSettings
{
  /** The paper's alpha: the cost is about exp(contrast) times lower along a strong edge. */
  double contrast = 3;

  /** The paper's mu: the weight of the region term beside the edge term. */
  double regionWeight = 0.4;

  /** The blur before gradients are taken, in pixels. */
  double edgeScale = 1.5;

  RegionModel regionModel = RegionModel::GaussianMixture;

  /** Throws InputError for a value out of range. */
  void
  Check() const;
};

/** Throws InputError unless a tube of this half-width, in pixels, can hold a path. */
void
CheckTubeHalfWidth(double halfWidth);

/** The paper's velocity for the first contour, from edges alone. The channels must be standardised. */
LiftedCost
EdgeVelocity(const Channels & channels, const Spacing & spacing, int orientations, const PaperCostSettings & settings);

/** The paper's velocity for later contours: the edge velocity with the region term added, and +inf off the tube of
 * \c halfWidth pixels round the region's outline. */
LiftedCost
RegionVelocity(LiftedCost                edgeVelocity,
               const Channels &          channels,
               const Spacing &           spacing,
               const Mask &              region,
               double                    halfWidth,
               const PaperCostSettings & settings);
} // namespace cvg

#endif
