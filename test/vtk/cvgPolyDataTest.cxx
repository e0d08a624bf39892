// SPDX-License-Identifier: Apache-2.0
#include "cvgTestSupport.h"

#include "base/cvgError.h"
#include "results/cvgContourPolyData.h"
#include "vtk/cvgPolyData.h"

#include <vtkCellData.h>
#include <vtkMath.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkXMLPolyDataReader.h>

#include <map>

namespace cvg::test
{
namespace
{
constexpr int    Corners = 200;
constexpr double Radius = 10;

/** Turned about two axes, with unequal spacing. */
Geometry
Oblique(double handedness = 1)
{
  Geometry geometry;
  geometry.dimension = 3;
  geometry.spacing = { 0.5, 2, 3, 1 };
  geometry.origin = { 100, -40, 7, 0 };
  geometry.axes = { { { 0.6, 0.8, 0 }, { 0, 0, 1 }, { 0.8 * handedness, -0.6 * handedness, 0 } } };
  return geometry;
}

/** Discs about the index (20, 30). Each starts at another angle. */
ObjectResult
Discs(int label, const std::vector<int> & slices, int frame = 0)
{
  ObjectResult object;
  object.label = label;
  for (const int slice : slices)
  {
    Section & section = object.sections.emplace_back();
    section.plane = { 2, slice, frame };
    for (int i = 0; i < Corners; ++i)
    {
      section.outline.contour.push_back(IndexPoint{ 20, 30 } +
                                        Radius * IndexPoint::Direction(2 * Pi * i / Corners + 2 * slice));
      section.outline.confidence.push_back(i % 2 == 0 ? 1 : 0.25);
    }
  }
  return object;
}

std::vector<PhysicalContour>
Placed(const std::vector<ObjectResult> & objects, const Geometry & geometry)
{
  return ContoursOf({ objects, {} }, [&](const Position & index) { return geometry.FromIndex(index, Space::Lps); });
}

std::vector<vtkIdType>
CellOf(vtkPolyData & data, vtkIdType cell)
{
  const vtkNew<vtkIdList> ids;
  data.GetCellPoints(cell, ids);
  return { ids->begin(), ids->end() };
}

/** Expects the discs of label 3 in slice 0 and of label 7 in slice 4, where Oblique() puts them. */
void
ExpectTwoDiscs(vtkPolyData & data)
{
  ASSERT_EQ(data.GetNumberOfLines(), 2);
  ASSERT_EQ(data.GetNumberOfPoints(), 2 * Corners);
  for (int cell = 0; cell < 2; ++cell)
  {
    const std::vector<vtkIdType> line = CellOf(data, cell);
    ASSERT_EQ(line.size(), Corners + 1U);
    EXPECT_EQ(line.front(), line.back());
    EXPECT_EQ(data.GetCellData()->GetArray("Label")->GetTuple1(cell), cell == 0 ? 3 : 7);
    for (int i = 0; i < Corners; ++i)
    {
      const double   slice = 4 * cell;
      const double   angle = 2 * Pi * i / Corners + 2 * slice;
      const double   x = 0.5 * (20 + Radius * std::cos(angle));
      const double * point = data.GetPoint(line[i]);
      EXPECT_NEAR(point[0], 100 + 0.6 * x + 0.8 * 3 * slice, 1e-9);
      EXPECT_NEAR(point[1], -40 + 0.8 * x - 0.6 * 3 * slice, 1e-9);
      EXPECT_NEAR(point[2], 7 + 2 * (30 + Radius * std::sin(angle)), 1e-9);
      EXPECT_EQ(data.GetPointData()->GetArray("Confidence")->GetTuple1(line[i]), i % 2 == 0 ? 1 : 0.25);
    }
  }
}

/** Expects a closed surface that faces outward and holds so many slices of a disc. */
void
ExpectSolid(vtkPolyData & surface, int slices)
{
  std::map<std::pair<vtkIdType, vtkIdType>, int> edges;
  double                                         volume = 0;
  for (vtkIdType cell = 0; cell < surface.GetNumberOfCells(); ++cell)
  {
    const std::vector<vtkIdType> ids = CellOf(surface, cell);
    ASSERT_EQ(ids.size(), 3U);
    std::array<Vector3, 3> corners{};
    for (int i = 0; i < 3; ++i)
    {
      surface.GetPoint(ids[i], corners[i].data());
      ++edges[{ ids[i], ids[(i + 1) % 3] }];
    }
    volume += vtkMath::Determinant3x3(corners[0].data(), corners[1].data(), corners[2].data()) / 6;
  }
  for (const auto & [edge, count] : edges)
  {
    ASSERT_EQ(count, 1);
    ASSERT_EQ(edges.count({ edge.second, edge.first }), 1U);
  }
  EXPECT_NEAR(volume / (slices * Pi * Radius * Radius * 0.5 * 2 * 3), 1, 0.005);
}
} // namespace

TEST(PolyData, ContoursAreClosedLinesInPhysicalSpace)
{
  ExpectTwoDiscs(*ContoursToPolyData(Placed({ Discs(3, { 0 }), Discs(7, { 4 }) }, Oblique())));
}

TEST(PolyData, VtkReadsTheContourFileInPhysicalSpace)
{
  const vtkNew<vtkXMLPolyDataReader> reader;
  reader->ReadFromInputStringOn();
  reader->SetInputString(FormatVtp({ { Discs(3, { 0 }), Discs(7, { 4 }) }, {} }, Oblique()));
  reader->Update();
  ExpectTwoDiscs(*reader->GetOutput());
  auto * space = vtkStringArray::SafeDownCast(reader->GetOutput()->GetFieldData()->GetAbstractArray("SPACE"));
  ASSERT_NE(space, nullptr);
  EXPECT_EQ(space->GetValue(0), "LPS");
}

TEST(PolyData, SurfacesAreClosedAndFaceOutwardInEitherHandedness)
{
  for (const double handedness : { 1, -1 })
  {
    ExpectSolid(*SurfaceToPolyData(Placed({ Discs(1, { 2, 3, 4, 5 }) }, Oblique(handedness))), 4);
  }
}

TEST(PolyData, OneSliceIsASlab)
{
  ExpectSolid(*SurfaceToPolyData(Placed({ Discs(1, { 2 }) }, Oblique())), 1);
}

TEST(PolyData, GapsLabelsAndFramesAreNotJoined)
{
  const auto contours = Placed({ Discs(1, { 6, 1, 2 }), Discs(2, { 7 }), Discs(1, { 3, 4 }, 1) }, Oblique());
  const auto surface = SurfaceToPolyData(contours);
  ExpectSolid(*surface, 4);
  EXPECT_EQ(surface->GetCellData()->GetArray("Label")->GetRange()[1], 2);
  ExpectSolid(*SurfaceToPolyData(contours, 1), 2);
  EXPECT_EQ(SurfaceToPolyData(contours, 2)->GetNumberOfCells(), 0);
}

TEST(PolyData, ConfidenceIsOptionalButMustMatch)
{
  PhysicalContour triangle{ { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } } };
  EXPECT_EQ(ContoursToPolyData({ triangle })->GetPointData()->GetArray("Confidence")->GetTuple1(2), 1);
  triangle.confidence = { 1 };
  ExpectError<InputError>([&] { ContoursToPolyData({ triangle }); }, "3 points and 1 confidences");
  ExpectError<InputError>([] { SurfaceToPolyData({ PhysicalContour{} }); }, "three or more points");
}
} // namespace cvg::test
