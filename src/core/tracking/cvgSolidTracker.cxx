// SPDX-License-Identifier: Apache-2.0
#include "tracking/cvgSolidTracker.h"

#include "geometry/cvgPolyhedron.h"
#include "tracking/cvgSolidMotion.h"

namespace cvg
{
namespace
{
/** Of a frame's time, for its progress. */
constexpr double PlanarShare = 0.25;

GrownSolid
GrowFrom(const ObjectJob & job, int frame, const FrameClues & known, const Execution & execution)
{
  return Grow(job.series, frame, known.clues, job.weights, job.meridianFinders, execution.Part(PlanarShare, 1));
}

/** Fills in the frames after a key frame, up to but not including \c to. Each starts from the key frame's solid, and
 * not from its neighbour's, whose errors would add up. */
void
FollowInTime(const ObjectJob & job, std::map<int, FrameSolid> & solids, int from, int to, const Execution & execution)
{
  const FrameSolid & key = solids.at(from);
  SolidMotion        motion(
    job.series, key.surface.isConvex ? key.surface.mesh : ConvexHull(key.surface.mesh.vertices), key.Widest().plane);
  const auto grow = [&](const ObjectJob & own, const Execution & part) {
    FrameClues known = CluesFromExpected(own, motion.Mesh(), motion.Widest(), part.Part(0, PlanarShare));
    GrownSolid grown = GrowFrom(own, motion.Widest().frame, known, part);
    return std::pair(std::move(known), std::move(grown));
  };
  const auto finish = [&](const ObjectJob & own, std::pair<FrameClues, GrownSolid> found, double bias) {
    for (double & nearness : found.second.surface.nearness)
    {
      nearness *= bias;
    }
    return FinishSolid(own, motion.Widest().frame, found.first, found.second);
  };

  // Without its marks the key frame gives a slightly different size, and the other frames are corrected by as much.
  // Where the image's edge cuts the solid, that takes more than one try.
  Object unmarked{ job.object.label };
  unmarked.probability = job.object.probability;
  const ObjectJob bare = job.With(unmarked, job.options);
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
    auto                found = grow(job, execution.Part((frame - step - from) / span, (frame - from) / span));
    const VolumeMarks & own = found.first.clues.all;
    const bool          corrected = !own.boundary.empty() || !own.inside.empty() || !own.outside.empty();
    solids.at(frame) = finish(job, std::move(found), corrected ? 1 : bias);
  }
}
} // namespace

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
  const FrameClues known = CluesFromMarks(job, frame, execution.Part(0, PlanarShare));
  FrameSolid       solid = FinishSolid(job, frame, known, GrowFrom(job, frame, known, execution), execution.Part(1, 1));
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
