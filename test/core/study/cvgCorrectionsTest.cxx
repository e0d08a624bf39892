// SPDX-License-Identifier: Apache-2.0
#include "../solid/cvgSolidScene.h"

#include "base/cvgError.h"
#include "geometry/cvgSlicing.h"
#include "object/cvgQuantities.h"
#include "solid/cvgRadialSurface.h"

#include <numeric>

namespace cvg::test
{
namespace
{
using Region = std::function<bool(VolumePoint)>;

/** A bright region in a cube, or in its middle slice alone. */
struct Lump
{
  static constexpr double Middle = 23.7;
  static constexpr double Radius = 13;

  bool       isFlat;
  Region     holds;
  SolidScene scene;

  /** The regions are functions of the place from the middle, in radii. */
  Lump(bool flat, const Region & region, const Region & shown = {}, double noise = 0.05)
    : isFlat(flat)
    , holds(region)
    , scene(
        { 48, 48, flat ? 1 : 48, 1 },
        { 1, 1, 1 },
        [&](VolumePoint p, int /*frame*/) { return (shown ? shown : region)(Local(p)) ? 1 : 0; },
        noise)
  {}

  VolumePoint
  Local(VolumePoint p) const
  {
    return (1 / Radius) * VolumePoint{ p.x - Middle, p.y - Middle, isFlat ? 0 : p.z - 24 };
  }

  Position
  At(VolumePoint local) const
  {
    return { Middle + Radius * local.x, Middle + Radius * local.y, isFlat ? 0 : 24 + Radius * local.z, 0 };
  }

  Object
  Clicked(double reach = 1) const
  {
    Object object;
    object.boundary = { At({ reach, 0, 0 }), At({ 0, reach, 0 }), At({ -reach, 0, 0 }), At({ 0, -reach, 0 }) };
    return object;
  }

  std::vector<std::uint8_t>
  MaskOf(const Region & region) const
  {
    std::vector<std::uint8_t> mask(scene.voxels.size());
    for (std::size_t i = 0; i < mask.size(); ++i)
    {
      mask[i] = region(Local(scene.View().ToVolume(scene.IndexOf(i)))) ? 1 : 0;
    }
    return mask;
  }

  Object
  Given(const std::vector<std::uint8_t> & mask) const
  {
    std::vector<Object> objects;
    AddRoughMasks(objects,
                  PiecesOfLabels(SeriesView::Packed(mask.data(), &ImageView::Read<std::uint8_t>, 1, 1, scene.size)));
    return objects.at(0);
  }

  StudyResult
  Segment(const Object & object, bool dents, Values more = {}) const
  {
    more.emplace("dents", dents);
    return Study(scene.View()).Segment({ { object }, Options().With(more) });
  }

  double
  Dice(const StudyResult & result) const
  {
    const std::vector<int>          labels = scene.Labels(result);
    const std::vector<std::uint8_t> truth = MaskOf(holds);
    return 2.0 * std::inner_product(labels.begin(), labels.end(), truth.begin(), 0) /
           (std::accumulate(labels.begin(), labels.end(), 0) + std::accumulate(truth.begin(), truth.end(), 0));
  }

