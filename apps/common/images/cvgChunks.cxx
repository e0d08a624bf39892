// SPDX-License-Identifier: Apache-2.0
#include "images/cvgChunks.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

/** What is worth opening a file for. */
constexpr std::size_t ChunkBytes = 1 << 16;

/** Longer rows of an uncompressed file are read in parts. */
constexpr std::size_t LongestRow = 1 << 12;

/** How many steps from a place on, itself included, stay within a span. */
int
StepsWithin(Span span, int place, std::ptrdiff_t step)
{
  return static_cast<int>((step > 0 ? span.end - 1 - place : span.begin - place) / step) + 1;
}
} // namespace

Chunks::Chunks(const ImageFile & layout, std::array<int, 2> chunkSize, WindowReader windowReader)
  : size{ std::clamp(chunkSize[0], 1, layout.geometry.size[0]), std::clamp(chunkSize[1], 1, layout.geometry.size[1]) }
  , reader(std::move(windowReader))
  , m_Plane{ layout.geometry.size[0], layout.geometry.size[1] }
  , m_Counts{ (m_Plane[0] - 1) / size[0] + 1, (m_Plane[1] - 1) / size[1] + 1 }
  , m_PixelBytes(static_cast<std::ptrdiff_t>(layout.PixelBytes()))
  , m_IsFloat(layout.type.isReal && layout.type.bytes == sizeof(float))
  , m_Convert(ImageView::ReaderFor(layout.type.bytes, layout.type.isReal, layout.type.isSigned))
  , m_Kept(layout.Planes() * m_Counts[0] * m_Counts[1])
{}

Chunks::~Chunks()
{
  for (const std::atomic<const Chunk *> & chunk : m_Kept)
  {
    delete chunk.load();
  }
}

Window
Chunks::WindowAround(int x, int y) const
{
  const int left = x - x % size[0];
  const int top = y - y % size[1];
  return { { left, std::min(m_Plane[0], left + size[0]) }, { top, std::min(m_Plane[1], top + size[1]) } };
}

void
Chunks::Chunk::NarrowIfExact()
{
  std::vector<char> narrow(bytes.size() / 2);
  for (std::size_t at = 0; at < narrow.size(); at += 2)
  {
    float value = 0;
    std::memcpy(&value, &bytes[2 * at], sizeof(value));
    const auto whole = static_cast<std::int16_t>(std::abs(value) < 32768 ? value : 0);
    if (static_cast<float>(whole) != value)
    {
      return;
    }
    std::memcpy(&narrow[at], &whole, sizeof(whole));
  }
  bytes = std::move(narrow);
  isNarrow = true;
}

const Chunks::Chunk &
Chunks::Kept(std::size_t plane, const Window & window) const
{
  std::atomic<const Chunk *> & kept =
    m_Kept.at((plane * m_Counts[1] + window.y.begin / size[1]) * m_Counts[0] + window.x.begin / size[0]);
  if (kept == nullptr)
  {
    auto fresh = std::make_unique<Chunk>();
    fresh->bytes.resize(m_PixelBytes * window.x.Size() * window.y.Size());
    reader(plane, window, fresh->bytes.data());
    if (m_IsFloat)
    {
      fresh->NarrowIfExact();
    }
    if (const Chunk * none = nullptr; kept.compare_exchange_strong(none, fresh.get()))
    {
      return *fresh.release();
    }
  }
  return *kept;
}

void
Chunks::Read(const char * first, std::ptrdiff_t stride, int count, float * out) const
{
  const std::ptrdiff_t rowBytes = m_PixelBytes * m_Plane[0];
  const bool           alongY = stride % rowBytes == 0;
  const std::ptrdiff_t step = stride % m_PixelBytes != 0 ? 0 : stride / (alongY ? rowBytes : m_PixelBytes);
  for (int done = 0; done < count;)
  {
    const std::ptrdiff_t offset = first - static_cast<const char *>(Address()) + done * stride;
    const auto           x = static_cast<int>(offset % rowBytes / m_PixelBytes);
    const auto           y = static_cast<int>(offset / rowBytes % m_Plane[1]);
    const Window         window = WindowAround(x, y);
    const std::ptrdiff_t keptRow = window.x.Size() * m_PixelBytes;
    const int            steps = step == 0 ? 1 : StepsWithin(alongY ? window.y : window.x, alongY ? y : x, step);
    const int            taken = std::min(count - done, steps);
    const Chunk &        chunk = Kept(offset / rowBytes / m_Plane[1], window);
    const std::ptrdiff_t place =
      (y - window.y.begin) * keptRow + (x - window.x.begin) * m_PixelBytes + offset % m_PixelBytes;
    const std::ptrdiff_t keptStride = step * (alongY ? keptRow : m_PixelBytes);
    chunk.isNarrow ? ImageView::Read<std::int16_t>(&chunk.bytes[place / 2], keptStride / 2, taken, out + done)
                   : m_Convert(&chunk.bytes[place], keptStride, taken, out + done);
    done += taken;
  }
}

