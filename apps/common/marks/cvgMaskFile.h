// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMaskFile_h
#define cvgMaskFile_h

#include "marks/cvgLabelImage.h"
#include "object/cvgObject.h"

namespace cvg
{
/** Gives each label of a rough mask, with any name, to the object with that label, which is made if it is new. A lone
 * label belongs to a lone object. If all objects are named after segments of a DICOM file, only those are taken.
 *
 * \c kept, as in ReadPlaced(), is given for a mask that is to be measured as it is. */
void
AddInitialMask(const Companion &     source,
               const ImageFile &     image,
               const Codecs &        codecs,
               std::vector<Object> & objects,
               Warnings &            warnings,
               Affine *              kept = nullptr);

/** Gives all objects a probability map, from an image or from a DICOM file with one segment. */
void
AddProbabilityMap(const Companion &     source,
                  const ImageFile &     image,
                  const Codecs &        codecs,
                  std::vector<Object> & objects,
                  Warnings &            warnings);
} // namespace cvg

#endif
