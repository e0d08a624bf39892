// SPDX-License-Identifier: Apache-2.0
#include "image/cvgPyramid.h"

#include "base/cvgError.h"
#include "image/cvgFieldKernels.h"

#include <functional>
#include <utility>

namespace cvg
{
namespace
{
constexpr int MaximumChannels = 64;

/** In blocks. */
constexpr int TileSide = 32;

/** A level of at most so many blocks is kept whole, so that objects all over the image share it. */
constexpr double MostKeptBlocks = 1 << 18;

/** Replaces the first \c count values by the sums of pairs. */
void
AddPairs(std::vector<float> & values, std::size_t count)
{
  for (std::size_t i = 0; i < count; ++i)
  {
    values[i] = values[2 * i] + values[2 * i + 1];
  }
}

/** Averages the finite pixels of each block. */
void
Reduce(const ImageView & image, int channel, int block, const Window & window, float * out, int stride)
{
  const int first = window.x.begin * block;
  const int columns = std::min(image.width, window.x.end * block) - first;
  if (block == 1)
  {
    for (int y = window.y.begin; y < window.y.end; ++y, out += stride)
    {
      image.ReadRow(channel, first, y, columns, out);
      std::transform(out, out + columns, out, [](float value) { return std::abs(value) < Infinity ? value : NAN; });
    }
    return;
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
  }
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
Pyramid::Cover(int block, const Window & window)
{
  Level &    level = m_Levels[block];
  const auto holds = [](Span outer, Span inner) { return outer.begin <= inner.begin && outer.end >= inner.end; };
  if (level.values.empty() || !holds(level.window.x, window.x) || !holds(level.window.y, window.y))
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
              Channels(m_Image.channels, Field(wider.x.Size(), wider.y.Size())),
              Mask(wider.x.Size() / TileSide + 1, wider.y.Size() / TileSide + 1) };
  }
  const auto [x0, x1] = level.window.x;
  const auto [y0, y1] = level.window.y;
  const int lastColumn = (window.x.end - 1 - x0) / TileSide;
  for (int row = (window.y.begin - y0) / TileSide; row <= (window.y.end - 1 - y0) / TileSide; ++row)
  {
    for (int column = (window.x.begin - x0) / TileSide; column <= lastColumn; ++column)
    {
      const int from = column;
      while (column <= lastColumn && std::exchange(level.converted(column, row), 1) == 0)
      {
        ++column;
      }
      const Window run{ { x0 + from * TileSide, std::min(x1, x0 + column * TileSide) },
                        { y0 + row * TileSide, std::min(y1, y0 + (row + 1) * TileSide) } };
      for (int channel = 0; channel < m_Image.channels && column > from; ++channel)
      {
        Reduce(m_Image, channel, block, run, &level.values[channel](from * TileSide, row * TileSide), x1 - x0);
      }
    }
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
  const auto blockAt = [inverse](double position) { return (position + 0.5) * inverse - 0.5; };
  const auto spanOf = [&](double from, double to, int blocks) {
    const auto before = [&](double position) {
      return static_cast<int>(std::clamp(blockAt(position), 0.0, blocks - 1.0));
    };
    return Span{ before(from), std::min(blocks, before(to) + 2) };
  };
  const Window  window{ spanOf(low.x, high.x, blocksX), spanOf(low.y, high.y, blocksY) };
  const Level & level = Cover(block, window);

  // Positions count from this request's window, so that their rounding does not depend on what is kept.
  Field x(width, static_cast<int>(points.size()) / width);
  Field y(width, x.Height());
  std::transform(points.begin(), points.end(), x.begin(), [&](IndexPoint p) {
    return static_cast<float>(blockAt(p.x) - window.x.begin);
  });
  std::transform(points.begin(), points.end(), y.begin(), [&](IndexPoint p) {
    return static_cast<float>(blockAt(p.y) - window.y.begin);
  });
  return Map(level.values, [&](const Field & values) {
    const float * first = &values(window.x.begin - level.window.x.begin, window.y.begin - level.window.y.begin);
    return Interpolate({ first, window.x.Size(), window.y.Size(), values.Width() }, x, y);
  });
}
} // namespace cvg
