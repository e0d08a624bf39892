// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSweepFrame_h
#define cvgSweepFrame_h

#include "solver/cvgProblem.h"
#include "solver/sweep/cvgSweepKernel.h"

namespace cvg
{
/** The memory layout of a layer during the sweep: padded by the stencil's reach, and transposed if the layer is
 * swept by columns, so that the nodes solved together are always adjacent. */
class SweepFrame
{
public:
  SweepFrame(const Problem & problem, bool transposed);

  int
  Rows() const
  {
    return m_Rows;
  }
  std::ptrdiff_t
  Stride() const
  {
    return m_Stride;
  }
  std::ptrdiff_t
  Size() const
  {
    return m_Stride * (m_Rows + 2 * m_Margin);
  }

  /** Where a row's column 0 lies. */
  std::ptrdiff_t
  RowStart(int row) const
  {
    return (row + m_Margin) * m_Stride + m_Left;
  }

  /** A window of the grid as columns (x) and rows (y) of this frame. */
  Window
  Orient(const Window & window) const
  {
    return m_Transposed ? Window{ window.y, window.x } : window;
  }

  /** The distance in memory that a step in the plane covers. */
  std::ptrdiff_t
  Displacement(int x, int y) const
  {
    return m_Transposed ? x * m_Stride + y : y * m_Stride + x;
  }

  /** Sets the fields of \c data that describe the walls near a row. */
  void
  AttachWalls(int row, RowData & data) const;

private:
  bool m_Transposed;
  int  m_Margin;

  /** The margin rounded up, so that column 0 starts a cache line. */
  int                        m_Left;
  int                        m_Rows;
  std::ptrdiff_t             m_Stride;
  std::vector<std::uint32_t> m_Walls;
  std::vector<Span>          m_NearWall;
};
} // namespace cvg

#endif
