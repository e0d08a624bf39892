// SPDX-License-Identifier: Apache-2.0
#include "image/cvgStandardize.h"

#include <Eigen/Eigenvalues>

#include <array>
#include <numeric>

namespace cvg
{
namespace
{
/** Hue varies less than brightness but tells objects apart as well, so it is raised part of the way. */
constexpr struct
{
  double noise = 0.01;     ///< a component below this share of the first holds only rounding and compression noise
  double faintest = 0.065; ///< a fainter component is raised no more than one of this share
  double power = 0.8;      ///< 1 would make all components equal
} Hue{};

bool
IsFinite(float value)
{
  return std::abs(value) < Infinity;
}

void
FillLine(float * first, std::ptrdiff_t stride, int count)
{
  int last = -1;
  for (int i = 0; i <= count; ++i)
  {
    if (i < count && !IsFinite(first[i * stride]))
    {
      continue;
    }
    for (int gap = last + 1; gap < i && (last >= 0 || i < count); ++gap)
    {
      const bool fromBefore = i == count || (last >= 0 && gap - last <= i - gap);
      first[gap * stride] = first[(fromBefore ? last : i) * stride];
    }
    last = i;
  }
}

/** Sums in several lanes, which the compiler can vectorise. */
template <typename TFunction>
double
Mean(std::size_t count, const TFunction & term)
{
  constexpr std::size_t     lanes = 4;
  std::array<double, lanes> sums{};
  std::size_t               i = 0;
  for (; i + lanes <= count; i += lanes)
  {
    for (std::size_t lane = 0; lane < lanes; ++lane)
    {
      sums[lane] += term(i + lane);
    }
  }
  for (; i < count; ++i)
  {
    sums[0] += term(i);
  }
  return (sums[0] + sums[1] + sums[2] + sums[3]) / static_cast<double>(count);
}
} // namespace

bool
FillGaps(Channels & channels)
{
  bool any = false;
  for (Field & field : channels)
  {
    if (std::accumulate(
          field.begin(), field.end(), 1, [](int all, float value) { return all & (IsFinite(value) ? 1 : 0); }) != 0)
    {
      continue;
    }
    any = true;
    for (int y = 0; y < field.Height(); ++y)
    {
      FillLine(field.Row(y), 1, field.Width());
    }
    for (int x = 0; x < field.Width(); ++x)
    {
      FillLine(&field(x, 0), field.Width(), field.Height());
    }
    std::replace_if(
      field.begin(), field.end(), [](float value) { return !IsFinite(value); }, 0.0F);
  }
  return any;
}

Channels
Standardize(const Channels & channels)
{
  const int           count = static_cast<int>(channels.size());
  const std::size_t   size = channels[0].Size();
  std::vector<double> means(count);
  Eigen::MatrixXd     covariance(count, count);
  double              magnitude = 0;
  for (int a = 0; a < count; ++a)
  {
    means[a] = Mean(size, [&](std::size_t i) { return channels[a][i]; });
    magnitude = std::max(magnitude, std::abs(means[a]));
    for (int b = 0; b <= a; ++b)
    {
      covariance(a, b) = covariance(b, a) =
        Mean(size, [&](std::size_t i) { return (channels[a][i] - means[a]) * (channels[b][i] - means[b]); });
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> components(covariance);
  const double first = std::sqrt(std::max(0.0, components.eigenvalues()[count - 1]));
  Channels     result;
  for (int component = count - 1; component >= 0; --component)
  {
    const double deviation = std::sqrt(std::max(0.0, components.eigenvalues()[component]));
    if (result.size() == 3 || deviation <= std::max(Hue.noise * first, 1e-6 * magnitude))
    {
      break;
    }
    const double gain = std::pow(first / std::max(deviation, Hue.faintest * first), Hue.power) / first;
    Field &      out = result.emplace_back(channels[0].Width(), channels[0].Height());
    for (int a = 0; a < count; ++a)
    {
      const auto mean = static_cast<float>(means[a]);
      const auto factor = static_cast<float>(gain * components.eigenvectors()(a, component));
      std::transform(out.begin(), out.end(), channels[a].begin(), out.begin(), [=](float sum, float value) {
        return sum + factor * (value - mean);
      });
    }
  }
  result.resize(std::max<std::size_t>(1, result.size()), Field(channels[0].Width(), channels[0].Height()));
  return result;
}
} // namespace cvg
