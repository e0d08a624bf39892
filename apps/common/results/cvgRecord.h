// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRecord_h
#define cvgRecord_h

#include "images/cvgImageFile.h"
#include "object/cvgQuantities.h"

namespace cvg
{
/** Named values, in order. */
using Record = std::vector<std::pair<std::string, Value>>;

/** A quantity in the units that results are given in. */
Value
Reported(const Quantity & quantity, const Subject & subject, const Geometry & geometry);

/** What a report has under "change". \c days: since the first visit. */
Record
ChangeRecord(const Change & change, double days);

/** An object as a row of a table: every quantity, with its units, intensities and the version. */
Record
FlatRecord(const ObjectResult & object, const ImageFile & image);
} // namespace cvg

#endif
