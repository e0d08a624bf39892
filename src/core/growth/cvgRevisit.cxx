// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgRevisit.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "growth/cvgCarrying.h"
#include "growth/cvgLocating.h"
#include "study/cvgMeasuring.h"
#include "study/cvgStudy.h"
#include "tracking/cvgSurfaceDoubt.h"

#include <numeric>

namespace cvg
{
namespace
{
/** When a lesion is there. */
constexpr struct
{
  double likeness = 0.5;         ///< the least, of the scans near its boundary
  double remnantLikeness = 0.78; ///< and if it has half or twice the length
  double plainLikeness = 0.9;    ///< with which a speck, or a fainter lesion in other surroundings, is still something
  double speck = 0.35;           ///< with a greater deviation, what has half the length may be a vessel
  double hollow = 0.12;          ///< with its own likeness lower by more, only its surroundings are there
  double contrast = 0.3;         ///< the least share of that at the first visit
  double lost = 0.5;             ///< the most of its edge that may lack
  double surroundings = 0.6;     ///< the likeness at which they are recognised
  double bare = 0.6;             ///< a later scan that varies more may hide it
  double odd = 0.3;              ///< with more of them unexplained, it is doubtful
  double strange = 0.55;         ///< and with more still, it has no verdict
  double rival = 0.05;           ///< in likeness: another object that fits within this may be the lesion
  double inView = 0.7;           ///< with less of its volume in view, it is not measured
  double reach = 30;             ///< how far a transform may be off, in voxels
  double clickMiss = 0.15;       ///< in radii: a match that misses an outline's clicks by more is not that object
} Presence{};

class Revisitor
{
public:
  Revisitor(const Revisit & revisit, const Execution & execution)
    : m_Job(revisit)
    , m_Later(revisit.later.series)
    , m_Before(revisit.before.surfaces[0])
    , m_Lesion{ revisit.first.series, m_Before.mesh }
    , m_Execution(execution)
  {
    const Affine      fromFirst = revisit.first.placement.ToPhysical();
    const Affine      intoLater = revisit.later.placement.ToPhysical().Inverse();
    const VolumePoint centre = fromFirst(m_Lesion.frame.centre);
    const Affine      moved = revisit.transform ? Affine::Near(centre, 2 * Radius(), revisit.transform) : Affine();
    if (!(std::abs(moved.Scale()) > 1e-3 && std::isfinite(moved.Scale() + Norm(moved.shift))))
    {
      throw InputError("the transform collapses the lesion; give another, or none");
    }
    m_Pose = intoLater.After(moved.Rigid()).After(fromFirst);
    if (revisit.transform)
    {
      const double voxel = std::min({ m_Later.spacing[0], m_Later.spacing[1], m_Later.spacing[2] });
      VolumePoint  place = intoLater(moved(centre));
      for (int axis = 0; axis < 3; ++axis)
      {
        const double extent = m_Later.size[axis] * m_Later.spacing[axis];
        place[axis] = std::clamp(place[axis], -extent - 4 * Radius(), 2 * extent + 4 * Radius());
      }
      m_Hint = { place, std::max(2 * Radius(), Presence.reach * voxel) };
    }
  }

  ObjectResult
  Run() const
  {
    ObjectResult result = m_Job.marks.HasMarks() ? Guided() : Unguided();
    if (m_Job.before.doubtful)
    {
      result.Doubt("it is followed from a doubtful first visit; correct that one");
    }
    return result;
  }

private:
  double
  Radius() const
  {
    return m_Lesion.frame.Radius();
  }

  std::string
  Name(VolumePoint place) const
  {
    return WholePlace(place, 0, m_Later);
  }

  static bool
  Resembles(const Match & match)
  {
    // The more its size has changed, the more other things would fit.
    const double change = std::min(1.0, std::abs(std::log2(match.warp.Size())));
    return match.likeness > Presence.likeness + change * change * (Presence.remnantLikeness - Presence.likeness) &&
           match.ownLikeness > match.likeness - Presence.hollow && match.lost < Presence.lost &&
           !(match.contrast < Presence.contrast);
  }

  /** The share of the lesion's volume that would lie in the later scan. */
  double
  InView(const Warp & warp) const
  {
    TriangleMesh mesh = warp(m_Lesion.mesh);
    return Cap(mesh, m_Later);
  }

