// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgExpectedShape.h"

#include "base/cvgRaster.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
/** How marks suggest an ellipse. */
constexpr struct
{
  double longestAspect = 10.0; ///< of the landmarks' spread
  double chanceAspect = 1.3;   ///< a smaller one is taken for chance
  double stretchPower = 0.8;   ///< how much of the rest is evened out
  double slender = 0.8;        ///< an object below this share of the usual width
  double seenWidth = 0.4;      ///< the weight of the width in the image against the usual one
  double besideEnd = 0.35;     ///< how far from a diameter's end the outline is known, in radians
  double boxReach = 0.97;      ///< how far the object reaches towards the middle of a box's side
  double usualWidth = 0.78;    ///< of an object, over its diameter
  double beyondInside = 1.08;  ///< the outline's distance from the centre over an inside point's
  double beforeOutside = 0.92; ///< and over an outside point's
  double beyondStroke = 1.45;  ///< and over a stroke's, if little else gives the size
} Guess{};

/** How far the outline may lie from each kind of observation, as a fraction of the radius. */
constexpr struct
{
  double correction = 0.1;    ///< beside an inside or outside point
  double besideEnd = 0.04;    ///< of a diameter
  double rough = 0.4;         ///< the rough outline beside a diameter
  double boxSide = 0.06;      ///< the middle of a box's side
  double slender = 0.15;      ///< the rough outline of a slender object
  double contour = 0.1;       ///< a point of the previous contour, before it is divided by its support
  double leastSupport = 0.05; ///< and by this more
} Noise{};


/** How objects differ from the ellipse through three or more landmarks. */
constexpr Looseness RoundLandmarks{ 0.2, 0.17, 0.15, 0.055 };

/** The same for the circle round an inside point, which people put near the middle. */
constexpr Looseness RoundCentre{ 0.2, 0.045, 0.18, 0.055 };

/** The same for the ellipse on a diameter, whose width is usually this share of its length, and for that in a box. */
constexpr Looseness RoundDiameter{ 0.1, 0.07, 0.1, 0.04 };
constexpr Looseness RoundBox{ 0.05, 0.06, 0.1, 0.04 };

/** The same for a contour. Little detail is allowed, so that a gap is closed by something near an ellipse. */
constexpr Looseness RoundContour{ 0.2, 0.2, 0.2, 0.008 };

std::vector<Observation>
Observe(const PlanePolygon & points, double noise)
{
  return Map(points, [noise](PlanePoint point) { return Observation{ point, noise }; });
}

/** Fits a shape, and again with an observation beside each inside or outside point that it gets wrong. */
SmoothShape
FitToScribbles(const Ellipse &           ellipse,
               const Looseness &         looseness,
               std::vector<Observation>  observations,
               const Marks<PlaneSpace> & marks,
               double                    insideMargin)
{
  const SmoothShape                          shape = FitSmoothShape(ellipse, looseness, observations);
  const PlanePolygon                         hull = ConvexHull(shape.outline);
  constexpr int                              sectors = 12;
  std::vector<std::pair<double, PlanePoint>> worst(sectors);
  for (const auto & [points, margin] :
       { std::pair{ &marks.inside, insideMargin }, { &marks.outside, Guess.beforeOutside } })
  {
    for (const PlanePoint & point : *points)
    {
      const PlanePoint ray = margin * (point - ellipse.centre);
      const double     error = (Norm(ray) - RayLength(hull, ellipse.centre, Unit(ray))) * (margin > 1 ? 1 : -1);
      auto &           sector = worst[Wrap(Round(Angle(ray) * sectors / (2 * Pi)), sectors)];
      if (error > sector.first)
      {
        sector = { error, ellipse.centre + ray };
      }
    }
  }
  const std::size_t before = observations.size();
  for (const auto & [error, point] : worst)
  {
    if (error > 0)
    {
      observations.push_back({ point, Noise.correction });
    }
  }
  return observations.size() > before ? FitSmoothShape(ellipse, looseness, observations) : shape;
}
} // namespace

