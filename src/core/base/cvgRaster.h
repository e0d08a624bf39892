// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRaster_h
#define cvgRaster_h

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

namespace cvg
{
constexpr float Infinity = std::numeric_limits<float>::infinity();

/** No vector instruction set that the kernels use has more float lanes than this. */
constexpr int MaximumLanes = 16;

/** The whole numbers begin, ..., end - 1. */
struct Span
{
  int begin = 0;
  int end = 0;

  /** From a user's first and last, however far out of range they are. */
  static Span
  Inclusive(int first, int last)
  {
    return { std::clamp(first, -(1 << 29), 1 << 29), std::clamp(last, -(1 << 29), 1 << 29) + 1 };
  }

  int
  Size() const
  {
    return std::max(0, end - begin);
  }
  bool
  Contains(int i) const
  {
    return i >= begin && i < end;
  }
  friend bool
  operator==(Span a, Span b)
  {
    return a.begin == b.begin && a.end == b.end;
  }

  /** Grows to hold another span. */
  void
  Include(const Span & other)
  {
    if (other.Size() > 0)
    {
      *this = Size() > 0 ? Span{ std::min(begin, other.begin), std::max(end, other.end) } : other;
    }
  }
};

/** A rectangle of pixels. */
struct Window
{
  Span x;
  Span y;
};

/** A two-dimensional array, row after row. A vector load may run MaximumLanes values past its end. */
template <typename T>
class Raster
{
public:
  Raster() = default;
  Raster(int width, int height, T value = T{})
    : Raster(Unset(width, height))
  {
    std::fill_n(begin(), Size() + MaximumLanes, value);
  }
  Raster(const Raster & other)
    : Raster(other.m_Values ? Unset(other.m_Width, other.m_Height) : Raster())
  {
    std::copy_n(other.begin(), m_Values ? Size() + MaximumLanes : 0, begin());
  }
  Raster(Raster &&) noexcept = default;
  Raster &
  operator=(Raster &&) noexcept = default;
  Raster &
  operator=(const Raster & other)
  {
    *this = Raster(other);
    return *this;
  }
  ~Raster() = default;

  /** For a caller that writes each value before it is read. The memory of the others is never touched. */
  static Raster
  Unset(int width, int height)
  {
    Raster raster;
    raster.m_Width = width;
    raster.m_Height = height;
    raster.m_Values.reset(new T[raster.Size() + MaximumLanes]); // NOLINT(modernize-make-unique)
    std::fill_n(raster.end(), MaximumLanes, T{});
    return raster;
  }

  int
  Width() const
  {
    return m_Width;
  }
  int
  Height() const
  {
    return m_Height;
  }
  std::size_t
  Size() const
  {
    return static_cast<std::size_t>(m_Width) * m_Height;
  }
  bool
  Empty() const
  {
    return Size() == 0;
  }
  bool
  Contains(int x, int y) const
  {
    return x >= 0 && y >= 0 && x < m_Width && y < m_Height;
  }

  T *
  Row(int y)
  {
    return m_Values.get() + static_cast<std::ptrdiff_t>(y) * m_Width;
  }
  const T *
  Row(int y) const
  {
    return m_Values.get() + static_cast<std::ptrdiff_t>(y) * m_Width;
  }
  T &
  operator()(int x, int y)
  {
    return Row(y)[x];
  }
  const T &
  operator()(int x, int y) const
  {
    return Row(y)[x];
  }
  T &
  operator[](std::size_t i)
  {
    return m_Values[i];
  }
  const T &
  operator[](std::size_t i) const
  {
    return m_Values[i];
  }

  T *
  begin()
  {
    return m_Values.get();
  }
  T *
  end()
  {
    return begin() + Size();
  }
  const T *
  begin() const
  {
    return m_Values.get();
  }
  const T *
  end() const
  {
    return begin() + Size();
  }

private:
  int                  m_Width = 0;
  int                  m_Height = 0;
  std::unique_ptr<T[]> m_Values; // NOLINT(modernize-avoid-c-arrays)
};

using Field = Raster<float>;
using Mask = Raster<std::uint8_t>;

/** One field for each channel of an image. */
using Channels = std::vector<Field>;

/** Bilinear interpolation. Beyond its edge the field repeats its outermost values. */
inline float
Interpolate(const Field & field, double x, double y)
{
  const float   cx = std::clamp(static_cast<float>(x), 0.0F, static_cast<float>(field.Width() - 1));
  const float   cy = std::clamp(static_cast<float>(y), 0.0F, static_cast<float>(field.Height() - 1));
  const int     x0 = static_cast<int>(cx);
  const int     y0 = static_cast<int>(cy);
  const int     x1 = std::min(x0 + 1, field.Width() - 1);
  const float * upper = field.Row(y0);
  const float * lower = field.Row(std::min(y0 + 1, field.Height() - 1));
  const float   fx = cx - static_cast<float>(x0);
  const float   a = upper[x0] + fx * (upper[x1] - upper[x0]);
  const float   b = lower[x0] + fx * (lower[x1] - lower[x0]);
  return a + (cy - static_cast<float>(y0)) * (b - a);
}

/** i modulo n, in [0, n). */
constexpr int
Wrap(int i, int n)
{
  return i >= 0 && i < n ? i : i < 0 && i >= -n ? i + n : (i % n + n) % n;
}
} // namespace cvg

#endif
