// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLesion_h
#define cvgLesion_h

#include "geometry/cvgAffine.h"
#include "geometry/cvgEllipsoid.h"
#include "image/cvgSeriesView.h"

namespace cvg
{
/** An object as the first scan shows it. */
struct Lesion
{
  const SeriesView &   series;
  const TriangleMesh & mesh;
  Ellipsoid            frame = Ellipsoid::OfMoments(mesh);

  /** Its half-widths along the axes of another scan, into which \c pose turns it. */
  VolumePoint
  HalfWidths(const Affine & pose = {}) const
  {
    VolumePoint widths;
    for (const VolumePoint & vertex : mesh.vertices)
    {
      const VolumePoint v = pose.Turn(vertex - frame.centre);
      widths = { std::max(widths.x, std::abs(v.x)),
                 std::max(widths.y, std::abs(v.y)),
                 std::max(widths.z, std::abs(v.z)) };
    }
    return widths;
  }

  /** The nearest point of its surface, and how far beyond that a point lies; negative within. */
  std::pair<VolumePoint, double>
  Nearest(VolumePoint point) const
  {
    const VolumePoint nearest = NearestPoint(mesh, point);
    return { nearest, (Dot(point - nearest, nearest - frame.centre) > 0 ? 1 : -1) * Norm(point - nearest) };
  }
};
} // namespace cvg

#endif
