// SPDX-License-Identifier: Apache-2.0
#include "study/cvgIntensity.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace cvg
{
namespace
{
Intensity
StatisticsOf(std::vector<float> values)
{
  values.erase(std::remove_if(values.begin(), values.end(), [](float v) { return !std::isfinite(v); }), values.end());
  if (values.empty())
  {
    return {};
  }
  const auto   count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  const double squares = std::accumulate(
    values.begin(), values.end(), 0.0, [=](double sum, float v) { return sum + (v - mean) * (v - mean); });
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  const double below = values.size() % 2 == 0 ? *std::max_element(values.begin(), middle) : *middle;
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return { mean, std::sqrt(squares / count), *least, *most, (below + *middle) / 2 };
}
} // namespace

void
MeasureIntensity(StudyResult & result, const SeriesView & series, bool thirdAxisIsTime)
{
  const SeriesView all = series.WithAllChannels();
  const auto       offsetOf = [&](std::size_t pixel) {
    std::ptrdiff_t offset = 0;
    for (int axis = 0; axis < 4; pixel /= all.size[axis++])
    {
      offset += static_cast<std::ptrdiff_t>(pixel % all.size[axis]) * all.strides[axis];
    }
    return offset;
  };
  std::map<int, std::vector<LabelRun>> runs;
  for (const LabelRun & run : result.runs)
  {
    runs[run.label].push_back(run);
  }
  const std::size_t inFrame = all.Pixels() / (thirdAxisIsTime ? all.size[2] : all.size[3]);
  for (ObjectResult & object : result.objects)
  {
    const auto frame = static_cast<std::size_t>(thirdAxisIsTime ? object.Key().plane.slice : object.Key().plane.frame);
    for (int channel = 0; channel < all.channels; ++channel)
    {
      std::vector<float> values;
      for (const LabelRun & run : runs[object.label])
      {
        if (run.first / inFrame == frame && run.count > 0)
        {
          values.resize(values.size() + run.count);
          const std::ptrdiff_t first = offsetOf(run.first);
          all.reader(all.data + first + channel * all.strideChannel,
                     offsetOf(run.first + run.stride) - first,
                     run.count,
                     &values[values.size() - run.count]);
        }
      }
      object.intensity.push_back(StatisticsOf(std::move(values)));
    }
  }
}
} // namespace cvg
