// SPDX-License-Identifier: Apache-2.0
#include "study/cvgMeasuring.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "object/cvgSurfaces.h"
#include "study/cvgIntensity.h"
#include "study/cvgLabelRuns.h"
#include "study/cvgReview.h"


namespace cvg
{
namespace
{
int
PixelsWithin(const Section & section, const SeriesView & series)
{
  int count = 0;
  ForEachRun(section.outline.contour,
             series.size[section.plane.AxisX()],
             series.size[section.plane.AxisY()],
             [&](int /*y*/, Span run) { count += run.Size(); });
  return count;
}

struct MaskMeasurer
{
  const SeriesView & series;
  const Affine &     grid;
  Options            options;

  /** From the mask's indices into the series' volume. */
  Affine place = Affine::Near({}, 1, [this](VolumePoint p) {
    const VolumePoint index = grid(p);
    return series.ToVolume(Position{ index.x, index.y, index.z });
  });

  bool
  IsOnGrid() const
  {
    return grid.axes == Affine().axes && grid.shift == VolumePoint();
  }

  /** Adds one frame's sections and surface, and returns the surface in the mask's indices. */
  TriangleMesh
  AddFrame(const std::vector<VoxelRun> & runs, int frame, ObjectResult & result) const
  {
    TriangleMesh own = SurfaceOfVoxels(runs);
    TriangleMesh mesh = place(own);
    const double kept = IsOnGrid() ? 1 : Cap(mesh, series);
    if (!(kept > 0))
    {
      throw InputError("the mask lies outside the image; give the scan that it was made on, or register the two");
    }
    const int axis = options.thirdAxisIsTime ? 2 : options.axis.value_or(FlatAxis());
    for (Section & section : SectionsOfGiven(mesh, axis, frame, series))
    {
      const Spacing spacing = series.Slice(section.plane).spacing;
      Outline &     outline = section.outline;
      outline.measurements.area =
        IsOnGrid() ? PixelsWithin(section, series) * spacing.x * spacing.y : outline.measurements.area;
      outline.confidence.assign(outline.contour.size(), 1);
      outline.support = NAN;
      result.sections.push_back(std::move(section));
    }
    if (IsVolume(series, options))
    {
      const double voxels = std::accumulate(
        runs.begin(), runs.end(), 0.0, [](double sum, const VoxelRun & run) { return sum + run.count; });
      std::vector<double> confidence(mesh.vertices.size(), 1);
      Surface &           surface = result.surfaces.emplace_back(MakeSurface(std::move(mesh), std::move(confidence)));
      surface.volume = kept * voxels * std::abs(place.Scale());
      surface.support = NAN;
    }
    return own;
  }

  /** Across which the series has one slice; else z. */
  int
  FlatAxis() const
  {
    return series.size[2] > 1 && series.size[1] == 1 ? 1 : series.size[2] > 1 && series.size[0] == 1 ? 0 : 2;
  }

  ObjectResult
  Run(const Object & object) const
  {
    std::map<int, std::vector<VoxelRun>> frames;
    for (const Piece & piece : object.roughMask ? *object.roughMask : Pieces{})
    {
      std::for_each(
        piece.body.begin(), piece.body.end(), [&](const VoxelRun & run) { frames[run.first[3]].push_back(run); });
    }
    if (frames.empty())
    {
      throw InputError(Text("the mask has no label ", object.label, "; leave that object out"));
    }
    ObjectResult result{ object.label, object.name };
    result.shape = !IsVolume(series, options)             ? Shape::Plane
                   : options.shape == ShapeRequest::Stack ? Shape::Stack
                                                          : Shape::Solid;
    if (result.shape != Shape::Plane && static_cast<int>(frames.size()) < series.size[3])
    {
      throw InputError(Text("label ",
                            object.label,
                            " is in ",
                            frames.size(),
                            " of the ",
                            series.size[3],
                            " frames; give a mask with it in each, or one frame of the image and the mask"));
    }
    const TriangleMesh first = AddFrame(frames.begin()->second, frames.begin()->first, result);
    std::for_each(std::next(frames.begin()), frames.end(), [&](const auto & frame) {
      AddFrame(frame.second, frame.first, result);
    });
    Review(result, series);
    result.nextClick.clear();
    if (!IsOnGrid() && result.shape != Shape::Plane)
    {
      // In the mask's own slices, with lengths as they are.
      const int    wanted = result.recist.plane.axis;
      const auto   along = [&](int axis) { return std::abs(Unit(place.axes[axis])[wanted]); };
      const int    axis = std::max({ 2, 1, 0 }, [&](int a, int b) { return along(a) < along(b); });
      const Affine lengths{
        { { { Norm(place.axes[0]), 0, 0 }, { 0, Norm(place.axes[1]), 0 }, { 0, 0, Norm(place.axes[2]) } } }
      };
      result.recist = MeasureRecist(
        lengths(first), axis, Norm(place.axes[axis]), place.After(lengths.Inverse()), result.Key().plane.frame, series);
    }
    return result;
  }
};
} // namespace

double
Cap(TriangleMesh & mesh, const SeriesView & series)
{
  const double whole = Volume(mesh);
  for (VolumePoint & vertex : mesh.vertices)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      vertex[axis] =
        std::clamp(vertex[axis], -0.5 * series.spacing[axis], (series.size[axis] - 0.5) * series.spacing[axis]);
    }
  }
  return Volume(mesh) / whole;
}

std::vector<Section>
SectionsOfGiven(const TriangleMesh & mesh, int axis, int frame, const SeriesView & series)
{
  std::vector<Section> sections = SectionsOf(mesh, false, axis, frame, series);
  if (std::none_of(
        sections.begin(), sections.end(), [&](const Section & one) { return PixelsWithin(one, series) > 0; }))
  {
    Position nearest = series.ToIndex(Mean(mesh.vertices));
    for (int i = 0; i < 3; ++i)
    {
      nearest[i] = std::clamp(Round(nearest[i]), 0, series.size[i] - 1);
    }
    Section pixel{ { axis, Round(nearest[axis]), frame }, {} };
    const auto [x, y] = pixel.plane.Project(nearest);
    pixel.outline.contour = { { x + 0.5, y }, { x, y + 0.5 }, { x - 0.5, y }, { x, y - 0.5 } };
    pixel.outline.measurements =
      Measure(Map(pixel.outline.contour, [&](IndexPoint p) { return series.Slice(pixel.plane).spacing.ToPlane(p); }));
    sections = { pixel };
  }
  std::for_each(sections.begin(), sections.end(), [](Section & one) { one.outline.stopReason = StopReason::Stable; });
  std::max_element(sections.begin(), sections.end(), [](const Section & a, const Section & b) {
    return a.outline.measurements.area < b.outline.measurements.area;
  })->annotated = true;
  return sections;
}

StudyResult
MeasureMasks(const Request & request, const SeriesView & series, const Execution & execution)
{
  const Affine grid = request.given.value_or(Request::GivenMask()).grid;
  StudyResult  result{ std::vector<ObjectResult>(request.objects.size()), {}, request };
  execution.ForEach(request.objects.size(), [&](std::size_t i, const Execution & part) {
    // Masks may overlap, and each keeps all of its voxels for its intensities.
    const Object & object = request.objects[i];
    StudyResult    alone{ { MaskMeasurer{ series, grid, request.options.With(object.own) }.Run(object) },
                       {},
                       { {}, request.options } };
    AssignPixels(alone, series);
    MeasureIntensity(alone, series, part);
    result.objects[i] = std::move(alone.objects[0]);
  });
  AssignPixels(result, series);
  return result;
}
} // namespace cvg
