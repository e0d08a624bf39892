// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStudy_h
#define cvgStudy_h

#include "segmentation/cvgSegmenter.h"
#include "solid/cvgSolidWeights.h"
#include "study/cvgObject.h"
#include "study/cvgStudyResult.h"

namespace cvg
{
/** What an object in a volume should be found as. */
enum class ShapeRequest : std::uint8_t
{
  Auto, ///< a solid, unless the annotations, the settings or the image call for a stack
  Solid,
  Stack
};

/** Which planes of a series to segment. */
struct Extent
{
  /** The axis across the slices; by default it is found from each object's points. */
  std::optional<int> axis{};

  /** Exactly these slices; by default an object is followed until it ends. */
  std::optional<Span> slices{};

  /** Whether the third axis of a three-dimensional image is time. All its frames are then segmented. */
  bool thirdAxisIsTime = false;

  ShapeRequest shape = ShapeRequest::Auto;

  /** Whether objects have a surface, and not only contours. */
  bool
  IsVolume(const SeriesView & series) const
  {
    return series.size[0] > 1 && series.size[1] > 1 && series.size[2] > 1 && !thirdAxisIsTime;
  }

  /** The axis along which an object is followed. */
  int
  AxisFor(const Object & object, const SeriesView & series) const
  {
    return thirdAxisIsTime ? 2 : axis.value_or(object.ClickedAxis(series));
  }

  friend bool
  operator==(const Extent & a, const Extent & b)
  {
    return a.axis == b.axis && a.slices == b.slices && a.thirdAxisIsTime == b.thirdAxisIsTime && a.shape == b.shape;
  }
};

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

  /** Called after each iteration with its plane, its number there and the current contour. */
  using Observer = std::function<void(const Plane &, int, const IndexPolygon &)>;

  /** Throws InputError for unusable input, and NoContourError if no contour satisfies the annotations. */
  StudyResult
  Segment(const std::vector<Object> & objects,
          const Settings &            settings = {},
          const Extent &              extent = {},
          const Execution &           execution = {},
          const Observer &            observer = {});

private:
  SeriesView                                   m_Series;
  SolidWeights                                 m_Weights;
  Segmenter                                    m_Segmenter;
  LoopFinder                                   m_MeridianFinder;
  Settings                                     m_Settings;
  Extent                                       m_Extent;
  std::vector<std::pair<Object, ObjectResult>> m_Known;
};
} // namespace cvg

#endif
