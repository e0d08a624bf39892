// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicFindings_h
#define itkConvexGeodesicFindings_h

#include "itkConvexGeodesicAdaptors.h"

namespace itk::ConvexGeodesicDetail
{
/** A result, and what it takes to give it in an image's own indices and physical space. */
struct Findings
{
  std::vector<cvg::ObjectResult> objects;

  /** For each contour, its object and its section there. */
  std::vector<std::pair<std::size_t, std::size_t>> contours{};

  std::array<IndexValueType, 4>                                          firstIndex{};
  std::function<std::vector<double>(const std::vector<cvg::Position> &)> coordinatesOf{};

  /** Since the first visit. */
  double days = NAN;
};

template <unsigned int VDimension>
Results
ResultsOf(cvg::StudyResult result, const ImageBase<VDimension> & image)
{
  Results    results{ {}, 0, result.AllWarnings() };
  const auto findings = std::make_shared<Findings>(Findings{ std::move(result.objects) });
  for (std::size_t i = 0; i < findings->objects.size(); ++i)
  {
    for (std::size_t section = 0; section < findings->objects[i].sections.size(); ++section, ++results.contours)
    {
      findings->contours.emplace_back(i, section);
    }
  }
  const auto grid = ImageBase<VDimension>::New();
  grid->CopyInformation(&image);
  std::copy_n(grid->GetLargestPossibleRegion().GetIndex().begin(), VDimension, findings->firstIndex.begin());
  findings->coordinatesOf = [grid](const std::vector<cvg::Position> & positions) {
    std::vector<double> coordinates;
    for (const auto & point : PointsOf(*grid, positions))
    {
      coordinates.insert(coordinates.end(), point.begin(), point.end());
    }
    return coordinates;
  };
  findings->days = result.visit ? result.visit->days : NAN;
  results.findings = findings;
  return results;
}
} // namespace itk::ConvexGeodesicDetail

#endif
