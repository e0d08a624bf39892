// SPDX-License-Identifier: Apache-2.0
#include "image/cvgSeriesView.h"

#include "base/cvgError.h"

#include <bitset>

namespace cvg
{
ImageView::Reader
ImageView::ReaderFor(std::size_t bytes, bool isReal, bool isSigned)
{
  const auto bySize = [bytes](auto... zeros) {
    Reader::Function reader = nullptr;
    ((reader = bytes == sizeof(zeros) ? &Read<decltype(zeros)> : reader), ...);
    return reader;
  };
  return isReal     ? bySize(0.0L, 0.0, 0.0F)
         : isSigned ? bySize(std::int8_t{}, std::int16_t{}, std::int32_t{}, std::int64_t{})
                    : bySize(std::uint8_t{}, std::uint16_t{}, std::uint32_t{}, std::uint64_t{});
}

SeriesView
SeriesView::Packed(const void *               data,
                   ImageView::Reader          reader,
                   std::ptrdiff_t             componentSize,
                   int                        channels,
                   const std::array<int, 4> & size)
{
  SeriesView view{
    static_cast<const char *>(data), reader, channels, size, { componentSize * channels }, componentSize
  };
  for (int axis = 1; axis < 4; ++axis)
  {
    view.strides[axis] = view.strides[axis - 1] * size[axis - 1];
  }
  return view;
}

void
SeriesView::Choose(const std::vector<int> & numbers)
{
  storedChannels = channels;
  for (const int number : numbers)
  {
    if (const int count = std::min(storedChannels, 64); number < 0 || number >= count)
    {
      throw InputError(Text("there is no channel ", number, " to choose; they are counted from 0 to ", count - 1));
    }
    chosen |= std::uint64_t{ 1 } << number;
    channels = static_cast<int>(std::bitset<64>(chosen).count());
  }
}

SeriesView
SeriesView::WithAllChannels() const
{
  SeriesView all = *this;
  all.channels = std::max(channels, storedChannels);
  all.chosen = 0;
  return all;
}

ImageView
SeriesView::Slice(const Plane & plane) const
{
  const int x = plane.AxisX();
  const int y = plane.AxisY();
  return { data + plane.slice * strides[plane.axis] + plane.frame * strides[3],
           reader,
           size[x],
           size[y],
           channels,
           strides[x],
           strides[y],
           strideChannel,
           { spacing[x], spacing[y] },
           chosen,
           unit };
}

std::string
SeriesView::DescribeSize() const
{
  std::string text = Text(size[0]);
  for (int axis = 1; axis < Dimension(); ++axis)
  {
    text += Text(" x ", size[axis]);
  }
  return text;
}

std::string
SeriesView::Describe(const Position & position) const
{
  std::string text = Text('(', position[0]);
  const int   shown = position[3] != 0 ? 4 : std::abs(position[2]) < 0.5 ? Dimension() : std::max(3, Dimension());
  for (int axis = 1; axis < shown; ++axis)
  {
    text += Text(", ", position[axis]);
  }
  return text + ')';
}
} // namespace cvg
