// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeflater_h
#define cvgDeflater_h

#include "images/cvgImageFile.h"
#include "results/cvgSparseBytes.h"

namespace cvg
{
/** Compresses sparse bytes into one ordinary stream, without passing over their zeros. A few runs of zeros are deflated
 * once, and repeated. */
class Deflater
{
public:
  explicit Deflater(const Codecs & codecs)
    : m_Codecs(codecs)
  {}

  std::string
  Gzip(const SparseBytes & bytes);

  /** Of the bytes from one place up to another. */
  std::string
  Zlib(const SparseBytes & bytes, std::size_t from = 0, std::size_t to = SIZE_MAX);

private:
  /** Appends the deflated bytes, and returns their checksum. */
  std::uint32_t
  Append(std::string & out, const SparseBytes & bytes, std::size_t from, std::size_t to, bool isGzip);

  /** Of a multiple of the block's size. */
  void
  AppendZeros(std::string & out, std::size_t count);

  const Codecs & m_Codecs;

  /** Deflated zeros, by their number. */
  std::map<std::size_t, std::string> m_Zeros;
};
} // namespace cvg

#endif
