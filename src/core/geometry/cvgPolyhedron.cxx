// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgPolyhedron.h"

#include "base/cvgRaster.h"
#include "geometry/cvgPolygon.h"

#include <numeric>
#include <utility>

namespace cvg
{
namespace
{
using Whole = std::array<std::int64_t, 3>;

/** Points rounded to a lattice on their bounding box, so coarse that a determinant fits 64 bits. Which side of a face
 * a point lies on is then known exactly, also for the many points that share a plane. */
struct Lattice
{
  static constexpr double Steps = 1 << 19;

  VolumePoint        low;
  VolumePoint        size;
  std::vector<Whole> points;

  explicit Lattice(const VolumePoints & given)
    : points(given.size())
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      low[axis] = -ReachAlong(given, -1 * VolumePoint::Along(axis));
      size[axis] = ReachAlong(given, VolumePoint::Along(axis)) - low[axis];
      for (std::size_t i = 0; i < given.size() && size[axis] > 0; ++i)
      {
        points[i][axis] = Round(Steps * (given[i][axis] - low[axis]) / size[axis]);
      }
    }
  }

  VolumePoint
  Place(int i) const
  {
    VolumePoint point;
    for (int axis = 0; axis < 3; ++axis)
    {
      point[axis] = low[axis] + size[axis] * static_cast<double>(points[i][axis]) / Steps;
    }
    return point;
  }
};

struct Facet
{
  Triangle     corners;
  Whole        normal{};
  std::int64_t offset = 0;

  /** A point that is no higher than this, a few steps of the lattice, would only add slivers. */
  std::int64_t slack = 0;

  /** The facets beyond the sides that start at each corner. */
  Triangle neighbours{};

  /** The highest and the last of the points above it that no other facet lists; -1 if there is none. */
  int          apex = -1;
  int          last = -1;
  std::int64_t apexHeight = 0;
  bool         removed = false;

  Facet(const std::vector<Whole> & points, const Triangle & triangle)
    : corners(triangle)
  {
    const Whole & a = points[corners[0]];
    const Whole & b = points[corners[1]];
    const Whole & c = points[corners[2]];
    for (int axis = 0; axis < 3; ++axis)
    {
      const int u = (axis + 1) % 3;
      const int v = (axis + 2) % 3;
      normal[axis] = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
      offset += normal[axis] * a[axis];
      slack += 4 * std::abs(normal[axis]);
    }
  }

  std::int64_t
  Height(const Whole & point) const
  {
    return normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] - offset;
  }
};

/** Barber, Dobkin and Huhdanpaa's Quickhull: the point highest above a facet replaces all the facets that it sees. */
class Quickhull
{
public:
  explicit Quickhull(const std::vector<Whole> & points)
    : m_Points(points)
    , m_StartingAt(points.size())
    , m_Earlier(points.size(), -1)
  {
    m_Facets.reserve(8 * points.size());
    if (points.size() >= 4 && Start())
    {
      for (std::size_t i = 0; i < m_Facets.size(); ++i)
      {
        if (m_Facets[i].apex >= 0 && !m_Facets[i].removed)
        {
          Raise(static_cast<int>(i));
        }
      }
    }
  }

  std::vector<Triangle>
  Faces() const
  {
    std::vector<Triangle> faces;
    for (const Facet & facet : m_Facets)
    {
      if (!facet.removed)
      {
        faces.push_back(facet.corners);
      }
    }
    return faces;
  }

private:
  template <typename TFunction>
  static int
  Best(const std::vector<int> & candidates, const TFunction & score)
  {
    return *std::max_element(candidates.begin(), candidates.end(), [&](int a, int b) { return score(a) < score(b); });
  }

