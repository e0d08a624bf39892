// SPDX-License-Identifier: Apache-2.0
#include "image/cvgPyramid.h"

#include "base/cvgError.h"

namespace cvg
{
namespace
{
constexpr int MaximumChannels = 64;

/** Averages the finite pixels of each block. */
Field
Reduce(const ImageView & image, int channel, int block, const Window & window)
{
  Field              result(window.x.Size(), window.y.Size());
  const int          first = window.x.begin * block;
  const int          columns = std::min(image.width, window.x.end * block) - first;
  std::vector<float> row(columns);
  std::vector<float> sums(static_cast<std::size_t>(result.Width()) * block);
  std::vector<float> counts(sums.size());
  const float        share = 1.0F / static_cast<float>(block * block);
  for (int y = window.y.begin; y < window.y.end; ++y)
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
    float * out = result.Row(y - window.y.begin);
    for (int x = 0; x < result.Width(); ++x)
    {
      float sum = 0;
      float count = 0;
      for (int i = x * block; i < (x + 1) * block; ++i)
      {
        sum += sums[i];
        count += counts[i];
      }
      out[x] = sum / count;
    }
  }
  return result;
}

/** The pair of blocks round a position along one axis, and the second one's weight. */
struct Bracket
{
  int   first;
  int   step;
  float weight;

  Bracket(double position, double inverseBlock, int blocks)
  {
    const double clamped = std::clamp((position + 0.5) * inverseBlock - 0.5, 0.0, blocks - 1.0);
    first = static_cast<int>(clamped);
    step = first + 1 < blocks ? 1 : 0;
    weight = static_cast<float>(clamped - first);
  }
};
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
Pyramid::Cover(int block, Window window)
{
  Level &    level = m_Levels[block];
  const auto holds = [](Span outer, Span inner) { return outer.begin <= inner.begin && outer.end >= inner.end; };
  if (level.values.empty() || !holds(level.window.x, window.x) || !holds(level.window.y, window.y))
  {
    // The margin lets the next request, which is usually similar, find its pixels here.
    const auto widen = [block](Span span, int size) {
      const int margin = span.Size() / 8 + 2;
      return Span{ std::max(0, span.begin - margin), std::min((size + block - 1) / block, span.end + margin) };
    };
    Level wider{ { widen(window.x, m_Image.width), widen(window.y, m_Image.height) }, {} };
    for (int channel = 0; channel < m_Image.channels; ++channel)
    {
      wider.values.push_back(Reduce(m_Image, channel, block, wider.window));
    }
    level = std::move(wider);
  }
  return level;
}

Channels
Pyramid::Sample(const IndexPolygon & points, int width, double footprint)
{
  int block = 1;
  while (2 * block <= footprint && 2 * block < std::max(m_Image.width, m_Image.height))
  {
    block *= 2;
  }
  const double inverse = 1.0 / block;
  const int    blocksX = (m_Image.width + block - 1) / block;
  const int    blocksY = (m_Image.height + block - 1) / block;
  IndexPoint   low = points.at(0);
  IndexPoint   high = low;
  for (const IndexPoint & point : points)
  {
    low = { std::min(low.x, point.x), std::min(low.y, point.y) };
    high = { std::max(high.x, point.x), std::max(high.y, point.y) };
  }
  const auto spanOf = [inverse](double from, double to, int blocks) {
    return Span{ Bracket(from, inverse, blocks).first, std::min(blocks, Bracket(to, inverse, blocks).first + 2) };
  };
  const Level & level = Cover(block, { spanOf(low.x, high.x, blocksX), spanOf(low.y, high.y, blocksY) });

  Channels             result(m_Image.channels, Field(width, static_cast<int>(points.size()) / width));
  const std::ptrdiff_t stride = level.window.x.Size();
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const Bracket        x(points[i].x, inverse, blocksX);
    const Bracket        y(points[i].y, inverse, blocksY);
    const std::ptrdiff_t offset = (y.first - level.window.y.begin) * stride + x.first - level.window.x.begin;
    for (int channel = 0; channel < m_Image.channels; ++channel)
    {
      const float * upper = level.values[channel].begin() + offset;
      const float * lower = upper + y.step * stride;
      const float   a = upper[0] + x.weight * (upper[x.step] - upper[0]);
      const float   b = lower[0] + x.weight * (lower[x.step] - lower[0]);
      result[channel][i] = a + y.weight * (b - a);
    }
  }
  return result;
}
} // namespace cvg
