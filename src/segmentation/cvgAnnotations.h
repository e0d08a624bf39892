// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAnnotations_h
#define cvgAnnotations_h

#include "features/cvgImageView.h"

#include <optional>
#include <string>

namespace cvg
{
constexpr const char * NoPointsMessage =
  "there are no boundary or inside points; give a point inside the object, or three or more spread round its outline";

/** What the user marked. A scribble is the list of its pixels. */
template <typename TSpace>
struct Annotations
{
  /** Landmarks on the outline, in any order. */
  Polygon<TSpace> boundary{};
  Polygon<TSpace> inside{};
  Polygon<TSpace> outside{};

  /** The paper's z, a point well inside. It is found if not given. */
  std::optional<Point<TSpace>> centre{};

  /** A vector along the outline, either way, at the first boundary point; every contour then starts there. */
  std::optional<Point<TSpace>> tangent{};

  /** The same annotations in the space that an affine map leads to. */
  template <typename TFunction, typename TPoint = std::invoke_result_t<TFunction, Point<TSpace>>>
  auto
  Mapped(const TFunction & map) const
  {
    const auto mapped = [&](const std::optional<Point<TSpace>> & point, TPoint origin) {
      return point ? std::optional(map(*point) - origin) : std::nullopt;
    };
    return Annotations<typename TPoint::Space>{
      Map(boundary, map), Map(inside, map), Map(outside, map), mapped(centre, {}), mapped(tangent, map({}))
    };
  }

  /** The points that the contour must pass or hold. */
  Polygon<TSpace>
  Held() const
  {
    Polygon<TSpace> points = boundary;
    points.insert(points.end(), inside.begin(), inside.end());
    if (centre)
    {
      points.push_back(*centre);
    }
    return points;
  }

  friend bool
  operator==(const Annotations & a, const Annotations & b)
  {
    return a.boundary == b.boundary && a.inside == b.inside && a.outside == b.outside && a.centre == b.centre &&
           a.tangent == b.tangent;
  }
};

using Warnings = std::vector<std::string>;

constexpr std::size_t MaximumBoundaryPoints = 10000;

/** Checks annotations against the image and each other, and returns them in the plane, in a canonical order.
 *
 * Inside points are reduced to their convex hull. Landmarks slightly out of convex position are moved onto it, with a
 * warning. Throws InputError, naming the point, for anything that no convex contour can satisfy. */
Annotations<PlaneSpace>
Validate(const Annotations<IndexSpace> & annotations, const ImageView & image, bool convex, Warnings & warnings);

/** A point that is inside every convex contour that satisfies the annotations. */
template <typename TSpace>
Point<TSpace>
CentreOf(const Annotations<TSpace> & annotations);
} // namespace cvg

#endif
