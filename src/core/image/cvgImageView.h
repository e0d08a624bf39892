// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageView_h
#define cvgImageView_h

#include "geometry/cvgPoint.h"

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>

namespace cvg
{
/** Pixels that are fetched when they are first read. The addresses in a view of them only say which are meant. */
class PixelSource
{
public:
  virtual ~PixelSource() = default;

  /** As ImageView::Reader, on any thread. Throws if they cannot be had, and never an InputError. */
  virtual void
  Read(const char * first, std::ptrdiff_t stride, int count, float * out) const = 0;
};

/** The caller's pixels, of any type and in any layout. Nothing is copied or owned. */
struct ImageView
{
  /** Converts \c count values that lie \c stride bytes apart. It is the only way to a view's pixels. */
  class Reader
  {
  public:
    using Function = void (*)(const char * first, std::ptrdiff_t stride, int count, float * out);

    Reader(Function function = nullptr)
      : m_Function(function)
    {}
    explicit Reader(const PixelSource & source)
      : m_Source(&source)
    {}

    void
    operator()(const char * first, std::ptrdiff_t stride, int count, float * out) const
    {
      m_Source != nullptr ? m_Source->Read(first, stride, count, out) : m_Function(first, stride, count, out);
    }

    friend bool
    operator==(const Reader & a, const Reader & b)
    {
      return a.m_Function == b.m_Function && a.m_Source == b.m_Source;
    }

  private:
    Function            m_Function = nullptr;
    const PixelSource * m_Source = nullptr;
  };

  template <typename TComponent>
  static void
  Read(const char * first, std::ptrdiff_t stride, int count, float * out)
  {
    const auto read = [=](auto step) {
      for (int i = 0; i < count; ++i)
      {
        TComponent value;
        std::memcpy(&value, first + i * step, sizeof(value));
        out[i] = static_cast<float>(value);
      }
    };

    // A step that the compiler knows lets it convert a vector at a time.
    stride == sizeof(TComponent) ? read(std::integral_constant<std::ptrdiff_t, sizeof(TComponent)>()) : read(stride);
  }

  /** For numbers of any of C++'s types. */
  static Reader
  ReaderFor(std::size_t bytes, bool isReal, bool isSigned);

  const char * data = nullptr;
  Reader       reader = nullptr;
  int          width = 0;
  int          height = 0;
  int          channels = 1;

  /** In bytes. */
  std::ptrdiff_t strideX = 0;
  std::ptrdiff_t strideY = 0;
  std::ptrdiff_t strideChannel = 0;

  Spacing spacing{};

  /** As in SeriesView. */
  std::uint64_t chosen = 0;
  std::string   unit{};

  void
  ReadRow(int channel, int x, int y, int count, float * out) const
  {
    int stored = chosen == 0 ? channel : -1;
    for (int seen = 0; chosen != 0 && seen <= channel; seen += static_cast<int>(chosen >> stored & 1U))
    {
      ++stored;
    }
    reader(data + stored * strideChannel + x * strideX + y * strideY, strideX, count, out);
  }

  /** The outer edge of the outermost pixels. */
  PlanePolygon
  Frame() const
  {
    const IndexPolygon corners{
      { -0.5, -0.5 }, { width - 0.5, -0.5 }, { width - 0.5, height - 0.5 }, { -0.5, height - 0.5 }
    };
    return Map(corners, [this](IndexPoint corner) { return spacing.ToPlane(corner); });
  }
};
} // namespace cvg

#endif
