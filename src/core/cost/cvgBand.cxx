// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgBand.h"

#include "geometry/cvgPolygon.h"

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
{
  for (int ray = 0; ray < Rays; ++ray)
  {
    m_Directions.push_back(GridPoint::Direction(2 * Pi * ray / Rays));
    m_Radii.push_back(RayLength(convex, m_Centre, m_Directions.back()));
  }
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
  Channels result(channels.size(), Field(m_Columns, Rays));
  for (int ray = 0; ray < Rays; ++ray)
  {
    for (int column = 0; column < m_Columns; ++column)
    {
      const GridPoint at = Position(ray, column);
      for (std::size_t c = 0; c < channels.size(); ++c)
      {
        result[c](column, ray) = Interpolate(channels[c], at.x, at.y);
      }
    }
  }
  return result;
}

Field
Band::Unstraighten(const Field & field, int width, int height, float elsewhere) const
{
  Field closed(m_Columns, Rays + 1);
  std::copy_n(field.Row(0), m_Columns, std::copy(field.begin(), field.end(), closed.begin()));
  const double nearest = *std::min_element(m_Radii.begin(), m_Radii.end()) - m_Inner;
  const double farthest = *std::max_element(m_Radii.begin(), m_Radii.end()) + m_Columns - m_Inner;
  Field        result(width, height, elsewhere);
  for (int y = 0; y < height; ++y)
  {
    for (int x = 0; x < width; ++x)
    {
      const GridPoint pixel{ 1.0 * x, 1.0 * y };
      const double    radius = Norm(pixel - m_Centre);
      const GridPoint at = radius >= nearest && radius <= farthest ? Locate(pixel) : GridPoint{ -1, 0 };
      if (at.x >= 0 && at.x <= m_Columns - 1)
      {
        result(x, y) = Interpolate(closed, at.x, at.y);
      }
    }
  }
  return result;
}
} // namespace cvg
