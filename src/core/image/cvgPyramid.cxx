// SPDX-License-Identifier: Apache-2.0
#include "image/cvgPyramid.h"

#include "base/cvgError.h"
#include "image/cvgFieldKernels.h"
#include "image/cvgSmoothing.h"

#include <functional>
#include <numeric>

namespace cvg
{
namespace
{
constexpr int MaximumChannels = 64;

/** In blocks. */
constexpr int TileSide = 32;

/** A level of at most so many blocks is kept whole, so that objects all over the image share it. */
constexpr double MostKeptBlocks = 1 << 18;

/** How a footprint is averaged. */
constexpr struct
{
  double deviation = 0.36;  ///< of all blurs together, as a share of the footprint
  double leastBlocks = 4;   ///< across the footprint
  double leastSigma = 0.25; ///< in blocks; a narrower Gaussian changes nothing
} Averaging{};

bool
Holds(const Window & outer, const Window & inner)
{
  const auto holds = [](Span a, Span b) { return a.begin <= b.begin && a.end >= b.end; };
  return holds(outer.x, inner.x) && holds(outer.y, inner.y);
}

/** Less work than this, in values, is not worth sharing between threads. */
constexpr int ValuesInPart = 1 << 13;

/** Blurs the finite values of a patch among themselves. */
Field
SmoothFinite(const Patch & patch, double sigma)
{
  Field field(patch.width, patch.height);
  Field gaps = field;
  for (int y = 0; y < patch.height; ++y)
  {
    for (int x = 0; x < patch.width; ++x)
    {
      const float value = patch.first[std::ptrdiff_t{ y } * patch.stride + x];
      gaps(x, y) = std::isnan(value) ? 1 : 0;
      field(x, y) = std::isnan(value) ? 0 : value;
    }
  }
  gaps = Smooth(gaps, sigma, sigma);
  field = Smooth(field, sigma, sigma);
  std::transform(field.begin(), field.end(), gaps.begin(), field.begin(), [](float sum, float gap) {
    return gap < 0.5F ? sum / (1 - gap) : NAN;
  });
  return field;
}

Channels
UnsetChannels(int count, int width, int height)
{
  Channels channels(count);
  std::generate(channels.begin(), channels.end(), [=] { return Field::Unset(width, height); });
  return channels;
}

/** Replaces the first \c count values by the sums of pairs. */
void
AddPairs(std::vector<float> & values, std::size_t count)
{
  for (std::size_t i = 0; i < count; ++i)
  {
    values[i] = values[2 * i] + values[2 * i + 1];
  }
}

/** Makes infinite values NaN, and returns whether any are NaN. */
bool
MarkGaps(float * values, int count)
{
  const auto isFinite = [](float value) { return std::abs(value) < Infinity; };
  if (std::accumulate(values, values + count, 1, [&](int all, float v) { return all & (isFinite(v) ? 1 : 0); }) != 0)
  {
    return false;
  }
  std::replace_if(values, values + count, std::not_fn(isFinite), NAN);
  return true;
}

/** Averages the finite pixels of each block, and returns whether any block has none. */
bool
Reduce(const ImageView & image, int channel, int block, const Window & window, float * out, int stride)
{
  const int first = window.x.begin * block;
  const int columns = std::min(image.width, window.x.end * block) - first;
  bool      hasGaps = false;
  if (block == 1)
  {
    for (int y = window.y.begin; y < window.y.end; ++y, out += stride)
    {
      image.ReadRow(channel, first, y, columns, out);
      hasGaps = MarkGaps(out, columns) || hasGaps;
    }
    return hasGaps;
  }
  std::vector<float> row(columns);
  std::vector<float> sums(static_cast<std::size_t>(window.x.Size()) * block);
  std::vector<float> counts(sums.size());
  const float        share = 1.0F / static_cast<float>(block * block);
  for (int y = window.y.begin; y < window.y.end; ++y, out += stride)
  {
    std::fill(sums.begin(), sums.end(), 0.0F);
    std::fill(counts.begin(), counts.end(), 0.0F);
    for (int source = y * block; source < std::min(image.height, (y + 1) * block); ++source)
    {
      image.ReadRow(channel, first, source, columns, row.data());
      for (int x = 0; x < columns; ++x)
      {
        const bool finite = std::abs(row[x]) < Infinity;
        sums[x] += finite ? share * row[x] : 0.0F;
        counts[x] += finite ? share : 0.0F;
      }
    }

    // A block's side is a power of two, so pairs are added until one is left.
    for (std::size_t size = sums.size() / 2; size >= static_cast<std::size_t>(window.x.Size()); size /= 2)
    {
      AddPairs(sums, size);
      AddPairs(counts, size);
    }
    std::transform(sums.begin(), sums.begin() + window.x.Size(), counts.begin(), out, std::divides<>());
    hasGaps = MarkGaps(out, window.x.Size()) || hasGaps;
  }
  return hasGaps;
}
} // namespace

Pyramid::Pyramid(const ImageView & image)
  : m_Image(image)
{
  if (image.width < 3 || image.height < 3)
  {
    throw InputError(Text("the image is ",
                          image.width,
                          " x ",
                          image.height,
                          ", too small to hold a contour; give one of at least 3 x 3 pixels"));
  }
  if (image.channels < 1 || image.channels > MaximumChannels)
  {
    throw InputError(Text(
      "the image has ", image.channels, " channels; give 1 to ", MaximumChannels, ", as the last axis of an array"));
  }
  const auto [x, y] = image.spacing;
  if (!(x >= 1e-12 && y >= 1e-12 && x <= 1e12 && y <= 1e12))
  {
    throw InputError(Text("the spacing is ", x, " x ", y, "; give positive, finite values"));
  }
}

const Pyramid::Level &
Pyramid::Cover(int block, const Window & window, const Execution & execution)
{
  Level & level = m_Levels[block];
  if (level.values.empty() || !Holds(level.window, window))
  {
    // The margin lets the next request, which is usually similar, find its pixels here. A level that the requests of
    // many objects would each cover a good part of is kept whole.
    const int  width = (m_Image.width + block - 1) / block;
    const int  height = (m_Image.height + block - 1) / block;
    const bool whole = !level.values.empty() && 1.0 * width * height <= MostKeptBlocks;
    const auto widen = [whole](Span span, int size) {
      const int margin = whole ? size : span.Size() / 4 + 2;
      return Span{ std::max(0, span.begin - margin), std::min(size, span.end + margin) };
    };
    const Window wider{ widen(window.x, width), widen(window.y, height) };
    level = { wider,
              UnsetChannels(m_Image.channels, wider.x.Size(), wider.y.Size()),
              Mask(wider.x.Size() / TileSide + 1, wider.y.Size() / TileSide + 1) };
  }
  const int x0 = level.window.x.begin;
  const int y0 = level.window.y.begin;
  const int lastColumn = (window.x.end - 1 - x0) / TileSide;

  // The runs of tiles that are missing, each with its row.
  std::vector<std::pair<int, Span>> runs;
  for (int row = (window.y.begin - y0) / TileSide; row <= (window.y.end - 1 - y0) / TileSide; ++row)
  {
    for (int column = (window.x.begin - x0) / TileSide; column <= lastColumn; ++column)
    {
      const int from = column;
      while (column <= lastColumn && level.converted(column, row) == 0)
      {
        ++column;
      }
      runs.insert(runs.end(), column > from ? 1 : 0, { row, { from, column } });
    }
  }
  std::vector<int> gaps(runs.size());
  execution.ForEach(runs.size(), [&](std::size_t i, const Execution & /*part*/) {
    const auto [row, columns] = runs[i];
    const Window run{ { x0 + columns.begin * TileSide, std::min(level.window.x.end, x0 + columns.end * TileSide) },
                      { y0 + row * TileSide, std::min(level.window.y.end, y0 + (row + 1) * TileSide) } };
    for (int channel = 0; channel < m_Image.channels; ++channel)
    {
      Field & values = level.values[channel];
      gaps[i] +=
        Reduce(m_Image, channel, block, run, &values(run.x.begin - x0, run.y.begin - y0), values.Width()) ? 1 : 0;
    }
  });
  for (std::size_t i = 0; i < runs.size(); ++i)
  {
    std::fill_n(&level.converted(runs[i].second.begin, runs[i].first), runs[i].second.Size(), 1);
    level.hasGaps = level.hasGaps || gaps[i] > 0;
  }
  return level;
}

const Pyramid::Level &
Pyramid::Blurred(int block, double sigma, const Window & window, const Execution & execution)
{
  const bool again = m_Blur == std::pair(block, sigma);
  if (again && Holds(m_Blurred.window, window))
  {
    return m_Blurred;
  }

  // A second request at one scale is likely to be followed by more nearby.
  const auto grown = [&](const Window & inner, int margin) {
    const auto grow = [&](Span span, int pixels) {
      return Span{ std::max(0, span.begin - margin), std::min((pixels + block - 1) / block, span.end + margin) };
    };
    return Window{ grow(inner.x, m_Image.width), grow(inner.y, m_Image.height) };
  };
  const Window  kept = grown(window, again ? window.x.Size() / 4 : 0);
  const Window  read = grown(kept, static_cast<int>(3 * sigma) + 1);
  const Level & level = Cover(block, read, execution);

  // Rows of whole vectors let threads write neighbouring bands.
  const int width = (kept.x.Size() + MaximumLanes - 1) / MaximumLanes * MaximumLanes;
  const int height = kept.y.Size();
  const int bands = level.hasGaps ? 1 : std::clamp(height / std::max(1, ValuesInPart / width), 1, std::min(4, height));
  m_Blur = {};
  m_Blurred = {};
  Channels blurred = UnsetChannels(m_Image.channels, width, height);
  execution.ForEach(blurred.size() * bands, [&](std::size_t i, const Execution & /*part*/) {
    const Field & values = level.values[i / bands];
    const Patch   patch{ &values(read.x.begin - level.window.x.begin, read.y.begin - level.window.y.begin),
                       read.x.Size(),
                       read.y.Size(),
                       values.Width() };
    const int     band = static_cast<int>(i % bands);
    const Span    rows{ band * height / bands, (band + 1) * height / bands };
    const int     left = kept.x.begin - read.x.begin;
    const int     top = kept.y.begin - read.y.begin;
    Field &       out = blurred[i / bands];
    if (!level.hasGaps)
    {
      const Window part{ { left, left + kept.x.Size() }, { top + rows.begin, top + rows.end } };
      Smooth(patch, sigma, sigma, Rows::Repeated, part, out.Row(rows.begin), width);
      return;
    }
    const Field whole = SmoothFinite(patch, sigma);
    for (int y = 0; y < height; ++y)
    {
      std::copy_n(&whole(left, top + y), kept.x.Size(), out.Row(y));
    }
  });
  m_Blur = { block, sigma };
  m_Blurred = { kept, std::move(blurred), {} };
  return m_Blurred;
}

Channels
Pyramid::Sample(const IndexPolygon & turned, int width, double footprint, const Execution & execution)
{
  int block = 1;
  while (2 * block * Averaging.leastBlocks <= footprint && 2 * block < std::max(m_Image.width, m_Image.height))
  {
    block *= 2;
  }
  const double inverse = 1.0 / block;
  const int    blocksX = (m_Image.width + block - 1) / block;
  const int    blocksY = (m_Image.height + block - 1) / block;
  IndexPoint   low = turned.at(0);
  IndexPoint   high = low;
  for (const IndexPoint & point : turned)
  {
    low = { std::min(low.x, point.x), std::min(low.y, point.y) };
    high = { std::max(high.x, point.x), std::max(high.y, point.y) };
  }
  low = m_Turn.Back(low);
  high = m_Turn.Back(high);
  const auto blockAt = [inverse](double position) { return (position + 0.5) * inverse - 0.5; };
  const auto spanOf = [&](double from, double to, int blocks) {
    const auto before = [&](double position) {
      return static_cast<int>(std::clamp(blockAt(position), 0.0, blocks - 1.0));
    };
    return Span{ before(std::min(from, to)), std::min(blocks, before(std::max(from, to)) + 2) };
  };
  const Window window{ spanOf(low.x, high.x, blocksX), spanOf(low.y, high.y, blocksY) };

  // The blocks' means and the interpolation between them blur already.
  const double  variance = std::pow(Averaging.deviation * footprint * inverse, 2) - (3 - inverse * inverse) / 12;
  const double  sigma = std::min(std::sqrt(std::max(0.0, variance)), Averaging.leastBlocks);
  const Level & level =
    sigma < Averaging.leastSigma ? Cover(block, window, execution) : Blurred(block, sigma, window, execution);

  // Positions count from this request's window, so that their rounding does not depend on what is kept.
  Field x = Field::Unset(width, static_cast<int>(turned.size()) / width);
  Field y = Field::Unset(width, x.Height());
  for (std::size_t i = 0; i < x.Size(); ++i)
  {
    const IndexPoint point = m_Turn.Back(turned[i]);
    x[i] = static_cast<float>(blockAt(point.x) - window.x.begin);
    y[i] = static_cast<float>(blockAt(point.y) - window.y.begin);
  }
  Channels samples(level.values.size());
  execution.ForEach(samples.size(), [&](std::size_t channel, const Execution & /*part*/) {
    const Field & values = level.values[channel];
    const float * first = &values(window.x.begin - level.window.x.begin, window.y.begin - level.window.y.begin);
    samples[channel] = Interpolate({ first, window.x.Size(), window.y.Size(), values.Width() }, x, y);
  });
  return samples;
}
} // namespace cvg
