// SPDX-License-Identifier: Apache-2.0
#include "../solid/cvgSolidScene.h"

#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"

namespace cvg::test
{
namespace
{
/** In a volume, or in a plane. */
struct Drag : testing::TestWithParam<bool>
{
  double     z = GetParam() ? 16 : 0;
  Egg        egg{ { 30, 28, 1.5 * z }, { 17, 13, 12 } };
  SolidScene scene{ { 60, 56, GetParam() ? 33 : 1, 1 }, { 1, 1, 1.5 }, [this](VolumePoint p, int /*frame*/) {
                     return egg.Holds(p) ? 1 : 0;
                   } };
  Study study{ scene.View() };

  Request
  Reaching(double x) const
  {
    Object object;
    object.boundary = { { x, 28, z, 0 }, { 30, 41, z, 0 }, { 13, 28, z, 0 }, { 30, 15, z, 0 } };
    return { { object } };
  }

  static double
  Miss(const StudyResult & result, const Position & point)
  {
    return std::abs(SignedDistance(result.objects[0].Key().outline.contour, IndexPoint{ point[0], point[1] }));
  }
};

TEST_P(Drag, APreviewFollowsThePointAndKeepsTheOthers)
{
  const StudyResult first = study.Segment(Reaching(47));
  for (const double x : { 44.0, 53.0 })
  {
    const StudyResult preview = study.Preview(Reaching(x)).value_or(first);
    const Outline &   outline = preview.objects[0].Key().outline;
    for (const Position & point : preview.request.objects[0].boundary)
    {
      EXPECT_LT(Miss(preview, point), 0.7) << x;
    }
    EXPECT_EQ(outline.measurements.area > first.objects[0].Key().outline.measurements.area, x > 47);
    EXPECT_EQ(ConvexHull(outline.contour).size(), outline.contour.size());
    EXPECT_EQ(outline.confidence.size(), outline.contour.size());
    EXPECT_NE(preview.AllWarnings().at(0).find("preview"), std::string::npos);
    EXPECT_FALSE(preview.runs.empty());
  }
  EXPECT_EQ(study.Segment(Reaching(53)).objects[0].Key().outline.contour,
            Study(scene.View()).Segment(Reaching(53)).objects[0].Key().outline.contour);
}

TEST_P(Drag, OtherChangesHaveNoPreview)
{
  EXPECT_FALSE(study.Preview(Reaching(47)));
  study.Segment(Reaching(47));
  EXPECT_FALSE(study.Preview(Reaching(47)));
  std::vector<Request> changed(4, Reaching(48));
  changed[0].objects[0].boundary.pop_back();
  changed[1].objects[0].outside = { { 55, 50, z, 0 } };
  changed[2].objects[0].label = 2;
  changed[3].options.dents = true;
  for (const Request & request : changed)
  {
    EXPECT_FALSE(study.Preview(request));
  }
  EXPECT_THROW(study.Preview(Reaching(500)), InputError);
}

INSTANTIATE_TEST_SUITE_P(Shapes, Drag, testing::Bool());
} // namespace
} // namespace cvg::test
