// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomIntensity_h
#define cvgDicomIntensity_h

#include "dicom/cvgDicomElements.h"
#include "proposal/cvgMarks.h"

namespace cvg
{
/** From a stored value to what it means, or to NaN if it means nothing. Empty if each means itself. */
using ValueMap = std::function<double(double)>;

inline ValueMap
Linear(double slope, double intercept)
{
  return slope == 1 && intercept == 0 ? ValueMap() : [=](double value) { return slope * value + intercept; };
}

/** What an image's values mean once they are multiplied by a factor. */
struct IntensityScale
{
  /** Empty if the file does not say. */
  std::string units;
  double      factor = 1;
};

/** A frame's padding, and its real-world mapping, or else its modality table, or else its slope and a dose's scale. */
ValueMap
ValueMapOf(const DataSet & data, int frame);

/** The units of the mapped values of one series' files. For PET, body-weight SUV if the tags allow it, and else a
 * warning that names what lacks. \c gains receives what each file's values must be multiplied by to share the scale. */
IntensityScale
ScaleOf(const std::vector<const DataSet *> & files, std::vector<double> & gains, Warnings & warnings);
} // namespace cvg

#endif
