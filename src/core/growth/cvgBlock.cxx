// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgBlock.h"

#include "image/cvgStandardize.h"

#include <numeric>

namespace cvg
{
namespace
{
/** Of a large cell, only so many rows and slices are read. */
constexpr int MostLinesInCell = 5;

/** One row of cells, from the voxel \c first on. */
void
ReadCells(const SeriesView & series, std::array<int, 3> first, std::array<int, 3> cell, int count, float * out)
{
  std::vector<float> row(static_cast<std::size_t>(count) * cell[0]);
  std::vector<float> sums(row.size());
  const int          across = std::min(cell[1], MostLinesInCell);
  const int          deep = std::min(cell[2], MostLinesInCell);
  for (int line = 0; line < across * deep; ++line)
  {
    const ImageView slice = series.Slice({ 2, first[2] + (2 * (line / across) + 1) * cell[2] / (2 * deep) });
    for (int channel = 0; channel < series.channels; ++channel)
    {
      slice.ReadRow(
        channel, first[0], first[1] + (2 * (line % across) + 1) * cell[1] / (2 * across), count * cell[0], row.data());
      std::transform(sums.begin(), sums.end(), row.begin(), sums.begin(), std::plus<>());
    }
  }
  const float share = 1.0F / static_cast<float>(cell[0] * across * deep * series.channels);
  for (const float * sum = sums.data(); count-- > 0; sum += cell[0])
  {
    *out++ = share * std::accumulate(sum, sum + cell[0], 0.0F);
  }
}
} // namespace

VolumePoint
Block::StepFor(const SeriesView & series, double cell)
{
  VolumePoint step;
  for (int axis = 0; axis < 3; ++axis)
  {
    step[axis] = Round(std::clamp(cell / series.spacing[axis], 1.0, 1.0 * series.size[axis])) * series.spacing[axis];
  }
  return step;
}

Block::Block(const SeriesView & series, VolumePoint centre, VolumePoint halfWidth, double cell)
  : step(StepFor(series, cell))
{
  std::array<int, 3> first{};
  std::array<int, 3> voxels{};
  for (int axis = 0; axis < 3; ++axis)
  {
    voxels[axis] = Round(step[axis] / series.spacing[axis]);
    const auto index = [&](double side) {
      const double end = (centre[axis] + side * (halfWidth[axis] + step[axis])) / series.spacing[axis];
      return Round(std::clamp(end, 0.0, series.size[axis] - 1.0));
    };
    const int length = index(1) - index(-1) + 1;
    size[axis] = std::max(1, length / voxels[axis]);
    first[axis] = std::clamp(
      index(-1) + (length - size[axis] * voxels[axis]) / 2, 0, series.size[axis] - size[axis] * voxels[axis]);
    origin[axis] = (first[axis] + (voxels[axis] - 1) / 2.0) * series.spacing[axis];
  }
  Channels values{ Field(size[0], size[1] * size[2]) };
  for (int line = 0; line < values[0].Height(); ++line)
  {
    ReadCells(series,
              { first[0], first[1] + line % size[1] * voxels[1], first[2] + line / size[1] * voxels[2] },
              voxels,
              size[0],
              values[0].Row(line));
  }
  FillGaps(values);
  m_Values = std::move(values[0]);
  const auto mean =
    static_cast<float>(std::accumulate(m_Values.begin(), m_Values.end(), 0.0) / static_cast<double>(m_Values.Size()));
  std::for_each(m_Values.begin(), m_Values.end(), [mean](float & value) { value -= mean; });
}

void
Block::Blur(VolumePoint variance)
{
  // Repeated kernels of three taps have exactly the variance that is asked for, however small.
  Field blurred = m_Values;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double inCells = variance[axis] / (step[axis] * step[axis]);
    const int    passes = size[axis] > 1 ? static_cast<int>(std::ceil(2 * inCells)) : 0;
    for (int pass = 0; pass < passes; ++pass)
    {
      const auto side = static_cast<float>(inCells / passes / 2);
      const auto mix = [side](float before, float own, float after) { return own + side * (before + after - 2 * own); };
      for (int line = 0; line < m_Values.Height(); ++line)
      {
        const float * own = m_Values.Row(line);
        float *       out = blurred.Row(line);
        if (const int last = size[0] - 1; axis == 0)
        {
          out[0] = mix(own[0], own[0], own[1]);
          for (int x = 1; x < last; ++x)
          {
            out[x] = mix(own[x - 1], own[x], own[x + 1]);
          }
          out[last] = mix(own[last - 1], own[last], own[last]);
          continue;
        }
        const int     index = axis == 1 ? line % size[1] : line / size[1];
        const int     stride = axis == 1 ? 1 : size[1];
        const float * before = m_Values.Row(index > 0 ? line - stride : line);
        const float * after = m_Values.Row(index + 1 < size[axis] ? line + stride : line);
        for (int x = 0; x < size[0]; ++x)
        {
          out[x] = mix(before[x], own[x], after[x]);
        }
      }
      std::swap(blurred, m_Values);
    }
  }
}

bool
Block::Holds(VolumePoint point) const
{
  const auto [x, y, z] = IndexOf(point);
  return std::min({ x, y, z }) >= -0.5 && x <= size[0] - 0.5 && y <= size[1] - 0.5 && z <= size[2] - 0.5;
}

float
Block::operator()(VolumePoint point) const
{
  const VolumePoint    index = IndexOf(point);
  const float *        corner = m_Values.begin();
  std::array<float, 3> share{};
  std::array<int, 3>   next{};
  for (int axis = 0, stride = 1; axis < 3; stride *= size[axis++])
  {
    const double place = std::max(0.0, std::min(size[axis] - 1.0, index[axis]));
    const int    whole = static_cast<int>(place);
    corner += static_cast<std::ptrdiff_t>(whole) * stride;
    share[axis] = static_cast<float>(place - whole);
    next[axis] = whole + 1 < size[axis] ? stride : 0;
  }
  const auto mix = [&](int axis, float a, float b) { return a + share[axis] * (b - a); };
  const auto line = [&](const float * v) { return mix(0, v[0], v[next[0]]); };
  const auto square = [&](const float * v) { return mix(1, line(v), line(v + next[1])); };
  return mix(2, square(corner), square(corner + next[2]));
}
} // namespace cvg
