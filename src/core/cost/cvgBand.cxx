// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgBand.h"

#include "geometry/cvgPolygon.h"
#include "image/cvgFieldKernels.h"

#include <array>

namespace cvg
{
namespace
{
/** The angle of a vector in rays, in [0, Rays). */
double
RayOf(GridPoint v)
{
  const float ray =
    std::atan2(static_cast<float>(v.y), static_cast<float>(v.x)) * static_cast<float>(Band::Rays / (2 * Pi));
  return std::min(ray < 0 ? ray + 1.0 * Band::Rays : ray, Band::Rays - 1e-4);
}
} // namespace

Band::Band(const GridPolygon & convex, int inner, int outer)
  : m_Centre(Centroid(convex))
  , m_Inner(inner)
  , m_Columns(inner + outer + 1)
  , m_Radii(RayLengths(convex, m_Centre, Rays))
{}

Field
Band::Radii() const
{
  Field radii(m_Columns, Rays);
  for (int ray = 0; ray < Rays; ++ray)
  {
    float *    row = radii.Row(ray);
    const auto first = static_cast<float>(Radius(ray, 0));
    for (int column = 0; column < m_Columns; ++column)
    {
      row[column] = first + static_cast<float>(column);
    }
  }
  return radii;
}

GridPoint
Band::Locate(GridPoint point) const
{
  const double ray = RayOf(point - m_Centre);
  const int    first = static_cast<int>(ray);
  const double outline = m_Radii[first] + (ray - first) * (m_Radii[(first + 1) % Rays] - m_Radii[first]);
  return { Norm(point - m_Centre) - outline + m_Inner, ray };
}

std::vector<double>
Band::AlongRays(const GridPolygon & polygon, const std::vector<double> & values) const
{
  std::vector<std::pair<double, double>> knots;
  for (std::size_t i = 0; i < polygon.size(); ++i)
  {
    knots.emplace_back(RayOf(polygon[i] - m_Centre), values[i]);
  }
  std::sort(knots.begin(), knots.end());
  knots.emplace_back(knots.front().first + Rays, knots.front().second);
  knots.insert(knots.begin(), { knots[knots.size() - 2].first - Rays, knots[knots.size() - 2].second });
  std::vector<double> result(Rays);
  std::size_t         next = 1;
  for (int ray = 0; ray < Rays; ++ray)
  {
    while (knots[next].first <= ray)
    {
      ++next;
    }
    const auto & [from, a] = knots[next - 1];
    const auto & [to, b] = knots[next];
    result[ray] = a + (b - a) * (ray - from) / (to - from);
  }
  return result;
}

Channels
Band::Straighten(const Channels & channels) const
{
  Field x = Radii();
  Field y = x;
  for (int ray = 0; ray < Rays; ++ray)
  {
    const auto place = [&](Field & along, double centre, double direction) {
      std::transform(along.Row(ray),
                     along.Row(ray + 1),
                     along.Row(ray),
                     [from = static_cast<float>(centre), step = static_cast<float>(direction)](float radius) {
                       return from + std::max(0.0F, radius) * step;
                     });
    };
    const GridPoint direction = EvenDirections<GridSpace>(Rays)[ray];
    place(x, m_Centre.x, direction.x);
    place(y, m_Centre.y, direction.y);
  }
  return Map(channels, [&](const Field & channel) { return Interpolate(Patch::Of(channel), x, y); });
}

Field
Band::Unstraighten(const Field & field, int width, int height, float elsewhere) const
{
  Field closed(m_Columns, Rays + 1);
  std::copy_n(field.Row(0), m_Columns, std::copy(field.begin(), field.end(), closed.begin()));
  std::array<float, Rays + 1> firsts{};
  for (int ray = 0; ray <= Rays; ++ray)
  {
    firsts[ray] = static_cast<float>(Radius(ray % Rays, 0));
  }

  PolarFields polar = PolarAbout(m_Centre.x, m_Centre.y, width, height);
  Field &     columns = polar.radius;
  Field &     rays = polar.turn;
  for (std::size_t i = 0; i < rays.Size(); ++i)
  {
    const float ray = rays[i] *= Rays;
    const auto  before = static_cast<int>(ray);
    columns[i] -= firsts[before] + (ray - static_cast<float>(before)) * (firsts[before + 1] - firsts[before]);
  }
  Field result = Interpolate(Patch::Of(closed), columns, rays);
  std::transform(result.begin(),
                 result.end(),
                 columns.begin(),
                 result.begin(),
                 [=, last = static_cast<float>(m_Columns - 1)](float value, float column) {
                   return std::min(column, last - column) >= 0 ? value : elsewhere;
                 });
  return result;
}
} // namespace cvg
