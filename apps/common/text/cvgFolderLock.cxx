// SPDX-License-Identifier: Apache-2.0
#include "text/cvgFolderLock.h"

#include "base/cvgError.h"

#include <cerrno>
#include <fcntl.h>
#include <sys/stat.h>
#ifdef _WIN32
#  include <io.h>
#  include <share.h>
#else
#  include <sys/file.h>
#  include <unistd.h>
#endif

namespace cvg
{
FolderLock::FolderLock(const std::filesystem::path & folder)
  : m_Path(folder / ".convex-geodesic.lock")
{
#ifdef _WIN32
  _wsopen_s(
    &m_File, m_Path.c_str(), _O_CREAT | _O_RDWR | _O_TEMPORARY | _O_NOINHERIT, _SH_DENYRW, _S_IREAD | _S_IWRITE);
  const bool isTaken = m_File < 0 && std::filesystem::exists(m_Path);
#else
  // Its last holder may have removed the file since it was opened here.
  m_File = open(m_Path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666);
  struct stat held = {};
  const bool  isTaken =
    m_File >= 0 &&
    (flock(m_File, LOCK_EX | LOCK_NB) != 0 ? errno == EWOULDBLOCK : fstat(m_File, &held) == 0 && held.st_nlink == 0);
  if (isTaken)
  {
    close(m_File);
  }
#endif
  if (isTaken)
  {
    throw InputError("the folder " + folder.u8string() +
                     " is in use by another run; wait for that to end, or choose another folder");
  }
}

FolderLock::~FolderLock()
{
  if (m_File >= 0)
  {
    std::error_code ignored;
    std::filesystem::remove(m_Path, ignored);
    close(m_File);
  }
}
} // namespace cvg
