// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgPolyhedron.h"

#include "core/solid/cvgSolidScene.h"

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
