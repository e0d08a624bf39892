// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgObjectTracker.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "geometry/cvgPolygon.h"
#include "tracking/cvgSequence.h"

#include <set>

namespace cvg
{
namespace
{
/** When the outermost boundary point of a stack is on its end. */
constexpr struct
{
  double betweenSlices = 0.25; ///< it lies this far from the middle of its slice
  double depth = 0.6;          ///< or this many radii within the nearest key contour
} Poles{};

struct Tracker : ObjectJob
{
  const Execution & execution;

  std::optional<Span> range = GivenSlices();

  /** The planes whose one boundary point is on an end. */
  std::vector<Plane> poles{};

  std::optional<Span>
  GivenSlices() const
  {
    Span given;
    for (const Position & position : object.initial)
    {
      given.Include({ Round(position[axis]), Round(position[axis]) + 1 });
    }
    given = object.box.empty() ? given : object.BoxSlices(axis);

    // A box or a mask through several slices says where the object ends, unless points lie beyond it.
    if (options.slices || given.Size() < 2 || options.thirdAxisIsTime)
    {
      return options.slices;
    }
    for (const Plane & plane : object.MarkedPlanes(axis))
    {
      given.Include({ plane.slice, plane.slice + 1 });
    }
    return Span{ given.begin, std::min(given.end, series.size[axis]) };
  }

  Span
  Slices() const
  {
    return range.value_or(Span{ 0, series.size[axis] });
  }

  /** The marks of a plane without its pole, and with a wall round a box that passes through it. */
  Marks<IndexSpace>
  CorrectionsOn(const Plane & plane) const
  {
    Marks<IndexSpace> marks = object.On(plane);
    if (std::find(poles.begin(), poles.end(), plane) != poles.end())
    {
      marks.boundary.clear();
    }
    if (marks.box.empty() && !InFrame(object.box, plane.frame).empty() && object.BoxSlices(axis).Size() > 1)
    {
      const Spacing      spacing = series.Slice(plane).spacing;
      const PlanePolygon held = Map(Joined(Joined(marks.Held(), marks.insideStrokes),
                                           IndexPolygon{ plane.Project(object.box[0]), plane.Project(object.box[1]) }),
                                    [&](IndexPoint p) { return spacing.ToPlane(p); });
      const PlanePolygon box{ { -ReachAlong(held, { -1, 0 }), -ReachAlong(held, { 0, -1 }) },
                              { ReachAlong(held, { 1, 0 }), ReachAlong(held, { 0, 1 }) } };
      marks.outside =
        Joined(marks.outside, Map(WallRound(box, spacing), [&](PlanePoint p) { return spacing.ToIndex(p); }));
    }
    return marks;
  }

  /** Finds the boundary points that lie on the ends of one frame's stack, and not on the outline of their slice.
   * Returns the slices between them. */
  Span
  TakePoles(int frame, const std::map<int, Outline> & keys)
  {
    Span               slices = Slices();
    const VolumePoints marked = InFrame(Joined(Joined(object.boundary, object.inside), object.insideStrokes), frame);
    for (const Position & point : options.thirdAxisIsTime ? std::vector<Position>{} : object.boundary)
    {
      const Plane       plane{ axis, Round(point[axis]), Round(point[3]) };
      const int         side = plane.slice < keys.begin()->first ? -1 : plane.slice > keys.rbegin()->first ? 1 : 0;
      const VolumePoint outward = side * VolumePoint::Along(axis);
      if (side == 0 || plane.frame != frame || object.On(plane).boundary.size() > 1 ||
          Dot(series.ToVolume(point), outward) < ReachAlong(marked, outward))
      {
        continue;
      }
      const Spacing      spacing = series.Slice(plane).spacing;
      const PlanePolygon key = ConvexHull(Map((side < 0 ? keys.begin()->second : keys.rbegin()->second).contour,
                                              [&](IndexPoint p) { return spacing.ToPlane(p); }));

      // A point between two slices was clicked in a view from the side.
      const bool fromSide = std::abs(point[axis] - plane.slice) > Poles.betweenSlices;
      if (fromSide || -SignedDistance(key, spacing.ToPlane(plane.Project(point))) > Poles.depth * EquivalentRadius(key))
      {
        poles.push_back(plane);
        const int last = side * Floor(side * point[axis] + Poles.betweenSlices);
        (side < 0 ? slices.begin : slices.end) = options.slices ? (side < 0 ? slices.begin : slices.end)
                                                 : side < 0     ? last
                                                                : last + 1;
      }
    }
    return slices;
  }

  template <typename TPlaneOf>
  Sequence
  Along(const TPlaneOf & planeOf, Span range, Span certain, bool isTime)
  {
    return { [=](int i) { return series.Slice(planeOf(i)); },
             [=](int i) { return CorrectionsOn(planeOf(i)); },
             [=](int i, const auto & marks, const auto & expected, const Execution & part) {
               return SegmentPlane(planeOf(i), marks, expected, part);
             },
             range,
             certain,
             isTime };
  }

