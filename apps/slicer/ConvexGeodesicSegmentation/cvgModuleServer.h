// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModuleServer_h
#define cvgModuleServer_h

#include <string>

namespace cvg
{
/** Reads a volume once, and answers the effect's requests until standard input ends. The names are UTF-8.
 *
 * A request is one line of the module's options, with spaces between them. Its answer replaces the file \c answer, and
 * the filter-end tag on standard output says that it is there. It holds either "error = MESSAGE", or the return
 * parameters, "recistEnds = I,J,K,..." with the ends of the long axis and of the short one, and
 * "runs = FIRST STRIDE COUNT ...", the object's voxels as offsets into the volume.
 *
 * A request that starts with "--dragged" may be answered with a preview.
 *
 * A request that starts with "--follow SCAN DAYS" is answered about that later scan, where DAYS may be "unknown". The
 * answer then has the change too, and "firstVolume" and "firstLongAxis". */
void
ServeModule(const std::string & volume, const std::string & answer);
} // namespace cvg

#endif
