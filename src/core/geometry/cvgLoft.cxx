// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgLoft.h"

#include <algorithm>

namespace cvg
{
namespace
{
constexpr int RingSize = 128;

/** Points at equal steps along an outline, counter-clockwise as seen from the next slice. */
VolumePoints
RingOf(VolumePoints closed, VolumePoint across)
{
  closed.push_back(closed.front());
  std::vector<double> travelled{ 0 };
  double              turn = 0;
  for (std::size_t i = 1; i < closed.size(); ++i)
  {
    const VolumePoint side = closed[i] - closed[i - 1];
    travelled.push_back(travelled.back() + Norm(side));
    turn += Determinant(closed[i] - closed[0], side, across);
  }
  VolumePoints ring;
  std::size_t  end = 1;
  for (int i = 0; i < RingSize; ++i)
  {
    const double distance = travelled.back() * i / RingSize;
    while (travelled[end] < distance)
    {
      ++end;
    }
    const double length = travelled[end] - travelled[end - 1];
    const double share = length > 0 ? (distance - travelled[end - 1]) / length : 0;
    ring.push_back(closed[end - 1] + share * (closed[end] - closed[end - 1]));
  }
  if (turn < 0)
  {
    std::reverse(ring.begin(), ring.end());
  }
  return ring;
}

/** Starts a ring where it twists least against the one before. */
void
Untwist(VolumePoints & ring, const VolumePoints & before)
{
  std::array<double, RingSize> twist{};
  for (int shift = 0; shift < RingSize; ++shift)
  {
    for (int i = 0; i < RingSize; ++i)
    {
      const VolumePoint step = ring[(i + shift) % RingSize] - before[i];
      twist[shift] += Dot(step, step);
    }
  }
  std::rotate(ring.begin(), ring.begin() + (std::min_element(twist.begin(), twist.end()) - twist.begin()), ring.end());
}
} // namespace

TriangleMesh
Loft(const std::vector<VolumePoints> & outlines, VolumePoint across)
{
  const auto shifted = [&](const VolumePoints & ring, double steps) {
    return Map(ring, [&](VolumePoint p) { return p + steps * across; });
  };
  std::vector<VolumePoints> rings{ shifted(RingOf(outlines.at(0), across), -0.5) };
  for (const VolumePoints & outline : outlines)
  {
    VolumePoints ring = RingOf(outline, across);
    Untwist(ring, rings.back());
    rings.push_back(std::move(ring));
  }
  rings.push_back(shifted(rings.back(), 0.5));

  // The first two vertices are the middles of the ends.
  TriangleMesh mesh{ { Mean(rings.front()), Mean(rings.back()) }, {} };
  for (const VolumePoints & ring : rings)
  {
    mesh.vertices.insert(mesh.vertices.end(), ring.begin(), ring.end());
  }
  const int first = 2;
  const int last = static_cast<int>(mesh.vertices.size()) - RingSize;
  for (int i = 0; i < RingSize; ++i)
  {
    const int next = (i + 1) % RingSize;
    mesh.faces.push_back({ 0, first + next, first + i });
    mesh.faces.push_back({ 1, last + i, last + next });
    for (int low = first; low < last; low += RingSize)
    {
      mesh.faces.push_back({ low + i, low + next, low + RingSize + next });
      mesh.faces.push_back({ low + i, low + RingSize + next, low + RingSize + i });
    }
  }
  return mesh;
}
} // namespace cvg
