// SPDX-License-Identifier: Apache-2.0
#include "results/cvgSparseBytes.h"

#include "text/cvgOutputFiles.h"

#include <fstream>

namespace cvg
{
SparseBytes::SparseBytes(std::string_view start, std::size_t zeros)
  : m_Size(start.size() + zeros)
{
  for (std::size_t at = 0; at < start.size(); at += BlockSize)
  {
    start.copy(&(*this)[at], BlockSize, at);
  }
}

char &
SparseBytes::operator[](std::size_t at)
{
  return m_Blocks.try_emplace(at - at % BlockSize, BlockSize, '\0').first->second[at % BlockSize];
}

void
SparseBytes::Write(const std::filesystem::path & path, const std::string & before, const std::string & after) const
{
  std::ofstream stream(path, std::ios::binary);
  stream << before;
  std::size_t written = 0;
  const auto  put = [&](std::size_t at, std::string_view bytes) {
    if (at > written)
    {
      stream.seekp(static_cast<std::streamoff>(before.size() + at));
    }
    stream << bytes;
    written = at + bytes.size();
  };
  for (const auto & [at, block] : m_Blocks)
  {
    put(at, std::string_view(block).substr(0, m_Size - at));
  }
  if (written < m_Size)
  {
    put(m_Size - 1, { "\0", 1 });
  }
  stream << after;
  CloseWritten(stream, path);
}
} // namespace cvg
