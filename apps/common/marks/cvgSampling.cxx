// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgSampling.h"

#include "images/cvgDicomImage.h"

namespace cvg
{
Geometry
PlaneOf(const ImageFile & image, int plane)
{
  Geometry place = image.stored;
  place.origin = image.dicom && image.stored.calibrated && IsPlaced(*image.dicom)
                   ? image.dicom->slices.at(plane).place.origin
                   : place.FromIndex({ 0, 0, 1.0 * (plane % place.size[2]) }, Space::Lps);
  place.size[2] = place.size[3] = 1;
  return place;
}

void
ForEachSample(const Geometry &                                        plane,
              const Geometry &                                        other,
              const std::function<void(int, int, const Position &)> & visit)
{
  const auto indexOf = [&](double x, double y) {
    return other.ToIndex(plane.FromIndex({ x, y }, Space::Lps), Space::Lps);
  };
  const Position first = indexOf(0, 0);
  const Position right = indexOf(1, 0);
  const Position below = indexOf(0, 1);
  const double   reach = std::abs(right[2] - first[2]) * plane.size[0] + std::abs(below[2] - first[2]) * plane.size[1];
  if (first[2] + reach < -1 || first[2] - reach > other.size[2])
  {
    return;
  }
  for (int y = 0; y < plane.size[1]; ++y)
  {
    // A centre on the border between two cells belongs to the later one, whatever the rounding.
    const auto at = [&](int axis, int x) {
      return first[axis] + 1e-4 + x * (right[axis] - first[axis]) + y * (below[axis] - first[axis]);
    };
    const auto holds = [&](int axis, int x) { return at(axis, x) >= -0.5 && at(axis, x) < other.size[axis] - 0.5; };
    const auto misses = [&](int axis) {
      const std::array ends{ at(axis, 0), at(axis, plane.size[0] - 1) };
      return std::max(ends[0], ends[1]) < -0.5 || std::min(ends[0], ends[1]) >= other.size[axis] - 0.5;
    };
    for (int x = misses(2) || misses(1) || misses(0) ? plane.size[0] : 0; x < plane.size[0]; ++x)
    {
      if (holds(2, x) && holds(1, x) && holds(0, x))
      {
        visit(x, y, { at(0, x), at(1, x), at(2, x) });
      }
    }
  }
}

ImageFile
Resampled(const ImageFile & file, const ImageFile & image, bool interpolate)
{
  ImageFile result = file;
  result.geometry = image.stored;
  result.type = interpolate ? SampleType{ 4, true, true } : file.type;
  result.Allocate();
  const SeriesView           from = file.View();
  const std::array<int, 4> & size = result.geometry.size;
  for (int plane = 0; plane < size[2] * size[3]; ++plane)
  {
    const auto pixel = [&](const Position & index) {
      const char * in = from.data + plane / size[2] * from.strides[3];
      for (int axis = 0; axis < 3; ++axis)
      {
        in += std::clamp(Round(index[axis]), 0, from.size[axis] - 1) * from.strides[axis];
      }
      return in;
    };
    ForEachSample(PlaneOf(image, plane), file.geometry, [&](int x, int y, const Position & index) {
      char * out = static_cast<char *>(result.pixels.get()) +
                   ((static_cast<std::size_t>(plane) * size[1] + y) * size[0] + x) * result.PixelBytes();
      if (!interpolate)
      {
        std::memcpy(out, pixel(index), result.PixelBytes());
        return;
      }
      for (int corner = 0; corner < 8 * file.components; ++corner)
      {
        Position nearby{};
        double   weight = 1;
        for (int axis = 0; axis < 3; ++axis)
        {
          nearby[axis] = Floor(index[axis]) + (corner >> axis & 1);
          weight *= 1 - std::abs(index[axis] - nearby[axis]);
        }
        float value = 0;
        from.reader(pixel(nearby) + corner / 8 * file.type.bytes, file.type.bytes, 1, &value);
        reinterpret_cast<float *>(out)[corner / 8] += static_cast<float>(weight * value);
      }
    });
  }
  return result;
}
} // namespace cvg
