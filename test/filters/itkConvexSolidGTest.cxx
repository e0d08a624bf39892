// SPDX-License-Identifier: Apache-2.0
#include "itkConvexActiveContourImageFilter.h"

#include "filters/itkConvexGeodesicTestSupport.h"
#include "itkMesh.h"
#include "core/solid/cvgSolidScene.h"

namespace cvg::test::solids
{
namespace
{
using Image = itk::Image<float, 3>;
using Filter = itk::ConvexActiveContourImageFilter<Image>;
using Shapes = itk::ConvexGeodesicEnums::Shape;

constexpr Egg Lesion{ { 19.3, 17.1, 21.25 }, { 10, 8, 7 } };

/** The image is mirrored in x, about 50. */
Image::PointType
Physical(VolumePoint p)
{
  return Image::PointType(std::array{ 100 - p.x, p.y, p.z });
}

Filter::Pointer
Make()
{
  const SolidScene scene({ 48, 44, 36, 1 }, { 0.8, 0.8, 1.25 }, Lesion);
  auto             image = Image::New();
  image->SetRegions(Image::SizeType{ { 48, 44, 36 } });
  image->SetSpacing(scene.spacing.data());
  image->SetOrigin(Physical({}));
  Image::DirectionType direction = image->GetDirection();
  direction(0, 0) = -1;
  image->SetDirection(direction);
  image->Allocate();
  std::copy(scene.voxels.begin(), scene.voxels.end(), image->GetBufferPointer());
  auto filter = Filter::New();
  filter->SetInput(image);
  for (const Position & click : scene.FourClicks(Lesion).boundary)
  {
    filter->AddBoundaryPoint(Physical(scene.View().ToVolume(click)));
  }
  return filter;
}

TriangleMesh
TrianglesOf(const Filter::MeshType & mesh)
{
  TriangleMesh triangles;
  for (const auto & point : mesh.GetPoints()->CastToSTLConstContainer())
  {
    triangles.vertices.push_back({ point[0], point[1], point[2] });
  }
  for (const auto * cell : mesh.GetCells()->CastToSTLConstContainer())
  {
    std::copy_n(cell->PointIdsBegin(), 3, triangles.faces.emplace_back().begin());
  }
  return triangles;
}
} // namespace

TEST(SolidFilter, TheMeshLiesOnTheObjectAndFacesOutwardsInAMirroredImage)
{
  const auto filter = Make();
  filter->GetMeshOutput()->Update();
  const TriangleMesh mesh = TrianglesOf(*filter->GetMeshOutput());
  ExpectClosed(mesh);
  for (const VolumePoint & vertex : mesh.vertices)
  {
    ASSERT_NEAR(Lesion.Level({ 100 - vertex.x, vertex.y, vertex.z }), 1, 0.06);
  }
  EXPECT_EQ(filter->GetFoundShape(), Shapes::Solid);
  EXPECT_NEAR(Volume(mesh), filter->GetVolume(), 0.1);
  EXPECT_NEAR(SurfaceArea(mesh), filter->GetSurfaceArea(), 0.1);
  EXPECT_NEAR(filter->GetLongestDiameter3D(), 20, 0.5);
  EXPECT_NEAR(filter->GetSphericity(), 0.978, 0.01);
  EXPECT_GT(filter->GetSurfaceSupport(), 0.9);
  EXPECT_NEAR(filter->GetRecistShortAxis(), 16, 0.5);
  const auto ends = filter->GetRecistPoints();
  EXPECT_NEAR(ends[0].EuclideanDistanceTo(ends[1]), filter->GetRecistLongAxis(), 1e-6);
  EXPECT_NEAR(ends[0][2], 1.25 * filter->GetRecistSlice(), 1e-6);
  EXPECT_EQ(filter->GetMeshOutput()->GetPointData()->Size(), mesh.vertices.size());
}

TEST(SolidFilter, TheShapeIsChosenOrRefused)
{
  const auto filter = Make();
  filter->SetShape(Shapes::Stack);
  filter->Update();
  EXPECT_EQ(filter->GetFoundShape(), Shapes::Stack);
  ExpectClosed(TrianglesOf(*filter->GetMeshOutput()));
  filter->SetMeshFrame(1);
  ExpectError<itk::InvalidArgumentError>([&] { filter->Update(); }, "the mesh's frame is 1");
  const auto other = Make();
  other->SetShape(Shapes::Plane);
  ExpectError<itk::InvalidArgumentError>([&] { other->Update(); }, "choose Auto, Solid or Stack");
}

TEST(SolidFilter, GettersWithoutANumberDescribeTheClickedSlice)
{
  const auto filter = Make();
  filter->Update();
  EXPECT_NEAR(filter->GetArea() / (Pi * 10 * 8), 1, 0.05);
  EXPECT_NEAR(filter->GetLongestDiameter(), 20, 0.7);
  EXPECT_EQ(filter->GetSlice(), 17);
  EXPECT_EQ(filter->GetConfidence().size() + 1, filter->GetContourOutput()->GetVertexList()->Size());
  EXPECT_EQ(filter->GetContourPoints().size(), filter->GetConfidence().size());
  EXPECT_EQ(filter->GetMeasurement("area"), filter->GetArea());
  EXPECT_LT(filter->GetArea(0), filter->GetArea() / 2) << "numbered contours keep their numbers";
}

TEST(SolidFilter, SliceNumbersAreIndicesOfTheInput)
{
  const auto filter = Make();
  filter->Update();
  const int recist = filter->GetRecistSlice();
  auto *    image = const_cast<Image *>(filter->GetInput());
  image->SetRegions(Image::RegionType({ { 0, 0, 5 } }, image->GetLargestPossibleRegion().GetSize()));
  image->SetOrigin(Physical({ 0, 0, -5 * 1.25 }));
  filter->Update();
  EXPECT_EQ(filter->GetRecistSlice(), recist + 5);
  EXPECT_EQ(filter->GetSlice(), filter->GetContourOutput()->Evaluate(0)[2]);
  EXPECT_EQ(filter->GetSlice(), 22);
}
} // namespace cvg::test::solids
