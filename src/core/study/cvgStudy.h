// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStudy_h
#define cvgStudy_h

#include "proposal/cvgLesson.h"
#include "tracking/cvgObjectJob.h"

#include <map>

namespace cvg
{
/** Segments any number of objects in an image, a volume or a time series.
 *
 * Those that are marked well come first, and teach the others. A second call reuses the converted pixels and the
 * results of the objects that have not changed. The series must outlive the study and stay unchanged. */
class Study
{
public:
  explicit Study(SeriesView series, const SolidWeights & weights = {})
    : m_Series(std::move(series))
    , m_Weights(weights)
  {}

  using Observer = ObjectJob::Observer;

  /** Throws InputError for unusable input, and NoContourError if no contour satisfies the marks. */
  StudyResult
  Segment(const Request & request, const Execution & execution = {}, const Observer & observer = {});

  /** The last result, bent after the points that were dragged since, with a warning that says so. It is several times
   * quicker than Segment(), and changes nothing in the study. Nothing if the request differs in another way. */
  std::optional<StudyResult>
  Preview(const Request & request, const Execution & execution = {}) const;

private:
  StudyResult
  Find(const Request & request, const Execution & execution, const Observer & observer);

  SeriesView         m_Series;
  SolidWeights       m_Weights;
  Lender<Segmenter>  m_Segmenters;
  Lender<LoopFinder> m_MeridianFinders;

  /** What an object was last segmented from, and its result. */
  struct Known
  {
    Object       object;
    Options      options;
    ObjectResult result;

    /** Null unless it learnt from others. */
    std::shared_ptr<const Lesson> lesson;
  };

  /** From those that have a result; null if none of them can teach. */
  std::shared_ptr<const Lesson>
  LessonOf(const std::vector<Known> & objects) const;

  /** By label. */
  std::map<int, Known> m_Known;

  /** What those came from. */
  Request m_Asked;
};
} // namespace cvg

#endif
