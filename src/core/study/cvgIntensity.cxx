// SPDX-License-Identifier: Apache-2.0
#include "study/cvgIntensity.h"

#include "base/cvgQuantile.h"
#include "study/cvgUptake.h"

#include <algorithm>
#include <map>

namespace cvg
{
namespace
{
/** The pixels are read in parts of about this many, which stay in the cache. */
constexpr std::size_t PartPixels = 1 << 14;

/** The median is first bracketed by these quantiles of about so many of the values. */
constexpr double      Bracket = 0.03;
constexpr std::size_t SampledValues = 4096;

/** What is kept of some values: sums about the bracket's low end, and the values strictly within it. */
struct Summary
{
  double      sum = 0;
  double      squares = 0;
  float       least = Infinity;
  float       most = -Infinity;
  std::size_t count = 0;

  /** How many are below the low end, not above it, and not above the high end. */
  std::array<std::size_t, 3> upTo{};
  std::vector<float>         within{};

  static Summary
  Of(std::vector<float> values, float low, float high)
  {
    Summary     summary;
    std::size_t kept = 0;
    for (const float value : values)
    {
      if (std::abs(value) < Infinity)
      {
        const double excess = double{ value } - low;
        summary.sum += excess;
        summary.squares += excess * excess;
        summary.least = std::min(summary.least, value);
        summary.most = std::max(summary.most, value);
        ++summary.count;
        summary.upTo = { summary.upTo[0] + (value < low ? 1 : 0),
                         summary.upTo[1] + (value <= low ? 1 : 0),
                         summary.upTo[2] + (value <= high ? 1 : 0) };
        values[kept] = value;
        kept += static_cast<std::size_t>(value > low) & static_cast<std::size_t>(value < high);
      }
    }
    summary.within.assign(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(kept));
    return summary;
  }

  void
  Add(const Summary & other)
  {
    sum += other.sum;
    squares += other.squares;
    least = std::min(least, other.least);
    most = std::max(most, other.most);
    count += other.count;
    std::transform(upTo.begin(), upTo.end(), other.upTo.begin(), upTo.begin(), std::plus<>());
    within.insert(within.end(), other.within.begin(), other.within.end());
  }
};

/** One channel of an object's runs. */
struct Samples
{
  const SeriesView &            series;
  const std::vector<LabelRun> & runs;
  int                           channel;

  /** Appends every so many of a run's values. */
  void
  Read(const LabelRun & run, int every, std::vector<float> & values) const
  {
    const auto offsetOf = [&](std::size_t pixel) {
      std::ptrdiff_t offset = channel * series.strideChannel;
      for (int axis = 0; axis < 4; pixel /= series.size[axis++])
      {
        offset += static_cast<std::ptrdiff_t>(pixel % series.size[axis]) * series.strides[axis];
      }
      return offset;
    };
    const int            count = (run.count + every - 1) / every;
    const std::ptrdiff_t first = offsetOf(run.first);
    values.resize(values.size() + count);
    series.reader(
      series.data + first, every * (offsetOf(run.first + run.stride) - first), count, &values[values.size() - count]);
  }

  Intensity
  Statistics(const Execution & execution) const
  {
    std::vector<std::size_t> ends{ 0 };
    std::size_t              pixels = 0;
    for (std::size_t i = 0; i < runs.size(); ++i)
    {
      pixels += runs[i].count;
      if (pixels >= ends.size() * PartPixels || i + 1 == runs.size())
      {
        ends.push_back(i + 1);
      }
    }
    std::vector<float> sample;
    for (const LabelRun & run : runs)
    {
      Read(run, static_cast<int>(pixels / SampledValues) + 1, sample);
    }
    sample.erase(std::remove_if(sample.begin(), sample.end(), [](float v) { return !std::isfinite(v); }), sample.end());
    float low = Quantile(sample, 0.5 - Bracket);
    float high = Quantile(sample, 0.5 + Bracket);
    for (;;)
    {
      std::vector<Summary> parts(ends.size() - 1);
      execution.ForEach(parts.size(), [&](std::size_t part, const Execution & /*part*/) {
        std::vector<float> values;
        std::for_each(
          &runs[ends[part]], &runs[ends[part + 1] - 1] + 1, [&](const LabelRun & run) { Read(run, 1, values); });
        parts[part] = Summary::Of(std::move(values), low, high);
      });
      Summary all;
      std::for_each(parts.begin(), parts.end(), [&](const Summary & part) { all.Add(part); });
      if (all.count == 0)
      {
        return {};
      }
      if (all.upTo[0] <= (all.count - 1) / 2 && all.upTo[2] > all.count / 2)
      {
        const auto ranked = [&](std::size_t rank) -> double {
          return rank < all.upTo[1]                       ? low
                 : rank - all.upTo[1] < all.within.size() ? Ranked(all.within, rank - all.upTo[1])
                                                          : high;
        };
        const double shift = all.sum / static_cast<double>(all.count);
        return { low + shift,
                 std::sqrt(std::max(0.0, all.squares / static_cast<double>(all.count) - shift * shift)),
                 all.least,
                 all.most,
                 (ranked((all.count - 1) / 2) + ranked(all.count / 2)) / 2 };
      }

      // The sample misled, so the bracket becomes the whole range.
      low = all.least;
      high = all.most;
    }
  }
};
} // namespace

void
MeasureIntensity(StudyResult & result, const SeriesView & series, const Execution & execution)
{
  const bool                           thirdAxisIsTime = result.request.options.thirdAxisIsTime;
  const SeriesView                     all = series.WithAllChannels();
  std::map<int, std::vector<LabelRun>> runs;
  for (const LabelRun & run : result.runs)
  {
    runs[run.label].push_back(run);
  }
  const std::size_t inFrame = all.Pixels() / (thirdAxisIsTime ? all.size[2] : all.size[3]);
  execution.ForEach(result.objects.size(), [&](std::size_t i, const Execution & part) {
    ObjectResult & object = result.objects[i];
    const auto frame = static_cast<std::size_t>(thirdAxisIsTime ? object.Key().plane.slice : object.Key().plane.frame);
    std::vector<LabelRun> own;
    if (const auto found = runs.find(object.label); found != runs.end())
    {
      std::copy_if(found->second.begin(), found->second.end(), std::back_inserter(own), [&](const LabelRun & run) {
        return run.first / inFrame == frame;
      });
    }
    object.intensity.resize(all.channels);
    part.ForEach(all.channels, [&](std::size_t channel, const Execution & one) {
      object.intensity[channel] = Samples{ all, own, static_cast<int>(channel) }.Statistics(one);
    });
    MeasureUptake(object, own, series, result.request.options);
  });
}
} // namespace cvg
