// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgFinish.h"

#include "base/cvgError.h"
#include "contour/cvgBridge.h"
#include "contour/cvgDoubt.h"
#include "contour/cvgEnforcement.h"
#include "contour/cvgRefinement.h"
#include "contour/cvgReshaping.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgExpectedShape.h"

namespace cvg
{
namespace
{
/** How a contour is finished. */
constexpr struct
{
  int    sides = 64;            ///< at least, each with a confidence of its own
  double bridged = 0.25;        ///< the share of the confidence that is left on a hidden stretch
  double narrowestDubins = 1.9; ///< in curvature radii: a little below the 2 of a circle
} Finishing{};

/** Splits long sides. The new vertices bulge by a hair, which keeps the polygon strictly convex. */
PlanePolygon
Subdivide(const PlanePolygon & contour)
{
  const double longest = Perimeter(contour) / Finishing.sides;
  PlanePolygon result;
  for (std::size_t i = 0; i < contour.size(); ++i)
  {
    const PlanePoint side = contour[(i + 1) % contour.size()] - contour[i];
    const int        parts = static_cast<int>(Norm(side) / longest) + 1;
    for (int part = 0; part < parts; ++part)
    {
      const double t = 1.0 * part / parts;
      result.push_back(contour[i] + t * side + 1e-5 * t * (1 - t) * TurnRight(side));
    }
  }
  return result;
}
} // namespace

Outline
Finish(Evolution & evolution, Pyramid & pyramid, const Search & search, bool isKey, const Execution & execution)
{
  const Marks<PlaneSpace> & marks = search.marks;
  const Options &           options = search.options;
  const ImageView &         image = pyramid.Image();
  PlanePolygon              contour = search.contour;
  PlanePolygon              bridge;
  if (options.refine && options.IsConvex() && options.cost == CostModel::Adaptive &&
      options.Uses(Addition::Completion) && isKey)
  {
    const PlanePolygon points = Resample(contour, Finishing.sides);
    Bridged            bridged = BridgeHidden(points, evolution.Confidence(points), marks.boundary);
    bridge = std::move(bridged.bridge);
    contour = bridge.empty() ? contour : ConvexHull(bridged.contour);
  }
  if (options.refine && !marks.box.empty())
  {
    contour = DrawTowardsBox(contour, evolution.Confidence(contour), marks.box);
  }
  if (options.refine && options.IsConvex() && !options.dents && options.cost == CostModel::Adaptive)
  {
    contour = Reshape(contour, pyramid, search);
  }
  if (options.refine && options.Uses(Addition::Refinement))
  {
    const double doubt = ClickNoise(options.landmarkTolerance, EquivalentRadius(contour)) / UsualClickNoise;
    contour = DrawTowards(Refine(contour, pyramid, 2 * search.grid.PixelSize()), marks.boundary, doubt);
  }
  if (!search.all.outsideStrokes.empty() && options.refine && options.IsConvex())
  {
    contour = CutAlongStrokes(contour, search.all.outsideStrokes, marks, image.spacing);
  }
  if (options.refine && options.IsConvex())
  {
    contour = Enforce(contour, marks, search.GateHalfWidth() * search.grid.PixelSize(), image);
    contour = contour.size() > 2 ? ConvexHull(Subdivide(contour)) : contour;
  }
  if (contour.size() < 3)
  {
    throw NoContourError("the annotations leave no room for a contour; move the outside points away from the others");
  }

  contour = options.dents ? Reshape(contour, pyramid, search) : contour;

  Outline     outline;
  std::string onDents;
  const auto  seekDents = [&] {
    const bool mayHaveDents = isKey && options.refine && options.IsConvex() && options.cost == CostModel::Adaptive;
    onDents = options.dents  ? UnmetMarkWarning(contour, search, pyramid)
               : mayHaveDents ? DentWarning(contour, pyramid, search, execution)
                              : "";
  };
  const auto judge = [&] {
    outline.confidence = evolution.Confidence(contour);
    const double step = Perimeter(contour) / Finishing.sides;
    for (std::size_t i = 0; i < contour.size(); ++i)
    {
      const auto isNear = [&](PlanePoint p) { return Norm(p - contour[i]) < step; };
      outline.confidence[i] *= std::any_of(bridge.begin(), bridge.end(), isNear) ? Finishing.bridged : 1;
    }
    outline.uncertainty = UncertaintyOf(contour, outline.confidence, search, image.spacing, !isKey);
  };

  // Only one of the two may sample the pyramid.
  evolution.Pixels(execution);
  execution.Together({ seekDents, judge });

  // From here on, points are in the stored image.
  const Spacing & spacing = pyramid.Unturned().spacing;
  const auto      stored = [&](PlanePolygon polygon) {
    std::reverse(polygon.begin(), search.turn.Mirrors() ? polygon.end() : polygon.begin());
    return Map(polygon, [&](PlanePoint p) { return spacing.ToPlane(search.turn.ToIndex(p, spacing)); });
  };
  std::reverse(outline.confidence.begin(),
               search.turn.Mirrors() ? outline.confidence.end() : outline.confidence.begin());
  std::size_t & weakest = outline.uncertainty.weakest;
  weakest = search.turn.Mirrors() ? contour.size() - 1 - weakest : weakest;
  contour = stored(contour);
  outline.contour = Map(contour, [&](PlanePoint p) { return spacing.ToIndex(p); });
  outline.support = outline.SupportedShare(spacing);
  outline.measurements = Measure(contour);
  outline.warnings = search.warnings;
  outline.alternatives = Map(search.alternatives, [&](const Alternative & one) {
    return Alternative{ stored(one.outline), one.agreement, one.trust, one.isTaught };
  });
  outline.iterations = search.iterations;
  outline.stopReason = search.stop.value_or(StopReason::IterationLimit);
  // The scheme relaxes Dubins' bound.
  if (options.model == Model::Dubins &&
      outline.measurements.shortestDiameter < Finishing.narrowestDubins * options.curvatureRadius)
  {
    outline.warnings.push_back(Text("the contour is ",
                                    outline.measurements.shortestDiameter,
                                    " wide, so it bends more tightly than the curvature radius of ",
                                    options.curvatureRadius,
                                    "; give a radius below the object's"));
  }
  JudgeDoubt(outline, options.alternative, image, !isKey);
  if (!onDents.empty())
  {
    outline.doubtful = outline.doubtful || options.dents;
    outline.warnings.push_back(onDents);
  }
  return outline;
}
} // namespace cvg