  Warp
  StartAt(VolumePoint place) const
  {
    return { m_Lesion.frame, m_Pose, place };
  }

  Match
  MatchAt(VolumePoint place, const Execution & execution) const
  {
    return MatchLesion(m_Lesion, m_Later, StartAt(place), execution);
  }

  ObjectResult
  Unguided() const
  {
    const Whereabouts sighting = Locate(m_Lesion, m_Later, m_Pose, m_Hint, m_Execution.Part(0, 0.5));
    const Match       match = MatchAt(sighting.place, m_Execution.Part(0.5, 1));
    const bool        isRecognised = sighting.likeness > Presence.surroundings;
    const bool        isPlain = match.likeness > Presence.plainLikeness;
    const bool        isSpeck = match.warp.Size() < 0.5 && match.deviation > Presence.speck;
    const bool        hasFaded =
      !isPlain && match.gain < Presence.contrast *
                                 (isRecognised && !sighting.isBare ? sighting.gain : std::min(1.0, sighting.gain));
    const bool isThere = Resembles(match) && !hasFaded && (isPlain || !isSpeck);
    if ((isThere || isRecognised || m_Hint) &&
        !(InView(isThere ? match.warp : StartAt(sighting.place)) > Presence.inView))
    {
      return Absent(Finding::OutOfView,
                    sighting.place,
                    "it is out of view, at or beyond the scan's edge near " + Name(sighting.place) +
                      ", and was not measured; give a scan that holds it");
    }
    if (!isThere)
    {
      return Missing(sighting);
    }
    ObjectResult result = Carry(m_Job, m_Lesion, match);
    const double unexplained = m_Hint ? 0 : sighting.landmarks * (1 - sighting.likeness);
    const auto   fitsToo = [&](const Match & other) {
      return Resembles(other) && other.likeness > match.likeness - Presence.rival &&
             Norm(other.warp.place - match.warp.place) > Radius();
    };
    const bool hasRival = sighting.rival && fitsToo(MatchAt(*sighting.rival, m_Execution.Part(1, 1)));
    if (isSpeck || hasRival || unexplained > Presence.strange)
    {
      result.change.value().finding = Finding::Ambiguous;
    }
    if (isSpeck || hasRival || unexplained > Presence.odd)
    {
      result.Doubt(Text("what was measured near ",
                        Name(match.warp.place),
                        " may be another object, since ",
                        isSpeck    ? "it is too small to recognise"
                        : hasRival ? "one near " + Name(*sighting.rival) + " fits as well"
                                   : "its surroundings differ from the first visit's",
                        "; click inside the right one at this visit"));
    }
    return result;
  }

  /** It is gone only if its place is known, or if neither scan shows anything else. */
  ObjectResult
  Missing(const Whereabouts & sighting) const
  {
    const std::string check = "; check that, and click on whatever is left of it at this visit";
    if (sighting.likeness > Presence.surroundings && sighting.isCertain)
    {
      return Absent(
        Finding::Gone, sighting.expected, "it is gone from its place near " + Name(sighting.expected) + check);
    }
    const auto isElsewhere = [&] {
      const Execution last = m_Execution.Part(1, 1);
      return Resembles(MatchAt(Locate(m_Lesion, m_Later, m_Pose, {}, last).place, last));
    };
    if (sighting.isBare && sighting.landmarks * sighting.gain < Presence.bare && !(m_Hint && isElsewhere()))
    {
      return Absent(Finding::Gone, sighting.expected, "it is gone, since nothing in the scan looks like it" + check);
    }
    return Absent(Finding::NotFound,
                  sighting.expected,
                  Text("neither it nor its place was found, so it may be gone or out of view, and was not measured; "
                       "click on it at this visit, or ",
                       m_Hint ? "check that the transform leads from the first scan to this one" : "give a transform"));
  }