  /** Begins with a tetrahedron, raised on the two sides of a triangle. Returns false if no point is off its plane. */
  bool
  Start()
  {
    std::vector<int> all(m_Points.size());
    std::iota(all.begin(), all.end(), 0);
    const int a = Best(all, [&](int i) { return m_Points[i]; });
    const int b = Best(all, [&](int i) { return Whole{ -m_Points[i][0], -m_Points[i][1], -m_Points[i][2] }; });
    const int c = Best(all, [&](int i) {
      const Whole normal = Facet(m_Points, { a, b, i }).normal;
      return std::abs(normal[0]) + std::abs(normal[1]) + std::abs(normal[2]);
    });
    m_Facets = { Facet(m_Points, { a, b, c }), Facet(m_Points, { a, c, b }) };
    m_Facets[0].neighbours = { 1, 1, 1 };
    const int apex = Best(all, [&](int i) { return std::abs(m_Facets[0].Height(m_Points[i])); });
    const int below = m_Facets[0].Height(m_Points[apex]) > 0 ? 0 : 1;
    if (m_Facets[below].Height(m_Points[apex]) <= m_Facets[below].slack)
    {
      m_Facets.clear();
      return false;
    }
    m_Facets[below].apex = apex;
    Raise(below);
    m_Orphans = all;
    Distribute(0);
    return true;
  }

  /** Gives each orphan to the first of the facets from \c first on that it lies above. */
  void
  Distribute(std::size_t first)
  {
    std::size_t left = m_Orphans.size();
    m_Above.resize(std::max(m_Above.size(), left));
    for (std::size_t f = first; f < m_Facets.size() && left > 0; ++f)
    {
      Facet & facet = m_Facets[f];
      if (facet.removed)
      {
        continue;
      }

      // They are sorted by arithmetic, since no branch could foresee the side.
      std::size_t above = 0;
      std::size_t rest = 0;
      for (std::size_t i = 0; i < left; ++i)
      {
        const int          point = m_Orphans[i];
        const std::int64_t height = facet.Height(m_Points[point]);
        const auto         isAbove = static_cast<std::size_t>(height > facet.slack);
        m_Above[above] = { point, height };
        m_Orphans[rest] = point;
        above += isAbove;
        rest += 1 - isAbove;
      }
      left = rest;
      for (std::size_t i = 0; i < above; ++i)
      {
        const auto [point, height] = m_Above[i];
        m_Earlier[point] = std::exchange(facet.last, point);
        facet.apex = height > facet.apexHeight ? point : facet.apex;
        facet.apexHeight = std::max(facet.apexHeight, height);
      }
    }
  }

  void
  Raise(int first)
  {
    const int          apex = m_Facets[first].apex;
    const std::size_t  firstNew = m_Facets.size();
    std::vector<int> & seen = m_Seen = { first };
    m_Orphans.clear();
    m_Facets[first].removed = true;
    for (std::size_t i = 0; i < seen.size(); ++i)
    {
      for (int point = m_Facets[seen[i]].last; point >= 0; point = m_Earlier[point])
      {
        m_Orphans.push_back(point);
      }
      for (int side = 0; side < 3; ++side)
      {
        const int beyond = m_Facets[seen[i]].neighbours[side];
        if (m_Facets[beyond].removed)
        {
          continue;
        }
        if (m_Facets[beyond].Height(m_Points[apex]) > 0)
        {
          m_Facets[beyond].removed = true;
          seen.push_back(beyond);
        }
        else
        {
          Join(m_Facets[seen[i]].corners[side], m_Facets[seen[i]].corners[(side + 1) % 3], apex, beyond);
        }
      }
    }
    for (std::size_t i = firstNew; i < m_Facets.size(); ++i)
    {
      const int next = m_StartingAt[m_Facets[i].corners[1]];
      m_Facets[i].neighbours[1] = next;
      m_Facets[next].neighbours[2] = static_cast<int>(i);
    }
    Distribute(firstNew);
  }

