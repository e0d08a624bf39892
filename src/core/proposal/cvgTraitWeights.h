// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTraitWeights_h
#define cvgTraitWeights_h

#include "proposal/cvgRingTraits.h"

namespace cvg
{
/** What one unit of each Trait adds to the logarithm of a ring's probability.
 *
 * `tools/benchmark alternatives FOLDER` fits them on the first half of each labelled set, and scores them with each set
 * left out of the fit. */
constexpr Traits TraitWeights{
  4.5,   // Closure: the edge strength that four fifths of the ring reach
  1.11,  // BroadClosure: the same for a faint, wide edge of one sign
  1.14,  // Sharpness: the logarithm of the edge's unscaled strength
  -8.5,  // Clutter: the edge strength just outside
  4.91,  // Contrast: how unlike the colours just inside and just outside are
  1.34,  // CoreContrast: the same for the middle and the outside
  3.08,  // Layering: the same for the middle and the rim, as in a cell with its nucleus
  -1.47, // Unevenness: the scatter of the colours inside
  -28.8, // Roughness: the mean departure from an ellipse
  1.6,   // Elongation: the logarithm of the aspect, which excuses roughness
  -6.62, // OffCentre: how far the click lies from the middle
  -7.06, // Speck: a pixel over the radius, since noise makes small rings
  0.402, // Size: the logarithm of the radius in pixels
  -10.5, // FieldOfView: how much it looks like the edge of a scanner's picture
  -3.8,  // Border: the share that runs along the image's edge
  5.94,  // StrokeColours: how well it parts the inside strokes' colours from the outside ones'
  5.06,  // StrokeMargin: how far it lies beyond the inside strokes
  -13.2, // StrokeGap: how far it lies from midway between the strokes
  -5.03, // StrokeReach: how near it lies to the outside strokes
  -2.4,  // Narrowness: how unusual its width is for a diameter's length
  -6.84, // Overreach: how much its longest diameter differs from the drawn one
};

/** A first alternative with less trust is doubtful. */
constexpr double LeastTrust = 0.7;
} // namespace cvg

#endif
