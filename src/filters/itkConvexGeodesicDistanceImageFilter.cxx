// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicStage.h"

#include "geometry/cvgRasterize.h"
#include "solver/cuda/cvgDeviceQueue.h"
#include "solver/cvgSolve.h"

namespace itk::ConvexGeodesicDetail
{
namespace
{
/** 1 where the adaptive cost is infinite only because it looks no further. The composite has no wall there. */
cvg::Field
OffBand(const Handover & handover)
{
  const cvg::Search & search = handover.search.value();
  if (!handover.IsOnWorkingGrid() || search.options.cost != cvg::CostModel::Adaptive)
  {
    return {};
  }
  const cvg::Band band = search.CostBand();
  return band.Unstraighten({ band.Columns(), cvg::Band::Rays, 0 }, search.grid.Width(), search.grid.Height(), 1);
}
} // namespace

void
CheckCostAndWalls(ProcessObject & filter, const LiftedImage & cost, const MaskImage * walls)
{
  RunCore(filter, [&](const cvg::Execution & /*execution*/) {
    GridOf(cost);
    const auto plane = ImageBase<2>::New();
    CopyPlaneGeometry<3, 2>(cost, *plane);
    CheckSameGrid<2>(*plane, walls, "wall image");
  });
}

void
ComputeDistance(ProcessObject &                               filter,
                const LiftedImage &                           cost,
                const MaskImage *                             walls,
                const ConvexGeodesicState *                   state,
                const std::optional<LiftedImage::PointType> & seed,
                Enums::TurnLimit                              turnLimit,
                const Choices &                               own,
                LiftedImage &                                 output)
{
  RunCore(filter, [&](cvg::Execution & execution) {
    const cvg::LiftedGrid grid = GridOf(cost);
    ViewOf(Pixels<3>(cost));
    const cvg::CostArray values(cost.GetBufferPointer(), grid);
    const cvg::Spacing   spacing{ cost.GetSpacing()[0], cost.GetSpacing()[1] };
    Handover             handover =
      seed ? Handover{}
                       : cvg::WithContext("without a call of SetSeed, ", [&] { return Take(Stage::Walls, state, walls); });
    const cvg::Options options = cvg::Options().With(cvg::Overridden(handover.choices, own));
    if (options.model == cvg::Model::Randers || turnLimit > Enums::TurnLimit::Unlimited)
    {
      throw cvg::InputError(
        options.model == cvg::Model::Randers
          ? "the model Randers has no distance on orientations; use ConvexActiveContourImageFilter for it"
          : "the turn limit is unknown; choose AngularWall, Accumulated or Unlimited");
    }
    execution.device = options.device;
    handover.model = { options.model,
                       options.convex,
                       options.curvatureRadius != 0 ? options.curvatureRadius
                                                    : spacing.Mean() * grid.orientations / (2 * cvg::Pi),
                       grid.orientations,
                       spacing };
    handover.turnLimit = static_cast<cvg::TurnLimit>(turnLimit);
    cvg::Obstacles & obstacles = handover.plan.obstacles;
    obstacles.walls = MaskOf(walls);
    values.AddWalls(obstacles.walls, seed ? cvg::Field() : OffBand(handover));
    if (seed)
    {
      handover.seed = NodeOf(filter, cost, *seed, "seed");
      const cvg::Problem problem{
        std::make_shared<cvg::Stencil>(handover.model), grid, handover.seed, obstacles.walls, handover.turnLimit, {}
      };
      cvg::Solve({ { &problem, &values, output.GetBufferPointer(), {} } }, execution);
      return HandOn(filter, std::move(handover), Stage::Distance);
    }

    cvg::Search & search = handover.search.value();
    if (grid.width != search.grid.Width() || grid.height != search.grid.Height())
    {
      throw cvg::InputError(cvg::Text("the cost is ",
                                      grid,
                                      ", but the state is for a grid of ",
                                      search.grid.Width(),
                                      " x ",
                                      search.grid.Height(),
                                      "; give the same state to the cost filter"));
    }
    bool hasCut = false;
    cvg::ForEachLinePixel(
      obstacles.start - Unit(obstacles.start - obstacles.centre), obstacles.start, [&](int x, int y) {
        for (int i = 0; i < 9; ++i)
        {
          hasCut = hasCut || !obstacles.walls.Contains(x + i % 3 - 1, y + i / 3 - 1) ||
                   obstacles.walls(x + i % 3 - 1, y + i / 3 - 1) != 0;
        }
      });
    if (!hasCut)
    {
      throw cvg::InputError(
        "the walls lack the state's cut, where the loop closes; give the walls of the same iteration");
    }
    search.options.model = handover.model.model;
    search.options.convex = options.convex;
    search.options.orientations = grid.orientations;
    search.options.curvatureRadius = options.curvatureRadius;
    handover.model = handover.IsOnWorkingGrid() ? search.ModelOnGrid() : handover.model;
    search.options.convex = options.convex && handover.turnLimit != cvg::TurnLimit::None;
    handover.tip.reset();
    if (const auto loop = cvg::LoopFinder().Solve(handover.model,
                                                  handover.turnLimit,
                                                  values,
                                                  obstacles,
                                                  handover.plan.tangents,
                                                  execution,
                                                  output.GetBufferPointer()))
    {
      handover.seed = loop->problem.seed;
      handover.tip = loop->tip;
    }
    else if (handover.IsOnWorkingGrid())
    {
      output.FillBuffer(cvg::Infinity);
    }
    else
    {
      throw cvg::NoContourError(cvg::Text("walls shut in the first boundary point, at pixel ",
                                          obstacles.start,
                                          "; move it into the tube and away from the scribbles"));
    }
    HandOn(filter, std::move(handover), Stage::Distance);
  });
}

bool
IsDeviceAvailable()
{
  return cvg::DeviceQueue::Current()->WhyNot().empty();
}
} // namespace itk::ConvexGeodesicDetail
