// SPDX-License-Identifier: Apache-2.0
#include "image/cvgCurlField.h"

namespace cvg
{
VectorField
CurlField(const Field & curl, const Mask & tube, const Spacing & spacing, double halfWidth)
{
  // The field is the turned gradient of a potential that solves Poisson's equation and vanishes off the tube.
  const int                              width = curl.Width();
  const int                              height = curl.Height();
  Field                                  potential(width + 2, height + 2);
  const std::ptrdiff_t                   stride = potential.Width();
  const auto                             wx = static_cast<float>(1 / (spacing.x * spacing.x));
  const auto                             wy = static_cast<float>(1 / (spacing.y * spacing.y));
  std::vector<std::pair<float *, float>> nodes;
  for (int colour = 0; colour < 2; ++colour)
  {
    for (int y = 0; y < height; ++y)
    {
      for (int x = (y + colour) % 2; x < width; x += 2)
      {
        if (tube(x, y) != 0)
        {
          nodes.emplace_back(&potential(x + 1, y + 1), curl(x, y));
        }
      }
    }
  }

  // Red-black over-relaxation. On a strip this many pixels across, twice as many rounds gain about three digits.
  const double across = std::min<double>(std::max(width, height), 2 * halfWidth / std::min(spacing.x, spacing.y)) + 2;
  const auto   relaxation = static_cast<float>(2 / (1 + std::sin(Pi / across) / std::sqrt(2)));
  const float  inverseDiagonal = 1 / (2 * wx + 2 * wy);
  for (int round = 0; round < 2 * across; ++round)
  {
    for (const auto & [p, source] : nodes)
    {
      *p += relaxation * ((wx * (p[-1] + p[1]) + wy * (p[-stride] + p[stride]) - source) * inverseDiagonal - *p);
    }
  }

  VectorField field{ Field(width, height), Field(width, height) };
  for (int y = 0; y < height; ++y)
  {
    for (int x = 0; x < width; ++x)
    {
      if (tube(x, y) != 0)
      {
        const float * p = &potential(x + 1, y + 1);
        field.x(x, y) = (p[-stride] - p[stride]) / static_cast<float>(2 * spacing.y);
        field.y(x, y) = (p[1] - p[-1]) / static_cast<float>(2 * spacing.x);
      }
    }
  }
  return field;
}
} // namespace cvg