  /** Clicks bend the match. Other marks, and an outline that the match does not fit, are segmented afresh. */
  ObjectResult
  Guided() const
  {
    const Object & object = m_Job.marks;
    object.Check(m_Later);
    std::vector<LaterMark> marks;
    for (const auto & [points, side] : { std::pair{ Joined(object.boundary, object.diameter), Side::On },
                                         { object.inside, Side::Inside },
                                         { object.outside, Side::Outside } })
    {
      std::for_each(points.begin(), points.end(), [&, side = side](const Position & p) {
        marks.push_back({ m_Later.ToVolume(p), side });
      });
    }
    if (!object.box.empty() || !object.insideStrokes.empty() || !object.outsideStrokes.empty() || object.roughMask ||
        object.probability || marks.empty())
    {
      return Outlined();
    }
    const auto missOf = [&](const Match & match) {
      const auto sum = std::accumulate(marks.begin(), marks.end(), 0.0, [&](double before, const LaterMark & mark) {
        return before + (mark.side == Side::Outside ? 0 : Miss(match.warp, mark));
      });
      return sum / static_cast<double>(std::max<std::size_t>(1, marks.size() - object.outside.size()));
    };

    // The marks may correct what was found, or point to something else.
    const bool   outlines = object.boundary.size() + object.diameter.size() > 2;
    const double leeway = outlines ? Presence.clickMiss : marks[0].side == Side::Inside ? 0.5 : 1;
    VolumePoints held;
    for (const auto & [point, side] : marks)
    {
      side == Side::Outside ? void() : held.push_back(point);
    }
    for (const bool nearMarks : { false, true })
    {
      const std::optional hint = nearMarks && !held.empty() ? Hint{ Mean(held), 2 * Radius() } : m_Hint;
      const VolumePoint   place = Locate(m_Lesion, m_Later, m_Pose, hint, m_Execution.Part(0, 0)).place;
      if (const Match match = MatchAt(place, m_Execution.Part(0, 0)); Resembles(match) && missOf(match) < leeway)
      {
        return Obeying(Corrected(m_Lesion, m_Later, match, marks), marks);
      }
    }
    return Outlined();
  }

  /** How far a surface is from obeying a mark, in radii. */
  double
  Miss(const Warp & warp, const LaterMark & mark) const
  {
    const double beyond = m_Lesion.Nearest(warp.Back(mark.point)).second;
    return mark.side == Side::On || (beyond > 0) == (mark.side == Side::Inside) ? std::abs(beyond) / Radius() : 0;
  }

  ObjectResult
  Obeying(const Match & match, const std::vector<LaterMark> & marks) const
  {
    ObjectResult result = Carry(m_Job, m_Lesion, match);
    for (const LaterMark & mark : marks)
    {
      if (Miss(match.warp, mark) > Presence.clickMiss)
      {
        result.Doubt("the point near " + Name(mark.point) +
                     " is not obeyed; outline the lesion at this visit with four boundary points");
      }
    }
    return result;
  }

  ObjectResult
  Absent(Finding finding, VolumePoint place, const std::string & why) const
  {
    ObjectResult result{ m_Job.before.label, m_Job.before.name };
    result.change = { finding, finding == Finding::Gone ? 0 : NAN, 0, m_Later.ToIndex(place) };
    result.Doubt(why);
    return result;
  }

  ObjectResult
  Outlined() const
  {
    Options options = m_Job.options;
    options.slices = std::nullopt;
    options.axis = std::nullopt;
    ObjectResult      result = Study(m_Later).Segment({ { m_Job.marks }, options }, m_Execution).objects[0];
    const Surface &   surface = result.surfaces[0];
    const VolumePoint centre = Ellipsoid::OfMoments(surface.mesh).centre;
    result.recist = RecistAsBefore(m_Job, surface.mesh, m_Pose.Taking(m_Lesion.frame.centre, centre));
    result.change = { Finding::Found,
                      surface.volume / m_Before.volume,
                      std::hypot(surface.uncertainty.spread, m_Before.uncertainty.spread),
                      m_Later.ToIndex(centre) };
    result.warnings.emplace_back(
      "it was outlined from this visit's marks, and not matched with the first, so its change is less certain");
    return result;
  }

  const Revisit &     m_Job;
  const SeriesView &  m_Later;
  const Surface &     m_Before;
  Lesion              m_Lesion;
  const Execution &   m_Execution;
  Affine              m_Pose;
  std::optional<Hint> m_Hint;
};
} // namespace

ObjectResult
FindAgain(const Revisit & revisit, const Execution & execution)
{
  return Revisitor(revisit, execution).Run();
}
} // namespace cvg
