// SPDX-License-Identifier: Apache-2.0
#include "vtk/cvgPolyData.h"

#include "base/cvgError.h"

#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkMath.h>
#include <vtkPointData.h>

#include <map>

namespace cvg
{
namespace
{
constexpr int RingSize = 128;
using Ring = std::vector<Vector3>;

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

Vector3
Moved(const Vector3 & point, double scale, const Vector3 & step)
{
  return { point[0] + scale * step[0], point[1] + scale * step[1], point[2] + scale * step[2] };
}

/** Points at equal steps along a contour, counter-clockwise as seen from the next slice. */
Ring
RingOf(const PhysicalContour & contour)
{
  Ring closed = contour.points;
  closed.push_back(closed.front());
  std::vector<double> travelled{ 0 };
  double              turn = 0;
  for (std::size_t i = 1; i < closed.size(); ++i)
  {
    const Vector3 side = Moved(closed[i], -1, closed[i - 1]);
    travelled.push_back(travelled.back() + vtkMath::Norm(side.data()));
    turn += vtkMath::Determinant3x3(Moved(closed[i], -1, closed[0]).data(), side.data(), contour.across.data());
  }
  Ring        ring;
  std::size_t end = 1;
  for (int i = 0; i < RingSize; ++i)
  {
    const double distance = travelled.back() * i / RingSize;
    while (travelled[end] < distance)
    {
      ++end;
    }
    const double length = travelled[end] - travelled[end - 1];
    const double share = length > 0 ? (distance - travelled[end - 1]) / length : 0;
    ring.push_back(Moved(closed[end - 1], share, Moved(closed[end], -1, closed[end - 1])));
  }
  if (turn < 0)
  {
    std::reverse(ring.begin(), ring.end());
  }
  return ring;
}

/** Starts a ring where it twists least against the one before. */
void
Untwist(Ring & ring, const Ring & before)
{
  std::array<double, RingSize> twist{};
  for (int shift = 0; shift < RingSize; ++shift)
  {
    for (int i = 0; i < RingSize; ++i)
    {
      twist[shift] += vtkMath::Distance2BetweenPoints(ring[(i + shift) % RingSize].data(), before[i].data());
    }
  }
  std::rotate(ring.begin(), ring.begin() + (std::min_element(twist.begin(), twist.end()) - twist.begin()), ring.end());
}

Ring
Shifted(Ring ring, double slices, const Vector3 & across)
{
  for (Vector3 & point : ring)
  {
    point = Moved(point, slices, across);
  }
  return ring;
}

Vector3
Middle(const Ring & ring)
{
  Vector3 middle{};
  for (const Vector3 & point : ring)
  {
    middle = Moved(middle, 1.0 / RingSize, point);
  }
  return middle;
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

  /** Joins each ring to the next, and closes both ends. */
  void
  AddSolid(const std::vector<Ring> & rings, int label) const
  {
    const vtkIdType bottom = AddPoints({ Middle(rings.front()), Middle(rings.back()) });
    const vtkIdType first = bottom + 2;
    vtkIdType       last = first;
    for (const Ring & ring : rings)
    {
      last = AddPoints(ring);
    }
    for (int i = 0; i < RingSize; ++i)
    {
      const int next = (i + 1) % RingSize;
      AddCell({ bottom, first + next, first + i }, label);
      AddCell({ bottom + 1, last + i, last + next }, label);
      for (vtkIdType low = first; low < last; low += RingSize)
      {
        AddCell({ low + i, low + next, low + RingSize + next }, label);
        AddCell({ low + i, low + RingSize + next, low + RingSize + i }, label);
      }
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
  const Mesh        mesh;
  std::vector<Ring> rings;
  for (const auto & [key, contour] : byLabelAndSlice)
  {
    Ring ring = RingOf(*contour);
    if (rings.empty())
    {
      rings.push_back(Shifted(ring, -0.5, contour->across));
    }
    Untwist(ring, rings.back());
    rings.push_back(ring);
    if (byLabelAndSlice.count({ contour->label, contour->slice + 1 }) == 0)
    {
      rings.push_back(Shifted(ring, 0.5, contour->across));
      mesh.AddSolid(rings, contour->label);
      rings.clear();
    }
  }
  mesh.data->SetPolys(mesh.cells);
  return mesh.data.Get();
}
} // namespace cvg
