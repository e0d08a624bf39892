// SPDX-License-Identifier: Apache-2.0
#include "study/cvgUptake.h"

#include <numeric>

namespace cvg
{
namespace
{
/** Of a ball of 1 mL, in millimetres. */
constexpr double PeakRadius = 6.2035;

using VoxelIndex = std::array<int, 3>;

/** Sums along the rows of a box, so that the mean over a ball takes one step for each of its rows. */
class RowSums
{
public:
  RowSums(const SeriesView & series, int frame, const std::array<Span, 3> & box)
    : m_Box(box)
    , m_Sums(box[0].Size() + 1, box[1].Size() * box[2].Size())
  {
    std::vector<float> row(box[0].Size());
    for (int line = 0; line < m_Sums.Height(); ++line)
    {
      series.Slice({ 2, box[2].begin + line / box[1].Size(), frame })
        .ReadRow(0, box[0].begin, box[1].begin + line % box[1].Size(), box[0].Size(), row.data());
      for (int x = 0; x < box[0].Size(); ++x)
      {
        const auto [sum, count] = m_Sums(x, line);
        m_Sums(x + 1, line) = std::isfinite(row[x]) ? std::pair(sum + row[x], count + 1) : std::pair(sum, count);
      }
    }
  }

  /** Over the finite voxels of some rows round one, each given as its half-length and its offsets in y and z. */
  double
  Mean(const VoxelIndex & centre, const std::vector<VoxelIndex> & rows) const
  {
    double sum = 0;
    int    count = 0;
    for (const auto & [half, y, z] : rows)
    {
      if (m_Box[1].Contains(centre[1] + y) && m_Box[2].Contains(centre[2] + z))
      {
        const auto * line =
          m_Sums.Row((centre[2] + z - m_Box[2].begin) * m_Box[1].Size() + centre[1] + y - m_Box[1].begin);
        const auto & low = line[std::max(0, centre[0] - half - m_Box[0].begin)];
        const auto & high = line[std::min(m_Box[0].Size(), centre[0] + half + 1 - m_Box[0].begin)];
        sum += high.first - low.first;
        count += high.second - low.second;
      }
    }
    return sum / count;
  }

private:
  std::array<Span, 3>            m_Box;
  Raster<std::pair<double, int>> m_Sums;
};

/** The voxels whose centres lie in the ball, as RowSums takes them. */
std::vector<VoxelIndex>
PeakRows(const SeriesView & series, const VoxelIndex & reach)
{
  std::vector<VoxelIndex> rows;
  for (int z = -reach[2]; z <= reach[2]; ++z)
  {
    for (int y = -reach[1]; y <= reach[1]; ++y)
    {
      const VolumePoint offset = series.ToVolume(Position{ 0, 1.0 * y, 1.0 * z });
      if (const double rest = PeakRadius * PeakRadius - Dot(offset, offset); rest >= 0)
      {
        rows.push_back({ Floor(std::min<double>(reach[0], std::sqrt(rest) / series.spacing[0])), y, z });
      }
    }
  }
  return rows;
}
} // namespace

void
MeasureUptake(ObjectResult &                object,
              const std::vector<LabelRun> & runs,
              const SeriesView &            series,
              const Options &               options)
{
  const double toSuv = series.toSuv > 0 ? series.toSuv : options.threshold.empty() ? 0 : 1;
  if (toSuv == 0 || runs.empty())
  {
    return;
  }
  if (!IsVolume(series, options) || series.channels > 1 || !(series.unit.empty() || series.unit == "mm"))
  {
    if (!options.threshold.empty())
    {
      object.warnings.emplace_back(
        "the threshold was not used, since uptake needs a volume with one channel and a spacing in millimetres");
    }
    return;
  }
  std::vector<VoxelIndex> voxels;
  std::array<Span, 3>     box;
  VoxelIndex              reach{};
  for (int axis = 0; axis < 3; ++axis)
  {
    reach[axis] = Floor(std::min<double>(series.size[axis], PeakRadius / series.spacing[axis]));
  }
  for (const LabelRun & run : runs)
  {
    for (int i = 0; i < run.count; ++i)
    {
      VoxelIndex & index = voxels.emplace_back();
      std::size_t  rest = run.first + i * run.stride;
      for (int axis = 0; axis < 3; rest /= series.size[axis++])
      {
        index[axis] = static_cast<int>(rest % series.size[axis]);
        box[axis].Include(
          { std::max(0, index[axis] - reach[axis]), std::min(series.size[axis], index[axis] + reach[axis] + 1) });
      }
    }
  }
  const RowSums                 sums(series, object.Key().plane.frame, box);
  const std::vector<VoxelIndex> ball = PeakRows(series, reach);
  const std::vector<VoxelIndex> alone(1);
  const std::vector<double>     values =
    Map(voxels, [&](const VoxelIndex & index) { return toSuv * sums.Mean(index, alone); });

  // A voxel that equals the threshold counts, however it was rounded.
  const double least =
    (1 - 1e-6) * options.LeastUptake(std::accumulate(
                   values.begin(), values.end(), 0.0, [](double a, double b) { return std::fmax(a, b); }));
  const double voxel = series.spacing[0] * series.spacing[1] * series.spacing[2];
  Uptake       uptake;
  for (std::size_t i = 0; i < voxels.size(); ++i)
  {
    uptake.peak = std::fmax(uptake.peak, toSuv * sums.Mean(voxels[i], ball));
    uptake.metabolicVolume += values[i] >= least ? voxel : 0;
    uptake.glycolysis += values[i] >= least ? voxel * values[i] : 0;
  }
  object.uptake = uptake;
}
} // namespace cvg
