// SPDX-License-Identifier: Apache-2.0
#include "image/cvgSmoothing.h"

#include "image/cvgFieldKernels.h"

#include <cmath>
#include <numeric>

namespace cvg
{
namespace
{
std::vector<double>
Kernel(double sigma)
{
  const int           reach = static_cast<int>(std::ceil(2.5 * sigma));
  std::vector<double> kernel(2 * reach + 1, 1);
  for (int i = 1; i <= reach; ++i)
  {
    kernel[reach - i] = kernel[reach + i] = std::exp(-0.5 * i * i / (sigma * sigma));
  }
  const double total = std::accumulate(kernel.begin(), kernel.end(), 0.0);
  for (double & weight : kernel)
  {
    weight /= total;
  }
  return kernel;
}

} // namespace

Field
Smooth(const Field & field, double sigmaX, double sigmaY, Rows rows)
{
  const int                 width = field.Width();
  const int                 height = field.Height();
  const std::vector<double> across = Kernel(sigmaX);
  const std::vector<double> down = Kernel(sigmaY);
  const int                 reachX = static_cast<int>(across.size()) / 2;
  const int                 reachY = static_cast<int>(down.size()) / 2;

  // The rows of the first pass are padded with their end values.
  Field            lines(width + 2 * reachX, height);
  std::vector<Tap> taps(down.size());
  for (int y = 0; y < height; ++y)
  {
    for (int i = -reachY; i <= reachY; ++i)
    {
      const int source = rows == Rows::Periodic ? Wrap(y + i, height) : std::clamp(y + i, 0, height - 1);
      taps[reachY + i] = { field.Row(source), static_cast<float>(down[reachY + i]) };
    }
    float * line = lines.Row(y) + reachX;
    AddTaps(taps, width, line);
    std::fill_n(line - reachX, reachX, line[0]);
    std::fill_n(line + width, reachX, line[width - 1]);
  }
  if (reachX == 0)
  {
    return lines;
  }
  Field result(width, height);
  taps.resize(across.size());
  for (int y = 0; y < height; ++y)
  {
    for (std::size_t i = 0; i < across.size(); ++i)
    {
      taps[i] = { lines.Row(y) + i, static_cast<float>(across[i]) };
    }
    AddTaps(taps, width, result.Row(y));
  }
  return result;
}

std::vector<double>
SmoothPeriodic(const std::vector<double> & values, double sigma)
{
  const std::vector<double> kernel = Kernel(sigma);
  const int                 size = static_cast<int>(values.size());
  std::vector<double>       padded(size + kernel.size());
  for (int i = 0; i < static_cast<int>(padded.size()); ++i)
  {
    padded[i] = values[Wrap(i - static_cast<int>(kernel.size()) / 2, size)];
  }
  std::vector<double> result(size);
  for (int i = 0; i < size; ++i)
  {
    result[i] = std::inner_product(kernel.begin(), kernel.end(), padded.begin() + i, 0.0);
  }
  return result;
}
} // namespace cvg
