// SPDX-License-Identifier: Apache-2.0
#include "study/cvgShapeChoice.h"

#include "base/cvgError.h"
#include "object/cvgSurfaces.h"
#include "study/cvgReview.h"
#include "tracking/cvgObjectTracker.h"
#include "tracking/cvgSolidTracker.h"
#include "tracking/cvgSurfaceDoubt.h"

namespace cvg
{
namespace
{
/** When a stack suits an object better than a solid. */
constexpr struct
{
  int    fewSlices = 16;     ///< a coarsely sliced object has at most these
  double thickSlices = 4.5;  ///< they are this many pixels thick
  double flat = 0.4;         ///< or together below this share of its width
  double wideSection = 0.35; ///< the stack must have each section above this share of the widest
  double abruptEnd = 0.2;    ///< its last section exceeds an ellipsoid's by this share of the widest
  int    thinVolume = 32;    ///< a tube is sought in at most this many slices
  double tubeSupport = 0.8;  ///< each of its sections has this support
  double tubeArea = 0.75;    ///< and this share of the first one's area
} Stack{};

/** What the user asked for that only a stack can give; empty if nothing. */
std::string
NeedForStack(const ObjectJob & job)
{
  return job.options.slices                     ? "a range of slices"
         : !job.options.IsConvex()              ? "a model without convexity"
         : job.options.cost == CostModel::Paper ? "the paper's cost"
         : !job.options.refine                  ? "an unrefined contour"
                                                : "";
}

bool
CanStartStack(const ObjectJob & job)
{
  const std::vector<Plane> planes = job.object.MarkedPlanes(job.axis);
  return std::any_of(planes.begin(), planes.end(), [&](const Plane & plane) {
    return StrengthOf(job.object.On(plane)) > Strength::TooFew;
  });
}

/** Whether the slices are so far apart, or the solid so flat, that its slices say little about each other. */
bool
IsCoarselySliced(const ObjectJob & job, const FrameSolid & solid)
{
  const Section & widest = solid.Widest();
  const double    thickness = job.series.spacing[job.axis];
  const auto      slices = static_cast<double>(solid.sections.size());
  return slices <= Stack.fewSlices && (thickness > Stack.thickSlices * job.series.Slice(widest.plane).spacing.Mean() ||
                                       slices * thickness < Stack.flat * widest.outline.measurements.shortestDiameter);
}

/** Whether a stack has the solid's slices, but ends too abruptly for a rounded object, as a ventricle does at its base.
 * A stack that runs on past the solid has leaked, and one that lacks a wide section of it has stopped early. */
bool
EndsAbruptly(const ObjectResult & stack, const FrameSolid & solid, const ObjectJob & job)
{
  std::vector<double> areas;
  bool                cut = false;
  for (const Section & section : stack.sections)
  {
    const Plane & plane = section.plane;
    if (plane.frame == solid.Widest().plane.frame)
    {
      if (plane.slice < solid.sections.front().plane.slice - 1 || plane.slice > solid.sections.back().plane.slice + 1)
      {
        return false;
      }
      areas.push_back(section.outline.measurements.area);
      cut = cut || plane.slice == 0 || plane.slice == job.series.size[job.axis] - 1;
    }
  }
  for (const Section & section : solid.sections)
  {
    if (section.outline.measurements.area > Stack.wideSection * solid.Widest().outline.measurements.area &&
        std::none_of(
          stack.sections.begin(), stack.sections.end(), [&](const Section & s) { return s.plane == section.plane; }))
    {
      return false;
    }
  }

  // An ellipsoid's last section is at most this share of its widest.
  const auto   slices = static_cast<double>(areas.size());
  const double rounded = 1 - std::pow((slices - 1) / (slices + 1), 2);
  const double widest = *std::max_element(areas.begin(), areas.end());
  return cut || std::max(areas.front(), areas.back()) > (rounded + Stack.abruptEnd) * widest;
}

/** Whether a stack is a tube that is plain in every slice and narrows in none. */
bool
IsTube(const ObjectResult & stack)
{
  const double keyArea = stack.Key().outline.measurements.area;
  return stack.sections.size() > 2 &&
         std::all_of(stack.sections.begin(), stack.sections.end(), [&](const Section & section) {
           return section.plane.frame != stack.Key().plane.frame ||
                  (section.outline.support > Stack.tubeSupport &&
                   section.outline.measurements.area > Stack.tubeArea * keyArea);
         });
}

ObjectResult
TrackStack(const ObjectJob & job, const Execution & execution)
{
  ObjectResult result = TrackObject(job, execution);
  result.shape = job.series.size[job.axis] > 1 && !job.options.thirdAxisIsTime ? Shape::Stack : Shape::Plane;
  for (int frame = 0; frame < job.series.size[3] && result.shape == Shape::Stack; ++frame)
  {
    result.surfaces.push_back(SurfaceOfStack(result.sections, frame, job.series));

    // A stack that has leaked or stopped early is far from the ball on its key contour.
    Surface &       surface = result.surfaces.back();
    const Outline & key = result.Key().outline;
    const double    ball = 4 * Pi / 3 * std::pow(key.measurements.area / Pi, 1.5);
    const double    resized = std::min(1.0, std::abs(std::log(surface.volume / ball)) / 3);
    EstimateUncertainty(
      surface, Shape::Stack, job, frame, &key, [=](VolumePoint /*place*/, Signs & signs) { signs.resized = resized; });
  }
  return result;
}

/** The stack, if it suits the object better than a solid that was found. */
std::optional<ObjectResult>
BetterStack(const ObjectJob & job, const FrameSolid & solid, const Execution & execution)
{
  // A tube that crosses a thin volume at a slant seems to a solid to end at its own wall.
  const bool coarse = IsCoarselySliced(job, solid);
  const bool mayBeTube =
    job.series.size[job.axis] <= Stack.thinVolume &&
    (IsCut(solid.surface.mesh, job.axis, -1, job.series) || IsCut(solid.surface.mesh, job.axis, 1, job.series));
  if (!CanStartStack(job) || !(solid.endless || coarse || mayBeTube))
  {
    return std::nullopt;
  }
  try
  {
    ObjectResult stack = TrackStack(job, execution);
    const bool   better = solid.endless || (coarse && EndsAbruptly(stack, solid, job)) || (mayBeTube && IsTube(stack));
    return better ? std::optional(std::move(stack)) : std::nullopt;
  }
  catch (const InputError &)
  {
    // Points that suit a solid, such as one on a pole, may leave a slice without a contour.
    return std::nullopt;
  }
  catch (const NoContourError &)
  {
    return std::nullopt;
  }
}

/** The solid of each key frame, or else why the marks allow none. */
std::pair<std::map<int, FrameSolid>, std::string>
SolidsOfKeyFrames(const ObjectJob & job, const std::vector<int> & keyFrames, const Execution & execution)
{
  std::map<int, FrameSolid> solids;
  for (const int frame : keyFrames)
  {
    solids[frame] = {};
  }
  try
  {
    execution.ForEach(keyFrames.size(), [&](std::size_t i, const Execution & part) {
      solids.at(keyFrames[i]) = SolidFromMarks(job, keyFrames[i], part);
    });
    return { std::move(solids), "" };
  }
  catch (const InputError & error)
  {
    return { {}, error.what() };
  }
}

ObjectResult
SegmentVolume(const ObjectJob & job, const Execution & execution)
{
  const bool             insisted = job.options.shape == ShapeRequest::Solid;
  const std::string      need = NeedForStack(job);
  const std::vector<int> keyFrames = KeyFrames(job);
  if (job.options.shape == ShapeRequest::Stack || !need.empty() || keyFrames.empty())
  {
    if (insisted)
    {
      throw InputError(need.empty() ? "the points are too few to start a solid; give an inside point, three boundary "
                                      "points in one slice, or four or more all round the object"
                                    : "a solid cannot be found with " + need + "; leave that out, or ask for a stack");
    }
    return TrackStack(job, execution);
  }

  const double done = 0.8 * static_cast<double>(keyFrames.size()) / job.series.size[3];
  auto [solids, refusal] = SolidsOfKeyFrames(job, keyFrames, execution.Part(0, done));
  if (!refusal.empty())
  {
    if (insisted || !CanStartStack(job))
    {
      throw InputError(refusal);
    }
    ObjectResult stack = TrackStack(job, execution.Part(done, 1));
    stack.warnings.push_back("the result is a stack and not a solid, since " + refusal.substr(0, refusal.find(';')));
    return stack;
  }
  if (auto stack = insisted ? std::nullopt : BetterStack(job, solids.begin()->second, execution.Part(done, done + 0.2)))
  {
    return std::move(*stack);
  }
  return TrackSolid(job, std::move(solids), execution.Part(done + 0.2, 1));
}
} // namespace

ObjectResult
SegmentObject(const ObjectJob & job, const Execution & execution)
{
  ObjectResult result = IsVolume(job.series, job.options) ? SegmentVolume(job, execution) : TrackStack(job, execution);
  if (job.options.shape == ShapeRequest::Solid && result.shape != Shape::Solid)
  {
    result.warnings.emplace_back("the image is not a volume, so the result is a contour and not a solid");
  }
  if (job.object.probability && job.options.cost == CostModel::Paper)
  {
    result.warnings.emplace_back("the paper's cost has no term for a probability map, so that only gave the start");
  }
  // Whoever gives the slices knows where they end, and a tube through all of them has no ends to miss.
  const bool throughAll =
    result.sections.size() == static_cast<std::size_t>(job.series.size[job.axis]) * job.series.size[3];
  Review(result, job.series, job.options.slices || (result.shape == Shape::Stack && throughAll && IsTube(result)));
  return result;
}
} // namespace cvg
