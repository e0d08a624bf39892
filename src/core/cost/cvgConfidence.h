// SPDX-License-Identifier: Apache-2.0
#ifndef cvgConfidence_h
#define cvgConfidence_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** Whether a confidence counts as an edge that the image shows. Support is the share of an outline where it does. */
inline bool
IsClear(double confidence)
{
  return confidence >= 0.5;
}

/** How far the contrast across a boundary stands out from the contrast along parallel ones nearby. */
class EdgeContrast
{
public:
  /** Each row of the smoothed, standardised channels is a ray, which crosses the boundary at \c column.
   *
   * \c radius and \c pixel are lengths in columns. Round a few pixels, noise alone can make contrast. */
  EdgeContrast(const Channels & rays, int column, double radius, double pixel);

  /** From 0 to 1. */
  double
  ConfidenceAt(int column, int ray) const;

private:
  /** The best of the few columns round a place, so that the boundary is compared with chance maxima like its own. */
  double
  Peak(int column, int ray) const;

  Field  m_Contrast;
  int    m_Nearby;
  double m_Chance;
};

/** The confidence of points on a contour that holds so many of the image's pixels. */
std::vector<double>
EdgeConfidence(const Channels & channels, const GridPolygon & contour, const GridPolygon & points, double pixels);
} // namespace cvg

#endif
