// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgBridge.h"

#include "base/cvgRaster.h"
#include "cost/cvgConfidence.h"
#include "cost/cvgSmoothShape.h"
#include "geometry/cvgPolygon.h"

#include <array>
#include <functional>

namespace cvg
{
namespace
{
/** When a stretch of a contour is hidden. Departures from the ellipse are fractions of its radius. */
constexpr struct
{
  double leastGaps = 0.3;        ///< this share of the stretch has no support
  double leastSeen = 0.9;        ///< this share of the rest has support
  double mostDeparture = 0.008;  ///< the rest departs by less than this on average
  int    ownDeparture = 2;       ///< and the stretch by this many times more
  double usualDeparture = 0.012; ///< that of a supported point
  double leastTrust = 0.05;      ///< in a point without support
  double exactFit = 0.003;       ///< smaller departures count alike

  std::array<double, 3> shares{ 0.16, 0.25, 0.36 }; ///< of the contour that may be hidden
  Looseness             nearlyAnEllipse{ 0.2, 0.2, 0.2, 0.0005 };
} Hidden{};

/** Of the points outside a stretch. */
struct Fit
{
  Span         stretch;
  PlanePolygon ellipse;

  /** It grows with the gaps that are closed and with how well the others fit; 0 if they do not. */
  double merit = 0;
};

Fit
FitWithout(Span stretch, int gaps, const PlanePolygon & points, const std::vector<double> & confidence)
{
  const int                count = static_cast<int>(points.size());
  std::vector<Observation> seen;
  for (int i = stretch.end; i < stretch.begin + count; ++i)
  {
    seen.push_back({ points[i % count], Hidden.usualDeparture / (Hidden.leastTrust + confidence[i % count]) });
  }
  Fit fit{ stretch, points };
  for (int pass = 0; pass < 3; ++pass)
  {
    fit.ellipse = FitSmoothShape(Ellipse::OfMoments(fit.ellipse), Hidden.nearlyAnEllipse, seen).outline;
  }
  const double radius = EquivalentRadius(fit.ellipse);
  const auto   departure = [&](PlanePoint p) { return Norm(NearestPoint(fit.ellipse, p) - p) / radius; };
  double       others = 0;
  for (const Observation & observation : seen)
  {
    others += departure(observation.point) / static_cast<double>(seen.size());
  }
  double own = 0;
  for (int i = stretch.begin; i < stretch.end; ++i)
  {
    own += departure(points[i % count]) / stretch.Size();
  }
  const bool plausible = others < Hidden.mostDeparture && own > Hidden.ownDeparture * others;
  fit.merit = plausible ? gaps / (others + Hidden.exactFit) : 0;
  return fit;
}
} // namespace

Bridged
BridgeHidden(const PlanePolygon & points, const std::vector<double> & confidence, const PlanePolygon & landmarks)
{
  const int         count = static_cast<int>(points.size());
  std::vector<bool> clicked(count);
  for (const PlanePoint & landmark : landmarks)
  {
    const auto nearer = [&](PlanePoint a, PlanePoint b) { return Norm(a - landmark) < Norm(b - landmark); };
    clicked[std::min_element(points.begin(), points.end(), nearer) - points.begin()] = true;
  }
  const auto allGaps = static_cast<int>(std::count_if(confidence.begin(), confidence.end(), std::not_fn(IsClear)));
  Fit        best;
  for (const double share : Hidden.shares)
  {
    for (int first = 0; first < count; ++first)
    {
      const Span stretch{ first, first + Round(share * count) };
      int        gapsWithin = 0;
      bool       free = true;
      for (int i = stretch.begin; i < stretch.end; ++i)
      {
        gapsWithin += IsClear(confidence[i % count]) ? 0 : 1;
        free = free && !clicked[i % count];
      }
      if (free && gapsWithin > Hidden.leastGaps * stretch.Size() &&
          allGaps - gapsWithin < (1 - Hidden.leastSeen) * (count - stretch.Size()))
      {
        Fit fit = FitWithout(stretch, gapsWithin, points, confidence);
        best = fit.merit > best.merit ? std::move(fit) : best;
      }
    }
  }
  Bridged result{ points, {} };
  Span    gaps;
  for (int i = best.stretch.begin; i < best.stretch.end; ++i)
  {
    PlanePoint & point = result.contour[i % count];
    point = NearestPoint(best.ellipse, point);
    gaps.Include(IsClear(confidence[i % count]) ? Span{} : Span{ i, i + 1 });
  }

  // Where the contour passes under the cover, the cover's own edge counts as support.
  constexpr int rim = 2;
  for (int i = std::max(best.stretch.begin, gaps.begin - rim); i < std::min(best.stretch.end, gaps.end + rim); ++i)
  {
    result.bridge.push_back(result.contour[i % count]);
  }
  return result;
}
} // namespace cvg
