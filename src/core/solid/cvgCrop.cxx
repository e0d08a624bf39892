// SPDX-License-Identifier: Apache-2.0
#include "solid/cvgCrop.h"

#include "image/cvgStandardize.h"

namespace cvg
{
namespace
{
/** One axis of a crop: \c count blocks of \c block voxels, from voxel \c first. */
struct Blocks
{
  int first = 0;
  int block = 1;
  int count = 1;
};

Blocks
BlocksAlong(const SeriesView & series, int axis, double centre, double halfWidth, double reach)
{
  constexpr double mostInRadius = 20;
  const double     radius = halfWidth / series.spacing[axis];
  const auto       voxel = [&](double side) {
    const double index = centre / series.spacing[axis] + side * (reach * radius + 2);
    return Round(std::clamp(index, 0.0, series.size[axis] - 1.0));
  };
  const int half = (voxel(1) - voxel(-1)) / 2;
  const int block = static_cast<int>(std::min<double>(half, std::ceil(radius / mostInRadius)));
  if (block <= 1)
  {
    return { voxel(-1), 1, voxel(1) - voxel(-1) + 1 };
  }

  // Two blocks meet at the object's centre, wherever the image begins.
  const int middle = std::clamp(Round(centre / series.spacing[axis] + 0.5), voxel(-1), voxel(1) + 1);
  const int first = middle - (middle - voxel(-1)) / block * block;
  return { first, block, (voxel(1) + 1 - first) / block };
}

/** Averages the finite voxels of each block. */
Field
Reduce(const SeriesView & series, int frame, int channel, const std::array<Blocks, 3> & blocks)
{
  const auto & [x, y, z] = blocks;
  Field              result(x.count, y.count * z.count);
  std::vector<float> row(static_cast<std::size_t>(x.count) * x.block);
  std::vector<float> sums(row.size());
  std::vector<float> counts(row.size());
  const float        share = 1.0F / static_cast<float>(x.block * y.block * z.block);
  for (int line = 0; line < result.Height(); ++line)
  {
    std::fill(sums.begin(), sums.end(), 0.0F);
    std::fill(counts.begin(), counts.end(), 0.0F);
    for (int i = 0; i < y.block * z.block; ++i)
    {
      series.Slice({ 2, z.first + line / y.count * z.block + i / y.block, frame })
        .ReadRow(channel, x.first, y.first + line % y.count * y.block + i % y.block, x.count * x.block, row.data());
      for (std::size_t k = 0; k < row.size(); ++k)
      {
        const bool finite = std::abs(row[k]) < Infinity;
        sums[k] += finite ? share * row[k] : 0.0F;
        counts[k] += finite ? share : 0.0F;
      }
    }
    for (int i = 0; i < x.count; ++i)
    {
      float sum = 0;
      float count = 0;
      for (int k = i * x.block; k < (i + 1) * x.block; ++k)
      {
        sum += sums[k];
        count += counts[k];
      }
      result(i, line) = sum / count;
    }
  }
  return result;
}
} // namespace

Crop::Crop(const SeriesView & series, int frame, const Ellipsoid & object, double reach, bool standardise)
{
  std::array<Blocks, 3> blocks;
  for (int axis = 0; axis < 3; ++axis)
  {
    blocks[axis] = BlocksAlong(series, axis, object.centre[axis], object.HalfWidth(axis), reach);
    m_Size[axis] = blocks[axis].count;
    m_Origin[axis] = (blocks[axis].first + (blocks[axis].block - 1) / 2.0) * series.spacing[axis];
    m_Spacing[axis] = blocks[axis].block * series.spacing[axis];
  }
  for (int channel = 0; channel < series.channels; ++channel)
  {
    m_Channels.push_back(Reduce(series, frame, channel, blocks));
  }
  m_SawGaps = FillGaps(m_Channels);
  m_Channels = standardise ? Standardize(m_Channels) : m_Channels;
}

Channels
Crop::Sample(const VolumePoints & starts, const VolumePoints & steps, int columns, const Execution & execution) const
{
  const std::array<int, 3> strides{ 1, m_Size[0], m_Size[0] * m_Size[1] };
  Channels                 result(m_Channels.size(), Field(columns, static_cast<int>(starts.size())));
  execution.ForEachSpan(result[0].Height(), [&](Span rows) {
    std::vector<int>   first(columns);
    Field              shares(columns, 3);
    std::array<int, 3> next{};
    for (int row = rows.begin; row < rows.end; ++row)
    {
      std::fill(first.begin(), first.end(), 0);
      for (int axis = 0; axis < 3; ++axis)
      {
        const auto start = static_cast<float>((starts[row][axis] - m_Origin[axis]) / m_Spacing[axis]);
        const auto pace = static_cast<float>(steps[row][axis] / m_Spacing[axis]);
        const auto last = static_cast<float>(m_Size[axis] - 1);
        const int  lastPair = std::max(0, m_Size[axis] - 2);
        float *    share = shares.Row(axis);
        next[axis] = m_Size[axis] > 1 ? strides[axis] : 0;
        for (int j = 0; j < columns; ++j)
        {
          const float position = std::min(last, std::max(0.0F, start + static_cast<float>(j) * pace));
          const int   index = std::min(lastPair, static_cast<int>(position));
          first[j] += index * strides[axis];
          share[j] = position - static_cast<float>(index);
        }
      }
      for (std::size_t channel = 0; channel < m_Channels.size(); ++channel)
      {
        for (int j = 0; j < columns; ++j)
        {
          const auto    mix = [&](int axis, float a, float b) { return a + shares(j, axis) * (b - a); };
          const auto    line = [&](const float * v) { return mix(0, v[0], v[next[0]]); };
          const auto    square = [&](const float * v) { return mix(1, line(v), line(v + next[1])); };
          const float * corner = m_Channels[channel].begin() + first[j];
          result[channel](j, row) = mix(2, square(corner), square(corner + next[2]));
        }
      }
    }
  });
  return result;
}
} // namespace cvg
