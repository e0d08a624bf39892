// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidMotion_h
#define cvgSolidMotion_h

#include "geometry/cvgMesh.h"
#include "image/cvgSeriesView.h"
#include "tracking/cvgAlignment.h"

namespace cvg
{
/** Shifts and scales the solid of a key frame to where each later frame looks most like its surroundings. */
class SolidMotion
{
public:
  /** \c widest is a plane through the convex mesh, in its frame. */
  SolidMotion(const SeriesView & series, TriangleMesh mesh, const Plane & widest);

  /** Goes on to a neighbouring frame. */
  void
  MoveTo(int frame);

  TriangleMesh
  Mesh() const;

  /** Where the widest plane has gone. */
  Plane
  Widest() const
  {
    return Moved(m_Planes[0]);
  }

private:
  VolumePoint
  Moved(VolumePoint point) const;
  Plane
  Moved(const Plane & plane) const;

  const SeriesView & m_Series;
  TriangleMesh       m_Mesh;
  int                m_Frame;

  /** The widest plane, and unless the volume is too thin one across it, with the key frame's section in each. */
  std::vector<Plane>    m_Planes;
  std::vector<Sighting> m_Sections;

  /** Each axis is scaled, then shifted. */
  VolumePoint m_Scale{ 1, 1, 1 };
  VolumePoint m_Shift;
};
} // namespace cvg

#endif
