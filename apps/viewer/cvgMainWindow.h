// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMainWindow_h
#define cvgMainWindow_h

#include "cvgNavigator.h"
#include "cvgSession.h"

namespace cvg::viewer
{
/** Shows a session in a window until it is closed, or until \c interrupted returns true. */
void
RunWindow(const std::string &           name,
          const Geometry &              geometry,
          Session &                     session,
          Navigator &                   navigator,
          const std::function<bool()> & interrupted);
} // namespace cvg::viewer

#endif
