// SPDX-License-Identifier: Apache-2.0
#ifndef cvgNeighbours_h
#define cvgNeighbours_h

#include "object/cvgObject.h"

#include <map>

namespace cvg
{
/** The inside points of all objects, each of which is an outside point for the others. */
class Neighbours
{
public:
  explicit Neighbours(const std::vector<Object> & objects = {});

  /** An object that no landmarks surround gets the nearest of them in its planes across \c axis. */
  Object
  KeepOff(Object object, int axis) const;

private:
  struct Mark
  {
    int        label;
    IndexPoint point;
  };

  /** By axis, slice and frame. */
  std::map<std::array<int, 3>, std::vector<Mark>> m_Marks;
};
} // namespace cvg

#endif