  bool
  Covers(const StudyResult & result, VolumePoint local) const
  {
    const Position p = At(local);
    return scene.Labels(result)[Round(p[0]) + 48 * (Round(p[1]) + 48 * Round(p[2]))] != 0;
  }
};

constexpr VolumePoint BiteCentre{ 0.707, 0.707, 0 };

bool
InBall(VolumePoint p)
{
  return Norm(p) < 1;
}

bool
InBittenBall(VolumePoint p)
{
  return InBall(p) && Norm(p - BiteCentre) > 0.55;
}

double
SolidityOf(const StudyResult & result)
{
  const auto & all = AllQuantities();
  const auto   row = std::find_if(all.begin(), all.end(), [](const Quantity & q) { return q.name == "solidity"; });
  return std::get<double>(row->of({ result.objects[0] }));
}

double
SizeOf(const StudyResult & result)
{
  const ObjectResult & object = result.objects[0];
  return object.surfaces.empty() ? object.Key().outline.measurements.area : object.surfaces[0].volume;
}

TEST(Dents, AClearOneIsOfferedAndThenFollowed)
{
  for (const bool flat : { true, false })
  {
    const Lump        lump(flat, InBittenBall);
    const StudyResult convex = lump.Segment(lump.Clicked(), false);
    EXPECT_TRUE(test::Warns(convex, "--dents"));
    EXPECT_EQ(test::Warns(convex, "sphericity and surface area describe the convex solid"), !flat);
    EXPECT_NEAR(SolidityOf(convex), 1, 1e-6);

    const StudyResult dented = lump.Segment(lump.Clicked(), true);
    EXPECT_FALSE(test::Warns(dented, "--dents"));
    EXPECT_GT(lump.Dice(dented), std::max(0.96, lump.Dice(convex)));
    EXPECT_FALSE(lump.Covers(dented, 0.65 * BiteCentre));
    EXPECT_LT(SolidityOf(dented), 0.98);
    const std::vector<int> labels = lump.scene.Labels(dented);
    EXPECT_NEAR(SizeOf(dented) / std::accumulate(labels.begin(), labels.end(), 0), 1, 0.02);
    if (!flat)
    {
      ExpectConvex(convex.objects[0].surfaces[0].mesh);
      ExpectClosed(dented.objects[0].surfaces[0].mesh);
    }
  }
}

TEST(Dents, AConvexObjectGetsNone)
{
  for (const bool flat : { true, false })
  {
    const Lump lump(flat, InBall, {}, 0.2);
    EXPECT_FALSE(test::Warns(lump.Segment(lump.Clicked(), false), "dent"));
    const StudyResult dented = lump.Segment(lump.Clicked(), true);
    EXPECT_GT(lump.Dice(dented), 0.97);
    EXPECT_GT(SolidityOf(dented), 0.97);
  }
}

TEST(Dents, AGapIsStillBridged)
{
  for (const bool flat : { true, false })
  {
    const Lump lump(flat, InBall, [](VolumePoint p) { return InBall(p) || Dot(p, BiteCentre) > 0.8; });
    EXPECT_GT(lump.Dice(lump.Segment(lump.Clicked(), true)), 0.96);
  }
}

TEST(Dents, EveryKindOfClickInOneThatTheImageHidesIsHonoured)
{
  for (const bool flat : { true, false })
  {
    const Lump lump(flat, InBittenBall, InBall);
    Object     onFloor = lump.Clicked();
    onFloor.boundary.push_back(lump.At(0.45 * BiteCentre));
    const StudyResult result = lump.Segment(onFloor, true);
    EXPECT_TRUE(lump.Covers(result, 0.3 * BiteCentre));
    EXPECT_FALSE(lump.Covers(result, 0.6 * BiteCentre));
    EXPECT_TRUE(lump.Covers(result, -0.9 * BiteCentre));

    Object within = lump.Clicked();
    within.outside = { lump.At(0.55 * BiteCentre) };
    within.inside = { lump.At({ -0.9, 0.9, 0 }) };
    const StudyResult other = lump.Segment(within, true);
    EXPECT_FALSE(lump.Covers(other, 0.55 * BiteCentre));
    EXPECT_TRUE(lump.Covers(other, { -0.9, 0.9, 0 }));
    ExpectError<InputError>([&] { lump.Segment(within, false); }, "--dents");
  }
}

TEST(Dents, AMarkThatAnotherHidesIsDoubted)
{
  for (const bool flat : { true, false })
  {
    const Lump lump(flat, InBall);
    Object     object = lump.Clicked();
    object.outside = { lump.At({ 0.6, 0, 0 }) };
    const StudyResult result = lump.Segment(object, true);
    EXPECT_TRUE(result.objects[0].doubtful);
    EXPECT_TRUE(test::Warns(result, "is not obeyed"));
  }
}

TEST(Dents, NeedARefinedConvexContour)
{
  for (const char * name : { "convex", "refine" })
  {
    ExpectError<InputError>([&] { Options().With({ { "dents", true }, { name, false } }); }, "leave out");
  }
}

TEST(Dents, ASliceMayHaveHolesAndSeveralPieces)
{
  // A ball with a crater on top, and with two horns below.
  RadialSurface surface{ { {}, { VolumePoint{ 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } } };
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    const BallPoint d = Rays::All()[ray];
    surface.nearness[ray] = d.z > 0.9 ? 2 : d.z < -0.7 && std::abs(d.x) > 0.4 && std::abs(d.y) < 0.2 ? 0.5 : 1;
  }
  const TriangleMesh          mesh = surface.Mesh();
  const std::vector<CutPiece> ring = PiecesOf(mesh, { 2, 0.7 });
  ASSERT_EQ(ring.size(), 1U);
  EXPECT_GT(ring[0].seams, 0);
  EXPECT_FALSE(Holds(ring[0].outline, {}));
  EXPECT_TRUE(Holds(ring[0].outline, { 0.1, 0.55 }));
  EXPECT_EQ(PiecesOf(mesh, { 2, -1.2 }).size(), 2U);
  for (int axis = 0; axis < 3; ++axis)
  {
    double volume = 0;
    for (int i = -200; i < 200; ++i)
    {
      for (const CutPiece & piece : PiecesOf(mesh, { axis, (i + 0.5) / 100 }))
      {
        volume += Area(piece.outline) / 100;
      }
    }
    EXPECT_NEAR(volume / Volume(mesh), 1, 0.005);
  }
}

TEST(Corrections, AClickOnASpiculeLeavesTheRestAlone)
{
  const VolumePoint along = Unit(VolumePoint{ 1, 0, 1 });
  const Lump        lump(false, [&](VolumePoint p) {
    return InBall(p) || (Norm(Cross(p, along)) < 0.12 && std::abs(Dot(p, along) - 1) < 0.6);
  });
  Object            object = lump.Clicked();
  object.boundary.push_back(lump.At(1.6 * along));
  for (const bool dents : { false, true })
  {
    const StudyResult result = lump.Segment(object, dents);
    EXPECT_TRUE(lump.Covers(result, 1.3 * along));
    EXPECT_FALSE(lump.Covers(result, -1.12 * along));
    EXPECT_FALSE(lump.Covers(result, { -0.8, 0, 0.8 }));
    EXPECT_GT(lump.Dice(result), dents ? 0.95 : 0.9);
  }
}

TEST(Corrections, AClickInADeepDentDoesNotHalveAConvexSolid)
{
  const VolumePoint along = Unit(VolumePoint{ 1, 0, 0.35 });
  const Lump        lump(false, InBall);
  Object            object = lump.Clicked();
  object.boundary.push_back(lump.At(0.5 * along));
  const StudyResult result = lump.Segment(object, false);
  EXPECT_EQ(result.objects[0].shape, Shape::Solid);
  ExpectConvex(result.objects[0].surfaces[0].mesh);
  EXPECT_GT(lump.Dice(result), 0.85);
  EXPECT_TRUE(test::Warns(result, "--dents"));
}

TEST(Corrections, AGoodMaskStaysAndARoughOneImproves)
{
  for (const bool flat : { true, false })
  {
    const Lump bitten(flat, InBittenBall, {}, 0.3);
    EXPECT_GT(bitten.Dice(bitten.Segment(bitten.Given(bitten.MaskOf(InBittenBall)), true)), 0.98);

    const Lump ball(flat, InBall, {}, 0.1);
    const auto shifted = ball.MaskOf([](VolumePoint p) { return InBall(p - VolumePoint{ 0.25, 0.1, 0 }); });
    EXPECT_GT(ball.Dice(ball.Segment(ball.Given(shifted), false)), 0.97);

    const Lump faint(flat, InBall, {}, 1.5);
    for (const bool dents : { false, true })
    {
      const StudyResult      first = faint.Segment(faint.Clicked(), dents);
      const std::vector<int> labels = faint.scene.Labels(first);
      EXPECT_NEAR(SizeOf(faint.Segment(faint.Given({ labels.begin(), labels.end() }), dents)) / SizeOf(first), 1, 0.03);
    }
  }
}

TEST(Corrections, AnOutsideStrokeCutsAUniformObjectAlongItself)
{
  const PlanePoint across = PlanePoint::Direction(0.3);
  const auto       height = [&](VolumePoint p) { return p.x * across.x + p.y * across.y; };
  const auto       oval = [](VolumePoint p) { return std::hypot(p.x / 1.6, p.y / 1.1) < 1; };
  const Lump       lump(
    true, [&](VolumePoint p) { return oval(p) && height(p) < 0.8; }, oval);
  std::vector<std::uint8_t> strokes =
    lump.MaskOf([](VolumePoint p) { return std::abs(p.x + 0.2) < 0.5 && std::abs(p.y) < 0.1; });
  const std::vector<std::uint8_t> cut =
    lump.MaskOf([&](VolumePoint p) { return std::abs(height(p) - 0.9) < 0.1 && Norm(p) < 1.6; });
  std::transform(strokes.begin(), strokes.end(), cut.begin(), strokes.begin(), [](int a, int b) { return a + 2 * b; });
  Object object;
  object.AddScribbles(strokes.data(), lump.scene.size);
  EXPECT_GT(lump.Dice(lump.Segment(object, false)), 0.97);
}

TEST(Corrections, AStackEndsAtClicksOnItsPoles)
{
  const Lump lump(false, InBall, [](VolumePoint p) { return InBall(p) || std::hypot(p.x, p.y) < 0.6; });
  Object     object = lump.Clicked();
  object.boundary.insert(object.boundary.end(), { lump.At({ 0, 0, 12.45 / 13 }), lump.At({ 0, 0, -12.45 / 13 }) });
  for (const Values & choice :
       { Values{ { "shape", std::string("stack") } }, Values{ { "slices", std::vector<double>{ 12, 36 } } } })
  {
    const StudyResult result = lump.Segment(object, false, choice);
    EXPECT_EQ(result.objects[0].sections.front().plane.slice, 12);
    EXPECT_EQ(result.objects[0].sections.back().plane.slice, 36);
    EXPECT_GT(lump.Dice(result), 0.9);
  }
}

TEST(Corrections, AStackKeepsToItsBoxInEverySlice)
{
  const Lump lump(false, [](VolumePoint p) { return std::hypot(p.x, p.y) < 0.7 + 0.7 * std::abs(p.z); });
  Object     object;
  object.box = { lump.At({ -0.75, -0.75, -1 }), lump.At({ 0.75, 0.75, 1 }) };
  const StudyResult result = lump.Segment(object, false, { { "shape", std::string("stack") } });
  EXPECT_GE(result.objects[0].sections.size(), 25U);
  for (const Section & section : result.objects[0].sections)
  {
    for (const Position & p : section.Contour())
    {
      const VolumePoint local = lump.Local({ p[0], p[1], p[2] });

      // The slack of a box and its pixel, and half a pixel between the points of its wall.
      ASSERT_LT(std::max(std::abs(local.x), std::abs(local.y)), 0.75 + 1.5 * Inexact.tightBox + 1.5 / Lump::Radius);
    }
  }
}

TEST(Corrections, AStrongInnerEdgeDoesNotStopASolid)
{
  const Egg        egg{ { 23.7, 23.7, 24 }, { 13, 12, 13 } };
  const SolidScene scene(
    { 48, 48, 48, 1 },
    { 1, 1, 1 },
    [&](VolumePoint p, int /*frame*/) {
      return egg.Level(p) < 0.9 && std::abs(p.z - 24) > 6 ? -3 : egg.Holds(p) ? 1 : 0;
    },
    0.4);
  EXPECT_GT(scene.Dice(scene.Segment({ scene.FourClicks(egg) }, ShapeRequest::Solid), egg), 0.9);
}

/** A row of cells, each with a nucleus of half its radius. */
double
PaintCells(VolumePoint p, int /*frame*/)
{
  const double distance = std::hypot(std::fmod(p.x + 64, 64) - 32, p.y - 32);
  return distance < 10 ? 2 : distance < 20 ? 1 : 0;
}

/** Three of them are outlined with this radius, and the last two only clicked. */
Request
TaughtCells(double radius)
{
  Request request;
  for (int i = 0; i < 5; ++i)
  {
    Object &     object = request.objects.emplace_back(Object{ i + 1 });
    const double x = 32 + 64 * i;
    if (i < 3)
    {
      object.boundary = { { x + radius, 32 }, { x, 32 + radius }, { x - radius, 32 }, { x, 32 - radius } };
    }
    else
    {
      object.inside.push_back({ x, 32 });
    }
  }
  return request;
}

TEST(Teaching, OutlinedObjectsTellWhatAClickMeansAndAStudyFollowsTheirChanges)
{
  const SolidScene cells({ 320, 64, 1, 1 }, { 1, 1, 1 }, PaintCells);
  Study            study(cells.View());
  for (const double radius : { 10, 20, 10 })
  {
    const StudyResult result = study.Segment(TaughtCells(radius));
    EXPECT_NEAR(result.objects[4].Key().outline.measurements.longestDiameter, 2 * radius, 1.5);
    EXPECT_EQ(cells.Labels(result), cells.Labels(Study(cells.View()).Segment(TaughtCells(radius))));
  }
}

TEST(Doubt, RecistOutsideTheScansOwnSlicesIsNoted)
{
  const Egg        egg{ { 23.7, 23.7, 24 }, { 13, 12, 13 } };
  const SolidScene scene({ 48, 48, 16, 1 }, { 1, 1, 3 }, egg);
  SeriesView       view = scene.View();
  for (const int axial : { 2, 1 })
  {
    view.axialAxis = axial;
    EXPECT_EQ(test::Warns(Study(view).Segment({ { scene.FourClicks(egg) } }), "the scan's own slices"), axial != 2);
  }
}

TEST(Doubt, UnevenSlicesAreDoubted)
{
  const Lump lump(false, InBall);
  SeriesView view = lump.scene.View();
  EXPECT_FALSE(Study(view).Segment({ { lump.Clicked() } }).objects[0].doubtful);
  view.isUneven = true;
  const StudyResult result = Study(view).Segment({ { lump.Clicked() } });
  EXPECT_TRUE(result.objects[0].doubtful);
  EXPECT_TRUE(test::Warns(result, "uneven distances"));
}
} // namespace
} // namespace cvg::test
