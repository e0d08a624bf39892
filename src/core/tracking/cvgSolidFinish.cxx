// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSolidFinish.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "contour/cvgDoubt.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "object/cvgSurfaces.h"
#include "solid/cvgCorrection.h"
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
  double guessedEnd = 0.15;     ///< one with less confidence was guessed
} SolidFinish{};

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
    std::vector<Section> sections = SectionsOf(mesh, !job.options.dents, job.axis, frame, series);
    for (Section & section : sections)
    {
      const auto key = std::find_if(
        known.keys.begin(), known.keys.end(), [&](const Section & other) { return other.plane == section.plane; });
      const bool isKey =
        key != known.keys.end() && (&section == sections.data() || !((&section - 1)->plane == section.plane));
      Outline & outline = section.outline;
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

    double
    Seen() const
    {
      return cut || clicked ? 1 : confidence;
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
    end.clicked = std::any_of(known.clues.all.boundary.begin(), known.clues.all.boundary.end(), onCap) ||
                  !known.clues.marks.box.empty();
    end.cut = IsCut(mesh, Across(), side, job.series);
    return end;
  }

  /** The first mark that the surface does not obey. */
  std::optional<VolumePoint>
  UnmetMark(const TriangleMesh & mesh, double tolerance) const
  {
    const VolumeMarks & all = known.clues.all;
    for (const VolumePoint & point : all.boundary)
    {
      if (Norm(NearestPoint(mesh, point) - point) > 1.5 * tolerance)
      {
        return point;
      }
    }
    for (const VolumePoint & point : job.options.dents ? Joined(all.inside, all.outside) : VolumePoints{})
    {
      const bool isHeld = grown.surface.Gauge(grown.surface.Locate(point)) <= 1;
      if (isHeld != (std::find(all.inside.begin(), all.inside.end(), point) != all.inside.end()))
      {
        return point;
      }
    }
    return std::nullopt;
  }

  /** The warning for a dent that a click or the image shows, and that a convex solid spans; empty if there is none. */
  std::string
  SpannedDent(const std::optional<VolumePoint> & unmet) const
  {
    if (unmet)
    {
      return "boundary point " + job.series.Describe(job.series.ToIndex(*unmet, frame)) +
             " lies in a deep dent; the surface spans it" + OfferDents(true);
    }
    const std::optional<int> ray = DeepDent(grown.free);
    return !ray ? ""
                : "the image shows a deep dent near " +
                    WholePlace(
                      grown.surface.frame.centre + grown.free[*ray] * grown.surface.Spoke(*ray), frame, job.series) +
                    "; the surface spans it" + OfferDents(true);
  }

  Warnings
  WarningsOn(const Warnings & notes) const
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
    return Joined(warnings, Map(notes, [&](const std::string & text) { return context + text; }));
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
      doubts.push_back(SupportWarning("surface", "area", surface.support, place));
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
      if (end.Seen() < SolidFinish.guessedEnd)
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
  Run(const Execution & execution) const
  {
    const double tolerance =
      std::max(job.options.landmarkTolerance, SolidFinish.leastTolerance * grown.surface.frame.Radius());
    const TriangleMesh mesh = job.options.dents
                                ? DentedMesh(grown.surface, known.clues.all, job.series)
                                : Enforce({ grown.surface.Points(), {} }, known.clues.all, tolerance, job.series);
    const std::array   ends{ EndOf(mesh, -1), EndOf(mesh, 1) };
    const auto isOpen = [](const End & end) { return end.cut || (!end.clicked && end.clarity < SolidFinish.openEnd); };
    FrameSolid solid{ {}, {}, {}, isOpen(ends[0]) && isOpen(ends[1]) };
    std::optional<VolumePoint> unmet;
    const auto                 cut = [&] {
      solid.sections = Sections(mesh);
      if (solid.sections.empty())
      {
        throw NoContourError("the annotations leave no room for a solid; move the outside points away from the others");
      }
    };
    const auto measure = [&] {
      if (!mesh.faces.empty())
      {
        solid.surface = MakeSurface(mesh, Map(mesh.vertices, [this](VolumePoint p) { return ConfidenceAt(p); }));
        unmet = UnmetMark(mesh, tolerance);
      }
    };
    execution.Together({ cut, measure });
    solid.surface.isConvex = !job.options.dents;
    const Outline * key = known.keys.empty() ? nullptr : &known.keys[0].outline;
    const auto      bent = Map(grown.free, [](double scale) { return std::abs(std::log(scale)); });
    EstimateUncertainty(solid.surface, Shape::Solid, job, frame, key, [&](VolumePoint place, Signs & signs) {
      signs.bent = grown.At(bent, place);
      signs.blind = 1 - std::min(ends[0].Seen(), ends[1].Seen());
      signs.moved = grown.At(grown.moved, place);
      signs.vague = grown.At(grown.vague, place);
      signs.resized = grown.resized;
    });
    Warnings notes = DoubtsOf(solid, ends);
    if (unmet && job.options.dents)
    {
      notes.push_back(HiddenMarkWarning(job.series.Describe(job.series.ToIndex(*unmet, frame))));
    }
    solid.doubtful = !notes.empty();
    if (solid.doubtful)
    {
      solid.surface.uncertainty.Distrust(Shape::Solid);
    }
    const bool isMarked = known.keys.empty() || known.keys[0].annotated;
    if (std::string dent = job.options.dents || !(isMarked || unmet) ? "" : SpannedDent(unmet); !dent.empty())
    {
      notes.push_back(std::move(dent));
    }
    solid.warnings = WarningsOn(notes);
    return solid;
  }
};

} // namespace

const Section &
FrameSolid::Widest() const
{
  return *std::max_element(sections.begin(), sections.end(), [](const Section & a, const Section & b) {
    return a.outline.measurements.area < b.outline.measurements.area;
  });
}

FrameSolid
FinishSolid(const ObjectJob &  job,
            int                frame,
            const FrameClues & known,
            const GrownSolid & grown,
            const Execution &  execution)
{
  return Finisher{ job, frame, known, grown }.Run(execution);
}
} // namespace cvg
