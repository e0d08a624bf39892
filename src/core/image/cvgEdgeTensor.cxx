// SPDX-License-Identifier: Apache-2.0
#include "image/cvgEdgeTensor.h"

#include "base/cvgQuantile.h"
#include "image/cvgSmoothing.h"

namespace cvg
{
namespace
{
void
AddProducts(const std::vector<float> & a, const std::vector<float> & b, float * sums)
{
  for (std::size_t i = 0; i < a.size(); ++i)
  {
    sums[i] += a[i] * b[i];
  }
}
} // namespace

TensorField
StructureTensor(const Channels & channels, const Spacing & spacing, double sigma)
{
  const int          width = channels[0].Width();
  const int          height = channels[0].Height();
  TensorField        tensor{ Field(width, height), Field(width, height), Field(width, height) };
  const auto         scaleX = static_cast<float>(spacing.Mean() / (2 * spacing.x));
  const auto         scaleY = static_cast<float>(spacing.Mean() / (2 * spacing.y));
  std::vector<float> gx(width);
  std::vector<float> gy(width);
  for (const Field & channel : channels)
  {
    const Field smooth = Smooth(channel, sigma / spacing.x, sigma / spacing.y);
    for (int y = 0; y < height; ++y)
    {
      const float * row = smooth.Row(y);
      const float * above = smooth.Row(std::max(0, y - 1));
      const float * below = smooth.Row(std::min(height - 1, y + 1));
      const auto    add = [&](int x, int left, int right) {
        gx[x] = scaleX * (row[right] - row[left]);
        gy[x] = scaleY * (below[x] - above[x]);
      };
      for (int x = 1; x + 1 < width; ++x)
      {
        add(x, x - 1, x + 1);
      }
      add(0, 0, std::min(1, width - 1));
      add(width - 1, std::max(0, width - 2), width - 1);
      AddProducts(gx, gx, tensor.xx.Row(y));
      AddProducts(gx, gy, tensor.xy.Row(y));
      AddProducts(gy, gy, tensor.yy.Row(y));
    }
  }
  return tensor;
}

double
GradientQuantile(const TensorField & structure, double fraction)
{
  std::vector<float> squares(structure.xx.Size());
  std::transform(structure.xx.begin(), structure.xx.end(), structure.yy.begin(), squares.begin(), std::plus<>());
  const double     largest = std::sqrt(*std::max_element(squares.begin(), squares.end()));
  constexpr double leastShare = 0.05; // of the largest, for a clean image, whose quantile is 0
  return std::max({ 1e-6, leastShare * largest, std::sqrt(double{ Quantile(std::move(squares), fraction) }) });
}

TensorField
EdgeTensor(TensorField structure, double strength)
{
  const auto scale = static_cast<float>(1 / (strength * strength));
  for (std::size_t i = 0; i < structure.xx.Size(); ++i)
  {
    const float xx = 1 + scale * structure.xx[i];
    const float xy = scale * structure.xy[i];
    const float yy = 1 + scale * structure.yy[i];
    // The inverse of a 2 x 2 matrix, turned a quarter, is the matrix over its determinant.
    const float inverse = 1 / std::max(1.0F, xx * yy - xy * xy);
    structure.xx[i] = xx * inverse;
    structure.xy[i] = xy * inverse;
    structure.yy[i] = yy * inverse;
  }
  return structure;
}
} // namespace cvg
