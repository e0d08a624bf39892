// SPDX-License-Identifier: Apache-2.0
#include "cvgDisplay.h"

#include <cstdlib>
#include <iostream>
#include <stdexcept>
#include <string>

#ifdef CVG_X11
#  include <X11/Xlib.h>
#endif

namespace cvg::viewer
{
#ifdef CVG_X11
void
RequireDisplay()
{
  const std::string name = XDisplayName(nullptr);
  Display * const   display = XOpenDisplay(nullptr);
  if (display == nullptr)
  {
    throw std::runtime_error("there is no display to open a window on (" +
                             (name.empty() ? "DISPLAY is not set" : "DISPLAY is " + name + ", which does not answer") +
                             "); run this on a desktop or through ssh -X, or use segment, which needs none");
  }
  int        unused = 0;
  const bool hasOpenGl = XQueryExtension(display, "GLX", &unused, &unused, &unused) != 0;
  XCloseDisplay(display);
  if (!hasOpenGl)
  {
    throw std::runtime_error("the display " + name +
                             " has no OpenGL; enable its GLX extension (Debian: libgl1-mesa-dri), or use segment");
  }
}

void
OnDisplayLost(std::function<void()> lastAct)
{
  static std::function<void()> act;
  act = std::move(lastAct);
  XSetIOErrorHandler([](Display * /*display*/) -> int {
    std::cerr << "convex-geodesic: the connection to the display was lost\n";
    if (act)
    {
      act();
    }
    std::_Exit(1);
  });
}
#else
// On Windows and macOS the display is no server that can be absent or go away.
void
RequireDisplay()
{}

void
OnDisplayLost(std::function<void()> /*lastAct*/)
{}
#endif
} // namespace cvg::viewer
