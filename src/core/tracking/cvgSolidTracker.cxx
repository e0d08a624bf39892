// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSolidTracker.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "contour/cvgDoubt.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "object/cvgSurfaces.h"
#include "solid/cvgGrowth.h"
#include "tracking/cvgKeyPlanes.h"
#include "tracking/cvgSolidMotion.h"
#include "tracking/cvgSurfaceDoubt.h"

namespace cvg
{
namespace
{
/** How a grown solid is finished. */
constexpr struct
{
  double leastTolerance = 0.03; ///< for a boundary point, as a share of the radius
  double openEnd = 0.2;         ///< an end with less clarity may not be one
  double guessedEnd = 0.2;      ///< one with less confidence was guessed
  double planarShare = 0.25;    ///< of a frame's time, for its progress
} SolidFinish{};

/** Turns a grown solid into one that honours the marks, and says how far to trust it. */
struct Finisher
{
  const ObjectJob &  job;
  int                frame;
  const FrameClues & known;
  const GrownSolid & grown;

  double
  ConfidenceAt(VolumePoint point) const
  {
    return grown.At(grown.confidence, point);
  }

  std::vector<Section>
  Sections(const TriangleMesh & mesh) const
  {
    const SeriesView &   series = job.series;
    std::vector<Section> sections = SectionsOf(mesh, job.axis, frame, series);
    for (Section & section : sections)
    {
      const auto key = std::find_if(
        known.keys.begin(), known.keys.end(), [&](const Section & other) { return other.plane == section.plane; });
      const bool isKey = key != known.keys.end();
      Outline &  outline = section.outline;
      outline.confidence =
        Map(outline.contour, [&](IndexPoint p) { return ConfidenceAt(series.ToVolume(section.plane.Lift(p))); });
      outline.support = outline.SupportedShare(series.Slice(section.plane).spacing);
      outline.iterations = isKey ? key->outline.iterations : 0;
      outline.stopReason = isKey ? key->outline.stopReason : StopReason::Stable;
      section.annotated = isKey && key->annotated;
      outline.uncertainty.spread = section.annotated ? key->outline.uncertainty.spread : 0;
    }
    return sections;
  }

  /** The axis along which the solid's ends were sought. */
  int
  Across() const
  {
    return known.keys.empty() ? job.axis : known.keys[0].plane.axis;
  }

  /** The lower (-1) or the upper (1) end of the solid. */
  struct End
  {
    /** The index of its tip. */
    int slice = 0;

    /** Means over its cap. */
    double clarity = 0;
    double confidence = 0;

    bool clicked = false;
    bool cut = false;

    bool
    IsGuessed() const
    {
      return !cut && !clicked && confidence < SolidFinish.guessedEnd;
    }
  };

  End
  EndOf(const TriangleMesh & mesh, int side) const
  {
    constexpr double   capHeight = 0.1;
    const VolumePoint  direction = side * VolumePoint::Along(Across());
    const VolumePoints points = grown.surface.Points();
    const double       top = ReachAlong(points, direction);
    const double       rim = top - capHeight * (top + ReachAlong(points, -1 * direction));
    End                end{ Round(side * ReachAlong(mesh.vertices, direction) / job.series.spacing[Across()]) };
    const auto         onCap = [&](VolumePoint point) { return Dot(point, direction) > rim; };
    const auto         count = static_cast<double>(std::count_if(points.begin(), points.end(), onCap));
    for (const VolumePoint & point : points)
    {
      end.clarity += onCap(point) ? grown.At(grown.clarity, point) / count : 0;
      end.confidence += onCap(point) ? ConfidenceAt(point) / count : 0;
    }
    end.clicked = std::any_of(known.clues.marks.boundary.begin(), known.clues.marks.boundary.end(), onCap) ||
                  !known.clues.marks.box.empty();
    end.cut = IsCut(mesh, Across(), side, job.series);
    return end;
  }

  Warnings
  WarningsOn(const Warnings & doubts) const
  {
    const SeriesView & series = job.series;
    const std::string  context = series.size[3] > 1 ? Text("frame ", frame, ": ") : "";
    Warnings           warnings = Map(known.warnings, [&](const std::string & text) { return context + text; });
    for (const Section & key : known.keys)
    {
      for (std::size_t i = 0; i < key.outline.firstDoubt; ++i)
      {
        warnings.push_back(job.Name(key.plane) + key.outline.warnings[i]);
      }
    }
    if (grown.sawGaps)
    {
      warnings.push_back(context +
                         "some voxels near the object are NaN or infinite; their neighbours' values were used");
    }
    return Joined(warnings, Map(doubts, [&](const std::string & text) { return context + text; }));
  }

