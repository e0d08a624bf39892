// SPDX-License-Identifier: Apache-2.0
#include "object/cvgUpstream.h"

#include "base/cvgError.h"
#include "object/cvgObject.h"

namespace cvg
{
namespace
{
/** Calls visit(value) for every pixel, with x running fastest. A grey picture may have been saved with three channels.
 */
template <typename TFunction>
void
ForEachValue(const SeriesView & series, const TFunction & visit)
{
  std::vector<float> row(series.size[0]);
  std::vector<float> other(row.size());
  for (int slice = 0; slice < series.size[2] * series.size[3]; ++slice)
  {
    const ImageView image = series.Slice({ 2, slice % series.size[2], slice / series.size[2] });
    for (int y = 0; y < image.height; ++y)
    {
      image.ReadRow(0, 0, y, image.width, row.data());
      for (int channel = 1; channel < image.channels; ++channel)
      {
        image.ReadRow(channel, 0, y, image.width, other.data());
        if (other != row)
        {
          throw InputError(Text("it has ", image.channels, " channels that differ; give one value for each pixel"));
        }
      }
      std::for_each(row.begin(), row.end(), visit);
    }
  }
}

std::map<int, Pieces>
FindPieces(const std::vector<std::uint16_t> & labels, const std::array<int, 4> & size)
{
  std::map<int, Pieces>    pieces;
  std::vector<bool>        seen(labels.size());
  std::vector<std::size_t> front;
  const auto               spread = [&](std::size_t i, Piece & piece) {
    Position position{};
    bool     onRim = false;
    for (std::size_t axis = 0, stride = 1; axis < 4; stride *= size[axis++])
    {
      const auto index = static_cast<int>(i / stride % size[axis]);
      position[axis] = index;
      for (const auto & [exists, next] : { std::pair{ index > 0, i - stride }, { index + 1 < size[axis], i + stride } })
      {
        const bool same = exists && labels[next] == labels[i];
        onRim = onRim || (!same && axis < 3 && size[axis] > 1);
        if (same && !seen[next])
        {
          seen[next] = true;
          front.push_back(next);
        }
      }
    }
    ++piece.pixels;
    if (const int x = Round(position[0]); x == 0 || labels[i - 1] != labels[i])
    {
      const std::uint16_t * first = &labels[i];
      const auto * end = std::find_if(first, first + (size[0] - x), [&](auto label) { return label != *first; });
      piece.body.push_back(
        { { x, Round(position[1]), Round(position[2]), Round(position[3]) }, static_cast<int>(end - first) });
    }
    if (onRim)
    {
      piece.rim.push_back(position);
    }
  };
  for (std::size_t first = 0; first < labels.size(); ++first)
  {
    if (labels[first] != 0 && !seen[first])
    {
      Piece & piece = pieces[labels[first]].emplace_back();
      seen[first] = true;
      for (front = { first }; !front.empty();)
      {
        const std::size_t i = front.back();
        front.pop_back();
        spread(i, piece);
      }
    }
  }
  return pieces;
}
} // namespace

std::map<int, Pieces>
PiecesOfLabels(const SeriesView & labels)
{
  std::vector<std::uint16_t> values;
  values.reserve(labels.Pixels());
  ForEachValue(labels, [&](float value) {
    if (!(value >= 0 && value <= MaximumLabel && value == std::floor(value)))
    {
      throw InputError(Text("it holds the value ",
                            value,
                            "; give whole labels from 0 to ",
                            MaximumLabel,
                            ", or give a map of probabilities as such"));
    }
    values.push_back(static_cast<std::uint16_t>(value));
  });
  std::map<int, Pieces> pieces = FindPieces(values, labels.size);
  if (pieces.empty())
  {
    throw InputError("it is empty; give a mask with the object in it, or click on the object instead");
  }
  return pieces;
}

ProbabilityMap::ProbabilityMap(const SeriesView & values)
{
  m_Values.reserve(values.Pixels());
  ForEachValue(values, [this](float value) { m_Values.push_back(value); });
  constexpr float rounding = 1e-3F;
  const float     highest = *std::max_element(m_Values.begin(), m_Values.end());
  const bool      bytes = highest > 127 && highest <= 255;
  for (float & value : m_Values)
  {
    if (!(value >= -rounding && (bytes ? value == std::floor(value) : value <= 1 + rounding)))
    {
      throw InputError(Text("it holds the value ",
                            value,
                            "; give probabilities from 0 to 1, or from 0 to 255 as whole numbers, and not logits"));
    }
    value = std::clamp(bytes ? value / 255 : value, 0.0F, 1.0F);
  }
  m_Likely =
    FindPieces(Map(m_Values, [](float value) -> std::uint16_t { return value > 0.5F ? 1 : 0; }), values.size)[1];
}

std::string
ProbabilityMap::Digest() const
{
  // A sum in which each place has its own odd factor is as telling as a hash, and many times faster.
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < m_Values.size(); ++i)
  {
    sum += (2 * i + 1) * static_cast<std::uint32_t>(m_Values[i] * (1 << 24));
  }
  return Text(std::hex, sum);
}

SeriesView
ProbabilityMap::On(const SeriesView & image) const
{
  SeriesView view = SeriesView::Packed(m_Values.data(), &ImageView::Read<float>, sizeof(float), 1, image.size);
  view.spacing = image.spacing;
  return view;
}
} // namespace cvg
