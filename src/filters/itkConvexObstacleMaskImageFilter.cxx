// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicStage.h"

#include "contour/cvgSegmenter.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgExpectedShape.h"
#include "study/cvgGestures.h"

#include <utility>

namespace itk::ConvexGeodesicDetail
{
namespace
{
/** As in the paper, every loop starts at the first boundary point. */
cvg::Search
BeginAsPaper(const cvg::ImageView & image, const cvg::Marks<cvg::IndexSpace> & marks, const cvg::Options & options)
{
  if (marks.boundary.empty())
  {
    throw cvg::InputError("there is no boundary point for the cut to pass through; add one, or call UseImageGridOff");
  }
  cvg::Warnings          warnings;
  auto                   valid = cvg::Validate(marks, image, options.IsConvex(), warnings, options.landmarkTolerance);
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
  cvg::Search search = cvg::Search::Begin(image, valid, options, shape);
  search.warnings = warnings;
  return search;
}


/** The state to go on from: the given one, unless the marks or the options that began it have changed. */
Handover
Continued(Handover handover, const GivenRequest<2> & given, const Pixels<2> & input)
{
  Choices choices = given.options;
  if (NumberOf(choices, "use_image_grid") != 0)
  {
    choices["cost"] = static_cast<int>(Enums::Cost::Paper);
  }
  const cvg::Request request = RequestOf(given, input.image, choices);
  if (request.objects.size() > 1)
  {
    throw cvg::InputError("the points have several labels, but walls serve one object; use one filter for each");
  }
  const cvg::Options    options = request.options.With(request.objects[0].own);
  const cvg::SeriesView series = WithChannels(ViewOf(input), options);
  cvg::Warnings         doubts;
  const cvg::Object     object = cvg::Interpret(request.objects[0], cvg::Neighbours(), options, series, doubts);
  auto                  marks = object.On({});
  marks.size = options.size;
  if (const std::string digest = DigestOf(marks, options, object.probability.get()); digest != handover.marks)
  {
    cvg::Pyramid           pyramid(series.Slice({}));
    const cvg::ImageView & image = pyramid.Unturned();
    auto                   searches = options.useImageGrid ? std::vector{ BeginAsPaper(image, marks, options) }
                                                           : cvg::BeginSearches(pyramid, marks, options);
    handover = { Stage::Walls, searches[0], image.width, image.height, image.spacing, digest, doubts };
    handover.rival = searches.size() > 1 ? std::optional(searches[1]) : std::nullopt;
    handover.probability = object.probability;
  }
  handover.choices = choices;
  return handover;
}
} // namespace

void
PlanWalls(ProcessObject &             filter,
          const Pixels<2> &           input,
          const GivenRequest<2> &     given,
          const MaskImage *           region,
          const ConvexGeodesicState * previous,
          ImageBase<2> &              output,
          ConvexGeodesicState &       planned)
{
  RunCore(filter, [&](const cvg::Execution & /*execution*/) {
    CheckSameGrid<2>(input.image, region, "region image");
    Handover handover = previous != nullptr ? Take(Stage::Path, previous) : Handover{};
    handover = given.IsEmpty() ? handover : Continued(handover, given, input);
    CheckImage(handover, input.image);
    cvg::Search & search = handover.search.value();

    // These two may change between iterations.
    for (const char * name : { "iterations", "tube_half_width" })
    {
      if (const auto own = given.options.find(name); own != given.options.end())
      {
        search.options = search.options.With({ *own });
        handover.choices[name] = own->second;
      }
    }
    cvg::Pyramid pyramid(SeriesFor(input, search.options).Slice({}));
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
} // namespace itk::ConvexGeodesicDetail
