// SPDX-License-Identifier: Apache-2.0
#include "study/cvgIntensity.h"

#include "base/cvgQuantile.h"

#include <algorithm>
#include <map>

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
  const auto  count = static_cast<double>(values.size());
  const float middle = Ranked(values, values.size() / 2);
  double      sum = 0;
  double      squares = 0;
  float       least = middle;
  float       most = middle;
  std::size_t lower = 0;
  for (const float value : values)
  {
    const double excess = double{ value } - middle;
    sum += excess;
    squares += excess * excess;
    least = std::min(least, value);
    most = std::max(most, value);
    lower += value < middle ? 1 : 0;
  }
  const double below = 2 * lower == values.size() ? Ranked(std::move(values), lower - 1) : middle;
  return { middle + sum / count,
           std::sqrt(std::max(0.0, squares - sum * sum / count) / count),
           least,
           most,
           (below + middle) / 2 };
}
} // namespace

void
MeasureIntensity(StudyResult & result, const SeriesView & series, bool thirdAxisIsTime, const Execution & execution)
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
  execution.ForEach(result.objects.size(), [&](std::size_t i, const Execution & part) {
    ObjectResult & object = result.objects[i];
    object.intensity.resize(all.channels);
    const auto frame = static_cast<std::size_t>(thirdAxisIsTime ? object.Key().plane.slice : object.Key().plane.frame);
    part.ForEach(all.channels, [&](std::size_t channel, const Execution & /*part*/) {
      std::vector<float> values;
      for (const LabelRun & run : runs.at(object.label))
      {
        if (run.first / inFrame == frame && run.count > 0)
        {
          values.resize(values.size() + run.count);
          const std::ptrdiff_t first = offsetOf(run.first);
          all.reader(all.data + first + static_cast<std::ptrdiff_t>(channel) * all.strideChannel,
                     offsetOf(run.first + run.stride) - first,
                     run.count,
                     &values[values.size() - run.count]);
        }
      }
      object.intensity[channel] = StatisticsOf(std::move(values));
    });
  });
}
} // namespace cvg
