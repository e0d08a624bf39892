// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDoubt_h
#define cvgDoubt_h

#include "contour/cvgSearch.h"

namespace cvg
{
/** Below this share of clear edge, a result is mostly the shape prior's, however sure its marks are. */
constexpr double LeastSupport = 0.25;

/** How far a place is from the nearest of some marks, in radii, and at most 1. */
template <typename TPoint>
double
Unmarked(TPoint place, const std::vector<TPoint> & marks, double radius)
{
  constexpr std::size_t most = 200;
  double                nearest = radius;
  for (std::size_t i = 0; i < marks.size(); i += marks.size() / most + 1)
  {
    nearest = std::min(nearest, Norm(marks[i] - place));
  }
  return nearest / radius;
}

/** A box touches its object somewhere on each side, so it marks the boundary only as well as a point this far off. */
constexpr double UnmarkedByBox = 0.5;

/** The uncertainty of a search's finished contour, which lies in its plane. One that follows a neighbour has its size.
 */
Uncertainty
UncertaintyOf(const PlanePolygon &        contour,
              const std::vector<double> & confidence,
              const Search &              search,
              const Spacing &             spacing,
              bool                        follows);

/** The warning that the marks may mean another object than one of this length; empty if they hardly do. */
std::string
RivalWarning(const Outline &     outline,
             int                 alternative,
             double              length,
             const std::string & unit,
             const std::string & place);

/** The warning for a contour's length or a surface's area that has too little support. */
std::string
SupportWarning(const char * boundary, const char * size, double support, const std::string & place);

/** The warning for a spread that is too wide. */
std::string
SpreadWarning(const char * size, double spread, const std::string & place);

/** The warning for a mark that a shape with dents could not reach. */
std::string
HiddenMarkWarning(const std::string & place);

/** Sets \c doubtful, with a warning that says why and where to click. */
void
JudgeDoubt(Outline & outline, int alternative, const ImageView & image, bool follows);
} // namespace cvg

#endif
