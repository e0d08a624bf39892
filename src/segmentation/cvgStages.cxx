// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgStages.h"

#include "base/cvgError.h"
#include "features/cvgStandardize.h"
#include "geometry/cvgPolygon.h"
#include "segmentation/cvgExpectedShape.h"
#include "segmentation/cvgWorkingGrid.h"

namespace cvg
{
namespace
{
void
CheckRegion(const Mask & region)
{
  if (!region.Empty() && std::all_of(region.begin(), region.end(), [](std::uint8_t value) { return value == 0; }))
  {
    throw InputError("the region image is all zero; give the previous contour's mask, or no region at all");
  }
}
} // namespace

LiftedCost
BuildPaperCost(const ImageView &         image,
               const Mask &              region,
               double                    tubeHalfWidth,
               int                       orientations,
               const PaperCostSettings & settings)
{
  CheckRegion(region);
  Pyramid  pyramid(image);
  Channels channels = WorkingGrid(image).Resample(pyramid);
  FillGaps(channels);
  channels = Standardize(channels);
  const LiftedCost edges = EdgeVelocity(channels, image.spacing, orientations, settings);
  return region.Empty() ? edges : RegionVelocity(edges, channels, image.spacing, region, tubeHalfWidth, settings);
}

LoopWalls
BuildLoopWalls(const ImageView &               image,
               const Annotations<IndexSpace> & annotations,
               const Mask &                    region,
               double                          tubeHalfWidth,
               double                          landmarkTolerance)
{
  CheckTubeHalfWidth(tubeHalfWidth);
  CheckRegion(region);
  if (annotations.boundary.empty())
  {
    throw InputError("there is no boundary point for the cut to pass through; add one");
  }
  Warnings                      warnings;
  const Annotations<PlaneSpace> valid = Validate(annotations, image, true, warnings);
  const WorkingGrid             grid(image);
  const auto                    onGrid = valid.Mapped([&](PlanePoint p) { return grid.ToGrid(p); });
  const GridPoint               start =
    grid.ToGrid(NearestPoint(ConvexHull(valid.Held()), image.spacing.ToPlane(annotations.boundary[0])));
  LoopWalls result{
    { Mask(image.width, image.height), {}, CentreOf(onGrid), onGrid.tangent ? onGrid.boundary[0] : start }, {}
  };
  result.tangent =
    onGrid.tangent ? *onGrid.tangent : TangentNear(grid.ToGrid(ConvexHull(ShapeThroughClicks(valid).outline)), start);
  if (!region.Empty())
  {
    result.obstacles.AddTube(region, image.spacing, tubeHalfWidth);
  }
  result.obstacles.AddAnnotations(onGrid, std::max(LeastGateHalfWidth, landmarkTolerance / image.spacing.Mean()));
  return result;
}

Node
StartLoop(const LoopWalls & walls, Problem & problem)
{
  const auto ends = walls.obstacles.Ends(walls.tangent, problem.stencil->Settings().spacing, problem.grid.orientations);
  if (!ends)
  {
    throw NoContourError(Text("walls shut in the first boundary point, at pixel ",
                              walls.obstacles.start,
                              "; move it into the tube and away from the scribbles"));
  }
  problem.seed = ends->seed;
  problem.enclosed = walls.obstacles.enclosed;
  return ends->tip;
}
} // namespace cvg
