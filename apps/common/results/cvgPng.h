// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPng_h
#define cvgPng_h

#include "results/cvgDeflater.h"

namespace cvg
{
/** A PNG file of grey values or of red, green and blue. \c rows: each after its filter's byte. \c chunks: any others.
 */
std::string
FormatPng(const ImageFile & layout, const SparseBytes & rows, const Codecs & codecs, const std::string & chunks = {});

/** The chunks of a PNG file between its header and its pixels. */
std::string
PngChunksBeforePixels(std::string_view file);
} // namespace cvg

#endif
