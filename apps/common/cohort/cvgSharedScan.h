// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSharedScan_h
#define cvgSharedScan_h

#include "marks/cvgTypedRequest.h"

#include <mutex>

namespace cvg
{
/** The image of several rows. The first that needs it reads it, and the others get the same pixels or the same error.
 */
class SharedScan
{
public:
  /** Not prepared. It is read again if its files have changed. Throws as ReadImage(). */
  ImageFile
  Read(const TypedRequest & request, const Codecs & codecs);

private:
  std::mutex         m_Mutex;
  std::string        m_Version;
  ImageFile          m_Image;
  std::exception_ptr m_Error;
};
} // namespace cvg

#endif
