// SPDX-License-Identifier: Apache-2.0
#ifndef cvgAdditions_h
#define cvgAdditions_h

#include <bitset>
#include <cstdint>

namespace cvg
{
/** What the default method adds to the paper's. Each can be left out, so that its gain can be measured. */
enum class Addition : std::uint8_t
{
  Profile,       ///< the mean profile across the boundary, learnt from the landmarks and the previous contour
  Landmarks,     ///< the likeness to the profile at some landmark
  Sectors,       ///< the region term with a colour model for each sector
  ExpectedShape, ///< the smooth shape through the clicks
  Completion,    ///< the smooth shape through the supported parts of the previous contour
  SizeNeutral,   ///< the division of the cost by the distance from the centre
  Stretch,       ///< the working grid that makes the object round
  Refinement     ///< the move onto sharp edges, and towards the landmarks, at full resolution
};

class Additions
{
public:
  bool
  Has(Addition addition) const
  {
    return !m_LeftOut[static_cast<std::size_t>(addition)];
  }
  void
  LeaveOut(Addition addition)
  {
    m_LeftOut.set(static_cast<std::size_t>(addition));
  }
  unsigned long
  Code() const
  {
    return m_LeftOut.to_ulong();
  }

  friend bool
  operator==(const Additions & a, const Additions & b)
  {
    return a.m_LeftOut == b.m_LeftOut;
  }

private:
  std::bitset<8> m_LeftOut;
};
} // namespace cvg

#endif
