// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFolderLock_h
#define cvgFolderLock_h

#include <filesystem>

namespace cvg
{
/** Keeps other runs out of a folder. The system frees it when its process ends, however that happens. */
class FolderLock
{
public:
  /** Throws InputError if another has it. Where the file system has no locks, it does nothing. */
  explicit FolderLock(const std::filesystem::path & folder);
  FolderLock(const FolderLock &) = delete;
  FolderLock &
  operator=(const FolderLock &) = delete;
  ~FolderLock();

private:
  std::filesystem::path m_Path;
  int                   m_File = -1;
};
} // namespace cvg

#endif
