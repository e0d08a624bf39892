// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMarks_h
#define cvgMarks_h

#include "image/cvgImageView.h"

#include <optional>
#include <string>

namespace cvg
{
constexpr const char * NoPointsMessage =
  "there are no boundary or inside points; give a point inside the object, a box, the two ends of a diameter, "
  "or three or more points spread round its outline";

class Lesson;

/** What the user marked in one plane. */
template <typename TSpace>
struct Marks
{
  /** Landmarks on the outline, in any order. */
  Polygon<TSpace> boundary{};
  Polygon<TSpace> inside{};
  Polygon<TSpace> outside{};

  /** The paper's z, a point well inside. It is found if not given. */
  std::optional<Point<TSpace>> centre{};

  /** A vector along the outline, either way, at the first boundary point; every contour then starts there. */
  std::optional<Point<TSpace>> tangent{};

  /** The two boundary points that are the ends of a diameter, if any are. */
  Polygon<TSpace> diameter{};

  /** Two opposite corners of a box that the object nearly fills. */
  Polygon<TSpace> box{};

  /** The pixels of scribbles. Unlike clicks, they give way where they conflict. */
  Polygon<TSpace> insideStrokes{};
  Polygon<TSpace> outsideStrokes{};

  /** The pixels of a rough mask to start from. */
  Polygon<TSpace> initial{};

  /** The option of this name, which BeginSearches() sets. */
  double size = 0;

  /** Each pixel's probability of being inside, if its data is not null. */
  ImageView probability{};

  /** What other objects teach, unless it is null. */
  const Lesson * lesson = nullptr;

  /** The same marks in the space that an affine map leads to. */
  template <typename TFunction, typename TPoint = std::invoke_result_t<TFunction, Point<TSpace>>>
  auto
  Mapped(const TFunction & map) const
  {
    const auto mapped = [&](const std::optional<Point<TSpace>> & point, TPoint origin) {
      return point ? std::optional(map(*point) - origin) : std::nullopt;
    };
    return Marks<typename TPoint::Space>{ Map(boundary, map),
                                          Map(inside, map),
                                          Map(outside, map),
                                          mapped(centre, {}),
                                          mapped(tangent, map({})),
                                          Map(diameter, map),
                                          Map(box, map),
                                          Map(insideStrokes, map),
                                          Map(outsideStrokes, map),
                                          Map(initial, map),
                                          size,
                                          probability,
                                          lesson };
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
};

/** How inexact marks may be, in a plane and in a volume. */
constexpr struct
{
  double looseBox = 0.03;     ///< a box usually lies this share of the object's size beyond it
  double tightBox = 0.08;     ///< the object may reach this share of the box's size beyond it
  double size = 2.1;          ///< the factor by which a size hint may be wrong
  double dent = 0.15;         ///< the share of the radius by which a boundary point may lie inside the others' hull
  double unnoticedDent = 0.1; ///< one that lies fewer pixels inside is moved out without a warning
  double clearance = 0.02;    ///< between the result and a point that it must hold or exclude, in pixels
} Inexact{};

using Warnings = std::vector<std::string>;

constexpr std::size_t MaximumBoundaryPoints = 10000;

/** Checks marks on an image against each other, and returns them in the plane, in a canonical order.
 *
 * Inside points are reduced to their convex hull. Landmarks slightly out of convex position are moved onto it, with a
 * warning. What is kept of the strokes joins the inside and outside points, and so does a wall round a box. The initial
 * mask becomes its convex hull. Throws InputError, naming the point, for anything that no convex contour can satisfy.
 */
Marks<PlaneSpace>
Validate(const Marks<IndexSpace> & marks,
         const ImageView &         image,
         bool                      convex,
         Warnings &                warnings,
         double                    tolerance = 0);

/** The corners, counter-clockwise, of what an object may reach of a box from its lowest to its highest corner. */
PlanePolygon
RoomInBox(const PlanePolygon & box, const Spacing & spacing);

/** Outside points that keep a contour within that. */
PlanePolygon
WallRound(const PlanePolygon & box, const Spacing & spacing);

/** The end of a warning about a dent that a contour or a solid spans. */
inline std::string
OfferDents(bool isSolid)
{
  return std::string(isSolid ? ", and sphericity and surface area describe the convex solid" : "") +
         "; --dents follows dents";
}

/** A point that is inside every convex contour that satisfies the marks. */
template <typename TSpace>
Point<TSpace>
CentreOf(const Marks<TSpace> & marks);
} // namespace cvg

#endif
