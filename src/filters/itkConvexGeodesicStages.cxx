// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicAdaptors.h"
#include "itkConvexGeodesicHandover.h"
#include "itkConvexGeodesicPipeline.h"
#include "itkOutputWindow.h"

#include "base/cvgJoined.h"
#include "contour/cvgFinish.h"
#include "contour/cvgSegmenter.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "proposal/cvgExpectedShape.h"
#include "solver/cuda/cvgCuda.h"
#include "study/cvgGestures.h"

#include <utility>

namespace itk::ConvexGeodesicDetail
{
template <unsigned int VFrom, unsigned int VTo>
void
CopyPlaneGeometry(const ImageBase<VFrom> & from, ImageBase<VTo> & to)
{
  typename ImageBase<VTo>::RegionType    region;
  typename ImageBase<VTo>::SpacingType   spacing(1.0);
  typename ImageBase<VTo>::PointType     origin(0.0);
  typename ImageBase<VTo>::DirectionType direction;
  direction.SetIdentity();
  for (unsigned int axis = 0; axis < 2; ++axis)
  {
    region.SetIndex(axis, from.GetLargestPossibleRegion().GetIndex(axis));
    region.SetSize(axis, from.GetLargestPossibleRegion().GetSize(axis));
    spacing[axis] = from.GetSpacing()[axis];
    origin[axis] = from.GetOrigin()[axis];
    direction(axis, 0) = from.GetDirection()(axis, 0);
    direction(axis, 1) = from.GetDirection()(axis, 1);
  }
  to.SetLargestPossibleRegion(region);
  to.SetSpacing(spacing);
  to.SetOrigin(origin);
  to.SetDirection(direction);
}

template ConvexGeodesic_EXPORT void
CopyPlaneGeometry(const ImageBase<3> &, ImageBase<2> &);

namespace
{
using Stage = Handover::Stage;

constexpr int PaperOrientations = 60;

/** The node nearest to a physical point of a lifted image. The orientation wraps round. */
cvg::Node
NodeOf(const ImageBase<3> & lifted, const ImageBase<3>::PointType & point)
{
  const cvg::Position position = PositionOf(lifted, point);
  const auto nearest = [&](int axis) { return std::abs(position[axis]) < 1e9 ? cvg::Round(position[axis]) : -1; };
  return { nearest(0), nearest(1), cvg::Wrap(nearest(2), SizeOf(lifted)[2]) };
}

cvg::LiftedGrid
GridOf(const ImageBase<3> & lifted)
{
  const auto & size = lifted.GetLargestPossibleRegion().GetSize();
  return cvg::LiftedGrid::Checked(size[0], size[1], size[2]);
}

/** Empty if there is no image. */
cvg::Mask
MaskOf(const Image<unsigned char, 2> * image)
{
  if (image == nullptr)
  {
    return {};
  }
  cvg::Mask mask(SizeOf(*image)[0], SizeOf(*image)[1]);
  std::copy_n(image->GetBufferPointer(), mask.Size(), mask.begin());
  return mask;
}


/** A copy of what the stage before handed over. Throws unless that was the \c expected stage. */
Handover
Take(Stage expected, const ConvexGeodesicState * state, const DataObject * image = nullptr)
{
  const auto handover = Handover::Of(state, image);
  if (!handover || handover->stage != expected || (expected != Stage::Distance && !handover->search))
  {
    throw cvg::InputError(cvg::Text(state != nullptr ? "the state is empty or from another stage" : "there is no state",
                                    "; call SetState with the GetStateOutput of ",
                                    std::array{ "ConvexObstacleMaskImageFilter",
                                                "ConvexGeodesicDistanceImageFilter",
                                                "ConvexGeodesicPathImageFilter" }[static_cast<int>(expected)]));
  }
  return *handover;
}

void
HandOn(ProcessObject & filter, Handover handover, Stage stage)
{
  const bool withImage = stage != Stage::Path && !handover.IsOnWorkingGrid();
  handover.stage = stage;
  OutputOf<DataObject>(filter, "Primary").SetMetaDataDictionary({});
  Handover::Give(std::make_shared<const Handover>(std::move(handover)),
                 OutputOf<ConvexGeodesicState>(filter, "State"),
                 withImage ? &OutputOf<DataObject>(filter, "Primary") : nullptr);
}

void
CheckImage(const Handover & handover, const ImageBase<2> & image)
{
  const auto differ = [](double a, double b) { return std::abs(a / b - 1) > 1e-5; };
  if (SizeOf(image) != std::array{ handover.width, handover.height, 1, 1 } ||
      differ(image.GetSpacing()[0], handover.spacing.x) || differ(image.GetSpacing()[1], handover.spacing.y))
  {
    throw cvg::InputError(cvg::Text("the state is for an image of ",
                                    handover.width,
                                    " x ",
                                    handover.height,
                                    " pixels with spacing [",
                                    handover.spacing.x,
                                    ", ",
                                    handover.spacing.y,
                                    "], but the input has size ",
                                    image.GetLargestPossibleRegion().GetSize(),
                                    " and spacing ",
                                    image.GetSpacing(),
                                    "; give the same image to every stage"));
  }
}

/** The last contour's mask, if one is given in place of a state. */
cvg::Mask
RegionOf(const MaskImage * image, cvg::Search & search)
{
  cvg::Mask region = MaskOf(image);
  if (image != nullptr && !search.settings.useImageGrid)
  {
    throw cvg::InputError("a region image does not serve the working grid; call SetState with the path filter's state");
  }
  if (image != nullptr && std::all_of(region.begin(), region.end(), [](std::uint8_t value) { return value == 0; }))
  {
    throw cvg::InputError("the region image is all zero; give the previous contour's mask, or no region at all");
  }
  search.wide = search.wide && image == nullptr;
  return region;
}

/** Gives an image the place of a search's grid in physical space. */
void
PlaceOnGrid(const cvg::Search & search, const ImageBase<2> & image, ImageBase<2> & output)
{
  CopyPlaneGeometry(image, output);
  if (search.settings.useImageGrid)
  {
    return;
  }
  const cvg::Spacing pixel{ image.GetSpacing()[0], image.GetSpacing()[1] };
  const auto         corners =
    PointsOf(image, cvg::Map(cvg::GridPolygon{ { 0, 0 }, { 1, 0 }, { 0, 1 } }, [&](cvg::GridPoint p) {
               return cvg::Plane().Lift(pixel.ToIndex(search.grid.ToPlane(p)));
             }));
  ImageBase<2>::SpacingType   spacing;
  ImageBase<2>::DirectionType direction;
  for (unsigned int axis = 0; axis < 2; ++axis)
  {
    const auto step = corners[axis + 1] - corners[0];
    spacing[axis] = step.GetNorm();
    direction(0, axis) = step[0] / spacing[axis];
    direction(1, axis) = step[1] / spacing[axis];
  }
  output.SetLargestPossibleRegion(ImageRegion<2>(
    Size<2>{ static_cast<SizeValueType>(search.grid.Width()), static_cast<SizeValueType>(search.grid.Height()) }));
  output.SetOrigin(corners[0]);
  output.SetSpacing(spacing);
  output.SetDirection(direction);
}

cvg::Settings
PaperSettings()
{
  cvg::Settings settings;
  settings.cost = cvg::CostModel::Paper;
  settings.useImageGrid = true;
  return settings;
}

/** As in the paper, every loop starts at the first boundary point. */
cvg::Search
BeginAsPaper(const cvg::ImageView & image, const cvg::Marks<cvg::IndexSpace> & marks, const cvg::Settings & settings)
{
  if (marks.boundary.empty())
  {
    throw cvg::InputError("there is no boundary point for the cut to pass through; add one, or call UseImageGridOff");
  }
  cvg::Warnings          warnings;
  auto                   valid = cvg::Validate(marks, image, true, warnings, settings.landmarkTolerance);
  const cvg::SmoothShape shape = cvg::ShapeThroughClicks(valid);
  if (!valid.tangent)
  {
    const cvg::PlanePoint first = image.spacing.ToPlane(marks.boundary[0]);
    std::iter_swap(
      valid.boundary.begin(),
      std::min_element(valid.boundary.begin(), valid.boundary.end(), [&](cvg::PlanePoint a, cvg::PlanePoint b) {
        return Norm(a - first) < Norm(b - first);
      }));
    const cvg::WorkingGrid grid(image);
    valid.tangent =
      grid.ToPlane(cvg::TangentNear(grid.ToGrid(cvg::ConvexHull(shape.outline)), grid.ToGrid(valid.boundary[0])));
  }
  cvg::Search search = cvg::Search::Begin(image, valid, settings, shape);
  search.warnings = warnings;
  return search;
}

/** Fills the mask and the path of a filter, and returns the contour's physical points. */
template <typename TSpace>
PointList<2>
Draw(ProcessObject & filter, const cvg::Polygon<TSpace> & contour, bool closed, const Painter & paint)
{
  const auto &             output = OutputOf<ImageBase<2>>(filter, "Primary");
  const std::array<int, 4> size = SizeOf(output);
  cvg::ForEachRun(contour, size[0], size[1], [&](int y, cvg::Span run) {
    paint(static_cast<std::size_t>(y) * size[0] + run.begin, 1, run.Size(), 1);
  });
  const auto positions = cvg::Map(contour, [](cvg::Point<TSpace> p) { return cvg::Position{ p.x, p.y }; });
  WritePath(output, positions, closed && !contour.empty(), OutputOf<PolyLineParametricPath<2>>(filter, "Contour"));
  return PointsOf(output, positions);
}
} // namespace

void
PlanWalls(ProcessObject &             filter,
          const Pixels<2> &           input,
          const GivenMarks<2> &       marks,
          const MaskImage *           region,
          const ConvexGeodesicState * previous,
          bool                        useImageGrid,
          ImageBase<2> &              output,
          ConvexGeodesicState &       planned)
{
  RunCore(filter, [&](const cvg::Execution & /*execution*/) {
    CheckSameGrid<2>(input.image, region, "region image");
    const cvg::SeriesView  series = ViewOf(input);
    cvg::Pyramid           pyramid(series.Slice({}));
    const cvg::ImageView & image = pyramid.Image();
    Handover               handover = previous != nullptr ? Take(Stage::Path, previous) : Handover{};
    if (!marks.IsEmpty())
    {
      const std::vector<cvg::Object> objects = ObjectsOf(marks, input.image);
      if (objects.size() > 1)
      {
        throw cvg::InputError("the points have several labels, but walls serve one object; use one filter for each");
      }
      cvg::Warnings doubts;
      const auto    own = cvg::Interpret(objects[0], cvg::Neighbours(objects), {}, series, doubts).On({});
      if (const std::string digest = DigestOf(own, marks.alternative, marks.landmarkTolerance, useImageGrid);
          digest != handover.marks)
      {
        cvg::Settings settings = useImageGrid ? PaperSettings() : cvg::Settings{};
        settings.landmarkTolerance = marks.landmarkTolerance;
        settings.tubeHalfWidth = marks.tubeHalfWidth;
        settings.Check();
        handover = { Stage::Walls,
                     useImageGrid ? BeginAsPaper(image, own, settings)
                                  : cvg::BeginSearch(pyramid, own, settings, marks.alternative - 1),
                     image.width,
                     image.height,
                     image.spacing,
                     digest,
                     doubts };
      }
      cvg::CheckTubeHalfWidth(marks.tubeHalfWidth);
      handover.search.value().settings.tubeHalfWidth = marks.tubeHalfWidth;
    }
    CheckImage(handover, input.image);
    cvg::Search & search = handover.search.value();
    handover.plan = cvg::Evolution(pyramid, search).Plan(RegionOf(region, search));
    PlaceOnGrid(search, input.image, output);
    Handover::Give(std::make_shared<const Handover>(std::move(handover)), planned);
  });
}

void
DrawWalls(ProcessObject & filter, const ConvexGeodesicState & planned, const Painter & paint)
{
  RunCore(filter, [&](const cvg::Execution & execution) {
    execution.Report(0.5);
    Handover        handover = *Handover::Of(&planned);
    const cvg::Mask walls = std::exchange(handover.plan.obstacles.walls, {});
    for (std::size_t i = 0; i < walls.Size(); ++i)
    {
      paint(i, 1, 1, walls[i]);
    }
    HandOn(filter, std::move(handover), Stage::Walls);
  });
}

int
OrientationsFor(const ConvexGeodesicState * state)
{
  const auto handover = Handover::Of(state);
  return handover && handover->IsOnWorkingGrid() ? DefaultOrientations : PaperOrientations;
}

void
DescribeCost(ProcessObject &             filter,
             const ImageBase<2> &        input,
             const MaskImage *           region,
             const ConvexGeodesicState * state,
             int                         orientations,
             LiftedImage &               output)
{
  RunCore(filter, [&](const cvg::Execution & /*execution*/) {
    cvg::CheckOrientations(orientations);
    CheckSameGrid<2>(input, region, "region image");
    const auto plane = ImageBase<2>::New();
    CopyPlaneGeometry(input, *plane);
    if (state != nullptr)
    {
      const Handover handover = Take(Stage::Walls, state);
      CheckImage(handover, input);
      PlaceOnGrid(handover.search.value(), input, *plane);
    }
    CopyPlaneGeometry(*plane, output);
    auto whole = output.GetLargestPossibleRegion();
    whole.SetSize(2, orientations);
    output.SetLargestPossibleRegion(whole);
    auto spacing = output.GetSpacing();
    spacing[2] = 2 * cvg::Pi / orientations;
    output.SetSpacing(spacing);
    GridOf(output);
  });
}

void
ComputeCost(ProcessObject &             filter,
            const Pixels<2> &           input,
            const MaskImage *           region,
            const ConvexGeodesicState * state,
            const CostSettings &        settings,
            LiftedImage &               output)
{
  RunCore(filter, [&](const cvg::Execution & execution) {
    cvg::Pyramid pyramid(ViewOf(input).Slice({}));
    cvg::Search  search = state != nullptr ? Take(Stage::Walls, state).search.value()
                                           : cvg::Search::Begin(pyramid.Image(), {}, PaperSettings(), {});
    search.settings.orientations = SizeOf(output)[2];
    search.settings.paper = {
      settings.contrast, settings.regionWeight, settings.edgeScale, static_cast<cvg::RegionModel>(settings.regionModel)
    };
    search.settings.tubeHalfWidth = settings.tubeHalfWidth;
    const cvg::LiftedCost cost = cvg::Evolution(pyramid, search).Cost(RegionOf(region, search));
    execution.Report(0.5);
    cost.Write(output.GetBufferPointer());
  });
}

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
ComputeDistance(ProcessObject &             filter,
                const LiftedImage &         cost,
                const MaskImage *           walls,
                const ConvexGeodesicState * state,
                const DistanceSettings &    settings,
                LiftedImage &               output)
{
  RunCore(filter, [&](cvg::Execution & execution) {
    execution.device = static_cast<cvg::Device>(settings.device);
    const cvg::LiftedGrid grid = GridOf(cost);
    const cvg::CostArray  values(cost.GetBufferPointer(), grid);
    const cvg::Spacing    spacing{ cost.GetSpacing()[0], cost.GetSpacing()[1] };
    Handover              handover =
      settings.seed ? Handover{}
                                 : cvg::WithContext("without a call of SetSeed, ", [&] { return Take(Stage::Walls, state, walls); });
    handover.model = { static_cast<cvg::Model>(settings.model),
                       settings.convex,
                       settings.curvatureRadius != 0 ? settings.curvatureRadius
                                                     : spacing.Mean() * grid.orientations / (2 * cvg::Pi),
                       grid.orientations,
                       spacing };
    handover.turnLimit = static_cast<cvg::TurnLimit>(settings.turnLimit);
    cvg::Obstacles & obstacles = handover.plan.obstacles;
    obstacles.walls = MaskOf(walls);
    values.AddWalls(obstacles.walls);
    if (settings.seed)
    {
      handover.seed = NodeOf(cost, *settings.seed);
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
      throw cvg::InputError("the walls lack the state's cut, where the loop closes; give the walls of the same step");
    }
    search.settings.model = handover.model.model;
    search.settings.convex = settings.convex;
    search.settings.orientations = grid.orientations;
    search.settings.curvatureRadius = settings.curvatureRadius;
    handover.model = handover.IsOnWorkingGrid() ? search.ModelOnGrid() : handover.model;
    search.settings.convex = settings.convex && handover.turnLimit != cvg::TurnLimit::None;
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
  return cvg::WhyNoCuda().empty();
}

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
    const auto tip = end ? NodeOf(distance, *end) : handover.tip;
    const bool mayRetry = !end && handover.IsOnWorkingGrid();
    traced.second = tip && grid.Contains(*tip) ? distance.GetBufferPointer()[grid.IndexOf(*tip)] : cvg::Infinity;
    const auto path = mayRetry && traced.second == cvg::Infinity
                        ? std::vector<cvg::LiftedPoint>{}
                        : cvg::Backtrack(problem, distance.GetBufferPointer(), tip.value());
    execution.Report(0.5);
    cvg::GridPolygon contour = cvg::ContourOf(path, false);
    if (end)
    {
      handover.search.reset();
    }
    else
    {
      cvg::Search & search = handover.search.value();
      if (!search.Accept(path, obstacles) && Object::GetGlobalWarningDisplay())
      {
        OutputWindow::GetInstance()->DisplayWarningText(
          "ConvexGeodesicPathImageFilter: no loop fits these walls; give the state to the "
          "wall filter, which will leave more room\n");
      }
      contour = search.grid.ToGrid(search.contour);
    }
    traced.first = Draw(filter, contour, !end, paint);
    HandOn(filter, std::move(handover), Stage::Path);
  });
  return traced;
}

Results<2>
FinishContour(ProcessObject & filter, const Pixels<2> & input, const ConvexGeodesicState * state, const Painter & paint)
{
  Results<2> results;
  RunCore(filter, [&](const cvg::Execution & execution) {
    Handover handover = Take(Stage::Path, state);
    CheckImage(handover, input.image);
    cvg::Search & search = handover.search.value();
    if (search.contour.empty())
    {
      throw cvg::InputError("no step has found a contour yet; take steps until the state IsFinished");
    }
    execution.Report(0.5);
    cvg::Pyramid       pyramid(ViewOf(input).Slice({}));
    cvg::Evolution     evolution(pyramid, search);
    const cvg::Section section{ {}, cvg::Finish(evolution, pyramid, search, true) };
    Draw(filter, section.outline.contour, true, paint);
    results.contours = { ContourOf(section, 1, input.image) };
    results.objects[1].doubtful = section.outline.doubtful || !handover.doubts.empty();
    results.warnings = cvg::Joined(section.outline.warnings, handover.doubts);
  });
  return results;
}
} // namespace itk::ConvexGeodesicDetail
