// SPDX-License-Identifier: Apache-2.0
#ifndef cvgUncertainty_h
#define cvgUncertainty_h

#include <array>
#include <cstdint>
#include <vector>

namespace cvg
{
/** What tells that a place on a boundary may be wrong. Each is 0 at best. */
struct Signs
{
  double faint = 0;    ///< one less its confidence
  double unmarked = 0; ///< the distance to the nearest mark on the boundary, in radii, and at most 1
  double coarse = 0;   ///< the length of a pixel across the boundary, in radii
  double unsized = 0;  ///< 1 if no mark gives the object's size
  double rival = 0;    ///< how much the other alternatives disagree
  double moved = 0;    ///< how far the image moved it from where the marks alone put it, in radii
  double vague = 0;    ///< how far along its ray the likely places spread, in radii
  double resized = 0;  ///< how much the image changed the whole size, as a logarithm
  double bent = 0;     ///< how far the image would move a solid's surface if that could have dents, in radii
  double blind = 0;    ///< how faint the fainter of a solid's unmarked ends is
  double key = 0;      ///< the spread of a surface's key contour
};

constexpr std::array<double Signs::*, 11> AllSigns{ &Signs::faint, &Signs::unmarked, &Signs::coarse, &Signs::unsized,
                                                    &Signs::rival, &Signs::moved,    &Signs::vague,  &Signs::resized,
                                                    &Signs::bent,  &Signs::blind,    &Signs::key };

/** What an object was found as. */
enum class Shape : std::uint8_t
{
  Plane, ///< a contour in an image, or in each frame of a film
  Solid, ///< one convex solid
  Stack  ///< convex contours that follow each other from slice to slice
};

/** A factor of twenty says all that there is to say. */
constexpr double WidestSpread = 3;

/** How unsure a contour or a surface is. Its interval, its doubt and its next click all come from this. */
struct Uncertainty
{
  /** Nine times in ten, the logarithm of the size is within this of a careful outline's. */
  double spread = 0;

  /** The place that adds most to it. */
  std::size_t weakest = 0;

  /** The mean of each sign, from which the weights are fitted. */
  Signs signs{};

  /** From the signs at some places, and the length or area that each stands for. */
  static Uncertainty
  Of(Shape shape, const std::vector<Signs> & places, const std::vector<double> & shares);

  /** Whether results as unsure as this are often bad. */
  bool
  IsTooWide(Shape shape) const;

  /** Widens it until it is, for a cause that is enough alone. */
  void
  Distrust(Shape shape);

  std::vector<double>
  Interval(double size) const;
};
} // namespace cvg

#endif
