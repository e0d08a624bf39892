// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgCorrelation.h"

namespace cvg
{
namespace
{
/** Fewer values than this correlate by chance. */
constexpr struct
{
  float  count = 16;
  double share = 0.25;
} LeastOverlap{};
} // namespace

double
VarianceOf(const Pattern & pattern)
{
  double sum = 0;
  double squares = 0;
  for (const auto & [offset, value] : pattern)
  {
    sum += value;
    squares += double{ value } * value;
  }
  const double count = std::max(1.0, static_cast<double>(pattern.size()));
  return std::max(0.0, squares / count - sum * sum / (count * count));
}

std::vector<Resemblance>
Correlate(const Pattern & pattern, const Block & block, Span x, int y, int z)
{
  // The block's sums are taken at each place. The pattern's own only change where an edge of the block cuts it.
  Field                    sums(x.Size(), 3);
  std::vector<VolumePoint> steps(x.Size() + 1);
  for (const auto & [offset, own] : pattern)
  {
    const Span span{ std::max(x.begin, -offset[0]), std::min(x.end, block.size[0] - offset[0]) };
    if (span.Size() == 0 || !Span{ 0, block.size[1] }.Contains(y + offset[1]) ||
        !Span{ 0, block.size[2] }.Contains(z + offset[2]))
    {
      continue;
    }
    const int         first = span.begin - x.begin;
    const VolumePoint moments{ 1, own, double{ own } * own };
    steps[first] = steps[first] + moments;
    steps[first + span.Size()] = steps[first + span.Size()] - moments;
    const float * values = block.Row(y + offset[1], z + offset[2]) + span.begin + offset[0];
    float *       plain = sums.Row(0) + first;
    float *       squares = sums.Row(1) + first;
    float *       products = sums.Row(2) + first;
    const float   weight = own;
    for (int i = 0; i < span.Size(); ++i)
    {
      const float value = values[i];
      plain[i] += value;
      squares[i] += value * value;
      products[i] += value * weight;
    }
  }
  std::vector<Resemblance> row(x.Size());
  VolumePoint              moments;
  for (int i = 0; i < x.Size(); ++i)
  {
    moments = moments + steps[i];
    const auto [count, sum, squares] = moments;
    row[i].place = block.PlaceOf({ 1.0 * (x.begin + i), 1.0 * y, 1.0 * z });
    if (count >= LeastOverlap.count && count >= LeastOverlap.share * static_cast<double>(pattern.size()))
    {
      // A flat region's rounding errors must not correlate.
      constexpr double rounding = 1e-5;
      const double     ofPattern = (1 + rounding) * squares - sum * sum / count;
      const double     ofBlock = (1 + rounding) * sums(i, 1) - double{ sums(i, 0) } * sums(i, 0) / count;
      row[i].correlation =
        ofPattern > 0 && ofBlock > 0 ? (sums(i, 2) - sum * sums(i, 0) / count) / std::sqrt(ofPattern * ofBlock) : 0;
      row[i].overlap = count / static_cast<double>(pattern.size());
      row[i].variance = std::max(0.0, ofBlock / count);
    }
  }
  return row;
}
} // namespace cvg
