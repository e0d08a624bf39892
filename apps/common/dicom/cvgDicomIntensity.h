// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomIntensity_h
#define cvgDicomIntensity_h

#include "dicom/cvgDicomElements.h"
#include "proposal/cvgMarks.h"

namespace cvg
{
/** What an image's values mean once they are multiplied by a factor. */
struct IntensityScale
{
  /** Empty if the file does not say. */
  std::string units;
  double      factor = 1;
};

/** Hounsfield units for CT. For PET, body-weight SUV if the tags allow it, and else a warning that names what lacks.
 * \c files: those of one series. */
IntensityScale
ScaleOf(const std::vector<const DataSet *> & files, Warnings & warnings);
} // namespace cvg

#endif
