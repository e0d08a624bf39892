// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgGauge.h"

#include "base/cvgRaster.h"

#include <utility>

namespace cvg
{
namespace
{
/** Directions are sorted into so many cells along each edge of a cube's sides. */
constexpr int CubeCells = 10;

int
CellOf(VolumePoint v)
{
  const double longest = std::max({ 1e-300, std::abs(v.x), std::abs(v.y), std::abs(v.z) });
  const int    axis = std::abs(v.x) == longest ? 0 : std::abs(v.y) == longest ? 1 : 2;
  const auto   cell = [&](int other) {
    return std::clamp(Floor((v[other % 3] / longest + 1) * CubeCells / 2), 0, CubeCells - 1);
  };
  return ((2 * axis + (v[axis] < 0 ? 1 : 0)) * CubeCells + cell(axis + 1)) * CubeCells + cell(axis + 2);
}
} // namespace

Gauge::Gauge(const TriangleMesh & convex, VolumePoint centre)
  : m_Centre(centre)
  , m_Mesh{ Map(convex.vertices, [&](VolumePoint p) { return p - centre; }), convex.faces }
  , m_Starts(std::size_t{ 6 } * CubeCells * CubeCells, -1)
{
  const VolumePoints & points = m_Mesh.vertices;
  for (std::size_t face = 0; face < m_Mesh.faces.size(); ++face)
  {
    const auto [a, b, c] = m_Mesh.faces[face];
    if (!(Dot(m_Mesh.AreaVector(m_Mesh.faces[face]), points[a]) > 0))
    {
      return;
    }
    m_Starts[CellOf(points[a] + points[b] + points[c])] = static_cast<int>(face);
  }
  for (std::size_t cell = 0; cell < m_Starts.size(); ++cell)
  {
    m_Starts[cell] = m_Starts[cell] >= 0 ? m_Starts[cell] : cell > 0 ? m_Starts[cell - 1] : 0;
  }
  m_Beyond = FacesBeyond(m_Mesh.faces);
}

VolumePoint
Gauge::Slope(std::size_t face) const
{
  const VolumePoint normal = m_Mesh.AreaVector(m_Mesh.faces[face]);
  const double      distance = Dot(normal, m_Mesh.vertices[m_Mesh.faces[face][0]]);
  return distance > 0 ? (1 / distance) * normal : VolumePoint{};
}

std::size_t
Gauge::FaceTowards(VolumePoint point) const
{
  // Each step crosses a side that the ray passes beyond. On a convex mesh that never leads back, but for rounding.
  const VolumePoint ray = point - m_Centre;
  int               face = m_Beyond.empty() ? -1 : m_Starts[CellOf(ray)];
  for (std::size_t step = 0; face >= 0 && step < m_Mesh.faces.size(); ++step)
  {
    const auto       corner = [&](int i) { return m_Mesh.vertices[m_Mesh.faces[face][i]]; };
    const std::array within{ Determinant(corner(0), corner(1), ray),
                             Determinant(corner(1), corner(2), ray),
                             Determinant(corner(2), corner(0), ray) };
    const auto       side = std::min_element(within.begin(), within.end()) - within.begin();
    if (within[side] >= -1e-9 * std::abs(within[0] + within[1] + within[2]))
    {
      return face;
    }
    face = m_Beyond[std::size_t{ 3 } * face + side];
  }
  std::pair<double, std::size_t> highest{ -Infinity, 0 };
  for (std::size_t other = 0; other < m_Mesh.faces.size(); ++other)
  {
    highest = std::max(highest, std::pair(Dot(Slope(other), ray), other));
  }
  return highest.second;
}

double
Gauge::operator()(VolumePoint point) const
{
  return m_Mesh.faces.empty() ? -Infinity : Dot(Slope(FaceTowards(point)), point - m_Centre);
}
} // namespace cvg
