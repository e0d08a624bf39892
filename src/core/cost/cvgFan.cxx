// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgFan.h"

#include "image/cvgFieldKernels.h"

namespace cvg
{
const Fan &
Fan::Flat()
{
  static const Fan flat = [] {
    constexpr int count = 128;
    Fan           fan;
    for (int ray = 0; ray < count; ++ray)
    {
      fan.m_Directions.push_back({ std::cos(2 * Pi * ray / count), std::sin(2 * Pi * ray / count), 0 });
      fan.m_Neighbours.push_back({ Wrap(ray - 1, count), Wrap(ray + 1, count) });
    }
    return fan;
  }();
  return flat;
}

Field
Fan::Smooth(Field rows, int passes) const
{
  const int        width = rows.Width();
  std::vector<Tap> taps;
  for (int pass = 0; pass < passes; ++pass)
  {
    Field next = Field::Unset(width, Size());
    for (int ray = 0; ray < Size(); ++ray)
    {
      const std::vector<int> & neighbours = m_Neighbours[ray];
      const float              share = 0.75F / static_cast<float>(neighbours.size());
      taps.resize(neighbours.size() + 1);
      taps[0] = { rows.Row(ray), 0.25F };
      for (std::size_t i = 0; i < neighbours.size(); ++i)
      {
        taps[i + 1] = { rows.Row(neighbours[i]), share };
      }
      SumTaps(taps, width, next.Row(ray));
    }
    rows = std::move(next);
  }
  return rows;
}

std::vector<double>
Fan::Smooth(const std::vector<double> & values, int passes) const
{
  Field column(1, Size());
  std::transform(values.begin(), values.end(), column.begin(), [](double value) { return static_cast<float>(value); });
  column = Smooth(std::move(column), passes);
  return { column.begin(), column.end() };
}
} // namespace cvg