  /** Why to look at the finished solid; empty if there is no need. */
  Warnings
  DoubtsOf(const FrameSolid & solid, const std::array<End, 2> & ends) const
  {
    const Surface &   surface = solid.surface;
    const std::string place = WeakestPlace(surface, frame, job.series);
    const bool        follows = !known.keys.empty() && !known.keys[0].annotated;
    Warnings          doubts;
    if (surface.support < LeastSupport)
    {
      doubts.push_back(Text("the image gave little or no support to the surface (",
                            Round(100 * surface.support),
                            "% of its area), so it mostly follows the annotations; check it, and add boundary points "
                            "where it is wrong, first near ",
                            place));
    }
    else if (!known.keys.empty())
    {
      const Section & key = known.keys[0];
      const double    length = Measure(SectionOf(surface.mesh, job.series.ToVolume(key.plane))).longestDiameter;
      if (std::string rival = RivalWarning(key.outline, job.options.alternative, length, job.series.unit, place);
          !rival.empty())
      {
        doubts.push_back(std::move(rival));
      }
    }
    for (const End & end : ends)
    {
      if (end.IsGuessed())
      {
        doubts.push_back(Text("the image shows no clear end of the object near ",
                              "xyz"[Across()],
                              " = ",
                              end.slice,
                              ", so that end was guessed; check it, and add a boundary point where it is"));
      }
    }
    if (doubts.empty() && !follows && job.options.alternative == 1 && surface.uncertainty.IsTooWide(Shape::Solid))
    {
      doubts.push_back(SpreadWarning("volume", surface.uncertainty.spread, place));
    }
    return doubts;
  }

