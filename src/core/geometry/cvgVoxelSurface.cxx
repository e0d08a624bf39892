// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgVoxelSurface.h"

#include "base/cvgRaster.h"

#include <map>
#include <unordered_map>

namespace cvg
{
namespace
{
/** An edge of a cube: its lower corner, with a bit for each axis, and its axis. */
using CubeEdge = std::pair<int, int>;
using CubeLoops = std::vector<std::vector<CubeEdge>>;

/** The loops round the corners whose bits are set. Corners that only share a face's diagonal stay apart. */
CubeLoops
LoopsInCube(int inside)
{
  std::map<CubeEdge, CubeEdge> next;
  for (int face = 0; face < 6; ++face)
  {
    const int        base = face / 3 << face % 3;
    const int        u = 1 << (face + (face < 3 ? 2 : 1)) % 3;
    const int        v = 1 << (face + (face < 3 ? 1 : 2)) % 3;
    const std::array corners{ base, base + u, base + u + v, base + v };
    const auto       holds = [&](int i) { return (inside >> corners[i % 4] & 1) != 0; };
    const auto       edgeAfter = [&](int i) {
      const auto [low, high] = std::minmax(corners[i % 4], corners[(i + 1) % 4]);
      return CubeEdge(low, (high - low) / 2);
    };
    for (int i = 0; i < 4; ++i)
    {
      for (int last = i + 1; !holds(i) && holds(last); ++last)
      {
        next[edgeAfter(i)] = edgeAfter(last);
      }
    }
  }
  CubeLoops loops;
  while (!next.empty())
  {
    auto & loop = loops.emplace_back();
    for (auto step = next.extract(next.begin()); step; step = next.extract(step.mapped()))
    {
      loop.push_back(step.key());
    }
  }
  return loops;
}

const std::vector<CubeLoops> &
AllCubes()
{
  static const std::vector<CubeLoops> cubes = [] {
    std::vector<CubeLoops> all(256);
    for (int inside = 0; inside < 256; ++inside)
    {
      all[inside] = LoopsInCube(inside);
    }
    return all;
  }();
  return cubes;
}

/** A fan round the middle, so that no direction is preferred. */
void
SpanLoop(const std::vector<int> & loop, TriangleMesh & mesh)
{
  if (loop.size() == 3)
  {
    mesh.faces.push_back({ loop[0], loop[1], loop[2] });
    return;
  }
  const auto middle = static_cast<int>(mesh.vertices.size());
  mesh.vertices.push_back(Mean(Map(loop, [&](int corner) { return mesh.vertices[corner]; })));
  for (std::size_t i = 0; i < loop.size(); ++i)
  {
    mesh.faces.push_back({ middle, loop[i], loop[(i + 1) % loop.size()] });
  }
}
} // namespace

TriangleMesh
SurfaceOfVoxels(const std::vector<VoxelRun> & runs)
{
  // For each row of cubes that touches a voxel, the runs of the four rows of voxels at its corners.
  std::map<std::pair<int, int>, std::vector<std::pair<Span, int>>> rows;
  for (const auto & [first, count] : runs)
  {
    for (int corner = 0; corner < 4; ++corner)
    {
      rows[{ first[2] - corner / 2, first[1] - corner % 2 }].emplace_back(Span{ first[0], first[0] + count }, corner);
    }
  }
  TriangleMesh                           mesh;
  std::unordered_map<std::uint64_t, int> numbers;
  const auto                             vertexOn = [&](const CubeEdge & edge, std::array<int, 3> index) {
    std::uint64_t key = edge.second;
    VolumePoint   place = 0.5 * VolumePoint::Along(edge.second);
    for (int axis = 0; axis < 3; ++axis)
    {
      index[axis] += edge.first >> axis & 1;
      place[axis] += index[axis];
      key = key * ((1 << 20) + 3) + index[axis] + 1;
    }
    const auto [entry, isNew] = numbers.emplace(key, mesh.vertices.size());
    if (isNew)
    {
      mesh.vertices.push_back(place);
    }
    return entry->second;
  };
  for (const auto & row : rows)
  {
    Span along;
    std::for_each(row.second.begin(), row.second.end(), [&](const auto & run) { along.Include(run.first); });
    std::vector<int> cubes(along.Size() + 1);
    for (const auto & [run, corner] : row.second)
    {
      for (int x = run.begin - along.begin; x < run.end - along.begin; ++x)
      {
        cubes[x] |= 2 << 2 * corner;
        cubes[x + 1] |= 1 << 2 * corner;
      }
    }
    for (int x = 0; x <= along.Size(); ++x)
    {
      for (const auto & loop : AllCubes()[cubes[x]])
      {
        const std::array index{ along.begin + x - 1, row.first.second, row.first.first };
        SpanLoop(Map(loop, [&](const CubeEdge & edge) { return vertexOn(edge, index); }), mesh);
      }
    }
  }
  return mesh;
}
} // namespace cvg
