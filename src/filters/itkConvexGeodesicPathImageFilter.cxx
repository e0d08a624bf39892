// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicStage.h"

#include "solver/cvgBacktracking.h"

namespace itk::ConvexGeodesicDetail
{
std::pair<PointList<2>, double>
TracePath(ProcessObject &                               filter,
          const LiftedImage &                           distance,
          const ConvexGeodesicState *                   state,
          const std::optional<LiftedImage::PointType> & end,
          const Painter &                               paint)
{
  std::pair<PointList<2>, double> traced;
  RunCore(filter, [&](const cvg::Execution & execution) {
    Handover               handover = Take(Stage::Distance, state, &distance);
    const cvg::Obstacles & obstacles = handover.plan.obstacles;
    const cvg::LiftedGrid  grid = GridOf(distance);
    const cvg::Problem     problem{ std::make_shared<cvg::Stencil>(handover.model),
                                grid,
                                handover.seed,
                                obstacles.walls,
                                handover.turnLimit,
                                obstacles.enclosed };
    ViewOf(Pixels<3>(distance));
    cvg::CheckWallsFit(obstacles.walls, grid);
    if (!end && !handover.search)
    {
      throw cvg::InputError("the distance came from a seed and not from a cut, so the path has no end; call SetEnd");
    }
    if (grid.orientations != handover.model.orientations || !grid.Contains(handover.seed) ||
        ((handover.tip || end) && distance.GetBufferPointer()[grid.IndexOf(handover.seed)] != 0))
    {
      throw cvg::InputError(cvg::Text("the ",
                                      grid,
                                      " input is not the distance that goes with the state; give both from one step of "
                                      "ConvexGeodesicDistanceImageFilter"));
    }
    const auto tip = end ? NodeOf(filter, distance, *end, "end") : handover.tip;
    const bool mayRetry = !end && handover.IsOnWorkingGrid();
    traced.second = tip && grid.Contains(*tip) ? distance.GetBufferPointer()[grid.IndexOf(*tip)] : cvg::Infinity;
    if (end && traced.second == cvg::Infinity && !WhyNotRadians(distance).empty())
    {
      throw cvg::NoContourError("no path leads to the end, perhaps because " + WhyNotRadians(distance));
    }

    // Without convexity the composite stops marching at the tip, and so traces its loop among the nearer nodes alone.
    std::vector<float> nearer;
    if (mayRetry && !handover.model.convex)
    {
      nearer.assign(distance.GetBufferPointer(), distance.GetBufferPointer() + grid.Size());
      std::replace_if(
        nearer.begin(), nearer.end(), [&](float value) { return value > traced.second; }, cvg::Infinity);
    }
    const auto path =
      mayRetry && traced.second == cvg::Infinity ? std::vector<cvg::LiftedPoint>{}
      : end ? cvg::BacktrackOpen(problem, { distance.GetBufferPointer() }, tip.value())
            : cvg::Backtrack(problem, nearer.empty() ? distance.GetBufferPointer() : nearer.data(), tip.value());
    execution.Report(0.5);
    cvg::GridPolygon contour = cvg::ContourOf(path, false);
    if (end)
    {
      handover.search.reset();
    }
    else
    {
      cvg::Search & search = handover.search.value();
      if (!search.Accept(path, obstacles))
      {
        Warn(filter, "no loop fits these walls; give the state to the wall filter, which will leave more room");
      }
      contour = search.grid.ToGrid(search.contour);
      if (search.IsFinished() && handover.rival && handover.rival->iterations == 0)
      {
        std::swap(search, *handover.rival);
      }
    }
    traced.first = Draw(filter,
                        cvg::Map(contour,
                                 [](cvg::GridPoint p) {
                                   return cvg::IndexPoint{ p.x, p.y };
                                 }),
                        !end,
                        paint);
    HandOn(filter, std::move(handover), Stage::Path);
  });
  return traced;
}
} // namespace itk::ConvexGeodesicDetail
