// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLiftedGrid_h
#define cvgLiftedGrid_h

#include <cstddef>
#include <ostream>

namespace cvg
{
/** A pixel and an orientation, whose angle is 2 pi k / orientations. */
struct Node
{
  int x = 0;
  int y = 0;
  int k = 0;

  friend bool
  operator==(const Node & a, const Node & b)
  {
    return a.x == b.x && a.y == b.y && a.k == b.k;
  }
  friend std::ostream &
  operator<<(std::ostream & stream, const Node & n)
  {
    return stream << '(' << n.x << ", " << n.y << ", " << n.k << ')';
  }
};

/** The shape of an array over (x, y, orientation), in which x runs fastest. */
struct LiftedGrid
{
  int width = 0;
  int height = 0;
  int orientations = 0;

  /** Node numbers fit 31 bits. */
  static constexpr double MaximumNodes = 2147483647.0;

  /** Throws InputError, with the memory it would need, for a grid that is empty or too large. */
  static LiftedGrid
  Checked(std::size_t width, std::size_t height, std::size_t orientations);

  std::size_t
  Pixels() const
  {
    return static_cast<std::size_t>(width) * height;
  }
  std::size_t
  Size() const
  {
    return Pixels() * orientations;
  }
  std::size_t
  IndexOf(const Node & n) const
  {
    return (static_cast<std::size_t>(n.k) * height + n.y) * width + n.x;
  }
  bool
  Contains(const Node & n) const
  {
    return n.x >= 0 && n.y >= 0 && n.k >= 0 && n.x < width && n.y < height && n.k < orientations;
  }

  friend std::ostream &
  operator<<(std::ostream & stream, const LiftedGrid & g)
  {
    return stream << g.width << " x " << g.height << " x " << g.orientations;
  }
};
} // namespace cvg

#endif
