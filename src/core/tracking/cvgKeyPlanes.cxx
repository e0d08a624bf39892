// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgKeyPlanes.h"

#include "base/cvgError.h"
#include "contour/cvgReshaping.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "proposal/cvgStrokes.h"

#include <utility>

namespace cvg
{
namespace
{
/** How points in a volume are read. */
constexpr struct
{
  double onSlice = 0.25;        ///< a point this near a slice's middle is not on a pole, in slices
  double leastSphericity = 0.2; ///< of the hull of points that surround the object
  double leastRoundness = 0.45; ///< of the hull of points that outline a further slice: an even triangle has 0.6
  double leastSpan = 0.05;      ///< its area, as a share of the largest
} Points{};

/** The strokes are reconciled in each plane across the job's axis, unless there may be dents. */
VolumeMarks
MarksOf(const ObjectJob & job, int frame)
{
  const Object &        object = job.object;
  const SeriesView &    series = job.series;
  const int             axis = job.axis;
  const auto            select = [&](const std::vector<Position> & positions) { return job.InFrame(positions, frame); };
  std::vector<Position> inside = object.inside;
  if (object.centre)
  {
    inside.push_back(*object.centre);
  }
  std::vector<Position> boundary = object.boundary;
  std::vector<Position> outsideStrokes;
  boundary.insert(boundary.end(), object.diameter.begin(), object.diameter.end());
  const bool painted = !object.insideStrokes.empty() || !object.outsideStrokes.empty();
  for (const Plane & plane : painted ? object.MarkedPlanes(axis) : std::vector<Plane>{})
  {
    const Spacing spacing = series.Slice(plane).spacing;
    auto          own = object.On(plane).Mapped([&](IndexPoint p) { return spacing.ToPlane(p); });
    Warnings      saidByThePlane;
    if (!job.options.dents)
    {
      ReconcileStrokes(own, spacing, true, saidByThePlane);
    }
    const auto lift = [&](PlanePoint p) { return plane.Lift(spacing.ToIndex(p)); };
    std::transform(own.insideStrokes.begin(), own.insideStrokes.end(), std::back_inserter(inside), lift);
    std::transform(own.outsideStrokes.begin(), own.outsideStrokes.end(), std::back_inserter(outsideStrokes), lift);
  }
  VolumeMarks marks{ select(boundary), select(inside), select(object.outside), select(outsideStrokes) };
  if (const VolumePoints corners = select(object.box); !corners.empty() && object.BoxSlices(axis).Size() > 1)
  {
    marks.box = corners;
    for (int i = 0; i < 3; ++i)
    {
      marks.box[0][i] = std::max(std::min(corners[0][i], corners[1][i]), -0.5 * series.spacing[i]);
      marks.box[1][i] = std::min(std::max(corners[0][i], corners[1][i]), (series.size[i] - 0.5) * series.spacing[i]);
    }
  }
  return marks;
}

/** What the marks and any probabilities tell before a plane is segmented. */
void
ReadMarks(const ObjectJob & job, int frame, FrameClues & known)
{
  Clues & clues = known.clues;
  clues.dents = job.options.dents;
  clues.probability = job.object.probability ? job.object.probability->On(job.series) : SeriesView{};
  clues.all = Tidied(MarksOf(job, frame));
  clues.marks = Validate(clues.dents ? WithoutDents(clues.all, job.series) : clues.all, job.series, known.warnings);
  if (clues.dents)
  {
    clues.all.inside = WithTheirVoxels(clues.all.inside, job.series);
    clues.all.outside = WithTheirVoxels(clues.all.outside, job.series);
  }
  else
  {
    clues.all = clues.marks;
    clues.all.outsideStrokes.clear();
  }
}

/** The convex contour in a plane, near an expected one if there is any. */
Outline
ConvexOutline(const ObjectJob & job, const Plane & plane, const PlanePolygon & expected, const Execution & execution)
{
  Options           options = job.options;
  Marks<IndexSpace> marks = job.object.On(plane);
  if (std::exchange(options.dents, false))
  {
    SetAsideDents(marks);
  }
  return job.With(job.object, options).SegmentPlane(plane, std::move(marks), expected, execution);
}

/** The convex hull of some voxels; empty if they lie in one slice. */
TriangleMesh
HullOfVoxels(const VolumePoints & centres, const SeriesView & series)
{
  VolumePoints sides;
  for (const VolumePoint & centre : ConvexHull(centres).vertices)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      const VolumePoint step = series.spacing[axis] / 2 * VolumePoint::Along(axis);
      sides.insert(sides.end(), { centre - step, centre + step });
    }
  }
  return ConvexHull(sides);
}

