// SPDX-License-Identifier: Apache-2.0
#include "vtk/cvgPolyData.h"

#include "base/cvgError.h"
#include "geometry/cvgLoft.h"

#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>

#include <map>

namespace cvg
{
namespace
{
void
Check(const PhysicalContour & contour)
{
  if (contour.points.size() < 3 || (!contour.confidence.empty() && contour.confidence.size() != contour.points.size()))
  {
    throw InputError(Text("a contour has ",
                          contour.points.size(),
                          " points and ",
                          contour.confidence.size(),
                          " confidences; give three or more points, and a confidence for each or for none"));
  }
}

VolumePoint
PointOf(const Vector3 & vector)
{
  return { vector[0], vector[1], vector[2] };
}

/** Points, and cells with a label each. */
struct Mesh
{
  vtkNew<vtkPolyData>  data;
  vtkNew<vtkPoints>    points;
  vtkNew<vtkCellArray> cells;
  vtkNew<vtkIntArray>  labels;

  Mesh()
  {
    points->SetDataTypeToDouble();
    labels->SetName("Label");
    data->SetPoints(points);
    data->GetCellData()->AddArray(labels);
  }

  /** Returns the number of the first point. */
  vtkIdType
  AddPoints(const std::vector<Vector3> & more) const
  {
    const vtkIdType first = points->GetNumberOfPoints();
    for (const Vector3 & point : more)
    {
      points->InsertNextPoint(point.data());
    }
    return first;
  }

  void
  AddCell(const std::vector<vtkIdType> & corners, int label) const
  {
    cells->InsertNextCell(static_cast<vtkIdType>(corners.size()), corners.data());
    labels->InsertNextValue(label);
  }

  void
  AddSurface(const TriangleMesh & surface, int label) const
  {
    const vtkIdType first = AddPoints(Map(surface.vertices, [](VolumePoint p) { return Vector3{ p.x, p.y, p.z }; }));
    for (const Triangle & face : surface.faces)
    {
      AddCell({ first + face[0], first + face[1], first + face[2] }, label);
    }
  }
};
} // namespace

vtkSmartPointer<vtkPolyData>
ContoursToPolyData(const std::vector<PhysicalContour> & contours)
{
  const Mesh                  mesh;
  const vtkNew<vtkFloatArray> confidence;
  confidence->SetName("Confidence");
  for (const PhysicalContour & contour : contours)
  {
    Check(contour);
    const vtkIdType        first = mesh.AddPoints(contour.points);
    std::vector<vtkIdType> line(contour.points.size() + 1, first);
    for (std::size_t i = 0; i < contour.points.size(); ++i)
    {
      line[i] += static_cast<vtkIdType>(i);
      confidence->InsertNextValue(contour.confidence.empty() ? 1 : static_cast<float>(contour.confidence[i]));
    }
    mesh.AddCell(line, contour.label);
  }
  mesh.data->SetLines(mesh.cells);
  mesh.data->GetPointData()->AddArray(confidence);
  return mesh.data.Get();
}

vtkSmartPointer<vtkPolyData>
SurfaceToPolyData(const std::vector<PhysicalContour> & contours, int frame)
{
  std::map<std::pair<int, int>, const PhysicalContour *> byLabelAndSlice;
  for (const PhysicalContour & contour : contours)
  {
    Check(contour);
    if (contour.frame == frame)
    {
      byLabelAndSlice[{ contour.label, contour.slice }] = &contour;
    }
  }
  const Mesh                mesh;
  std::vector<VolumePoints> outlines;
  for (const auto & [key, contour] : byLabelAndSlice)
  {
    outlines.push_back(Map(contour->points, PointOf));
    if (byLabelAndSlice.count({ contour->label, contour->slice + 1 }) == 0)
    {
      mesh.AddSurface(Loft(outlines, PointOf(contour->across)), contour->label);
      outlines.clear();
    }
  }
  mesh.data->SetPolys(mesh.cells);
  return mesh.data.Get();
}

vtkSmartPointer<vtkPolyData>
MeshToPolyData(const PlacedMesh & surfaces)
{
  const Mesh                  mesh;
  const vtkNew<vtkFloatArray> confidence;
  confidence->SetName("Confidence");
  mesh.AddPoints(surfaces.vertices);
  for (const double value : surfaces.confidence)
  {
    confidence->InsertNextValue(static_cast<float>(value));
  }
  for (std::size_t i = 0; i < surfaces.faces.size(); ++i)
  {
    mesh.AddCell({ surfaces.faces[i].begin(), surfaces.faces[i].end() }, surfaces.labels[i]);
  }
  mesh.data->SetPolys(mesh.cells);
  mesh.data->GetPointData()->AddArray(confidence);
  return mesh.data.Get();
}
} // namespace cvg