  FrameSolid
  Run() const
  {
    const double tolerance =
      std::max(job.options.landmarkTolerance, SolidFinish.leastTolerance * grown.surface.frame.Radius());
    TriangleMesh     mesh = Enforce({ grown.surface.Points(), {} }, known.clues.marks, tolerance, job.series);
    const std::array ends{ EndOf(mesh, -1), EndOf(mesh, 1) };
    const auto isOpen = [](const End & end) { return end.cut || (!end.clicked && end.clarity < SolidFinish.openEnd); };
    FrameSolid solid{ {}, Sections(mesh), {}, isOpen(ends[0]) && isOpen(ends[1]) };
    if (solid.sections.empty())
    {
      throw NoContourError("the annotations leave no room for a solid; move the outside points away from the others");
    }
    std::vector<double> confidence = Map(mesh.vertices, [this](VolumePoint p) { return ConfidenceAt(p); });
    solid.surface = MakeSurface(std::move(mesh), std::move(confidence));
    const Outline * key = known.keys.empty() ? nullptr : &known.keys[0].outline;
    EstimateUncertainty(solid.surface, Shape::Solid, job, frame, key, [this](VolumePoint place, Signs & signs) {
      signs.moved = grown.At(grown.moved, place);
      signs.vague = grown.At(grown.vague, place);
      signs.resized = grown.resized;
    });
    const Warnings doubts = DoubtsOf(solid, ends);
    solid.doubtful = !doubts.empty();
    solid.warnings = WarningsOn(doubts);
    return solid;
  }
};

GrownSolid
GrowFrom(const ObjectJob & job, int frame, const FrameClues & known, const Execution & execution)
{
  return Grow(
    job.series, frame, known.clues, job.weights, job.meridianFinders, execution.Part(SolidFinish.planarShare, 1));
}

/** Fills in the frames after a key frame, up to but not including \c to. Each starts from the key frame's solid, and
 * not from its neighbour's, whose errors would add up. */
void
FollowInTime(const ObjectJob & job, std::map<int, FrameSolid> & solids, int from, int to, const Execution & execution)
{
  const FrameSolid & key = solids.at(from);
  SolidMotion        motion(job.series, key.surface.mesh, key.Widest().plane);
  const auto         grow = [&](const ObjectJob & own, const Execution & part) {
    FrameClues known = CluesFromExpected(own, motion.Mesh(), motion.Widest(), part.Part(0, SolidFinish.planarShare));
    GrownSolid grown = GrowFrom(own, motion.Widest().frame, known, part);
    return std::pair(std::move(known), std::move(grown));
  };
  const auto finish = [&](const ObjectJob & own, std::pair<FrameClues, GrownSolid> found, double bias) {
    for (double & nearness : found.second.surface.nearness)
    {
      nearness *= bias;
    }
    return Finisher{ own, motion.Widest().frame, found.first, found.second }.Run();
  };

  // Without its marks the key frame gives a slightly different size, and the other frames are corrected by as much.
  // Where the image's edge cuts the solid, that takes more than one try.
  Object unmarked{ job.object.label };
  unmarked.probability = job.object.probability;
  const ObjectJob bare{ job.series,          unmarked,    job.axis, job.options, job.weights, job.segmenters,
                        job.meridianFinders, job.observer };
  const auto      again = grow(bare, execution.Part(0, 0));
  double          bias = 1;
  for (int i = 0; i < 3; ++i)
  {
    bias *= std::cbrt(finish(bare, again, bias).surface.volume / key.surface.volume);
  }
  const int    step = to > from ? 1 : -1;
  const double span = to - step - from;
  for (int frame = from + step; frame != to; frame += step)
  {
    motion.MoveTo(frame);
    solids.at(frame) =
      finish(job, grow(job, execution.Part((frame - step - from) / span, (frame - from) / span)), bias);
  }
}
} // namespace

const Section &
FrameSolid::Widest() const
{
  return *std::max_element(sections.begin(), sections.end(), [](const Section & a, const Section & b) {
    return a.outline.measurements.area < b.outline.measurements.area;
  });
}

std::vector<int>
KeyFrames(const ObjectJob & job)
{
  std::map<int, Strength> strengths;
  Strength                best = Strength::Inside;
  for (const Plane & plane : job.object.MarkedPlanes(job.axis))
  {
    if (strengths.count(plane.frame) == 0)
    {
      best = std::max(best, strengths[plane.frame] = FrameStrength(job, plane.frame));
    }
  }
  std::vector<int> frames;
  for (const auto & [frame, strength] : strengths)
  {
    if (strength == best)
    {
      frames.push_back(frame);
    }
  }
  return frames;
}

FrameSolid
SolidFromMarks(const ObjectJob & job, int frame, const Execution & execution)
{
  const FrameClues known = CluesFromMarks(job, frame, execution.Part(0, SolidFinish.planarShare));
  FrameSolid       solid = Finisher{ job, frame, known, GrowFrom(job, frame, known, execution) }.Run();
  if (!known.keys.empty())
  {
    solid.alternatives = AlternativesOf(known.keys[0].outline.alternatives, job.options.alternative);
  }
  if (std::none_of(solid.sections.begin(), solid.sections.end(), [](const Section & s) { return s.annotated; }))
  {
    solid.sections[&solid.Widest() - solid.sections.data()].annotated = true;
  }
  return solid;
}

ObjectResult
TrackSolid(const ObjectJob & job, std::map<int, FrameSolid> solids, const Execution & execution)
{
  const int frames = job.series.size[3];

  // Each leg starts at a key frame and ends before a frame that is nearer to another. A tie goes to the earlier.
  std::vector<std::pair<int, int>> legs;
  for (auto key = solids.begin(); key != solids.end(); ++key)
  {
    const int first = key == solids.begin() ? 0 : (std::prev(key)->first + key->first) / 2 + 1;
    const int last = std::next(key) == solids.end() ? frames - 1 : (key->first + std::next(key)->first) / 2;
    legs.insert(legs.end(), { { key->first, first - 1 }, { key->first, last + 1 } });
  }
  legs.erase(std::remove_if(legs.begin(), legs.end(), [](auto leg) { return std::abs(leg.second - leg.first) == 1; }),
             legs.end());
  for (int frame = 0; frame < frames; ++frame)
  {
    solids.try_emplace(frame);
  }
  execution.ForEach(legs.size(), [&](std::size_t i, const Execution & leg) {
    FollowInTime(job, solids, legs[i].first, legs[i].second, leg);
  });

  ObjectResult result{ job.object.label, job.object.name, {}, {}, Shape::Solid };
  for (auto & [frame, solid] : solids)
  {
    result.sections.insert(result.sections.end(), solid.sections.begin(), solid.sections.end());
    result.warnings.insert(result.warnings.end(), solid.warnings.begin(), solid.warnings.end());
    result.doubtful = result.doubtful || solid.doubtful;
    result.alternatives = result.alternatives.empty() ? solid.alternatives : result.alternatives;
    result.surfaces.push_back(std::move(solid.surface));
  }
  return result;
}
} // namespace cvg
