// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgSharedScan.h"

#include "cohort/cvgFingerprint.h"
#include "images/cvgImageReader.h"

namespace cvg
{
ImageFile
SharedScan::Read(const TypedRequest & request, const Codecs & codecs)
{
  // A row's record must not pair the stamp of a new file with the pixels of the old one.
  const std::string series = request.Resolved().series;
  std::string       version = series + '\n';
  for (const std::string & stamp : StampsOfImage(request))
  {
    version += stamp;
  }
  const std::lock_guard lock(m_Mutex);
  if (version != m_Version)
  {
    m_Version.clear();
    m_Image = {};
    m_Error = nullptr;
    try
    {
      m_Image = ReadImage(request.image, codecs, series, Palette::Colours, Extent::AsNeeded);
    }
    catch (const InputError &)
    {
      m_Error = std::current_exception();
    }
    m_Version = version;
  }
  if (m_Error)
  {
    std::rethrow_exception(m_Error);
  }
  return m_Image;
}
} // namespace cvg
