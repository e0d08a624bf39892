// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgMeridians.h"

#include "base/cvgJoined.h"
#include "cost/cvgLiftedCost.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgFieldKernels.h"
#include "solver/cvgSolve.h"

#include <numeric>

namespace cvg
{
namespace
{
/** The cost of a meridian grows as the fourth power of the rays' cost. */
constexpr struct
{
  double core = 1.5;          ///< the wall round the centre, in pixels
  float  gain = 0.375F;       ///< of the rays' cost
  double radius = 16;         ///< the surface's, in pixels of the solver's grid
  double curvatureRadius = 4; ///< the elastica's, likewise
} MeridianCost{};

constexpr int Planes = 8;
constexpr int Spokes = 96;
constexpr int Orientations = 32;

/** Two directions across an axis and the one along it, each towards the side where the surface costs more. They are the
 * same however the voxels are stored. */
std::array<BallPoint, 3>
Bearings(const Field & cost, int axis)
{
  BallPoint lean;
  for (int ray = 0; ray < Rays::Count; ++ray)
  {
    lean = lean + cost(SurfaceColumn, ray) * Rays::All()[ray];
  }
  const auto along = [&](int i) { return (lean[i] < 0 ? -1 : 1) * BallPoint::Along(i); };
  const int  first = FirstAxisIn(axis);
  const int  second = SecondAxisIn(axis);
  const bool swap = std::abs(lean[second]) > std::abs(lean[first]);
  return { along(swap ? second : first), along(swap ? first : second), along(axis) };
}

/** A plane through the poles. Its points are taken from the surface's centre, with y towards a pole. */
class Meridian
{
public:
  Meridian(const Field &                    cost,
           const RadialSurface &            surface,
           const std::array<BallPoint, 3> & bearings,
           double                           longitude)
    : m_Frame(surface.frame)
    , m_Out(std::cos(longitude) * bearings[0] + std::sin(longitude) * bearings[1])
    , m_Up(bearings[2])
    , m_Polar(cost.Width(), Spokes + 1)
  {
    for (int spoke = 0; spoke <= Spokes; ++spoke)
    {
      const GridPoint direction = EvenDirections<GridSpace>(Spokes)[spoke % Spokes];
      const RayBlend  at = Rays::All().Locate(direction.x * m_Out + direction.y * m_Up);
      const double    gauge = surface.Gauge(at);
      m_Outline.push_back(MeridianCost.radius / gauge * direction);
      for (int k = 0; k < 3; ++k)
      {
        const float share = surface.Share(at, k);
        for (int j = 0; j < cost.Width(); ++j)
        {
          m_Polar(j, spoke) += share * cost(j, at.rays[k]);
        }
      }
    }
    m_Outline.pop_back();
  }

  /** The loop from where the surface pierces the key plane on one side, 1 or -1, through that place on the other. */
  std::vector<Job>
  Pose(const AxisPlane & key, int side, LoopFinder & finder)
  {
    const double    reach = (m_Polar.Width() - 1.0) / SurfaceColumn;
    const auto      room = [&](GridPoint direction) { return Round(reach * ReachAlong(m_Outline, direction)) + 2; };
    const GridPoint centre = m_Centre = { 1.0 * room({ -1, 0 }), 1.0 * room({ 0, -1 }) };
    const int       width = room({ -1, 0 }) + room({ 1, 0 }) + 1;
    const int       height = room({ 0, -1 }) + room({ 0, 1 }) + 1;

    const GridPoint start = Pierce(key, side);
    Obstacles       obstacles{ Mask(width, height), {}, centre, centre + start };
    m_Cost.orientations = Orientations;
    m_Cost.level = Levels(centre, width, height);
    std::transform(m_Cost.level.begin(), m_Cost.level.end(), obstacles.walls.begin(), [](float level) {
      return level == Infinity ? 1 : 0;
    });
    obstacles.AddMarks({ { centre + Pierce(key, -side) } }, LeastGateHalfWidth);

    // Each further tangent would cost a sweep, and the loop bends away from this one within a few pixels.
    return finder.Pose({ Model::Elastica, true, MeridianCost.curvatureRadius, Orientations, {} },
                       TurnLimit::AngularWall,
                       m_Cost,
                       obstacles,
                       { TangentNear(m_Outline, start) });
  }

