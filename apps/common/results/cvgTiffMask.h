// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTiffMask_h
#define cvgTiffMask_h

#include "images/cvgTiffPages.h"
#include "results/cvgSparseBytes.h"

namespace cvg
{
/** As ImageJ saves a mask: with its calibration, slices and frames, and not compressed. */
void
WriteImageJTiff(const std::filesystem::path & path, const ImageFile & mask, const SparseBytes & labels);

/** A page of deflated strips for each plane, with the resolution of another. */
void
WriteDeflatedTiff(const std::filesystem::path & path,
                  const ImageFile &             mask,
                  const SparseBytes &           labels,
                  const TiffPage &              like,
                  const Codecs &                codecs);
} // namespace cvg

#endif
