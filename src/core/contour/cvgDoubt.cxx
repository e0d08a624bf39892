// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgDoubt.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgTraitWeights.h"

#include <iomanip>

namespace cvg
{
namespace
{
/** Below this share of supported outline, the result is mostly the shape prior's. */
constexpr double LeastSupport = 0.25;

IndexPoint
Rounded(IndexPoint point)
{
  return { 1.0 * Round(point.x), 1.0 * Round(point.y) };
}

/** The vertex that is farthest from any supported one. */
IndexPoint
LeastKnown(const Outline & outline)
{
  const IndexPolygon & contour = outline.contour;
  const auto           distances = Map(contour, [&](IndexPoint point) {
    double nearest = Infinity;
    for (std::size_t i = 0; i < contour.size(); ++i)
    {
      nearest = outline.IsSupported(i) ? std::min(nearest, Norm(contour[i] - point)) : nearest;
    }
    return nearest;
  });
  return contour[std::max_element(distances.begin(), distances.end()) - distances.begin()];
}
} // namespace

void
JudgeDoubt(Outline & outline, std::size_t took, const Spacing & spacing)
{
  if (outline.support < LeastSupport)
  {
    outline.doubtful = true;
    outline.warnings.push_back(Text("the image gave little or no support to the contour (",
                                    Round(100 * outline.support),
                                    "% of its length), so it mostly follows the annotations; check it, and add "
                                    "boundary points where it is wrong, first near ",
                                    Rounded(LeastKnown(outline))));
  }

  // Whoever asks for a later alternative has looked at it.
  else if (took == 0 && outline.alternatives.size() > 1 && outline.alternatives[0].trust < LeastTrust)
  {
    const PlanePolygon & rival = outline.alternatives[1].outline;
    const auto           gap = [&](IndexPoint p) { return std::abs(SignedDistance(rival, spacing.ToPlane(p))); };
    const IndexPoint     disputed = *std::max_element(
      outline.contour.begin(), outline.contour.end(), [&](IndexPoint a, IndexPoint b) { return gap(a) < gap(b); });
    outline.doubtful = true;
    outline.warnings.push_back(Text(std::setprecision(3),
                                    "the annotations may also mean an object ",
                                    Measure(rival).longestDiameter,
                                    " long, and not about ",
                                    outline.measurements.longestDiameter,
                                    "; the two differ most near ",
                                    Text(Rounded(disputed)),
                                    ", so add a boundary point on that side, or take alternative 2"));
  }
}
} // namespace cvg