  /** Once the finder's jobs are solved. */
  VolumePoints
  Trace(const LoopFinder & finder) const
  {
    const GridPolygon loop = ContourOf(finder.Trace(), true);

    // The solver's steps are chords, so its loop lies half a pixel within the valley that it follows.
    return Map(loop.size() < 3 ? GridPolygon{} : Resample(loop, Spokes / 2),
               [&](GridPoint p) { return ToVolume(p - m_Centre + 0.5 * Unit(p - m_Centre)); });
  }

private:
  VolumePoint
  ToVolume(GridPoint point) const
  {
    return m_Frame.ToVolume(point.x / MeridianCost.radius * m_Out + point.y / MeridianCost.radius * m_Up);
  }

  GridPoint
  Pierce(const AxisPlane & key, int side) const
  {
    const auto miss = [&](GridPoint p) {
      return side * p.x > 0 ? std::abs(ToVolume(p)[key.axis] - key.height) : Infinity;
    };
    return *std::min_element(
      m_Outline.begin(), m_Outline.end(), [&](GridPoint a, GridPoint b) { return miss(a) < miss(b); });
  }

  /** The logarithm of the cost of a step. Dividing by the distance makes a large loop cost as much as a small one. */
  Field
  Levels(GridPoint centre, int width, int height) const
  {
    PolarFields               polar = PolarAbout(centre.x, centre.y, width, height);
    const std::vector<double> lengths = Map(m_Outline, [](GridPoint p) { return Norm(p); });
    Field                     columns(width, height);
    for (std::size_t i = 0; i < columns.Size(); ++i)
    {
      polar.turn[i] *= Spokes;
      columns[i] = static_cast<float>(SurfaceColumn * polar.radius[i] / lengths[Wrap(Round(polar.turn[i]), Spokes)]);
    }
    Field levels = Interpolate(Patch::Of(m_Polar), columns, polar.turn);
    for (std::size_t i = 0; i < levels.Size(); ++i)
    {
      const float root = 1 + MeridianCost.gain * std::max(0.0F, levels[i]);
      levels[i] = root * root * root * root / std::max(1.0F, polar.radius[i]);
    }
    levels = Logarithm(std::move(levels));
    for (std::size_t i = 0; i < levels.Size(); ++i)
    {
      levels[i] = columns[i] >= static_cast<float>(m_Polar.Width() - 1) || polar.radius[i] <= MeridianCost.core
                    ? Infinity
                    : levels[i];
    }
    return levels;
  }

  Ellipsoid m_Frame;
  BallPoint m_Out;
  BallPoint m_Up;

  /** The surface's section, and the cost along the spoke through each of its vertices. */
  GridPolygon m_Outline;
  Field       m_Polar;

  /** The grid of the posed loop: where the centre lies on it, and its cost. */
  GridPoint  m_Centre;
  LiftedCost m_Cost;
};
} // namespace

VolumePoints
Meridians(const Field &         cost,
          const RadialSurface & surface,
          const AxisPlane &     key,
          Lender<LoopFinder> &  finders,
          const Execution &     execution)
{
  std::vector<VolumePoints> loops(Planes);
  const std::array          bearings = Bearings(cost, key.axis);

  // A device wants all planes in one launch, and the CPU one at a time in its cache.
  const std::size_t together = execution.device == Device::Cpu ? 1 : Planes;
  execution.ForEach(Planes / together, [&](std::size_t group, const Execution & part) {
    std::vector<std::optional<Meridian>>     meridians(together);
    std::vector<std::shared_ptr<LoopFinder>> own(together);
    std::vector<std::vector<Job>>            jobs(together);
    part.Part(0, 0).ForEach(together, [&](std::size_t i, const Execution & /*part*/) {
      const std::size_t plane = group * together + i;
      own[i] = finders.Borrow();
      jobs[i] = meridians[i]
                  .emplace(cost, surface, bearings, Pi * static_cast<double>(plane) / Planes)
                  .Pose(key, plane % 2 == 0 ? 1 : -1, *own[i]);
    });
    Solve(std::accumulate(jobs.begin(), jobs.end(), std::vector<Job>{}, Joined<Job>), part);
    part.Part(1, 1).ForEach(together, [&](std::size_t i, const Execution & /*part*/) {
      loops[group * together + i] = meridians[i]->Trace(*own[i]);
    });
  });
  return std::accumulate(loops.begin(), loops.end(), VolumePoints{}, Joined<VolumePoint>);
}
} // namespace cvg
