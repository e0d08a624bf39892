// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDisplay_h
#define cvgDisplay_h

#include <functional>

namespace cvg::viewer
{
/** Throws std::runtime_error if no window can be opened, which VTK would answer by aborting. */
void
RequireDisplay();

/** If the display goes away, calls \c lastAct and ends the program with status 1. */
void
OnDisplayLost(std::function<void()> lastAct);
} // namespace cvg::viewer

#endif
