// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDigest_h
#define cvgDigest_h

#include "base/cvgError.h"

#include <cstdint>
#include <iomanip>

namespace cvg
{
/** Sixteen hexadecimal digits that change with the text. */
inline std::string
Digest(std::string_view text)
{
  // Fowler, Noll and Vo's hash, which unlike std::hash is the same in every build.
  std::uint64_t hash = 14695981039346656037ULL;
  for (const char c : text)
  {
    hash = (hash ^ static_cast<unsigned char>(c)) * 1099511628211ULL;
  }
  return Text(std::hex, std::setw(16), std::setfill('0'), hash);
}
} // namespace cvg

#endif