/** How a plane ranks as the start of a solid: by its strength, then by how much is marked, where that decides. */
using Rank = std::pair<Strength, double>;

Rank
RankOf(Marks<IndexSpace> own)
{
  const double   roughArea = Area(ConvexHull(std::exchange(own.initial, {})));
  const Strength clicked = StrengthOf(own);
  if (clicked != Strength::Outlined && roughArea > 0)
  {
    return { Strength::RoughMask, roughArea };
  }
  return { clicked, clicked == Strength::Inside ? own.inside.size() + own.insideStrokes.size() : 0 };
}

/** The planes across an axis that rank highest, and the largest area that the boundary points of any of them span. */
struct Keys
{
  std::vector<Plane> planes{};
  Rank               rank{ Strength::Inside, 0 };
  double             spanned = 0;
};

Keys
KeysAcross(const ObjectJob & job, int axis, int frame)
{
  const auto hullIn = [&](const Plane & plane) {
    const Spacing spacing = job.series.Slice(plane).spacing;
    return ConvexHull(Map(job.object.On(plane).boundary, [&](IndexPoint p) { return spacing.ToPlane(p); }));
  };
  Keys keys;
  for (const Plane & plane : job.object.MarkedPlanes(axis))
  {
    const Marks<IndexSpace> own = plane.frame == frame ? job.object.On(plane) : Marks<IndexSpace>{};

    // Across another axis, a few points share a plane by chance.
    const Rank rank = axis == job.axis || Area(ConvexHull(own.boundary)) > 2 ? RankOf(own) : Rank{};
    keys = rank > keys.rank ? Keys{ {}, rank } : keys;
    if (rank == keys.rank)
    {
      keys.planes.push_back(plane);
      keys.spanned = std::max(keys.spanned, Area(hullIn(plane)));
    }
  }
  const auto onlyCorrects = [&](const Plane & plane) {
    Marks<IndexSpace> others = job.object.On(plane);
    others.boundary.clear();
    const PlanePolygon hull = hullIn(plane);
    return StrengthOf(others) == Strength::TooFew && Area(hull) < keys.spanned &&
           (Area(hull) < Points.leastSpan * keys.spanned ||
            4 * Pi * Area(hull) < Points.leastRoundness * std::pow(Perimeter(hull), 2));
  };
  keys.planes.erase(std::remove_if(keys.planes.begin(), keys.planes.end(), onlyCorrects), keys.planes.end());
  return keys;
}

/** The planes of a frame that start contours, all across one axis: the strongest, across the job's axis unless clicks
 * span much more across another. Of planes with only inside points, it is the one with most, and of those the middle
 * one. Points along one side of the object start none if others surround it. */
std::vector<Plane>
KeyPlanes(const ObjectJob & job, int frame)
{
  Keys best = KeysAcross(job, job.axis, frame);
  for (const int axis : { (job.axis + 1) % 3, (job.axis + 2) % 3 })
  {
    Keys other = KeysAcross(job, axis, frame);
    if (other.rank > best.rank || (other.rank == best.rank && job.object.diameter.empty() && job.object.box.empty() &&
                                   best.spanned > 0 && other.spanned > 2 * best.spanned))
    {
      best = std::move(other);
    }
  }
  const std::vector<Plane> & planes = best.planes;
  return best.rank.first == Strength::Outlined || planes.empty() ? planes : std::vector{ planes[planes.size() / 2] };
}

