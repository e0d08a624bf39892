// SPDX-License-Identifier: Apache-2.0
#ifndef cvgUpstream_h
#define cvgUpstream_h

#include "base/cvgRaster.h"
#include "geometry/cvgVoxelSurface.h"
#include "image/cvgSeriesView.h"

#include <map>
#include <memory>

namespace cvg
{
/** A connected part of a rough mask. */
struct Piece
{
  /** Its pixels that touch another label or the image's edge in space. */
  std::vector<Position> rim;
  std::size_t           pixels = 0;
  /** All of them. A stored request has only the rim. */
  std::vector<VoxelRun> body{};
};

using Pieces = std::vector<Piece>;

/** The pieces of each label in a mask from another tool. Throws InputError if it is empty, or if its values are not
 * whole numbers from 0 to 65535. */
std::map<int, Pieces>
PiecesOfLabels(const SeriesView & labels);

/** Each pixel's probability of being inside, from another tool. */
class ProbabilityMap
{
public:
  /** Copies values from 0 to 1, or whole numbers from 0 to 255. Throws InputError for any others. */
  explicit ProbabilityMap(const SeriesView & values);

  /** With the spacing of the image whose grid it is on. */
  SeriesView
  On(const SeriesView & image) const;

  const std::vector<float> &
  Probabilities() const
  {
    return m_Values;
  }

  /** Changes with the values. */
  std::string
  Digest() const;

  /** The file that it was read from, if any. */
  std::string file;

  /** Where the probability is above one half. */
  const Pieces &
  Likely() const
  {
    return m_Likely;
  }

private:
  std::vector<float> m_Values;
  Pieces             m_Likely;
};
} // namespace cvg

#endif
