// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSparseBytes_h
#define cvgSparseBytes_h

#include <filesystem>
#include <map>
#include <string>

namespace cvg
{
/** Bytes that are mostly zero, as a mask's are. Only the blocks that were written to are held. */
class SparseBytes
{
public:
  static constexpr std::size_t BlockSize = 1 << 12;

  /** \c start, and then so many zeros. */
  SparseBytes(std::string_view start, std::size_t zeros);

  std::size_t
  Size() const
  {
    return m_Size;
  }

  /** By the place of their first byte. The last may reach past the end. */
  const std::map<std::size_t, std::string> &
  Blocks() const
  {
    return m_Blocks;
  }

  char &
  operator[](std::size_t at);

  /** Writes them between two texts. The zeros are skipped, so most file systems store none. Throws as WriteText(). */
  void
  Write(const std::filesystem::path & path, const std::string & before = {}, const std::string & after = {}) const;

private:
  std::size_t                        m_Size;
  std::map<std::size_t, std::string> m_Blocks;
};
} // namespace cvg

#endif
