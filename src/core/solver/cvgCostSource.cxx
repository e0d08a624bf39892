// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgCostSource.h"

#include "base/cvgError.h"
#include "solver/cvgProblem.h"
#include "solver/sweep/cvgSweepKernel.h"

namespace cvg
{
void
CostArray::Row(int k, int y, Span x, float * out) const
{
  const float * row = m_Values + m_Grid.IndexOf({ 0, y, k });
  if (!CopyPositive(row + x.begin, x.Size(), out))
  {
    const float * bad = std::find_if(row + x.begin, row + x.end, [](float cost) { return !(cost >= LeastCost); });
    throw InputError(Text("the cost at pixel (",
                          bad - row,
                          ", ",
                          y,
                          "), orientation ",
                          k,
                          ", is ",
                          *bad,
                          "; costs must be positive: raise it to a small positive value, or use +inf for a wall"));
  }
}

void
CostArray::AddWalls(Mask & walls, const Field & spared) const
{
  CheckWallsFit(walls, m_Grid);
  const std::size_t        pixels = m_Grid.Pixels();
  std::vector<std::size_t> infinite;
  for (std::size_t i = 0; i < pixels; ++i)
  {
    if (m_Values[i] == Infinity && (i >= spared.Size() || spared[i] == 0))
    {
      infinite.push_back(i);
    }
  }
  for (int k = 1; k < m_Grid.orientations; ++k)
  {
    const auto open = [layer = m_Values + k * pixels](std::size_t i) { return layer[i] != Infinity; };
    infinite.erase(std::remove_if(infinite.begin(), infinite.end(), open), infinite.end());
  }
  if (!infinite.empty() && walls.Empty())
  {
    walls = Mask(m_Grid.width, m_Grid.height);
  }
  for (const std::size_t i : infinite)
  {
    walls[i] = 1;
  }
}
} // namespace cvg
