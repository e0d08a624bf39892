// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSurfaces_h
#define cvgSurfaces_h

#include "geometry/cvgAffine.h"
#include "object/cvgStudyResult.h"

namespace cvg
{
/** A mesh with the confidence at each vertex, measured. */
Surface
MakeSurface(TriangleMesh mesh, std::vector<double> confidence);

/** The closed surface through a stack's sections in one frame. */
Surface
SurfaceOfStack(const std::vector<Section> & sections, int frame, const SeriesView & series);

/** The outlines in which the slices across an axis cut a mesh, with their sizes but no confidence. */
std::vector<Section>
SectionsOf(const TriangleMesh & mesh, bool isConvex, int axis, int frame, const SeriesView & series);

/** A stretch of the line in which a plane cuts a surface. */
struct CutSide
{
  IndexPoint from;
  IndexPoint to;
  bool       supported = false;
};

/** Where any plane cuts any surface, in order round the middle of the cut. */
std::vector<CutSide>
CutThrough(const Surface & surface, const Plane & plane, const SeriesView & series);

/** Whether a mesh reaches the image's edge at the lower (-1) or the upper (1) end of an axis. */
bool
IsCut(const TriangleMesh & mesh, int axis, int side, const SeriesView & series);

/** The confidence of the vertex of an outline that is nearest to a point. */
double
ConfidenceNear(const Outline & outline, IndexPoint point);

RecistAxes
MeasureRecist(const ObjectResult & object, const SeriesView & series);

/** The same in the slices of another grid, which lie \c step apart across \c axis of the mesh's own space. \c onto
 * leads from there into the series. */
RecistAxes
MeasureRecist(const TriangleMesh & mesh,
              int                  axis,
              double               step,
              const Affine &       onto,
              int                  frame,
              const SeriesView &   series);
} // namespace cvg

#endif
