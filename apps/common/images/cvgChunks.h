// SPDX-License-Identifier: Apache-2.0
#ifndef cvgChunks_h
#define cvgChunks_h

#include "images/cvgImageFile.h"

#include <atomic>

namespace cvg
{
/** Pixels that were left in their file cannot be read. It is bad input, but no InputError, which a search may take for
 * a fault of the marks and get round. */
class UnreadablePixels : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/** The pixels of an image that is read a rectangle at a time. Each is kept from its first use on.
 *
 * It takes no lock, since Python's readers need the interpreter's. Two threads may thus read one chunk at once. */
class Chunks final : public PixelSource
{
public:
  /** \c size: of a chunk, in pixels. */
  Chunks(const ImageFile & layout, std::array<int, 2> size, WindowReader reader);
  Chunks(const Chunks &) = delete;
  Chunks &
  operator=(const Chunks &) = delete;
  ~Chunks() override;

  /** What stands for the address of the first pixel in a view. */
  const void *
  Address() const
  {
    return this;
  }

  void
  Read(const char * first, std::ptrdiff_t stride, int count, float * out) const override;

  const std::array<int, 2> size;
  const WindowReader       reader;

private:
  struct Chunk
  {
    std::vector<char> bytes;

    /** Whether floats are kept in 16 bits, as a rescaled CT's can be. */
    bool isNarrow = false;

    void
    NarrowIfExact();
  };

  Window
  WindowAround(int x, int y) const;

  const Chunk &
  Kept(std::size_t plane, const Window & window) const;

  std::array<int, 2> m_Plane;
  std::array<int, 2> m_Counts;
  std::ptrdiff_t     m_PixelBytes;
  bool               m_IsFloat;
  ImageView::Reader  m_Convert;

  /** By plane, row and column; null until it is read. */
  mutable std::vector<std::atomic<const Chunk *>> m_Kept;
};

/** The size of a chunk for a file with tiles or strips of this size: one, or a column of small ones. */
std::array<int, 2>
ChunkOfTiles(const ImageFile & layout, std::array<int, 2> tile);

/** Has every later reading of an image's pixels made by \c around, which must call its argument. */
void
WrapReading(ImageFile & image, std::function<void(const std::function<void()> &)> around);

/** Makes every later reading of an image's pixels throw InputError once the file is no longer as it is now. */
void
WatchFile(ImageFile & image, const std::filesystem::path & file);

/** Leaves the pixels of an image, whose size and type are set, in a file that has each plane packed at one of these
 * offsets. Throws InputError if the file is too short for them. */
void
DeferRaw(ImageFile & image, const std::filesystem::path & file, std::vector<std::uint64_t> offsets, bool bigEndian);

/** The same for planes that follow each other. */
void
DeferRaw(ImageFile & image, const std::filesystem::path & file, std::uint64_t offset, bool bigEndian);
} // namespace cvg

#endif
