// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModuleRun_h
#define cvgModuleRun_h

#include "cvgModuleArguments.h"

namespace cvg
{
/** Segments, with Slicer's progress tags on standard output, and writes all the outputs or none. */
void
RunModule(const ModuleArguments & arguments);
} // namespace cvg

#endif
