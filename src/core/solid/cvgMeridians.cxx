// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgMeridians.h"

#include "cost/cvgLiftedCost.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
/** The cost of a meridian grows as a power of the rays' cost. */
constexpr struct
{
  double core = 1.5;    ///< the wall round the centre, in pixels
  int    power = 4;     ///< as in the adaptive cost
  float  gain = 0.375F; ///< of the rays' cost
} MeridianCost{};

constexpr int Planes = 8;
constexpr int Spokes = 96;
constexpr int Orientations = 32;

/** The surface's radius and the elastica's radius of curvature, in pixels of the solver's grid. */
constexpr double Radius = 16;
constexpr double CurvatureRadius = 4;

/** A plane through the poles. Its points are taken from the surface's centre, with y towards a pole. */
class Meridian
{
public:
  Meridian(const Field & cost, const RadialSurface & surface, int axis, double longitude)
    : m_Frame(surface.frame)
    , m_Out(std::cos(longitude) * BallPoint::Along(FirstAxisIn(axis)) +
            std::sin(longitude) * BallPoint::Along(SecondAxisIn(axis)))
    , m_Up(BallPoint::Along(axis))
    , m_Polar(cost.Width(), Spokes + 1)
  {
    for (int spoke = 0; spoke <= Spokes; ++spoke)
    {
      const GridPoint direction = GridPoint::Direction(2 * Pi * spoke / Spokes);
      const RayBlend  at = Rays::All().Locate(direction.x * m_Out + direction.y * m_Up);
      const double    gauge = surface.Gauge(at);
      m_Outline.push_back(Radius / gauge * direction);
      for (int k = 0; k < 3; ++k)
      {
        const auto share = static_cast<float>(at.amounts[k] * surface.nearness[at.rays[k]] / gauge);
        for (int j = 0; j < cost.Width(); ++j)
        {
          m_Polar(j, spoke) += share * cost(j, at.rays[k]);
        }
      }
    }
    m_Outline.pop_back();
  }

  /** The loop from where the surface pierces the key plane on one side, 1 or -1, through that place on the other. */
  VolumePoints
  Loop(const AxisPlane & key, int side, LoopFinder & finder, const Execution & execution) const
  {
    const double    reach = (m_Polar.Width() - 1.0) / SurfaceColumn;
    const auto      room = [&](GridPoint direction) { return Round(reach * Support(m_Outline, direction)) + 2; };
    const GridPoint centre{ 1.0 * room({ -1, 0 }), 1.0 * room({ 0, -1 }) };
    const int       width = room({ -1, 0 }) + room({ 1, 0 }) + 1;
    const int       height = room({ 0, -1 }) + room({ 0, 1 }) + 1;

    const GridPoint start = Pierce(key, side);
    Obstacles       obstacles{ Mask(width, height), {}, centre, centre + start };
    LiftedCost      cost;
    cost.orientations = Orientations;
    cost.level = Field(width, height);
    cost.edges = { cost.level, cost.level, cost.level };
    for (int y = 0; y < height; ++y)
    {
      for (int x = 0; x < width; ++x)
      {
        cost.level(x, y) = LevelAt(GridPoint{ 1.0 * x, 1.0 * y } - centre);
        obstacles.walls(x, y) = cost.level(x, y) == Infinity ? 1 : 0;
      }
    }
    obstacles.AddAnnotations({ { centre + Pierce(key, -side) } }, LeastGateHalfWidth);

    const double      angle = Angle(TangentNear(m_Outline, start));
    const GridPolygon fan = Map(std::vector{ angle - 0.5, angle, angle + 0.5 }, GridPoint::Direction);
    const GridPolygon loop = ContourOf(finder.Find({ Model::Elastica, true, CurvatureRadius, Orientations, {} },
                                                   TurnLimit::AngularWall,
                                                   cost,
                                                   obstacles,
                                                   fan,
                                                   execution),
                                       true);

    // The solver's steps are chords, so its loop lies half a pixel within the valley that it follows.
    return Map(loop.size() < 3 ? GridPolygon{} : Resample(loop, Spokes / 2),
               [&](GridPoint p) { return ToVolume(p - centre + 0.5 * Unit(p - centre)); });
  }

private:
  VolumePoint
  ToVolume(GridPoint point) const
  {
    return m_Frame.ToVolume(point.x / Radius * m_Out + point.y / Radius * m_Up);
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
  float
  LevelAt(GridPoint point) const
  {
    const double spoke = std::fmod(Angle(point) * Spokes / (2 * Pi) + Spokes, Spokes);
    const double column = SurfaceColumn * Norm(point) / Norm(m_Outline[Round(spoke) % Spokes]);
    if (column >= m_Polar.Width() - 1 || Norm(point) <= MeridianCost.core)
    {
      return Infinity;
    }
    const float cost = std::max(0.0F, Interpolate(m_Polar, column, spoke));
    return MeridianCost.power * std::log(1 + MeridianCost.gain * cost) - std::log(static_cast<float>(Norm(point)));
  }

  Ellipsoid m_Frame;
  BallPoint m_Out;
  BallPoint m_Up;

  /** The surface's section, and the cost along the spoke through each of its vertices. */
  GridPolygon m_Outline;
  Field       m_Polar;
};
} // namespace

VolumePoints
Meridians(const Field &         cost,
          const RadialSurface & surface,
          const AxisPlane &     key,
          LoopFinder &          finder,
          const Execution &     execution)
{
  VolumePoints points;
  for (int plane = 0; plane < Planes; ++plane)
  {
    const VolumePoints loop =
      Meridian(cost, surface, key.axis, Pi * plane / Planes)
        .Loop(key, plane % 2 == 0 ? 1 : -1, finder, execution.Part(1.0 * plane / Planes, (plane + 1.0) / Planes));
    points.insert(points.end(), loop.begin(), loop.end());
  }
  return points;
}
} // namespace cvg
