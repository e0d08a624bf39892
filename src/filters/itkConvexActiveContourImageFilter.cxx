// SPDX-License-Identifier: Apache-2.0
#include "itkConvexActiveContourImageFilter.h"

#include "itkConvexGeodesicFindings.h"
#include "itkConvexGeodesicPipeline.h"
#include "itkShapeLabelMapFilter.h"
#include "itkTriangleCell.h"
#include "study/cvgStudy.h"

namespace itk // NOLINT(modernize-concat-nested-namespaces): KWStyle needs this name alone
{
namespace ConvexGeodesicDetail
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

/** \class CheckedPath
 * ITK's own path reads past its vertices when it has none. */
template <unsigned int VDimension>
class CheckedPath : public PolyLineParametricPath<VDimension>
{
public:
  using Self = CheckedPath;
  using Superclass = PolyLineParametricPath<VDimension>;
  using Pointer = SmartPointer<Self>;
  itkNewMacro(Self);

  typename Superclass::OutputType
  Evaluate(const typename Superclass::InputType & input) const override
  {
    if (this->GetVertexList()->Size() == 0)
    {
      ThrowInvalidArgument(*this, "the contour is empty; call Update, and stay below GetNumberOfContours");
    }
    return Superclass::Evaluate(input > 0 ? input : 0);
  }
};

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
WriteLabelMap(const cvg::StudyResult & result, ProcessObject & filter)
{
  const auto & mask = OutputOf<ImageBase<VDimension>>(filter, "Primary");
  const auto   map = LabelMapType<VDimension>::New();
  map->CopyInformation(&mask);
  map->SetRegions(mask.GetLargestPossibleRegion());
  for (const cvg::LabelRun & run : result.runs)
  {
    const int length = run.stride == 1 ? run.count : 1;
    for (int i = 0; i < run.count; i += length)
    {
      map->SetLine(mask.ComputeIndex(run.first + i * run.stride), length, run.label);
    }
  }
  map->Optimize();
  const auto shapes = ShapeLabelMapFilter<LabelMapType<VDimension>>::New();
  shapes->SetInput(map);
  shapes->SetNumberOfWorkUnits(1);
  shapes->Update();
  const bool runsInTime = SizeOf(mask)[3] > 1 || result.request.options.thirdAxisIsTime;
  for (const cvg::ObjectResult & object : result.objects)
  {
    if (!runsInTime && shapes->GetOutput()->HasLabel(object.label))
    {
      auto &       entry = *shapes->GetOutput()->GetLabelObject(object.label);
      const auto & values = object.intensity.at(0);
      const auto   count = static_cast<double>(entry.GetNumberOfPixels());
      entry.SetMean(values.mean);
      entry.SetSum(values.mean * count);
      entry.SetMinimum(values.minimum);
      entry.SetMaximum(values.maximum);
      entry.SetMedian(values.median);

      // ITK's is that of a sample.
      entry.SetVariance(values.deviation * values.deviation * count / std::max(1.0, count - 1));
      entry.SetStandardDeviation(std::sqrt(entry.GetVariance()));
    }
  }
  OutputOf<LabelMapType<VDimension>>(filter, "LabelMap").Graft(shapes->GetOutput());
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
         : name.rfind("Contour", 0) == 0 ? Pointer(CheckedPath<VDimension>::New())
                                         : nullptr;
}

template <unsigned int VDimension>
void
Segment(ProcessObject &                                                           filter,
        const Pixels<VDimension> &                                                input,
        const GivenRequest<VDimension> &                                          given,
        double                                                                    largestLabel,
        std::shared_ptr<Memory> &                                                 memory,
        const Painter &                                                           paint,
        const std::function<PolyLineParametricPath<VDimension> *(unsigned int)> & contourOutput,
        Results &                                                                 results)
{
  for (unsigned int i = 0, earlier = std::exchange(results, {}).contours; i < earlier; ++i)
  {
    contourOutput(i)->Initialize();
  }
  RunCore(filter, [&](cvg::Execution & execution) {
    if (NumberOf(given.options, "shape") == static_cast<int>(Enums::Shape::Plane))
    {
      throw cvg::InputError("the shape Plane cannot be asked for; choose Auto, Solid or Stack, or set the first and "
                            "the last slice to the same one");
    }
    const cvg::Request request = RequestOf(given, input.image, given.options);
    if (const int label = request.objects.back().label; label > largestLabel)
    {
      throw cvg::InputError(cvg::Text(
        "label ", label, " does not fit the output's pixel type; use a wider one, or labels up to ", largestLabel));
    }
    const decltype(Memory::input) identity{ input.buffer, input.image.GetMTime(), input.image.GetUpdateMTime() };
    if (!memory || memory->input != identity)
    {
      cvg::SeriesView series = WithChannels(ViewOf(input), request.options);
      PlacementOf(input.image).Apply(series);
      memory = std::shared_ptr<Memory>(new Memory{ cvg::Study(series), identity }); // NOLINT(modernize-make-shared)
    }
    execution.device = request.options.device;
    auto &           shown = OutputOf<PolyLineParametricPath<VDimension>>(filter, "Contour");
    cvg::StudyResult result = std::shared_ptr(memory)->study.Segment(
      request, execution, [&](const cvg::Plane & plane, int /*iteration*/, const cvg::IndexPolygon & contour) {
        ++results.iterations;
        WritePath(input.image, cvg::Map(contour, [&](cvg::IndexPoint p) { return plane.Lift(p); }), true, shown);
        filter.InvokeEvent(IterationEvent());
      });

    for (const cvg::LabelRun & run : result.runs)
    {
      paint(run.first, run.stride, run.count, run.label);
    }
    WritePath(input.image, result.objects[0].Key().Contour(), true, shown);
    WriteMesh(cvg::PlacedMesh::Of(result, PlacementOf(input.image)), OutputOf<MeshType>(filter, "Mesh"));
    WriteLabelMap<VDimension>(result, filter);
    unsigned int number = 0;
    for (const cvg::ObjectResult & object : result.objects)
    {
      for (const cvg::Section & section : object.sections)
      {
        WritePath(input.image, section.Contour(), true, *contourOutput(number++));
      }
    }
    const unsigned int iterations = results.iterations;
    results = ResultsOf(std::move(result), input.image);
    results.iterations = iterations;
  });
}

#define CONVEX_GEODESIC_INSTANTIATE(D)                                                                                            \
  template ConvexGeodesic_EXPORT DataObject::Pointer NewOutput<D>(const std::string &);                                           \
  template ConvexGeodesic_EXPORT void                Segment<D>(ProcessObject &,                                                  \
                                                 const Pixels<D> &,                                                \
                                                 const GivenRequest<D> &,                                          \
                                                 double,                                                           \
                                                 std::shared_ptr<Memory> &,                                        \
                                                 const Painter &,                                                  \
                                                 const std::function<PolyLineParametricPath<D> *(unsigned int)> &, \
                                                 Results &)

CONVEX_GEODESIC_INSTANTIATE(2);
CONVEX_GEODESIC_INSTANTIATE(3);
CONVEX_GEODESIC_INSTANTIATE(4);
} // namespace ConvexGeodesicDetail
} // namespace itk
