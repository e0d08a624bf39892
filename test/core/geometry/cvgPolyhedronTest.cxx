// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgPolyhedron.h"

#include "base/cvgJoined.h"
#include "core/solid/cvgSolidScene.h"
#include "geometry/cvgGauge.h"
#include "solid/cvgRays.h"

namespace cvg::test
{
namespace
{
/** The points of a lattice that fills a box, most of them on no corner and many in one plane. */
VolumePoints
Lattice(int nx, int ny, int nz)
{
  VolumePoints points;
  for (int i = 0; i < (nx + 1) * (ny + 1) * (nz + 1); ++i)
  {
    const std::array index{ i % (nx + 1), i / (nx + 1) % (ny + 1), i / ((nx + 1) * (ny + 1)) };
    points.push_back({ 1.0 * index[0], 1.0 * index[1], 1.0 * index[2] });
  }
  return points;
}
} // namespace

TEST(Polyhedron, ABoxHasItsKnownMeasurements)
{
  const TriangleMesh box = ConvexHull(Lattice(2, 3, 6));
  ExpectConvex(box);
  const SolidMeasurements size = Measure(box);
  EXPECT_NEAR(size.volume, 36, 1e-3);
  EXPECT_NEAR(size.surfaceArea, 72, 1e-3);
  EXPECT_NEAR(size.longestDiameter, 7, 1e-4);
  EXPECT_NEAR(size.sphericity, std::cbrt(36 * Pi * 36 * 36) / 72, 1e-5);
  EXPECT_NEAR(SignedDistance(box, { 1, 1.5, 0.25 }), -0.25, 1e-4);
  EXPECT_NEAR(SignedDistance(box, { 5, 7, 3 }), 5, 1e-4);
  EXPECT_NEAR(Area(SectionOf(box, { 0, 0.3 })), 18, 1e-3);
  EXPECT_LT(SectionOf(box, { 2, 6.1 }).size(), 3U);
}

TEST(Polyhedron, ASpheroidHasItsKnownMeasurements)
{
  Random       random(1);
  VolumePoints points(6000);
  for (VolumePoint & point : points)
  {
    point = Unit(VolumePoint{ random.Normal(), random.Normal(), random.Normal() });
    point.z *= 2;
  }
  const SolidMeasurements size = Measure(ConvexHull(points));
  const double            eccentricity = std::sqrt(0.75);
  EXPECT_NEAR(size.volume / (8 * Pi / 3), 1, 0.005);
  EXPECT_NEAR(size.surfaceArea / (2 * Pi * (1 + 2 * std::asin(eccentricity) / eccentricity)), 1, 0.005);
  EXPECT_NEAR(size.longestDiameter, 4, 0.01);
}

TEST(Polyhedron, AClipKeepsOneSideAndIsClosed)
{
  const TriangleMesh corner = Clip(ConvexHull(Lattice(3, 3, 3)), Unit(VolumePoint{ 1, 1, 1 }), std::sqrt(3.0));
  ExpectConvex(corner);
  EXPECT_NEAR(Volume(corner), 4.5, 1e-3);
}

TEST(Polyhedron, FlatPointsHaveNoHull)
{
  EXPECT_TRUE(ConvexHull(Lattice(4, 4, 0)).faces.empty());
  EXPECT_TRUE(ConvexHull(VolumePoints{}).faces.empty());
}

TEST(Gauge, EqualsTheHighestOverAllFaces)
{
  Random       random(3);
  VolumePoints needle(300);
  std::generate(needle.begin(), needle.end(), [&] {
    return VolumePoint{ 1 + random.Normal(), 1 + 30 * random.Normal(), 1 + random.Normal() / 5 };
  });
  const VolumePoint centre{ 1, 1, 1 };
  for (const TriangleMesh & mesh : { ConvexHull(needle), ConvexHull(Lattice(2, 3, 6)) })
  {
    const Gauge gauge(mesh, centre);
    for (const VolumePoint & point : Joined(needle, Lattice(3, 4, 7)))
    {
      double highest = 0;
      for (const Triangle & face : mesh.faces)
      {
        const VolumePoint normal = mesh.AreaVector(face);
        highest = std::max(highest, Dot(normal, point - centre) / Dot(normal, mesh.vertices[face[0]] - centre));
      }
      ASSERT_NEAR(gauge(point), highest, 1e-4 * (1 + highest));
    }
  }
}

TEST(Mesh, ASideHasAFaceBeyondItUnlessItIsOpen)
{
  EXPECT_EQ(FacesBeyond({ { 0, 1, 2 }, { 3, 2, 1 } }), (std::vector{ -1, 1, -1, -1, 0, -1 }));
}

TEST(Rays, EveryDirectionIsABlendOfThreeNeighbours)
{
  Random       random(5);
  const Rays & rays = Rays::All();
  for (int i = 0; i < 5 * Rays::Count; ++i)
  {
    const BallPoint vector =
      i < Rays::Count ? rays[i] : BallPoint{ random.Normal(), random.Normal(), i % 3 * random.Normal() };
    const auto [corners, amounts] = rays.Locate(vector);
    BallPoint sum;
    for (int k = 0; k < 3; ++k)
    {
      ASSERT_GE(amounts[k], -1e-8);
      ASSERT_GT(Dot(rays[corners[k]], Unit(vector)), std::cos(0.2));
      sum = sum + amounts[k] * rays[corners[k]];
    }
    ASSERT_LT(Norm(sum - vector), 1e-8);
  }
}

TEST(Chords, TheShortAxisIsTheLongestChordAcrossAndNotTheLeastWidth)
{
  // Across its long diagonal this parallelogram is 4 wide, but no chord there joins its far corners.
  const PlanePolygon slanted{ { 0, 0 }, { 8, -2 }, { 10, 0 }, { 2, 2 } };
  const Chord        longest = LongestChord(slanted);
  const Chord        across = LongestChordAcross(slanted, longest);
  EXPECT_NEAR(Norm(longest[1] - longest[0]), 10, 1e-9);
  EXPECT_NEAR(Norm(across[1] - across[0]), 2.5, 1e-6);
  EXPECT_NEAR(Dot(across[1] - across[0], longest[1] - longest[0]), 0, 1e-6);
}
} // namespace cvg::test
