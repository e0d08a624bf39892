// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicHandover_h
#define itkConvexGeodesicHandover_h

#include "itkConvexGeodesicState.h"

#include "contour/cvgEvolution.h"
#include "object/cvgUpstream.h"

namespace itk // NOLINT(modernize-concat-nested-namespaces): KWStyle needs this name alone
{
namespace ConvexGeodesicDetail
{
/** The content of a ConvexGeodesicState. */
struct Handover
{
  /** \class Stage
   * The filters that hand a state on. */
  enum class Stage : std::uint8_t
  {
    Walls,
    Distance,
    Path
  };

  /** The last stage that it has passed. */
  Stage stage = Stage::Walls;

  /** Empty for an open path. */
  std::optional<cvg::Search> search;

  /** The image's size and spacing, a digest of the marks, and the doubts that those raised. */
  int           width = 0;
  int           height = 0;
  cvg::Spacing  spacing;
  std::string   marks;
  cvg::Warnings doubts;

  /** From the distance stage on, its walls are those that were solved with. */
  cvg::LoopPlan plan{};

  /** What the distance stage solved. A loop without a tip found no room to start. */
  cvg::ModelSettings       model{};
  cvg::TurnLimit           turnLimit = cvg::TurnLimit::AngularWall;
  cvg::Node                seed{};
  std::optional<cvg::Node> tip{};

  /** The options that were set on the wall filter. */
  cvg::Values choices{};

  /** The other search, if the marks began two. It follows the first, and they then change places. */
  std::optional<cvg::Search> rival{};

  /** AttachProbability() gives the searches their view of it. */
  std::shared_ptr<const cvg::ProbabilityMap> probability{};

  void
  AttachProbability();

  bool
  IsOnWorkingGrid() const
  {
    return search && !search->options.useImageGrid;
  }

  /** That of a state; without one, that which the stage before left with its image. Null if there is neither. */
  static std::shared_ptr<const Handover>
  Of(const ConvexGeodesicState * state, const DataObject * image = nullptr);

  /** Fills a state, and leaves the same with the stage's image for a next stage that is given no state. */
  static void
  Give(const std::shared_ptr<const Handover> & handover, ConvexGeodesicState & state, DataObject * image = nullptr);
};

/** Changes with the marks and with the way that they are read. */
std::string
DigestOf(cvg::Marks<cvg::IndexSpace> marks, const cvg::Options & options, const cvg::ProbabilityMap * probability);
} // namespace ConvexGeodesicDetail
} // namespace itk

#endif
