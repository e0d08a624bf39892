// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStudy_h
#define cvgStudy_h

#include "tracking/cvgObjectJob.h"

#include <map>

namespace cvg
{
/** Segments any number of objects in an image, a volume or a time series.
 *
 * A second call reuses the converted pixels and the results of the objects that have not changed. The series must
 * outlive the study and stay unchanged. */
class Study
{
public:
  explicit Study(const SeriesView & series, const SolidWeights & weights = {})
    : m_Series(series)
    , m_Weights(weights)
  {}

  using Observer = ObjectJob::Observer;

  /** Throws InputError for unusable input, and NoContourError if no contour satisfies the marks. */
  StudyResult
  Segment(const std::vector<Object> & objects,
          const Settings &            settings = {},
          const Extent &              extent = {},
          const Execution &           execution = {},
          const Observer &            observer = {});

private:
  SeriesView         m_Series;
  SolidWeights       m_Weights;
  Lender<Segmenter>  m_Segmenters;
  Lender<LoopFinder> m_MeridianFinders;
  Settings           m_Settings;
  Extent             m_Extent;

  /** By label. */
  std::map<int, std::pair<Object, ObjectResult>> m_Known;
};
} // namespace cvg

#endif
