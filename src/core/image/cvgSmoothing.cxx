// SPDX-License-Identifier: Apache-2.0
#include "image/cvgSmoothing.h"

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

std::vector<Tap>
KernelTaps(double sigma)
{
  std::vector<Tap> taps;
  for (const double weight : Kernel(sigma))
  {
    taps.push_back({ nullptr, static_cast<float>(weight) });
  }
  return taps;
}
} // namespace

void
Smooth(const Patch &  patch,
       double         sigmaX,
       double         sigmaY,
       Rows           rows,
       const Window & window,
       float *        out,
       std::ptrdiff_t stride)
{
  std::vector<Tap> across = KernelTaps(sigmaX);
  std::vector<Tap> down = KernelTaps(sigmaY);
  const int        reachX = static_cast<int>(across.size()) / 2;
  const int        reachY = static_cast<int>(down.size()) / 2;
  const Span       read{ std::max(0, window.x.begin - reachX), std::min(patch.width, window.x.end + reachX) };
  const int        before = read.begin - (window.x.begin - reachX);
  const int        after = window.x.end + reachX - read.end;

  // The first pass gives a few rows at a time, which stay in the cache. They are padded with their end values.
  constexpr int strip = 8;
  Field         lines(window.x.Size() + 2 * reachX + MaximumLanes, strip);
  for (int first = window.y.begin; first < window.y.end; first += strip)
  {
    const int end = std::min(first + strip, window.y.end);
    for (int y = first; y < end; ++y)
    {
      for (int i = -reachY; i <= reachY; ++i)
      {
        const std::ptrdiff_t source =
          rows == Rows::Periodic ? Wrap(y + i, patch.height) : std::clamp(y + i, 0, patch.height - 1);
        down[reachY + i].values = patch.first + source * patch.stride + read.begin;
      }
      float * line = lines.Row(y - first) + before;
      SumTaps(down, read.Size(), line);
      std::fill_n(line - before, before, line[0]);
      std::fill_n(line + read.Size(), after, line[read.Size() - 1]);
    }
    for (int y = first; y < end; ++y)
    {
      for (std::size_t i = 0; i < across.size(); ++i)
      {
        across[i].values = lines.Row(y - first) + i;
      }
      SumTaps(across, window.x.Size(), out + (y - window.y.begin) * stride);
    }
  }
}

Field
Smooth(const Field & field, double sigmaX, double sigmaY, Rows rows)
{
  Field result = Field::Unset(field.Width(), field.Height());
  Smooth(Patch::Of(field),
         sigmaX,
         sigmaY,
         rows,
         { { 0, field.Width() }, { 0, field.Height() } },
         result.begin(),
         result.Width());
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