/** An object may end in the slice that was clicked. A boundary point on that end lies towards one face of the slice,
 * and within the others' hull. It belongs to the surface, but not to the slice's contour. */
std::vector<Position>
TakeCapPoints(const ObjectJob & job, const Plane & plane, Object & object)
{
  const IndexPolygon hull = ConvexHull(job.object.On(plane).boundary);
  const auto caps = std::stable_partition(object.boundary.begin(), object.boundary.end(), [&](const Position & p) {
    return !plane.Holds(p) || std::abs(p[plane.axis] - plane.slice) < Points.onSlice || hull.size() < 3 ||
           SignedDistance(hull, plane.Project(p)) > -1;
  });
  std::vector<Position> taken(caps, object.boundary.end());
  object.boundary.erase(caps, object.boundary.end());
  return taken;
}

/** Lesions have dents, and true points of an outline may lie in one. They move out to the convex hull of the plane's
 * points. One in the very middle stays, to be refused as a slip. */
void
SpanDents(const ObjectJob & job, const Plane & plane, Object & object, Warnings & warnings)
{
  const Spacing      spacing = job.series.Slice(plane).spacing;
  const PlanePolygon hull = ConvexHull(Map(object.On(plane).Held(), [&](IndexPoint p) { return spacing.ToPlane(p); }));
  bool               warned = false;
  for (Position & position : object.boundary)
  {
    const PlanePoint point = spacing.ToPlane(plane.Project(position));
    if (plane.Holds(position) && hull.size() > 2 &&
        SignedDistance(hull, point) < -Inexact.unnoticedDent * spacing.Mean() && !IsInMiddle(hull, point))
    {
      if (!std::exchange(warned, true))
      {
        warnings.push_back(Text("boundary point ",
                                job.series.Describe(position),
                                " lies ",
                                Round(-10 * SignedDistance(hull, point) / spacing.Mean()) / 10.0,
                                " pixels inside the convex hull of the other points; the surface spans that dent",
                                OfferDents(true)));
      }
      position = plane.Lift(spacing.ToIndex(NearestPoint(hull, point)));
    }
  }
}

KeyContour
ContourOf(const Section & section, const SeriesView & series)
{
  const Spacing spacing = series.Slice(section.plane).spacing;
  return { series.ToVolume(section.plane),
           Map(section.outline.contour, [&](IndexPoint p) { return spacing.ToPlane(p); }) };
}

/** Throws InputError if a contour is a waist between others. */
void
CheckContoursFit(const ObjectJob & job, const FrameClues & known)
{
  constexpr double leastShare = 0.75;
  VolumePoints     points;
  for (const KeyContour & key : known.clues.contours)
  {
    const VolumePoints more = key.Points();
    points.insert(points.end(), more.begin(), more.end());
  }
  const TriangleMesh hull = known.keys.size() > 2 ? ConvexHull(points) : TriangleMesh{};
  for (std::size_t i = 0; i < known.keys.size(); ++i)
  {
    const auto & [plane, contour] = known.clues.contours[i];
    if (Area(contour) < leastShare * Area(SectionOf(hull, plane)))
    {
      throw InputError(job.Name(known.keys[i].plane) +
                       "the contour lies well within the convex hull of those in other slices, so no convex solid has "
                       "them all; ask for a stack");
    }
  }
}

/** Boundary points off the contours' planes only correct the solid that those give. */
void
SetAsideCorrections(Clues & clues, const SeriesView & series)
{
  const auto isCorrection = [&](VolumePoint p) {
    return std::none_of(clues.contours.begin(), clues.contours.end(), [&](const KeyContour & key) {
      return std::abs(p[key.plane.axis] - key.plane.height) <= series.spacing[key.plane.axis] / 2;
    });
  };
  VolumePoints & points = clues.marks.boundary;
  points.erase(clues.contours.empty() ? points.end() : std::remove_if(points.begin(), points.end(), isCorrection),
               points.end());
}
} // namespace

