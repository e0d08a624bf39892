// SPDX-License-Identifier: Apache-2.0
#ifndef cvgItkCodecs_h
#define cvgItkCodecs_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** ITK's readers and writers, and its zlib. They are safe on any thread. */
const Codecs &
ItkCodecs();

/** How many threads ITK would use. */
unsigned int
ItkThreads();
} // namespace cvg

#endif
