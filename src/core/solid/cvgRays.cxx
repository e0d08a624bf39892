// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRays.h"

#include <map>

namespace cvg
{
namespace
{
constexpr int FacesInOctant = Rays::Divisions * Rays::Divisions;

/** A direction's cell in its octant, by its shares of x and y. */
constexpr int OctantCells = 96;

int
OctantCellOf(BallPoint positive)
{
  const double scale = OctantCells / (positive.x + positive.y + positive.z);
  const auto   cell = [&](double value) {
    return scale * value < OctantCells ? static_cast<int>(scale * value) : OctantCells - 1;
  };
  return cell(positive.y) * OctantCells + cell(positive.x);
}
} // namespace

const Rays &
Rays::All()
{
  static const Rays rays;
  return rays;
}

Rays::Rays()
{
  m_Neighbours.resize(Count);
  std::map<Triangle, int> numbers;
  for (int octant = 0; octant < 8; ++octant)
  {
    const auto ray = [&](int i, int j) {
      Triangle  steps{ i, j, Divisions - i - j };
      BallPoint direction;
      for (int axis = 0; axis < 3; ++axis)
      {
        steps[axis] *= (octant >> axis & 1) != 0 ? -1 : 1;
        // The sine evens out the triangles' sizes.
        direction[axis] = std::sin(Pi / 2 * steps[axis] / Divisions);
      }
      const auto [entry, isNew] = numbers.emplace(steps, m_Directions.size());
      if (isNew)
      {
        m_Directions.push_back(Unit(direction));
      }
      return entry->second;
    };
    for (int i = 0; i < Divisions; ++i)
    {
      for (int j = 0; i + j < Divisions; ++j)
      {
        m_Faces.push_back({ ray(i, j), ray(i + 1, j), ray(i, j + 1) });
        if (i + j + 1 < Divisions)
        {
          m_Faces.push_back({ ray(i + 1, j), ray(i + 1, j + 1), ray(i, j + 1) });
        }
      }
    }
  }
  std::map<std::pair<int, int>, int> opposite;
  for (const Triangle & face : m_Faces)
  {
    for (int i = 0; i < 3; ++i)
    {
      const auto [a, b] = std::minmax(face[i], face[(i + 1) % 3]);
      if (const auto [entry, isNew] = opposite.insert({ { a, b }, face[(i + 2) % 3] }); !isNew)
      {
        m_Hinges.push_back({ a, b, entry->second, face[(i + 2) % 3] });
        m_Neighbours[a].push_back(b);
        m_Neighbours[b].push_back(a);
      }
    }
  }

  const std::vector<Triangle> first(m_Faces.begin(), m_Faces.begin() + FacesInOctant);
  m_Beyond = FacesBeyond(first);
  m_Duals = Map(first, [this](const Triangle & face) {
    const auto [a, b, c] = std::array{ m_Directions[face[0]], m_Directions[face[1]], m_Directions[face[2]] };
    const double scale = 1 / Determinant(a, b, c);
    return std::array{ scale * Cross(b, c), scale * Cross(c, a), scale * Cross(a, b) };
  });
  m_Starts.resize(std::size_t{ OctantCells } * OctantCells);
  for (int y = 0; y < OctantCells; ++y)
  {
    for (int x = 0, face = 0; x + y <= OctantCells && x < OctantCells; ++x)
    {
      face = m_Starts[y * OctantCells + x] =
        Walk({ x + 0.5, y + 0.5, std::max(0.0, OctantCells - x - y - 1.0) }, face).first;
    }
  }
}

std::vector<Triangle>
Rays::Faces() const
{
  return Map(m_Faces, [this](const Triangle & face) {
    const bool outward = Determinant(m_Directions[face[0]], m_Directions[face[1]], m_Directions[face[2]]) > 0;
    return outward ? face : Triangle{ face[0], face[2], face[1] };
  });
}

RayBlend
Rays::Decompose(BallPoint vector, const Triangle & rays) const
{
  const BallPoint a = m_Directions[rays[0]];
  const BallPoint b = m_Directions[rays[1]];
  const BallPoint c = m_Directions[rays[2]];
  const double    scale = 1 / Determinant(a, b, c);
  return {
    rays, { scale * Determinant(vector, b, c), scale * Determinant(a, vector, c), scale * Determinant(a, b, vector) }
  };
}

std::pair<int, std::array<double, 3>>
Rays::Walk(BallPoint positive, int face) const
{
  for (int step = 0;; ++step)
  {
    const std::array amounts{ Dot(m_Duals[face][0], positive),
                              Dot(m_Duals[face][1], positive),
                              Dot(m_Duals[face][2], positive) };
    double           least = -1e-12 * (positive.x + positive.y + positive.z);
    int              next = -1;
    for (int corner = 0; corner < 3; ++corner)
    {
      const int beyond = m_Beyond[3 * face + (corner + 1) % 3];
      if (amounts[corner] < least && beyond >= 0)
      {
        least = amounts[corner];
        next = beyond;
      }
    }
    if (next < 0 || step == FacesInOctant)
    {
      return { face, amounts };
    }
    face = next;
  }
}

RayBlend
Rays::Locate(BallPoint vector) const
{
  const int       octant = (vector.x < 0 ? 1 : 0) + (vector.y < 0 ? 2 : 0) + (vector.z < 0 ? 4 : 0);
  const BallPoint positive{ std::abs(vector.x), std::abs(vector.y), std::abs(vector.z) };
  const auto [face, amounts] = Walk(positive, m_Starts[OctantCellOf(positive)]);
  return { m_Faces[octant * FacesInOctant + face], amounts };
}
} // namespace cvg