SmoothShape
ShapeThroughClicks(const Marks<PlaneSpace> & marks, double tolerance)
{
  const bool few = marks.boundary.size() < 3;
  // Landmarks that are spread unequally suggest a long object, so the ellipse is fitted in a frame that evens them out.
  const Ellipse spread = Ellipse::OfMoments(ConvexHull(marks.Held()));
  const double  aspect =
    few || spread.semiMinor <= 0 ? 1 : std::min(Guess.longestAspect, spread.semiMajor / spread.semiMinor);
  const double  stretch = std::pow(std::max(1.0, aspect / Guess.chanceAspect), Guess.stretchPower / 2);
  const Ellipse toPlane{ {}, stretch, 1 / stretch, spread.angle };
  const Ellipse toFrame = toPlane.Inverse();
  const Ellipse fitted = Ellipse::Through(Map(marks.boundary, [&](PlanePoint p) { return toFrame.Stretch(p); }),
                                          toFrame.Stretch(CentreOf(marks)));
  const Ellipse ellipse = Ellipse::OfMoments(Map(fitted.Outline(64), [&](PlanePoint p) { return toPlane.Stretch(p); }));
  return FitToScribbles(ellipse,
                        few ? RoundCentre : RoundLandmarks,
                        Observe(marks.boundary, ClickNoise(tolerance, ellipse.Radius())),
                        marks,
                        few ? Guess.beyondStroke : Guess.beyondInside);
}

SmoothShape
ShapeOnDiameter(const Marks<PlaneSpace> & marks, const PlanePolygon & rough, double tolerance)
{
  const PlanePolygon & ends = marks.diameter;
  const PlanePoint     half = 0.5 * (ends[1] - ends[0]);
  const PlanePoint     across = TurnRight(Unit(half));
  const double         usual = Guess.usualWidth * Norm(half);
  const double         seen = rough.empty() ? usual : (ReachAlong(rough, across) + ReachAlong(rough, -1 * across)) / 2;

  // An object that the image shows to be slender is nothing like the usual ellipse.
  if (seen < Guess.slender * usual)
  {
    return ShapeNear(rough, Noise.slender, marks);
  }
  const Ellipse ellipse{
    ends[0] + half, Norm(half), std::min(Norm(half), usual + Guess.seenWidth * (seen - usual)), Angle(half)
  };

  // The outline crosses the longest diameter at right angles, so it is known for a little way beside each end.
  std::vector<Observation> observations = Observe(marks.boundary, ClickNoise(tolerance, ellipse.Radius()));
  for (const double turn : { -Guess.besideEnd, Guess.besideEnd, Pi - Guess.besideEnd, Pi + Guess.besideEnd })
  {
    observations.push_back(
      { ellipse.centre + ellipse.Stretch(PlanePoint::Direction(ellipse.angle + turn)), Noise.besideEnd });
  }
  for (const PlanePoint & point : rough.empty() ? rough : Resample(rough, 16))
  {
    observations.push_back({ point, Noise.rough });
  }
  return FitToScribbles(ellipse, RoundDiameter, observations, marks, Guess.beyondInside);
}

SmoothShape
ShapeInBox(const Marks<PlaneSpace> & marks)
{
  const PlanePoint half = 0.5 / (1 + 2 * Inexact.looseBox) * (marks.box[1] - marks.box[0]);
  const Ellipse    ellipse{
    Centroid(marks.box), std::max(half.x, half.y), std::min(half.x, half.y), half.x < half.y ? Pi / 2 : 0
  };

  // Where the object touches a side is open, but it cannot be far from the side's middle in distance from the centre.
  std::vector<Observation> observations = Observe(marks.boundary, UsualClickNoise);
  for (int side = 0; side < 4; ++side)
  {
    observations.push_back(
      { ellipse.centre + Guess.boxReach * ellipse.Stretch(PlanePoint::Direction(side * Pi / 2)), Noise.boxSide });
  }
  return FitToScribbles(ellipse, RoundBox, observations, marks, Guess.beyondInside);
}

SmoothShape
ShapeNear(const PlanePolygon & outline, double looseness, const Marks<PlaneSpace> & marks)
{
  std::vector<Observation>       observations = Observe(Resample(outline, 16), 2 * looseness);
  const std::vector<Observation> clicks = Observe(marks.boundary, UsualClickNoise);
  observations.insert(observations.end(), clicks.begin(), clicks.end());
  return FitToScribbles(Ellipse::OfMoments(outline),
                        { looseness, looseness, looseness, looseness / 2 },
                        observations,
                        marks,
                        Guess.beyondInside);
}

SmoothShape
CompletedShape(const PlanePolygon &        points,
               const std::vector<double> & support,
               const PlanePolygon &        landmarks,
               double                      tolerance)
{
  std::vector<Observation> observations = Observe(landmarks, ClickNoise(tolerance, EquivalentRadius(points)));
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    observations.push_back({ points[i], Noise.contour / (Noise.leastSupport + support[i]) });
  }
  return FitSmoothShape(Ellipse::OfMoments(points), RoundContour, observations);
}
} // namespace cvg
