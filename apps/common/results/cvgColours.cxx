// SPDX-License-Identifier: Apache-2.0
#include "results/cvgColours.h"

#include "base/cvgQuantile.h"

namespace cvg
{
std::pair<float, float>
DisplayRange(const ImageView & image)
{
  std::vector<float> values;
  std::vector<float> row(image.width);
  for (int y = 0; y < image.height; y += image.height / 256 + 1)
  {
    for (int c = 0; c < std::min(3, image.channels); ++c)
    {
      image.ReadRow(c, 0, y, image.width, row.data());
      std::copy_if(
        row.begin(), row.end(), std::back_inserter(values), [](float value) { return std::isfinite(value); });
    }
  }
  for (const double tail : { 0.005, 0.0 })
  {
    const std::pair range(Quantile(values, tail), Quantile(values, 1 - tail));
    if (range.second > range.first)
    {
      return range;
    }
  }
  return { Quantile(values, 0) - 1, Quantile(values, 0) + 1 };
}
} // namespace cvg
