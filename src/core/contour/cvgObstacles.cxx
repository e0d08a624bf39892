// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgObstacles.h"

#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"

namespace cvg
{
namespace
{
/** The room that the solver's steps need beside walls, in pixels. */
constexpr struct
{
  double gatePlay = 0.75;    ///< added to a gate's half-width
  double endOffset = 1.5;    ///< from the start to the seed and to the tip
  double cutClearance = 0.9; ///< between those and the cut
} Gap{};

/** Scribbles' walls stop this many pixels short, so that a path fits between close ones. The finished contour is
 * made to honour them exactly. */
constexpr double ScribbleSlack = 1;

/** Gates this near the start would shut in the seed or the tip. */
constexpr double StartClearance = 4;

/** A wall along the ray from the centre through a point, between two distances from the centre. */
void
RadialWall(Mask & walls, GridPoint centre, GridPoint through, double from, double to)
{
  const GridPoint direction = Unit(through - centre);
  const double    end = std::min(to,
                              RayLength(GridPolygon{ { -2, -2 },
                                                     { walls.Width() + 1.0, -2 },
                                                     { walls.Width() + 1.0, walls.Height() + 1.0 },
                                                     { -2, walls.Height() + 1.0 } },
                                        centre,
                                        direction));
  if (from < end)
  {
    ForEachLinePixel(centre + from * direction, centre + end * direction, [&](int x, int y) {
      if (walls.Contains(x, y))
      {
        walls(x, y) = 1;
      }
    });
  }
}

void
LandmarkGate(Mask & walls, GridPoint centre, GridPoint landmark, double halfWidth)
{
  const double distance = Norm(landmark - centre);
  RadialWall(walls, centre, landmark, 0, distance - halfWidth - Gap.gatePlay);
  RadialWall(walls, centre, landmark, distance + halfWidth + Gap.gatePlay, Infinity);
}

/** No convex region that holds the centre reaches the ray behind an outside point. */
void
OutsideWalls(Mask & walls, GridPoint centre, const GridPolygon & points)
{
  Mask done(walls.Width(), walls.Height());
  for (const GridPoint & point : points)
  {
    const bool onGrid =
      point.x > -0.5 && point.y > -0.5 && point.x < walls.Width() - 0.5 && point.y < walls.Height() - 0.5;
    if (onGrid && done(Round(point.x), Round(point.y)) == 0)
    {
      done(Round(point.x), Round(point.y)) = 1;
      RadialWall(walls, centre, point, Norm(point - centre) + ScribbleSlack, Infinity);
    }
  }
}
} // namespace

void
Obstacles::AddTube(const Mask & region, const Spacing & spacing, double halfWidth)
{
  const Mask tube = Tube(region, spacing, halfWidth * spacing.Mean());
  Mask       core(region.Width(), region.Height());
  std::transform(tube.begin(), tube.end(), walls.begin(), walls.begin(), [](int within, int wall) {
    return wall | (within == 0 ? 1 : 0);
  });
  std::transform(tube.begin(), tube.end(), region.begin(), core.begin(), [](int within, int held) {
    return within == 0 ? held : 0;
  });
  const GridPolygon hull = HullOfMask(core);
  enclosed.insert(enclosed.end(), hull.begin(), hull.end());
}

void
Obstacles::AddMarks(const Marks<GridSpace> & marks, double gateHalfWidth)
{
  RadialWall(walls, centre, start, 0, Infinity);
  enclosed.insert(enclosed.end(), { centre, start });
  for (const GridPoint & landmark : marks.boundary)
  {
    if (Norm(landmark - start) > StartClearance + gateHalfWidth - LeastGateHalfWidth)
    {
      LandmarkGate(walls, centre, landmark, gateHalfWidth);
    }
    enclosed.push_back(landmark - (gateHalfWidth - LeastGateHalfWidth) * Unit(landmark - centre));
  }
  GridPolygon inside{ centre };
  for (const GridPoint & point : marks.inside)
  {
    const double reach = std::max(0.0, Norm(point - centre) - ScribbleSlack - gateHalfWidth + LeastGateHalfWidth);
    RadialWall(walls, centre, point, 0, reach);
    inside.push_back(centre + reach * Unit(point - centre));
  }
  Fill(Shrink(ConvexHull(inside), ScribbleSlack), walls);
  OutsideWalls(walls, centre, marks.outside);
  enclosed.insert(enclosed.end(), inside.begin(), inside.end());
  enclosed = ConvexHull(enclosed);
}

std::optional<LoopEnds>
Obstacles::Ends(GridPoint tangent, const Spacing & spacing, int orientations) const
{
  const GridPoint ray = Unit(start - centre);
  const GridPoint forward = Cross(ray, tangent) > 0 ? Unit(tangent) : -1 * Unit(tangent);
  const int  k = Wrap(Round(Angle(GridPoint{ forward.x * spacing.x, forward.y * spacing.y }) * orientations / (2 * Pi)),
                     orientations);
  const auto beside = [&](double side, int layer) {
    const GridPoint     wanted = start + Gap.endOffset * side * forward;
    std::optional<Node> best;
    double              nearest = 3;
    for (int y = Round(wanted.y) - 3; y <= Round(wanted.y) + 3; ++y)
    {
      for (int x = Round(wanted.x) - 3; x <= Round(wanted.x) + 3; ++x)
      {
        const GridPoint pixel{ 1.0 * x, 1.0 * y };
        if (walls.Contains(x, y) && walls(x, y) == 0 && side * Cross(ray, pixel - centre) > Gap.cutClearance &&
            Norm(pixel - wanted) < nearest)
        {
          nearest = Norm(pixel - wanted);
          best = Node{ x, y, layer };
        }
      }
    }
    return best;
  };
  const auto seed = beside(1, k);
  const auto tip = beside(-1, Wrap(k - 1, orientations));
  return seed && tip ? std::optional(LoopEnds{ *seed, *tip }) : std::nullopt;
}
} // namespace cvg