  /** Adds the facet from a side of the horizon to the apex. */
  void
  Join(int from, int to, int apex, int beyond)
  {
    const auto       added = static_cast<int>(m_Facets.size());
    const Triangle & corners = m_Facets[beyond].corners;
    m_Facets[beyond].neighbours[std::find(corners.begin(), corners.end(), to) - corners.begin()] = added;
    m_Facets.emplace_back(m_Points, Triangle{ from, to, apex }).neighbours[0] = beyond;
    m_StartingAt[from] = added;
  }

  const std::vector<Whole> & m_Points;
  std::vector<Facet>         m_Facets;

  /** For each point of the horizon, the new facet whose first side starts there. */
  std::vector<int> m_StartingAt;

  /** For each point in a facet's list, the one before it, or -1. */
  std::vector<int> m_Earlier;

  /** Kept between calls of Raise() for their memory. */
  std::vector<int>                          m_Seen;
  std::vector<int>                          m_Orphans;
  std::vector<std::pair<int, std::int64_t>> m_Above;
};

/** Where the mesh's edges pass from below a plane to on or above it. */
VolumePoints
Crossings(const TriangleMesh & mesh, VolumePoint normal, double limit)
{
  const std::vector<double> heights = Map(mesh.vertices, [&](VolumePoint p) { return Dot(p, normal) - limit; });
  VolumePoints              crossings;
  for (const Triangle & face : mesh.faces)
  {
    for (int i = 0; i < 3; ++i)
    {
      const int a = face[i];
      const int b = face[(i + 1) % 3];
      if (heights[a] < 0 && heights[b] >= 0)
      {
        crossings.push_back(mesh.vertices[a] +
                            heights[a] / (heights[a] - heights[b]) * (mesh.vertices[b] - mesh.vertices[a]));
      }
    }
  }
  return crossings;
}
} // namespace

TriangleMesh
HullAmong(const VolumePoints & points)
{
  const Lattice lattice(points);
  TriangleMesh  hull{ {}, Quickhull(lattice.points).Faces() };
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    hull.vertices.push_back(lattice.Place(static_cast<int>(i)));
  }
  return hull;
}

std::vector<bool>
UsedVertices(const TriangleMesh & mesh)
{
  std::vector<bool> used(mesh.vertices.size());
  for (const Triangle & face : mesh.faces)
  {
    used[face[0]] = used[face[1]] = used[face[2]] = true;
  }
  return used;
}

TriangleMesh
ConvexHull(const VolumePoints & points)
{
  const TriangleMesh all = HullAmong(points);
  TriangleMesh       hull{ {}, all.faces };
  std::vector<int>   renumbered(points.size(), -1);
  for (Triangle & face : hull.faces)
  {
    for (int & corner : face)
    {
      if (renumbered[corner] < 0)
      {
        renumbered[corner] = static_cast<int>(hull.vertices.size());
        hull.vertices.push_back(all.vertices[corner]);
      }
      corner = renumbered[corner];
    }
  }
  return hull;
}

TriangleMesh
Clip(const TriangleMesh & convex, VolumePoint normal, double limit)
{
  if (ReachAlong(convex.vertices, normal) <= limit)
  {
    return convex;
  }
  VolumePoints kept = Crossings(convex, normal, limit);
  std::copy_if(convex.vertices.begin(), convex.vertices.end(), std::back_inserter(kept), [&](VolumePoint p) {
    return Dot(p, normal) < limit;
  });
  return ConvexHull(kept);
}

PlanePolygon
SectionOf(const TriangleMesh & convex, const AxisPlane & plane)
{
  return ConvexHull(Map(Crossings(convex, VolumePoint::Along(plane.axis), plane.height),
                        [&](VolumePoint p) { return plane.Project(p); }));
}

double
SignedDistance(const TriangleMesh & convex, VolumePoint point)
{
  double height = -Infinity;
  for (const Triangle & face : convex.faces)
  {
    height = std::max(height, Dot(point - convex.vertices[face[0]], Unit(convex.AreaVector(face))));
  }
  return height > 0 ? Norm(point - NearestPoint(convex, point)) : height;
}
} // namespace cvg
