// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgSegmenter.h"

#include "base/cvgError.h"
#include "contour/cvgFinish.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgExpectedShape.h"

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

} // namespace

Course
BeginCourse(Pyramid & pyramid, const Annotations<IndexSpace> & given, const Settings & settings, std::size_t reading)
{
  Warnings                      warnings;
  const Annotations<PlaneSpace> annotations =
    Validate(given, pyramid.Image(), settings.IsConvex(), warnings, settings.landmarkTolerance);
  std::vector<Reading> readings;
  if (annotations.box.empty() && annotations.initial.empty() &&
      (annotations.boundary.empty() || (annotations.boundary.size() == 2 && !annotations.diameter.empty())))
  {
    readings = FindReadings(pyramid, annotations);
  }
  if (const std::size_t count = std::max<std::size_t>(1, readings.size()); reading >= count)
  {
    throw InputError(Text("there is no alternative ",
                          reading + 1,
                          ", since the annotations have ",
                          count > 1 ? Text(count, " readings") : "only one reading",
                          "; ask for a lower one, or add a boundary point"));
  }
  const PlanePolygon rough = readings.empty() ? annotations.initial : readings[reading].outline;
  const SmoothShape  expected = !annotations.box.empty() ? ShapeInBox(annotations)
                                : !annotations.diameter.empty() && reading == 0
                                  ? ShapeOnDiameter(annotations, rough, settings.landmarkTolerance)
                                : !rough.empty() ? ShapeNear(rough, RoughLooseness, annotations)
                                                 : ShapeThroughClicks(annotations, settings.landmarkTolerance);
  Course             course = Course::Begin(pyramid.Image(), annotations, settings, expected);
  course.warnings = std::move(warnings);
  course.readings = std::move(readings);
  course.reading = reading;
  return course;
}

bool
IsInMiddle(const PlanePolygon & outline, PlanePoint point)
{
  // In radii. No point of a long outline is deep.
  constexpr double deep = 0.7;
  constexpr double central = 0.3;
  const double     radius = EquivalentRadius(outline);
  return SignedDistance(outline, point) < -deep * radius || Norm(point - Centroid(outline)) < central * radius;
}

Pyramid &
Segmenter::PyramidOf(const ImageView & image)
{
  const auto layout = [](const ImageView & v) {
    return std::tie(v.data,
                    v.reader,
                    v.width,
                    v.height,
                    v.channels,
                    v.chosen,
                    v.strideX,
                    v.strideY,
                    v.strideChannel,
                    v.spacing.x,
                    v.spacing.y);
  };
  return m_Pyramid && layout(m_Pyramid->Image()) == layout(image) ? *m_Pyramid : m_Pyramid.emplace(image);
}

Outline
Segmenter::Evolve(Course course, bool mayBridge, const Execution & execution, const Observer & observer)
{
  Pyramid & pyramid = m_Pyramid.value();
  Evolution evolution(pyramid, course);
  while (!course.IsFinished())
  {
    const double most = course.settings.maximumIterations;
    evolution.Step(m_Finder, execution.Part(course.iterations / most, (course.iterations + 1) / most));
    if (observer)
    {
      observer(course.iterations,
               Map(course.contour, [&](PlanePoint p) { return pyramid.Image().spacing.ToIndex(p); }));
    }
  }
  return Finish(evolution, pyramid, course, mayBridge);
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
  Outline outline = Evolve(BeginCourse(PyramidOf(image), annotations, settings, reading), true, execution, observer);
  if (MayBeCorrectedDiameter(annotations, image.spacing) && settings.cost == CostModel::Adaptive)
  {
    Annotations<IndexSpace> other = annotations;
    other.diameter = other.boundary;
    Outline rival = Evolve(BeginCourse(PyramidOf(image), other, settings, reading), true, execution.Part(1, 1), {});
    return rival.support > outline.support ? rival : outline;
  }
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
  PyramidOf(image);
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
  Warnings                      warnings;
  const Annotations<PlaneSpace> valid =
    Validate(annotations, image, settings.IsConvex(), warnings, settings.landmarkTolerance);
  Course course = Course::Begin(image, valid, settings, ShapeNear(expected, NeighbourLooseness, valid));
  course.warnings = std::move(warnings);
  course.settings.maximumIterations = std::min(settings.maximumIterations, FollowingIterations);
  return Evolve(std::move(course), false, execution, observer);
}
} // namespace cvg
