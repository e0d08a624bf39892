// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSparseMask_h
#define cvgSparseMask_h

#include "images/cvgImageFile.h"
#include "results/cvgSparseBytes.h"

namespace cvg
{
// Masks in the usual formats cost what their objects do, however large the image. Each \c mask here is a description
// without pixels.

/** The packed labels, after any \c start. */
SparseBytes
SparseLabels(const StudyResult & result, const ImageFile & mask, std::string_view start = {});

/** A .nii or .nii.gz file with this header. */
void
WriteNiftiMask(const std::filesystem::path & path,
               const std::string &           header,
               const StudyResult &           result,
               const ImageFile &             mask,
               const Codecs &                codecs);

/** Whether the next function knows a file's format. */
bool
CanFillSample(const std::filesystem::path & path);

/** Turns a file that the toolkit wrote of a few pixels on the mask's grid into the mask. All that its header says but
 * the size thus stays the toolkit's. */
void
FillSample(const std::filesystem::path & path,
           const StudyResult &           result,
           const ImageFile &             mask,
           const Codecs &                codecs);
} // namespace cvg

#endif
