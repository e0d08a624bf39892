// SPDX-License-Identifier: Apache-2.0
#include "solver/sweep/cvgSweepFrame.h"

namespace cvg
{
SweepFrame::SweepFrame(const Problem & problem, bool transposed)
  : m_Transposed(transposed)
  , m_Margin(problem.stencil->Reach())
  , m_Left((m_Margin + MaximumLanes - 1) / MaximumLanes * MaximumLanes)
  , m_Rows(transposed ? problem.grid.width : problem.grid.height)
{
  // An odd number of cache lines, so that the rows of a column do not compete for one cache set.
  const int columns = transposed ? problem.grid.height : problem.grid.width;
  m_Stride = std::ptrdiff_t{ MaximumLanes } * (((m_Left + columns + m_Margin) / MaximumLanes + 2) | 1);
  if (problem.walls.Empty())
  {
    return;
  }
  m_Walls.resize(Size());
  m_NearWall.resize(m_Rows);
  const std::ptrdiff_t step = transposed ? problem.grid.width : 1;
  for (int row = 0; row < m_Rows; ++row)
  {
    const std::uint8_t * from = transposed ? &problem.walls(row, 0) : &problem.walls(0, row);
    std::uint32_t *      to = &m_Walls[RowStart(row)];
    for (int column = 0; column < columns; ++column)
    {
      to[column] = from[column * step] != 0 ? ~0U : 0U;
    }
    Span walled{ 0, columns };
    while (walled.Size() > 0 && to[walled.begin] == 0)
    {
      ++walled.begin;
    }
    while (walled.Size() > 0 && to[walled.end - 1] == 0)
    {
      --walled.end;
    }
    for (int other = std::max(0, row - m_Margin); walled.Size() > 0 && other < std::min(m_Rows, row + m_Margin + 1);
         ++other)
    {
      m_NearWall[other].Include({ walled.begin - m_Margin, walled.end + m_Margin });
    }
  }
}

void
SweepFrame::AttachWalls(int row, RowData & data) const
{
  if (!m_Walls.empty())
  {
    data.walls = &m_Walls[RowStart(row)];
    data.nearWall = m_NearWall[row];
  }
}
} // namespace cvg
