// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgRays.h"

#include <map>

namespace cvg
{
namespace
{
constexpr int FacesInOctant = Rays::Divisions * Rays::Divisions;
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

RayBlend
Rays::Locate(BallPoint vector) const
{
  const int  octant = (vector.x < 0 ? 1 : 0) + (vector.y < 0 ? 2 : 0) + (vector.z < 0 ? 4 : 0);
  const auto least = [](const RayBlend & blend) {
    return std::min({ blend.amounts[0], blend.amounts[1], blend.amounts[2] });
  };
  RayBlend   best{ {}, { -Infinity } };
  const auto search = [&](int first, int end) {
    for (int face = std::max(0, first); face < std::min(end, FacesInOctant) && least(best) < 0; ++face)
    {
      const RayBlend blend = Decompose(vector, m_Faces[octant * FacesInOctant + face]);
      best = least(blend) > least(best) ? blend : best;
    }
  };

  // The angles to the octant's sides tell the row and the column to within one.
  const BallPoint unit = Unit(vector);
  const auto      angle = [&](int axis) { return std::asin(std::min(1.0, std::abs(unit[axis]))); };
  const BallPoint angles{ angle(0), angle(1), angle(2) };
  const BallPoint steps = Divisions / (angles.x + angles.y + angles.z) * angles;
  for (const int offset : { 0, -1, 1 })
  {
    const int row = static_cast<int>(steps.x) + offset;
    const int face = row * (2 * Divisions - row) + 2 * static_cast<int>(steps.y);
    search(face - 2, face + 4);
  }
  search(0, FacesInOctant);
  return best;
}
} // namespace cvg
