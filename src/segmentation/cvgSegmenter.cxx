// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgSegmenter.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "segmentation/cvgBridge.h"
#include "segmentation/cvgDoubt.h"
#include "segmentation/cvgEvolution.h"
#include "segmentation/cvgExpectedShape.h"
#include "segmentation/cvgHonour.h"
#include "segmentation/cvgRefinement.h"

#include <tuple>

namespace cvg
{
namespace
{
/** How far a contour is expected to lie from a rough outline and from a neighbour's, as fractions of the radius. */
constexpr double RoughLooseness = 0.1;
constexpr double NeighbourLooseness = 0.05;

/** A neighbour's contour is already near. More iterations would let it creep, from slice to slice, to other edges. */
constexpr int FollowingIterations = 2;

/** Splits long sides, so that each stretch of the contour has a confidence of its own. The new vertices bulge by a
 * hair, which keeps the polygon strictly convex. */
PlanePolygon
Subdivide(const PlanePolygon & contour)
{
  const double longest = Perimeter(contour) / 64;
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

/** Runs an evolution until it settles, and records how it ended. */
void
Evolve(Evolution &                 evolution,
       const Spacing &             spacing,
       int                         most,
       const Execution &           execution,
       const Segmenter::Observer & observer,
       Outline &                   outline)
{
  std::optional<StopReason> stop;
  while (outline.iterations < most && !stop)
  {
    stop = evolution.Step(execution.Part(1.0 * outline.iterations / most, (outline.iterations + 1.0) / most));
    ++outline.iterations;
    if (observer)
    {
      observer(outline.iterations, Map(evolution.Contour(), [&](PlanePoint p) { return spacing.ToIndex(p); }));
    }
  }
  outline.stopReason = stop.value_or(StopReason::IterationLimit);
}

/** Makes the last geodesic the outline's contour, and measures it. A neighbour's contour says more of a hidden
 * stretch than an ellipse does, so one that follows a neighbour may not bridge. */
void
Finish(const Evolution &               evolution,
       Pyramid &                       pyramid,
       const Annotations<PlaneSpace> & annotations,
       const Settings &                settings,
       bool                            mayBridge,
       Outline &                       outline)
{
  const ImageView & image = pyramid.Image();
  PlanePolygon      contour = evolution.Contour();
  PlanePolygon      bridge;
  if (settings.refine && settings.IsConvex() && settings.cost == CostModel::Adaptive &&
      settings.additions.Has(Addition::Completion) && mayBridge)
  {
    const PlanePolygon points = Resample(contour, 64);
    Bridged            bridged = BridgeHidden(points, evolution.Support(points), annotations.boundary);
    bridge = std::move(bridged.bridge);
    contour = bridge.empty() ? contour : ConvexHull(bridged.contour);
  }
  if (settings.refine && !annotations.box.empty())
  {
    contour = DrawTowardsBox(contour, evolution.Support(contour), annotations.box);
  }
  if (settings.refine && settings.additions.Has(Addition::Refinement))
  {
    const double doubt = ClickNoise(settings.landmarkTolerance, EquivalentRadius(contour)) / UsualClickNoise;
    contour = DrawTowards(Refine(contour, pyramid, 2 * evolution.Grid().PixelSize()), annotations.boundary, doubt);
  }
  if (settings.refine && settings.IsConvex())
  {
    contour = Honour(contour, annotations, evolution.LandmarkTolerance(), image);
    contour = contour.size() > 2 ? ConvexHull(Subdivide(contour)) : contour;
  }
  if (contour.size() < 3)
  {
    throw NoContourError("the annotations leave no room for a contour; move the outside points away from the others");
  }

  outline.contour = Map(contour, [&](PlanePoint p) { return image.spacing.ToIndex(p); });
  outline.confidence = evolution.Support(contour);
  const double step = Perimeter(contour) / 64;
  for (std::size_t i = 0; i < contour.size(); ++i)
  {
    const auto near = [&](PlanePoint p) { return Norm(p - contour[i]) < step; };
    outline.confidence[i] *= std::any_of(bridge.begin(), bridge.end(), near) ? 0.25 : 1;
  }
  outline.support = outline.SupportedShare(image.spacing);
  outline.measurements = Measure(contour);
  if (evolution.SawGaps())
  {
    outline.warnings.emplace_back(
      "some pixels near the object are NaN or infinite; their neighbours' values were used");
  }
  // No closed curve is narrower than twice its least radius of curvature, but the scheme relaxes Dubins' bound.
  if (settings.model == Model::Dubins && outline.measurements.shortestDiameter < 1.9 * settings.curvatureRadius)
  {
    outline.warnings.push_back(Text("the contour is ",
                                    outline.measurements.shortestDiameter,
                                    " wide, so it bends more tightly than the curvature radius of ",
                                    settings.curvatureRadius,
                                    "; give a radius below the object's"));
  }
}

/** An inside point beside two boundary points is the object's middle. If it lies within the circle on those two, it may
 * also correct a diameter. */
bool
MayBeCorrectedDiameter(const Annotations<IndexSpace> & annotations, const Spacing & spacing)
{
  const IndexPolygon & ends = annotations.boundary;
  return ends.size() == 2 && annotations.diameter.empty() && annotations.box.empty() && !annotations.centre &&
         !annotations.tangent && !annotations.inside.empty() &&
         std::all_of(annotations.inside.begin(), annotations.inside.end(), [&](IndexPoint p) {
           return Dot(spacing.ToPlane(ends[0] - p), spacing.ToPlane(ends[1] - p)) < 0;
         });
}

/** The shape that the first contour is sought near. Any readings that it takes are left in the outline. */
SmoothShape
ExpectedShape(Pyramid &                       pyramid,
              const Annotations<PlaneSpace> & annotations,
              const Settings &                settings,
              std::size_t                     reading,
              Outline &                       outline)
{
  if (annotations.box.empty() && annotations.initial.empty() &&
      (annotations.boundary.empty() || (annotations.boundary.size() == 2 && !annotations.diameter.empty())))
  {
    outline.readings = FindReadings(pyramid, annotations);
  }
  if (const std::size_t count = std::max<std::size_t>(1, outline.readings.size()); reading >= count)
  {
    throw InputError(Text("there is no alternative ",
                          reading + 1,
                          ", since the annotations have ",
                          count > 1 ? Text(count, " readings") : "only one reading",
                          "; ask for a lower one, or add a boundary point"));
  }
  const PlanePolygon rough = outline.readings.empty() ? annotations.initial : outline.readings[reading].outline;
  return !annotations.box.empty() ? ShapeInBox(annotations)
         : !annotations.diameter.empty() && reading == 0
           ? ShapeOnDiameter(annotations, rough, settings.landmarkTolerance)
         : !rough.empty() ? ShapeNear(rough, RoughLooseness, annotations)
                          : ShapeThroughClicks(annotations, settings.landmarkTolerance);
}
} // namespace

bool
IsInMiddle(const PlanePolygon & outline, PlanePoint point)
{
  // No point of a long outline is deep.
  const double radius = EquivalentRadius(outline);
  return SignedDistance(outline, point) < -0.7 * radius || Norm(point - Centroid(outline)) < 0.3 * radius;
}

Pyramid &
Segmenter::PyramidOf(const ImageView & image)
{
  const auto layout = [](const ImageView & v) {
    return std::tie(
      v.data, v.reader, v.width, v.height, v.channels, v.strideX, v.strideY, v.strideChannel, v.spacing.x, v.spacing.y);
  };
  return m_Pyramid && layout(m_Pyramid->Image()) == layout(image) ? *m_Pyramid : m_Pyramid.emplace(image);
}

Outline
Segmenter::Segment(const ImageView &               image,
                   const Annotations<IndexSpace> & annotations,
                   const Settings &                settings,
                   const Execution &               execution,
                   const Observer &                observer,
                   std::size_t                     reading)
{
  settings.Check();
  Outline outline = SegmentAsGiven(image, annotations, settings, execution, observer, reading);
  if (MayBeCorrectedDiameter(annotations, image.spacing) && settings.cost == CostModel::Adaptive)
  {
    Annotations<IndexSpace> other = annotations;
    other.diameter = other.boundary;
    Outline rival = SegmentAsGiven(image, other, settings, execution.Part(1, 1), {}, reading);
    return rival.support > outline.support ? rival : outline;
  }
  return outline;
}

Outline
Segmenter::SegmentAsGiven(const ImageView &               image,
                          const Annotations<IndexSpace> & annotations,
                          const Settings &                settings,
                          const Execution &               execution,
                          const Observer &                observer,
                          std::size_t                     reading)
{
  Pyramid &                     pyramid = PyramidOf(image);
  Outline                       outline;
  const Annotations<PlaneSpace> valid =
    Validate(annotations, image, settings.IsConvex(), outline.warnings, settings.landmarkTolerance);
  Evolution evolution(pyramid, m_Finder, valid, settings, ExpectedShape(pyramid, valid, settings, reading, outline));
  Evolve(evolution, image.spacing, settings.maximumIterations, execution, observer, outline);
  Finish(evolution, pyramid, valid, settings, true, outline);
  JudgeDoubt(outline, reading, image.spacing);
  return outline;
}

Outline
Segmenter::Follow(const ImageView &       image,
                  const PlanePolygon &    expected,
                  Annotations<IndexSpace> annotations,
                  const Settings &        settings,
                  const Execution &       execution,
                  const Observer &        observer)
{
  Pyramid & pyramid = PyramidOf(image);
  annotations.size = 0;
  annotations.initial.clear();
  if (annotations.inside.empty() && annotations.insideStrokes.empty() && !annotations.centre)
  {
    const IndexPoint centre = image.spacing.ToIndex(Centroid(expected));
    for (const IndexPoint & point : annotations.outside)
    {
      if (IsInMiddle(expected, image.spacing.ToPlane(point)))
      {
        throw InputError(
          Text("outside point ",
               point,
               " is in the middle of the object, which cannot end in a frame, in a given slice or between clicked "
               "ones; remove the point, narrow the slices, or add an inside point here"));
      }
    }
    annotations.inside.push_back(
      { std::clamp(centre.x, 0.0, image.width - 1.0), std::clamp(centre.y, 0.0, image.height - 1.0) });
  }
  Outline                       outline;
  const Annotations<PlaneSpace> valid =
    Validate(annotations, image, settings.IsConvex(), outline.warnings, settings.landmarkTolerance);
  Evolution evolution(pyramid, m_Finder, valid, settings, ShapeNear(expected, NeighbourLooseness, valid));
  Evolve(
    evolution, image.spacing, std::min(settings.maximumIterations, FollowingIterations), execution, observer, outline);
  Finish(evolution, pyramid, valid, settings, false, outline);
  JudgeDoubt(outline, 0, image.spacing);
  return outline;
}
} // namespace cvg
