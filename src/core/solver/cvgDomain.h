// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDomain_h
#define cvgDomain_h

#include "solver/cvgCostSource.h"
#include "solver/cvgProblem.h"

namespace cvg
{
/** The nodes that a solver visits: in each row of each layer, the span that is neither walled off at the ends nor
 * ruled out by the enclosed points. */
class Domain
{
public:
  /** If it is transposed, the rows are the grid's columns, and it has only the layers that are swept by those. */
  explicit Domain(const Problem & problem, bool transposed = false);

  Span
  Row(int k, int y) const
  {
    return m_Rows(y, k);
  }
  const Window &
  Bounds(int k) const
  {
    return m_Bounds[k];
  }
  /** A row for each layer. */
  const Raster<Span> &
  Rows() const
  {
    return m_Rows;
  }
  std::size_t
  Size() const
  {
    return m_Size;
  }

  /** Writes the costs of a row within the layer's bounds, +inf off the domain, and up to MaximumLanes values more. */
  void
  ReadCost(const CostSource & cost, int k, int y, float * out) const;

private:
  Raster<Span>        m_Rows;
  std::vector<Window> m_Bounds;
  std::size_t         m_Size = 0;
};
} // namespace cvg

#endif
