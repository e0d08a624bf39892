// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgSlicing.h"

#include "geometry/cvgPolygon.h"

#include <algorithm>
#include <map>

namespace cvg
{
namespace
{
/** Counter-clockwise round what is inside. */
std::vector<PlanePolygon>
LoopsOf(const TriangleMesh & mesh, const AxisPlane & plane)
{
  // An edge is its corner below the plane and the other. Each face leads from one that it crosses to another.
  using Edge = std::pair<int, int>;
  const auto           height = [&](int corner) { return mesh.vertices[corner][plane.axis] - plane.height; };
  std::map<Edge, Edge> next;
  for (const Triangle & face : mesh.faces)
  {
    std::array<Edge, 2> crossed{};
    bool                isCut = false;
    for (int i = 0; i < 3; ++i)
    {
      const int a = face[i];
      const int b = face[(i + 1) % 3];
      if ((height(a) < 0) != (height(b) < 0))
      {
        crossed[height(a) < 0 ? 1 : 0] = height(a) < 0 ? Edge(a, b) : Edge(b, a);
        isCut = true;
      }
    }
    if (isCut)
    {
      // The x and z axes, in that order, turn the other way round y.
      next[crossed[plane.axis == 1 ? 1 : 0]] = crossed[plane.axis == 1 ? 0 : 1];
    }
  }
  std::vector<PlanePolygon> loops;
  while (!next.empty())
  {
    PlanePolygon & loop = loops.emplace_back();
    for (auto step = next.begin(); step != next.end();)
    {
      const auto [low, high] = step->first;
      const Edge        following = step->second;
      const VolumePoint from = mesh.vertices[low];
      loop.push_back(plane.Project(from + height(low) / (height(low) - height(high)) * (mesh.vertices[high] - from)));
      next.erase(step);
      step = next.find(following);
    }
    loop.erase(std::unique(loop.begin(), loop.end()), loop.end());
  }
  return loops;
}

void
SewIn(CutPiece & piece, PlanePolygon hole)
{
  PlanePolygon & outline = piece.outline;
  auto           from = outline.begin();
  auto           to = hole.begin();
  for (auto a = outline.begin(); a != outline.end(); ++a)
  {
    for (auto b = hole.begin(); b != hole.end(); ++b)
    {
      if (Norm(*a - *b) < Norm(*from - *to))
      {
        from = a;
        to = b;
      }
    }
  }
  piece.seams += 2 * Norm(*from - *to);
  std::rotate(hole.begin(), to, hole.end());
  hole.insert(hole.end(), { hole.front(), *from });
  outline.insert(from + 1, hole.begin(), hole.end());
}
} // namespace

std::vector<CutPiece>
PiecesOf(const TriangleMesh & mesh, const AxisPlane & plane)
{
  std::vector<PlanePolygon> loops = LoopsOf(mesh, plane);
  std::stable_sort(loops.begin(), loops.end(), [](const PlanePolygon & a, const PlanePolygon & b) {
    return std::abs(Area(a)) > std::abs(Area(b));
  });
  std::vector<CutPiece> pieces;
  for (PlanePolygon & loop : loops)
  {
    const auto around =
      std::find_if(pieces.begin(), pieces.end(), [&](const CutPiece & piece) { return Holds(piece.outline, loop[0]); });
    if (Area(loop) > 0)
    {
      pieces.push_back({ std::move(loop) });
    }
    else if (Area(loop) < 0 && around != pieces.end())
    {
      SewIn(*around, std::move(loop));
    }
  }
  return pieces;
}
} // namespace cvg
