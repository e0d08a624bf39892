// SPDX-License-Identifier: Apache-2.0
#ifndef cvgProfiles_h
#define cvgProfiles_h

#include "base/cvgRaster.h"

#include <array>

namespace cvg
{
/** Compares the profile round every place of some rows with given ones. A profile lists the taps of each channel in
 * turn. Beyond its ends a row repeats its end values. */
class Profiles
{
public:
  static constexpr int Reach = 10;
  static constexpr int Taps = 2 * Reach + 1;
  using Taper = std::array<float, Taps>;
  using Profile = std::vector<float>;

  /** Weights that sum to one and favour the taps near the middle. */
  static Taper
  Gaussian(double sigma);

  /** The taper weighs the taps in all that follows. */
  Profiles(const Channels & channels, const Taper & taper);

  /** Removes each channel's mean, and returns the variance that is left. */
  float
  Centre(Profile & profile) const;

  /** The least squared distance to any of the profiles. */
  Field
  LeastDistance(const std::vector<Profile> & profiles) const;

  /** From 0 for a perfect correlation with a centred profile, one for each row or one for all, towards 1 for none.
   *
   * A place counts only partly if its variance is below the share \c faintness of the given one for its row. The
   * opposite polarity is only a little worse than no edge, since a background can change along a boundary. */
  Field
  Mismatch(const std::vector<Profile> & expected, const std::vector<float> & variances, float faintness) const;

private:
  Field
  Unpadded(const Field & padded) const;

  Taper m_Taper;

  /** Tap i of column j is at j + i. One more row follows the last. */
  Channels m_Padded;

  /** The tapered sum of each place's squares, over all channels. */
  Field m_Energy;
};
} // namespace cvg

#endif
