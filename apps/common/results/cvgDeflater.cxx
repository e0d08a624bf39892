// SPDX-License-Identifier: Apache-2.0
#include "results/cvgDeflater.h"

namespace cvg
{
namespace
{
/** The most bytes that are deflated in one go. So many zeros shrink nearly as far as any number can. */
constexpr std::size_t LongestPiece = 1 << 18;

/** The product of two polynomials modulo CRC-32's. The highest bit is the constant term. */
std::uint32_t
CrcProduct(std::uint32_t a, std::uint32_t b)
{
  std::uint32_t product = 0;
  for (; a != 0; a <<= 1U, b = b >> 1U ^ ((b & 1U) != 0 ? 0xEDB88320 : 0))
  {
    product ^= a >> 31U != 0 ? b : 0;
  }
  return product;
}

/** A checksum after so many more zeros. zlib could combine the two, but Python does not lend that part of it. */
std::uint32_t
AfterZeros(std::uint32_t sum, std::size_t count, bool isGzip)
{
  if (!isGzip)
  {
    constexpr std::uint64_t modulus = 65521;
    const std::uint32_t     low = sum & 0xFFFFU;
    return static_cast<std::uint32_t>(((sum >> 16U) + count % modulus * low) % modulus << 16U) | low;
  }

  // Each zero multiplies the remainder by x^8.
  std::uint32_t remainder = ~sum;
  for (std::uint32_t power = 1U << 23U; count != 0; count /= 2, power = CrcProduct(power, power))
  {
    remainder = count % 2 == 1 ? CrcProduct(power, remainder) : remainder;
  }
  return ~remainder;
}
} // namespace

void
Deflater::AppendZeros(std::string & out, std::size_t count)
{
  for (std::size_t run = LongestPiece; count > 0; run /= 2)
  {
    for (; count >= run; count -= run)
    {
      std::string & deflated = m_Zeros[run];
      if (deflated.empty())
      {
        deflated = m_Codecs.deflate(std::string(run, '\0'));
      }
      out += deflated;
    }
  }
}

std::uint32_t
Deflater::Append(std::string & out, const SparseBytes & bytes, std::size_t from, std::size_t to, bool isGzip)
{
  constexpr std::size_t blockSize = SparseBytes::BlockSize;
  std::uint32_t         sum = isGzip ? 0 : 1;
  std::string           piece;
  const auto            flush = [&] {
    if (!piece.empty())
    {
      out += m_Codecs.deflate(piece);
      sum = m_Codecs.checksum(piece, isGzip, sum);
      piece.clear();
    }
  };
  const auto skipTo = [&](std::size_t place) {
    piece.append((place - from) % blockSize, '\0');
    if (const std::size_t zeros = (place - from) / blockSize * blockSize; zeros > 0 || piece.size() >= LongestPiece)
    {
      flush();
      AppendZeros(out, zeros);
      sum = AfterZeros(sum, zeros, isGzip);
    }
    from = place;
  };
  for (auto block = bytes.Blocks().lower_bound(from - from % blockSize);
       block != bytes.Blocks().end() && block->first < to;
       ++block)
  {
    skipTo(std::max(from, block->first));
    const std::size_t end = std::min(to, block->first + blockSize);
    piece.append(block->second, from - block->first, end - from);
    from = end;
  }
  skipTo(to);
  flush();
  out.append("\3\0", 2); // an empty block that is the last
  return sum;
}

std::string
Deflater::Gzip(const SparseBytes & bytes)
{
  ByteWriter out{ false, { "\x1F\x8B\x08\0\0\0\0\0\0\xFF", 10 } };
  out.Append({ Append(out.data, bytes, 0, bytes.Size(), true), bytes.Size() }, 4);
  return std::move(out.data);
}

std::string
Deflater::Zlib(const SparseBytes & bytes, std::size_t from, std::size_t to)
{
  ByteWriter out{ true, "\x78\x9C" };
  out.Append({ Append(out.data, bytes, from, std::min(to, bytes.Size()), false) }, 4);
  return std::move(out.data);
}
} // namespace cvg
