// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgRefinement.h"

#include "geometry/cvgPolygon.h"
#include "image/cvgSharpEdge.h"
#include "image/cvgSmoothing.h"
#include "image/cvgStandardize.h"
#include "proposal/cvgMarks.h"

#include <Eigen/Cholesky>

namespace cvg
{
namespace
{
/** How a contour moves onto sharp edges. Blurs are along the contour. */
constexpr struct
{
  double firstBlur = 0.016; ///< as a share of the perimeter
  double lastBlur = 1.5;    ///< in points
  double leastTrust = 0.7;  ///< a less trusted edge is followed only part of the way
  double secondRange = 0.4; ///< as a share of the first pass's
} Snapping{};

/** How clicks and a box draw a contour towards them. */
constexpr struct
{
  double reach = 0.07;      ///< of a click's local part, as a share of the perimeter
  int    localVariance = 2; ///< of that part, in units of the common part's
  double box = 0.8;         ///< the share of a gap to the box that is closed
  int    clearEdge = 8;     ///< the power of the support by which an edge resists
} Attraction{};

constexpr int Reach = SharpEdge::Reach;

/** A blur that, unlike a Gaussian, does not shrink a curve. */
PlanePolygon
Fair(const PlanePolygon & points, double sigma)
{
  const auto fair = [sigma](const std::vector<double> & values) {
    std::vector<double>       once = SmoothPeriodic(values, sigma);
    const std::vector<double> twice = SmoothPeriodic(once, sigma);
    std::transform(once.begin(), once.end(), twice.begin(), once.begin(), [](double a, double b) { return 2 * a - b; });
    return once;
  };
  const std::vector<double> x = fair(Map(points, [](PlanePoint p) { return p.x; }));
  const std::vector<double> y = fair(Map(points, [](PlanePoint p) { return p.y; }));
  PlanePolygon              result(points.size());
  std::transform(x.begin(), x.end(), y.begin(), result.begin(), [](double a, double b) { return PlanePoint{ a, b }; });
  return result;
}

/** One pass, over \c range to either side or over the blur of a pixel, whichever is more. */
PlanePolygon
Snap(PlanePolygon points, Pyramid & pyramid, double range)
{
  const Spacing & spacing = pyramid.Image().spacing;
  const int       count = static_cast<int>(points.size());
  PlanePolygon    steps;
  IndexPolygon    positions;
  for (int i = 0; i < count; ++i)
  {
    const PlanePoint normal = TurnRight(Unit(points[Wrap(i + 2, count)] - points[Wrap(i - 2, count)]));
    const double     pixel = std::hypot(normal.x * spacing.x, normal.y * spacing.y);
    steps.push_back(std::max(2 * range / Reach, pixel / 4) * normal);
    for (int j = -Reach; j <= Reach; ++j)
    {
      positions.push_back(spacing.ToIndex(points[i] + j * steps.back()));
    }
  }
  Channels profiles = pyramid.Sample(positions, SharpEdge::Samples, 1);
  FillGaps(profiles);
  profiles = Standardize(profiles);
  for (Field & channel : profiles)
  {
    channel = Smooth(channel, 0, 1, Rows::Periodic);
  }

  std::vector<double> trust(count);
  std::vector<double> moves(count);
  for (int i = 0; i < count; ++i)
  {
    const SharpEdge edge = FindSharpEdge(profiles, i);
    trust[i] = edge.trust;
    moves[i] = trust[i] * edge.offset;
  }
  trust = SmoothPeriodic(trust, 2);
  moves = SmoothPeriodic(moves, 2);
  for (int i = 0; i < count; ++i)
  {
    points[i] = points[i] + moves[i] / std::max(Snapping.leastTrust, trust[i]) * steps[i];
  }
  return Fair(points, Snapping.lastBlur);
}
} // namespace

PlanePolygon
Refine(const PlanePolygon & contour, Pyramid & pyramid, double range)
{
  // About one point for every pixel of a small outline, and enough on a large one to keep its chords within 0.05.
  const int    count = std::clamp(Round(Perimeter(contour) / pyramid.Image().spacing.Mean()), 64, 256);
  PlanePolygon points = Fair(Resample(contour, count), Snapping.firstBlur * count);
  for (const double share : { 1.0, Snapping.secondRange })
  {
    points = Snap(points, pyramid, share * range);
  }
  return points;
}

PlanePolygon
DrawTowards(const PlanePolygon & contour, const PlanePolygon & landmarks, double doubt)
{
  // A Gaussian process for the outward move. Its common part has a click's variance.
  const PlanePolygon points = Resample(contour, std::max(128, static_cast<int>(contour.size())));
  const int          size = static_cast<int>(points.size());
  const int          count = std::min(64, static_cast<int>(landmarks.size()));
  const auto normalAt = [&](int i) { return TurnRight(Unit(points[Wrap(i + 2, size)] - points[Wrap(i - 2, size)])); };
  const auto covariance = [size](int a, int b) {
    const double apart = std::sin(Pi * (a - b) / size) / (Pi * Attraction.reach);
    return 1 + Attraction.localVariance * std::exp(-apart * apart / 2);
  };
  std::vector<int> places;
  Eigen::VectorXd  misses(count);
  for (int i = 0; i < count; ++i)
  {
    const PlanePoint landmark = landmarks[i * landmarks.size() / count];
    const auto       nearest = std::min_element(points.begin(), points.end(), [&](PlanePoint a, PlanePoint b) {
      return Norm(a - landmark) < Norm(b - landmark);
    });
    places.push_back(static_cast<int>(nearest - points.begin()));
    misses[i] = Dot(landmark - NearestPoint(points, landmark), normalAt(places.back()));
  }
  Eigen::MatrixXd kernel(count, count);
  for (int a = 0; a < count; ++a)
  {
    for (int b = 0; b < count; ++b)
    {
      kernel(a, b) = covariance(places[a], places[b]) + (a == b ? doubt * doubt : 0);
    }
  }
  const Eigen::VectorXd weights = kernel.llt().solve(misses);
  PlanePolygon          result = points;
  for (int i = 0; i < size; ++i)
  {
    for (int a = 0; a < count; ++a)
    {
      result[i] = result[i] + weights[a] * covariance(i, places[a]) * normalAt(i);
    }
  }
  return result;
}

PlanePolygon
DrawTowardsBox(PlanePolygon contour, const std::vector<double> & confidence, const PlanePolygon & box)
{
  for (const PlanePoint & axis : { PlanePoint{ 1, 0 }, PlanePoint{ 0, 1 } })
  {
    const double size = Dot(box[1] - box[0], axis) / (1 + 2 * Inexact.looseBox);
    const auto   moveOf = [&](PlanePoint outward) {
      const auto   lower = [&](PlanePoint a, PlanePoint b) { return Dot(a - b, outward) < 0; };
      const auto   extreme = std::max_element(contour.begin(), contour.end(), lower);
      const double gap = ReachAlong(box, outward) - Inexact.looseBox * size - Dot(*extreme, outward);
      const double seen = confidence[extreme - contour.begin()];

      // A gap within the usual play of a box says nothing, and a very clear edge stays where it is.
      constexpr double play = 0.03;
      return Attraction.box * (1 - std::pow(seen, Attraction.clearEdge)) *
             (gap - std::clamp(gap, -play * size, play * size));
    };
    const double low = -ReachAlong(contour, -1 * axis);
    const double high = ReachAlong(contour, axis);
    const double down = moveOf(-1 * axis);
    const double up = moveOf(axis);
    for (PlanePoint & point : contour)
    {
      const double share = (Dot(point, axis) - low) / (high - low);
      point = point + (share * up - (1 - share) * down) * axis;
    }
  }
  return contour;
}
} // namespace cvg
