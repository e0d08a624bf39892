// SPDX-License-Identifier: Apache-2.0
#include "itkConvexActiveContourImageFilter.h"

#include "itkConvexGeodesicAdaptors.h"
#include "itkConvexGeodesicPipeline.h"
#include "itkTriangleCell.h"
#include "study/cvgStudy.h"

namespace itk::ConvexGeodesicDetail
{
struct Memory
{
  cvg::Study                                                   study;
  std::tuple<const void *, ModifiedTimeType, ModifiedTimeType> input;
};

namespace
{
using MeshType = Mesh<float, 3>;

template <unsigned int VDimension>
using LabelMapType = LabelMap<StatisticsLabelObject<SizeValueType, VDimension>>;

cvg::Extent
ExtentOf(const Method & method)
{
  if (method.shape == Enums::Shape::Plane)
  {
    throw cvg::InputError("the shape Plane cannot be asked for; choose Auto, Solid or Stack, or set the first and the "
                          "last slice to the same one");
  }
  return { method.sliceAxis != -1 ? std::optional(method.sliceAxis) : std::nullopt,
           method.firstSlice != -1 || method.lastSlice != -1
             ? std::optional(cvg::Span::Inclusive(method.firstSlice, method.lastSlice))
             : std::nullopt,
           method.thirdAxisIsTime,
           static_cast<cvg::ShapeRequest>(method.shape) };
}

/** Triangles with their labels as cell data, and the confidence as point data. */
void
WriteMesh(const cvg::PlacedMesh & surfaces, MeshType & mesh)
{
  mesh.Initialize();
  mesh.SetPoints(MeshType::PointsContainer::New());
  mesh.SetCells(MeshType::CellsContainer::New());
  for (std::size_t i = 0; i < surfaces.vertices.size(); ++i)
  {
    MeshType::PointType point;
    std::copy(surfaces.vertices[i].begin(), surfaces.vertices[i].end(), point.begin());
    mesh.SetPoint(i, point);
    mesh.SetPointData(i, static_cast<float>(surfaces.confidence[i]));
  }
  for (std::size_t i = 0; i < surfaces.faces.size(); ++i)
  {
    MeshType::CellAutoPointer cell;
    cell.TakeOwnership(new TriangleCell<MeshType::CellType>);
    for (int corner = 0; corner < 3; ++corner)
    {
      cell->SetPointId(corner, surfaces.faces[i][corner]);
    }
    mesh.SetCell(i, cell);
    mesh.SetCellData(i, static_cast<float>(surfaces.labels[i]));
  }
  mesh.SetBufferedRegion(mesh.GetRequestedRegion());
}

template <unsigned int VDimension>
void
WriteLabelMap(const cvg::StudyResult & result, const ImageBase<VDimension> & mask, LabelMapType<VDimension> & map)
{
  map.ClearLabels();
  map.SetBufferedRegion(map.GetLargestPossibleRegion());
  for (const cvg::LabelRun & run : result.runs)
  {
    const int length = run.stride == 1 ? run.count : 1;
    for (int i = 0; i < run.count; i += length)
    {
      map.SetLine(mask.ComputeIndex(run.first + i * run.stride), length, run.label);
    }
  }
}

template <unsigned int VDimension>
Finding<VDimension>
FindingOf(const cvg::ObjectResult & object, const ImageBase<VDimension> & image)
{
  const auto & [plane, longAxis, shortAxis] = object.recist;
  Finding<VDimension> finding{
    object.shape == cvg::Shape::Plane ? Enums::Shape::Plane : static_cast<Enums::Shape>(object.shape),
    {},
    longAxis.length,
    shortAxis.length,
    plane.slice,
    PointsOf(image, { longAxis.ends[0], longAxis.ends[1], shortAxis.ends[0], shortAxis.ends[1] }),
    object.doubtful,
    cvg::Map(object.alternatives, [](const auto & other) { return other.longestDiameter; })
  };
  for (const cvg::Surface & surface : object.surfaces)
  {
    const cvg::SolidMeasurements & size = surface.measurements;
    finding.surfaces.push_back({ object.volumes[finding.surfaces.size()],
                                 size.surfaceArea,
                                 size.longestDiameter,
                                 size.sphericity,
                                 surface.support });
  }
  for (const auto & [mean, deviation, minimum, maximum, median] : object.intensity)
  {
    finding.intensity.push_back({ mean, deviation, minimum, maximum, median });
  }
  return finding;
}
} // namespace

template <unsigned int VDimension>
DataObject::Pointer
NewOutput(const std::string & name)
{
  using Pointer = DataObject::Pointer;
  return name == "State"                 ? Pointer(ConvexGeodesicState::New())
         : name == "Mesh"                ? Pointer(MeshType::New())
         : name == "LabelMap"            ? Pointer(LabelMapType<VDimension>::New())
         : name.rfind("Contour", 0) == 0 ? Pointer(PolyLineParametricPath<VDimension>::New())
                                         : nullptr;
}

template <unsigned int VDimension>
void
Segment(ProcessObject &                                                           filter,
        const Pixels<VDimension> &                                                input,
        const GivenMarks<VDimension> &                                            marks,
        const Image<float, VDimension> *                                          probability,
        const Method &                                                            method,
        std::shared_ptr<Memory> &                                                 memory,
        const Painter &                                                           paint,
        const std::function<PolyLineParametricPath<VDimension> *(unsigned int)> & contourOutput,
        Results<VDimension> &                                                     results)
{
  const std::size_t earlierContours = std::exchange(results, {}).contours.size();
  for (unsigned int i = 0; i < earlierContours; ++i)
  {
    contourOutput(i)->Initialize();
  }
  RunCore(filter, [&](cvg::Execution & execution) {
    const std::vector<cvg::Object> objects = ObjectsOf(marks, input.image, probability);
    if (objects.back().label > method.largestLabel)
    {
      throw cvg::InputError(cvg::Text("label ",
                                      objects.back().label,
                                      " does not fit the output's pixel type; use a wider one, or labels up to ",
                                      method.largestLabel));
    }
    if (const int frames = SizeOf(input.image)[3]; method.meshFrame < -1 || method.meshFrame >= frames)
    {
      throw cvg::InputError(cvg::Text("the mesh's frame is ", method.meshFrame, "; give 0 to ", frames - 1, ", or -1"));
    }
    const decltype(Memory::input) identity{ input.buffer, input.image.GetMTime(), input.image.GetUpdateMTime() };
    if (!memory || memory->input != identity)
    {
      cvg::SeriesView series = ViewOf(input);
      series.Choose(method.channels);
      PlacementOf(input.image).Apply(series);
      memory = std::shared_ptr<Memory>(new Memory{ cvg::Study(series), identity }); // NOLINT(modernize-make-shared)
    }
    const cvg::Settings settings{
      static_cast<cvg::Model>(method.model),
      method.convex,
      method.orientations,
      method.curvatureRadius,
      static_cast<cvg::CostModel>(method.cost),
      {},
      { method.contrast, method.regionWeight, DefaultEdgeScale, static_cast<cvg::RegionModel>(method.regionModel) },
      marks.landmarkTolerance,
      marks.tubeHalfWidth,
      method.iterations,
      method.refine,
      method.useImageGrid
    };
    execution.device = static_cast<cvg::Device>(method.device);
    auto &                 shown = OutputOf<PolyLineParametricPath<VDimension>>(filter, "Contour");
    const cvg::StudyResult result = std::shared_ptr(memory)->study.Segment(
      objects,
      settings,
      ExtentOf(method),
      execution,
      [&](const cvg::Plane & plane, int /*iteration*/, const cvg::IndexPolygon & contour) {
        ++results.iterations;
        WritePath(input.image, cvg::Map(contour, [&](cvg::IndexPoint p) { return plane.Lift(p); }), true, shown);
        filter.InvokeEvent(IterationEvent());
      });

    for (const cvg::LabelRun & run : result.runs)
    {
      paint(run.first, run.stride, run.count, run.label);
    }
    const cvg::Section & key = result.objects[0].Key();
    WritePath(input.image, key.Contour(), true, shown);
    WriteMesh(
      cvg::PlacedMesh::Of(result, method.meshFrame < 0 ? key.plane.frame : method.meshFrame, PlacementOf(input.image)),
      OutputOf<MeshType>(filter, "Mesh"));
    WriteLabelMap(result,
                  OutputOf<ImageBase<VDimension>>(filter, "Primary"),
                  OutputOf<LabelMapType<VDimension>>(filter, "LabelMap"));
    results.warnings = result.AllWarnings();
    for (const cvg::ObjectResult & object : result.objects)
    {
      results.objects.emplace(object.label, FindingOf(object, input.image));
      for (const cvg::Section & section : object.sections)
      {
        WritePath(input.image, section.Contour(), true, *contourOutput(results.contours.size()));
        results.contours.push_back(ContourOf(section, object.label, input.image));
      }
    }
  });
}

#define CONVEX_GEODESIC_INSTANTIATE(D)                                                                                            \
  template ConvexGeodesic_EXPORT DataObject::Pointer NewOutput<D>(const std::string &);                                           \
  template ConvexGeodesic_EXPORT void                Segment<D>(ProcessObject &,                                                  \
                                                 const Pixels<D> &,                                                \
                                                 const GivenMarks<D> &,                                            \
                                                 const Image<float, D> *,                                          \
                                                 const Method &,                                                   \
                                                 std::shared_ptr<Memory> &,                                        \
                                                 const Painter &,                                                  \
                                                 const std::function<PolyLineParametricPath<D> *(unsigned int)> &, \
                                                 Results<D> &)

CONVEX_GEODESIC_INSTANTIATE(2);
CONVEX_GEODESIC_INSTANTIATE(3);
CONVEX_GEODESIC_INSTANTIATE(4);
} // namespace itk::ConvexGeodesicDetail
