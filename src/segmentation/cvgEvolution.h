// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEvolution_h
#define cvgEvolution_h

#include "cost/cvgAdaptiveCost.h"
#include "cost/cvgSmoothShape.h"
#include "segmentation/cvgClosedGeodesic.h"
#include "segmentation/cvgOutline.h"
#include "segmentation/cvgSettings.h"
#include "segmentation/cvgWorkingGrid.h"

namespace cvg
{
/** The sequence of closed geodesics of one segmentation. The first is sought in a wide area round the expected
 * shape, and each later one in a tube round the one before, with a cost that has learnt from it. */
class Evolution
{
public:
  /** The arguments must outlive the evolution, and the annotations must have been validated. */
  Evolution(Pyramid &                       pyramid,
            LoopFinder &                    finder,
            const Annotations<PlaneSpace> & annotations,
            const Settings &                settings,
            SmoothShape                     expected);

  /** Finds the next contour and returns any reason to stop. Throws NoContourError if there is no first. */
  std::optional<StopReason>
  Step(const Execution & execution);

  const PlanePolygon &
  Contour() const
  {
    return m_Contour;
  }
  const WorkingGrid &
  Grid() const
  {
    return m_Grid;
  }

  /** How far the contour may pass from a landmark, in physical units. */
  double
  LandmarkTolerance() const
  {
    return GateHalfWidth() * m_Grid.PixelSize();
  }

  /** Whether pixels near the object were not finite. */
  bool
  SawGaps() const
  {
    return m_SawGaps;
  }

  /** The ImageSupport() of points on the current contour. */
  std::vector<double>
  Support(const PlanePolygon & points) const;

private:
  struct Start
  {
    GridPoint point;
    GridPoint tangent;
  };

  void
  PlaceGrid(const PlanePolygon & outline, double margin);
  double
  WideMargin() const;
  double
  GateHalfWidth() const;
  ModelSettings
  ModelOnGrid() const;
  LiftedCost
  BuildCost(const GridPolygon & reference, const Mask & region) const;
  Start
  ChooseStart(const GridPolygon & reference) const;
  GridPolygon
  FindContour(const LiftedCost & cost, const GridPolygon & reference, const Mask & region, const Execution & execution);

  Pyramid &                       m_Pyramid;
  LoopFinder &                    m_Finder;
  const Annotations<PlaneSpace> & m_Annotations;
  const Settings &                m_Settings;
  SmoothShape                     m_Expected;

  WorkingGrid            m_Grid;
  PlanePolygon           m_GridOutline;
  Annotations<GridSpace> m_OnGrid;
  Channels               m_Channels;
  Field                  m_Probability;
  LiftedCost             m_Edges;
  Mask                   m_BeyondImage;
  bool                   m_SawGaps = false;

  PlanePolygon m_Contour;
  PlanePoint   m_LastStart;

  /** Whether the next contour is sought in the wide area. */
  bool m_Wide = true;
};
} // namespace cvg

#endif
