// SPDX-License-Identifier: Apache-2.0
#include "image/cvgPyramid.h"

#include "base/cvgError.h"
#include "image/cvgFieldKernels.h"
#include "image/cvgSmoothing.h"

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

/** Blurs the finite values among themselves. */
Field
SmoothFinite(Field field, double sigma)
{
  if (std::none_of(field.begin(), field.end(), [](float value) { return std::isnan(value); }))
  {
    return Smooth(field, sigma, sigma);
  }
  Field gaps(field.Width(), field.Height());
  for (std::size_t i = 0; i < field.Size(); ++i)
  {
    gaps[i] = std::isnan(field[i]) ? 1 : 0;
    field[i] = std::isnan(field[i]) ? 0 : field[i];
  }
  gaps = Smooth(gaps, sigma, sigma);
  field = Smooth(field, sigma, sigma);
  std::transform(field.begin(), field.end(), gaps.begin(), field.begin(), [](float sum, float gap) {
    return gap < 0.5F ? sum / (1 - gap) : NAN;
  });
  return field;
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

const Pyramid::Level &
Pyramid::Blurred(int block, double sigma, const Window & window)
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
  const Level & level = Cover(block, read);
  const auto    part = [](const Field & field, const Window & from, const Window & to) {
    Field result(to.x.Size(), to.y.Size());
    for (int y = 0; y < result.Height(); ++y)
    {
      std::copy_n(&field(to.x.begin - from.x.begin, to.y.begin - from.y.begin + y), result.Width(), result.Row(y));
    }
    return result;
  };
  m_Blur = { block, sigma };
  m_Blurred = { kept,
                Map(level.values,
                    [&](const Field & values) {
                      return part(SmoothFinite(part(values, level.window, read), sigma), read, kept);
                    }),
                {} };
  return m_Blurred;
}

Channels
Pyramid::Sample(const IndexPolygon & turned, int width, double footprint)
{
  const IndexPolygon points = Map(turned, [this](IndexPoint p) { return m_Turn.Back(p); });
  int                block = 1;
  while (2 * block * Averaging.leastBlocks <= footprint && 2 * block < std::max(m_Image.width, m_Image.height))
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
  const Window window{ spanOf(low.x, high.x, blocksX), spanOf(low.y, high.y, blocksY) };

  // The blocks' means and the interpolation between them blur already.
  const double  variance = std::pow(Averaging.deviation * footprint * inverse, 2) - (3 - inverse * inverse) / 12;
  const double  sigma = std::min(std::sqrt(std::max(0.0, variance)), Averaging.leastBlocks);
  const Level & level = sigma < Averaging.leastSigma ? Cover(block, window) : Blurred(block, sigma, window);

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