  /** The annotated planes that start a contour. The others only correct one that arrives from a neighbour. */
  std::vector<Plane>
  KeyPlanes() const
  {
    std::vector<Plane> planes = object.MarkedPlanes(axis);
    const Span         slices = Slices();
    if (slices.Size() == 0 || slices.begin < 0 || slices.end > series.size[axis])
    {
      throw InputError(Text("the slices ",
                            slices.begin,
                            " to ",
                            slices.end - 1,
                            " are not a range within 0 to ",
                            series.size[axis] - 1,
                            "; give the first, then the last"));
    }
    Strength best = Strength::TooFew;
    for (const Plane & plane : planes)
    {
      // A boundary point on the outer face of the last slice is rounded into the next.
      const bool onFace = std::any_of(object.boundary.begin(), object.boundary.end(), [&](const Position & p) {
        return plane.Holds(p) && p[axis] == slices.end - 0.5 && StrengthOf(object.On(plane)) == Strength::TooFew;
      });
      if (!slices.Contains(plane.slice) && !onFace)
      {
        throw InputError(Text("slice ",
                              plane.slice,
                              " has points but is not among the slices ",
                              slices.begin,
                              " to ",
                              slices.end - 1,
                              " across the ",
                              "xyz"[axis],
                              " axis; widen the range, remove the points or name another axis"));
      }
      best = std::max(best, StrengthOf(object.On(plane)));
    }
    if (best == Strength::TooFew && planes.size() > 1)
    {
      throw InputError(
        Text("the points are spread over ",
             planes.size(),
             " planes and none has enough to start from; put an inside point, or three boundary points, in one slice"));
    }
    planes.erase(std::remove_if(planes.begin(),
                                planes.end(),
                                [&](const Plane & plane) { return StrengthOf(object.On(plane)) < best; }),
                 planes.end());
    return planes.empty() ? std::vector{ Plane{ axis } } : planes;
  }

  /** The slices of one frame that certainly show the object. */
  Span
  CertainSlices(int frame) const
  {
    Span certain = range || options.thirdAxisIsTime ? Slices() : Span{};
    for (const Plane & plane : object.MarkedPlanes(axis))
    {
      if (plane.frame == frame &&
          (StrengthOf(object.On(plane)) > Strength::TooFew || !object.On(plane).boundary.empty()))
      {
        certain.Include({ plane.slice, plane.slice + 1 });
      }
    }
    return certain;
  }

  ObjectResult
  Run()
  {
    const std::vector<Plane>              keys = KeyPlanes();
    std::map<int, std::map<int, Outline>> byFrame;
    for (const Plane & plane : keys)
    {
      byFrame[plane.frame][plane.slice] = {};
    }
    const double keysDone = static_cast<double>(keys.size()) / Slices().Size() / series.size[3];
    const double slicesDone = static_cast<double>(byFrame.size()) / series.size[3];
    execution.Part(0, keysDone).ForEach(keys.size(), [&](std::size_t i, const Execution & part) {
      byFrame.at(keys[i].frame).at(keys[i].slice) = SegmentPlane(keys[i], object.On(keys[i]), {}, part);
    });
    std::map<int, Span> extents;
    for (const auto & [frame, outlines] : byFrame)
    {
      extents[frame] = TakePoles(frame, outlines);
    }
    execution.Part(keysDone, slicesDone).ForEach(byFrame.size(), [&](std::size_t i, const Execution & part) {
      auto & [frame, outlines] = *std::next(byFrame.begin(), static_cast<std::ptrdiff_t>(i));
      Along(
        [this, at = frame](int slice) {
          return Plane{ axis, slice, at };
        },
        extents.at(frame),
        CertainSlices(frame),
        options.thirdAxisIsTime)
        .Complete(outlines, part);
    });

    std::map<int, std::map<int, Outline>> bySlice;
    for (auto & [frame, outlines] : byFrame)
    {
      for (auto & [slice, outline] : outlines)
      {
        bySlice[slice][frame] = std::move(outline);
      }
    }
    const Span frames{ 0, series.size[3] };
    execution.Part(slicesDone, 1)
      .ForEach(frames.Size() > 1 ? bySlice.size() : 0, [&](std::size_t i, const Execution & part) {
        auto & [slice, outlines] = *std::next(bySlice.begin(), static_cast<std::ptrdiff_t>(i));
        Along(
          [this, at = slice](int frame) {
            return Plane{ axis, at, frame };
          },
          frames,
          frames,
          true)
          .Complete(outlines, part);
      });

    ObjectResult result{ object.label, object.name };
    for (auto & [slice, outlines] : bySlice)
    {
      for (auto & [frame, outline] : outlines)
      {
        const Plane plane{ axis, slice, frame };
        result.sections.push_back(
          { plane, std::move(outline), std::find(keys.begin(), keys.end(), plane) != keys.end() });
      }
    }
    std::stable_sort(result.sections.begin(), result.sections.end(), [](const Section & a, const Section & b) {
      return a.plane.frame < b.plane.frame;
    });
    for (const Section & section : result.sections)
    {
      result.doubtful = result.doubtful || section.outline.doubtful;
      for (const std::string & warning : section.outline.warnings)
      {
        result.warnings.push_back(Name(section.plane) + warning);
      }
    }
    result.alternatives = AlternativesOf(result.Key().outline.alternatives, options.alternative);
    return result;
  }
};
} // namespace

ObjectResult
TrackObject(const ObjectJob & job, const Execution & execution)
{
  return Tracker{ job, execution }.Run();
}
} // namespace cvg