Strength
FrameStrength(const ObjectJob & job, int frame)
{
  const std::vector<Plane> planes = KeyPlanes(job, frame);
  const VolumePoints       boundary = MarksOf(job, frame).boundary;

  // Points near one plane say nothing of how far the object reaches from it.
  const TriangleMesh hull = ConvexHull(boundary);
  const bool         surrounded = (!hull.faces.empty() && Measure(hull).sphericity > Points.leastSphericity) ||
                          (boundary.size() > 1 && !job.object.diameter.empty());
  return surrounded ? Strength::Outlined : planes.empty() ? Strength::TooFew : StrengthOf(job.object.On(planes[0]));
}

FrameClues
CluesFromMarks(const ObjectJob & job, int frame, const Execution & execution)
{
  FrameClues         known;
  Object             object = job.object;
  std::vector<Plane> planes = KeyPlanes(job, frame);

  // Boundary points all round the object give its size more surely than a search round an inside point.
  if (!planes.empty() && StrengthOf(object.On(planes[0])) < FrameStrength(job, frame))
  {
    planes.clear();
  }
  std::vector<Position> caps;
  for (const Plane & plane : planes)
  {
    const std::vector<Position> taken = TakeCapPoints(job, plane, object);
    caps.insert(caps.end(), taken.begin(), taken.end());
    if (!job.options.dents)
    {
      SpanDents(job, plane, object, known.warnings);
    }
  }
  Object whole = object;
  whole.boundary.insert(whole.boundary.end(), caps.begin(), caps.end());
  ReadMarks(job.With(whole, job.options), frame, known);
  const VolumePoints rim = job.InFrame(object.initial, frame);
  known.clues.expected = HullOfVoxels(rim, job.series);
  known.clues.givenRim = known.clues.expected.faces.empty() ? VolumePoints{} : rim;
  if (planes.empty() && job.options.alternative > 1)
  {
    throw InputError("there is no alternative, since the annotations have only one reading; leave that out");
  }
  known.keys.resize(planes.size());
  execution.ForEach(planes.size(), [&](std::size_t i, const Execution & part) {
    known.keys[i] = { planes[i], ConvexOutline(job.With(object, job.options), planes[i], {}, part), true };
  });
  std::stable_sort(known.keys.begin(), known.keys.end(), [](const Section & a, const Section & b) {
    return a.outline.measurements.area > b.outline.measurements.area;
  });
  known.clues.contours = Map(known.keys, [&](const Section & key) { return ContourOf(key, job.series); });
  if (!job.options.dents)
  {
    CheckContoursFit(job, known);
  }
  SetAsideCorrections(known.clues, job.series);
  return known;
}

FrameClues
CluesFromExpected(const ObjectJob &    job,
                  const TriangleMesh & expected,
                  const Plane &        widest,
                  const Execution &    execution)
{
  const SeriesView & series = job.series;
  const AxisPlane    place = series.ToVolume(widest);
  const PlanePolygon section = SectionOf(expected, place);
  FrameClues         known;
  ReadMarks(job, widest.frame, known);
  known.clues.expected = expected;
  if (section.size() < 3)
  {
    throw NoContourError(job.Name(widest) + "the object has moved out of sight; mark it in this frame too");
  }
  known.keys.push_back({ widest, ConvexOutline(job, widest, section, execution), false });
  known.clues.contours.push_back(ContourOf(known.keys[0], series));
  const VolumePoint shift = place.Lift(Centroid(known.clues.contours[0].contour)) - place.Lift(Centroid(section));
  known.clues.expected.vertices = Map(expected.vertices, [&](VolumePoint p) { return p + shift; });
  return known;
}
} // namespace cvg
