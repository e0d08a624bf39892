// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgProbabilityEvidence.h"

namespace cvg
{
Field
ProbabilityMisfit(const Field & probabilities, float half)
{
  Field misfit(probabilities.Width(), probabilities.Height());
  for (int row = 0; row < misfit.Height(); ++row)
  {
    float sum = 0;
    for (int j = 0; j < misfit.Width(); ++j)
    {
      const float outsideness = 1 - 2 * probabilities(j, row);
      misfit(j, row) = sum + outsideness / 2;
      sum += outsideness;
    }
    const float least = *std::min_element(misfit.Row(row), misfit.Row(row + 1));
    std::transform(
      misfit.Row(row), misfit.Row(row + 1), misfit.Row(row), [=](float v) { return (v - least) / (v - least + half); });
  }
  return misfit;
}
} // namespace cvg
