// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCursor_h
#define cvgCursor_h

#include <algorithm>
#include <cstdint>
#include <istream>
#include <string>

namespace cvg
{
/** Reads a binary stream that may end anywhere. */
class Cursor
{
public:
  explicit Cursor(std::istream & stream)
    : m_Stream(stream)
  {
    stream.clear();
    m_Size = stream.seekg(0, std::ios::end).tellg();
    Seek(0);
  }

  std::int64_t
  Left() const
  {
    return m_Size - m_Position;
  }

  std::int64_t
  Position() const
  {
    return m_Position;
  }
  void
  Seek(std::int64_t position)
  {
    m_Position = position;
    m_Stream.clear();
    m_Stream.seekg(std::min(position, m_Size));
  }

  void
  Skip(std::int64_t count)
  {
    Seek(m_Position + count);
  }

  /** Past the end there are zeros, and Left() turns negative. */
  std::string
  Take(std::int64_t count)
  {
    std::string bytes(count, '\0');
    m_Stream.read(bytes.data(), count);
    m_Position += count;
    return bytes;
  }

  std::uint32_t
  Number(int count, bool bigEndian)
  {
    const std::string bytes = Take(count);
    std::uint32_t     value = 0;
    for (int i = 0; i < count; ++i)
    {
      value = value << 8U | static_cast<unsigned char>(bytes[bigEndian ? i : count - 1 - i]);
    }
    return value;
  }

private:
  std::istream & m_Stream;
  std::int64_t   m_Size = 0;
  std::int64_t   m_Position = 0;
};
} // namespace cvg

#endif
