// SPDX-License-Identifier: Apache-2.0
#include "core/solid/cvgSolidScene.h"

namespace cvg::test
{
namespace
{
/** A random egg in a noisy volume, with four clicks. */
class SolidProperty : public testing::TestWithParam<unsigned int>
{
protected:
  double
  Near(double value)
  {
    return value * m_Random.Uniform(0.8, 1.2);
  }

  Position
  Somewhere(double scale)
  {
    const VolumePoint rim = m_Egg.Exit(m_Egg.centre, { m_Random.Normal(), m_Random.Normal(), m_Random.Normal() });
    return m_Scene.View().ToIndex(m_Egg.centre + scale * (rim - m_Egg.centre));
  }

  static Surface
  SurfaceOf(const SeriesView & view, const Object & object)
  {
    return Study(view).Segment({ { object }, As(ShapeRequest::Solid) }).objects[0].surfaces[0];
  }

  Random     m_Random{ GetParam() };
  Egg        m_Egg{ { Near(2) + 18, Near(2) + 18, Near(2) + 18 }, { Near(10), Near(8), Near(8) }, Near(3) };
  SolidScene m_Scene{ { 48, 48, 30, 1 }, { Near(1.05), Near(1.05), Near(1.7) }, m_Egg, 0.2 };
  Object     m_Object = m_Scene.FourClicks(m_Egg, 0, Near(3));
};
} // namespace

TEST_P(SolidProperty, IsConvexAndHonoursPointsThatTheImageDisagreesWith)
{
  const SeriesView view = m_Scene.View();
  m_Object.boundary.push_back(view.ToIndex(m_Egg.Exit(m_Egg.centre, { 0.1, 0, 1 }) + VolumePoint{ 0, 0, 2 }));
  m_Object.outside.push_back(view.ToIndex(m_Egg.Exit(m_Egg.centre, { 0, 0.1, -1 }) + VolumePoint{ 0, 0, 1.5 }));
  m_Object.inside = { Somewhere(0.3), view.ToIndex(m_Egg.Exit(m_Egg.centre, { 1, 1, 1 }) + VolumePoint{ 1, 1, 0 }) };
  const StudyResult    result = m_Scene.Segment({ m_Object }, ShapeRequest::Solid);
  const TriangleMesh & mesh = result.objects[0].surfaces[0].mesh;
  ExpectConvex(mesh);
  for (const Position & point : m_Object.boundary)
  {
    EXPECT_LT(std::abs(SignedDistance(mesh, view.ToVolume(point))), 0.04 * std::cbrt(3 * Volume(mesh) / (4 * Pi)));
  }
  const std::vector<int> labels = m_Scene.Labels(result);
  const auto labelAt = [&](const Position & p) { return labels[Round(p[0]) + 48 * (Round(p[1]) + 48 * Round(p[2]))]; };
  for (const Position & point : m_Object.inside)
  {
    EXPECT_LT(SignedDistance(mesh, view.ToVolume(point)), 0);
    EXPECT_EQ(labelAt(point), 1);
  }
  EXPECT_GT(SignedDistance(mesh, view.ToVolume(m_Object.outside[0])), 0);
  EXPECT_EQ(labelAt(m_Object.outside[0]), 0);
  for (const Section & section : result.objects[0].sections)
  {
    ExpectConvex(section.outline.contour);
  }
}

TEST_P(SolidProperty, FollowsAFlipASwapOfAxesAndAChangeOfUnits)
{
  const TriangleMesh first = SurfaceOf(m_Scene.View(), m_Object).mesh;
  const int          flipped = static_cast<int>(GetParam() % 3);
  const int          swapped = static_cast<int>(GetParam() % 2);
  const double       scale = GetParam() % 2 == 0 ? 0.001 : 37;

  SeriesView view = m_Scene.View();
  view.data += (view.size[flipped] - 1) * view.strides[flipped];
  view.strides[flipped] *= -1;
  std::swap(view.size[swapped], view.size[2]);
  std::swap(view.strides[swapped], view.strides[2]);
  std::swap(view.spacing[swapped], view.spacing[2]);
  std::transform(view.spacing.begin(), view.spacing.end(), view.spacing.begin(), [&](double s) { return scale * s; });
  const auto move = [&](Position p) {
    p[flipped] = m_Scene.size[flipped] - 1 - p[flipped];
    std::swap(p[swapped], p[2]);
    return p;
  };
  const TriangleMesh second = SurfaceOf(view, { 1, "", Map(m_Object.boundary, move) }).mesh;
  EXPECT_NEAR(Volume(second) / std::pow(scale, 3) / Volume(first), 1, 0.02);
  for (const VolumePoint & vertex : first.vertices)
  {
    ASSERT_LT(std::abs(SignedDistance(second, view.ToVolume(move(m_Scene.View().ToIndex(vertex))))) / scale, 0.5);
  }
}

TEST_P(SolidProperty, IsTheSameOnOtherVoxelsAndInAnyOrderOfClicks)
{
  const double     volume = SurfaceOf(m_Scene.View(), m_Object).measurements.volume;
  const SolidScene finer({ 60, 50, 44, 1 }, { 0.65, 0.8, 0.9 }, m_Egg, 0.2);
  EXPECT_NEAR(SurfaceOf(finer.View(), finer.FourClicks(m_Egg)).measurements.volume / volume, 1, 0.06);
  std::reverse(m_Object.boundary.begin(), m_Object.boundary.end());
  EXPECT_EQ(SurfaceOf(m_Scene.View(), m_Object).measurements.volume, volume);
}

INSTANTIATE_TEST_SUITE_P(Seeds, SolidProperty, testing::Range(0U, 6U));
} // namespace cvg::test
