// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgCarrying.h"

#include "base/cvgError.h"
#include "object/cvgSurfaces.h"
#include "study/cvgMeasuring.h"
#include "tracking/cvgSurfaceDoubt.h"

namespace cvg
{
namespace
{
/** The spread of a ratio is the root of the sum of these terms' squares. `tools/benchmark growth` scores them. */
constexpr struct
{
  double least = 0.06; ///< for what differs between real scans, and no comparison of two can show
  double deviation = 1.65;
  double coarseness = 0.2;
  double change = 0.08; ///< times the logarithm of the ratio, since the surface is not exactly the boundary
  double unlike = 0.4;  ///< times one less the likeness
  double lost = 1;
  double unexplained = 5;
} RatioSpread{};

/** When it is doubtful. */
constexpr struct
{
  double cut = 0.98;    ///< with less of its volume in view
  double merged = 0.04; ///< with more of its edge lost, or as much unexplained beside it
  double widest = 0.4;  ///< with a wider spread
} Trouble{};

/** Four triangles for each, so that a flat face can bend. */
TriangleMesh
Subdivided(const TriangleMesh & mesh)
{
  TriangleMesh                       finer{ mesh.vertices, {} };
  std::map<std::pair<int, int>, int> middles;
  const auto                         middle = [&](int a, int b) {
    const auto [entry, isNew] = middles.emplace(std::minmax(a, b), finer.vertices.size());
    if (isNew)
    {
      finer.vertices.push_back(0.5 * (mesh.vertices[a] + mesh.vertices[b]));
    }
    return entry->second;
  };
  for (const auto & [a, b, c] : mesh.faces)
  {
    const Triangle inner{ middle(a, b), middle(b, c), middle(c, a) };
    finer.faces.insert(finer.faces.end(),
                       { inner, { a, inner[0], inner[2] }, { b, inner[1], inner[0] }, { c, inner[2], inner[1] } });
  }
  return finer;
}

double
SpreadOf(const Match & match, double ratio)
{
  double sum = 0;
  for (const double term : { RatioSpread.least,
                             RatioSpread.deviation * match.deviation,
                             RatioSpread.coarseness * match.coarseness,
                             RatioSpread.change * std::log(ratio),
                             RatioSpread.unlike * (1 - match.likeness),
                             RatioSpread.lost * match.lost,
                             RatioSpread.unexplained * match.unexplained,
                             match.disagreement })
  {
    sum += term * term;
  }
  return std::min(WidestSpread, std::sqrt(sum));
}

void
NoteTrouble(const Revisit & revisit, const Match & match, double inView, Change & change, ObjectResult & result)
{
  const SeriesView & later = revisit.later.series;
  const std::string  weakest = WeakestPlace(result.surfaces[0], 0, later);
  if (inView < Trouble.cut)
  {
    change.finding = Finding::Cut;
    result.Doubt(
      Text("the scan's edge cuts off about ", Round(100 - 100 * inView), "% of it; only the part in view is measured"));
  }
  else if (std::max(match.lost, match.unexplained) > Trouble.merged && !revisit.marks.HasMarks())
  {
    change.finding = Finding::Merged;
    result.Doubt("part of its edge is lost or has changed, most of all near " + weakest +
                 ", as if it had merged with something; add a boundary point there at this visit");
  }
  else if (change.spread > Trouble.widest)
  {
    result.Doubt("the two scans agree too little round it to tell its change well; add a boundary point near " +
                 weakest + " at this visit");
  }
  if (later.isUneven)
  {
    result.Doubt("the volume is distorted, since the slices lie at uneven distances; give the whole series");
  }
}
} // namespace

RecistAxes
RecistAsBefore(const Revisit & revisit, const TriangleMesh & mesh, const Affine & rigid)
{
  const int axis = revisit.before.recist.plane.axis;
  return MeasureRecist(rigid.Inverse()(mesh), axis, revisit.first.series.spacing[axis], rigid, 0, revisit.later.series);
}

ObjectResult
Carry(const Revisit & revisit, const Lesion & lesion, const Match & match)
{
  const SeriesView &    later = revisit.later.series;
  const Surface &       before = revisit.before.surfaces[0];
  const Warp &          warp = match.warp;
  constexpr std::size_t fewFaces = 3000;
  TriangleMesh          mesh = warp(lesion.mesh.faces.size() < fewFaces ? Subdivided(lesion.mesh) : lesion.mesh);
  const double          whole = Volume(mesh) / Volume(lesion.mesh);
  const double          inView = Cap(mesh, later);
  Change                change{ Finding::Found, whole * inView, SpreadOf(match, whole), later.ToIndex(warp.place) };
  change.spread = std::hypot(change.spread, 2 * std::log(inView));
  const double spread = std::hypot(change.spread, before.uncertainty.spread);

  const Affine back = warp.Linear().Inverse();
  const auto   confidenceAt = [&](VolumePoint point) {
    return Knots::Blend(Knots::SharesAt(lesion.frame.ToBall(back(point))), match.agreement);
  };
  const Affine rigid = warp.pose.After(warp.stretch.Rigid()).Taking(lesion.frame.centre, warp.place);
  ObjectResult result{ revisit.before.label, revisit.before.name };
  result.shape = Shape::Solid;
  result.recist = RecistAsBefore(revisit, mesh, rigid);
  result.sections = SectionsOfGiven(mesh, result.recist.plane.axis, 0, later);
  for (Section & section : result.sections)
  {
    Outline & outline = section.outline;
    outline.confidence = Map(section.Contour(), [&](const Position & p) { return confidenceAt(later.ToVolume(p)); });
    outline.support = outline.SupportedShare(later.Slice(section.plane).spacing);
  }
  std::vector<double> confidence = Map(mesh.vertices, confidenceAt);
  Surface &           surface = result.surfaces.emplace_back(MakeSurface(std::move(mesh), std::move(confidence)));
  surface.volume = change.ratio * before.volume;
  surface.uncertainty.spread = spread;
  surface.uncertainty.weakest =
    std::min_element(surface.confidence.begin(), surface.confidence.end()) - surface.confidence.begin();
  SpreadOverFrames(result, false);
  const Position next = later.ToIndex(surface.mesh.vertices[surface.uncertainty.weakest]);
  for (int axis = 0; axis < 3; ++axis)
  {
    result.nextClick.push_back(std::clamp(next[axis], 0.0, later.size[axis] - 1.0));
  }

  NoteTrouble(revisit, match, inView, change, result);
  result.change = change;
  return result;
}
} // namespace cvg
