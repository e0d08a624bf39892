// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgSettings.h"

#include "base/cvgError.h"

#include <tuple>

namespace cvg
{
bool
Settings::operator==(const Settings & other) const
{
  const auto fields = [](const Settings & s) {
    return std::tie(s.model,
                    s.convex,
                    s.orientations,
                    s.curvatureRadius,
                    s.cost,
                    s.additions,
                    s.paper.contrast,
                    s.paper.regionWeight,
                    s.paper.edgeScale,
                    s.paper.regionModel,
                    s.landmarkTolerance,
                    s.tubeHalfWidth,
                    s.maximumIterations,
                    s.refine,
                    s.useImageGrid);
  };
  return fields(*this) == fields(other);
}

void
Settings::Check() const
{
  CheckOrientations(orientations);
  CheckTubeHalfWidth(tubeHalfWidth);
  paper.Check();
  for (const auto & [name, value] :
       { std::pair{ "curvature radius", curvatureRadius }, { "landmark tolerance", landmarkTolerance } })
  {
    if (!(value >= 0 && std::isfinite(value)))
    {
      throw InputError(Text("the ", name, " is ", value, "; give a positive length, or 0 to have it chosen"));
    }
  }
  if (maximumIterations < 1)
  {
    throw InputError(Text("the maximum number of iterations is ", maximumIterations, "; give at least 1"));
  }
  if (useImageGrid && cost != CostModel::Paper)
  {
    throw InputError(
      "the adaptive cost needs the working grid; choose the paper's cost to solve on the image's own pixels");
  }
}
} // namespace cvg