std::array<int, 2>
ChunkOfTiles(const ImageFile & layout, std::array<int, 2> tile)
{
  const double bytes = std::max(1.0, static_cast<double>(layout.PixelBytes()) * tile[0] * tile[1]);
  return { tile[0], tile[1] * std::max(1, static_cast<int>(static_cast<double>(ChunkBytes) / bytes)) };
}

void
WrapReading(ImageFile & image, std::function<void(const std::function<void()> &)> around)
{
  if (image.chunks)
  {
    image.Defer(image.chunks->size,
                [reader = image.chunks->reader,
                 around = std::move(around)](std::size_t plane, const Window & window, char * out) {
                  around([&] { reader(plane, window, out); });
                });
  }
}

void
WatchFile(ImageFile & image, const fs::path & file)
{
  const auto stamp = [place = fs::absolute(file)] {
    std::error_code missing;
    return std::pair(fs::file_size(place, missing), fs::last_write_time(place, missing));
  };
  WrapReading(image, [stamp, opened = stamp()](const std::function<void()> & read) {
    const auto check = [&] {
      if (stamp() != opened)
      {
        throw InputError("it was changed or removed after it was opened; leave it as it is, and start again");
      }
    };
    check();
    read();
    check();
  });
}

void
DeferRaw(ImageFile & image, const fs::path & file, std::vector<std::uint64_t> offsets, bool bigEndian)
{
  const std::size_t    planeBytes = image.Check() / image.Planes();
  const std::size_t    pixelBytes = image.PixelBytes();
  const std::size_t    rowBytes = pixelBytes * image.geometry.size[0];
  std::error_code      missing;
  const std::uintmax_t length = fs::file_size(file, missing);
  if (missing || length < planeBytes || *std::max_element(offsets.begin(), offsets.end()) > length - planeBytes)
  {
    throw InputError(CutShortMessage);
  }
  const std::size_t width = std::max<std::size_t>(1, std::min(rowBytes, LongestRow) / pixelBytes);
  image.Defer(
    { static_cast<int>(width), static_cast<int>(ChunkBytes / (width * pixelBytes)) },
    [=, place = fs::absolute(file), offsets = std::move(offsets), sampleBytes = image.type.bytes](
      std::size_t plane, const Window & window, char * out) {
      const std::size_t all = window.x.Size() * pixelBytes * window.y.Size();
      const std::size_t piece = all / window.y.Size() == rowBytes ? all : all / window.y.Size();
      std::ifstream     stream(place, std::ios::binary);
      for (std::size_t i = 0; i * piece < all; ++i)
      {
        const std::uint64_t at = offsets[plane] + (window.y.begin + i) * rowBytes + window.x.begin * pixelBytes;
        if (!stream.seekg(static_cast<std::streamoff>(at)).read(out + i * piece, static_cast<std::streamsize>(piece)))
        {
          throw InputError(CutShortMessage);
        }
      }
      SwapBytes(out, bigEndian ? all : 0, sampleBytes);
    });
  WatchFile(image, file);
}

void
DeferRaw(ImageFile & image, const fs::path & file, std::uint64_t offset, bool bigEndian)
{
  const std::size_t planeBytes = image.Check() / image.Planes();
  std::error_code   missing;
  if (image.Check() > fs::file_size(file, missing))
  {
    throw InputError(CutShortMessage); // before a list is made of planes that are not there
  }
  std::vector<std::uint64_t> offsets(image.Planes());
  for (std::size_t plane = 0; plane < offsets.size(); ++plane)
  {
    offsets[plane] = offset + plane * planeBytes;
  }
  DeferRaw(image, file, std::move(offsets), bigEndian);
}
} // namespace cvg
