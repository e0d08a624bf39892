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
 * parameters and "runs = FIRST STRIDE COUNT ...", the object's voxels as offsets into the volume. */
void
ServeModule(const std::string & volume, const std::string & answer);
} // namespace cvg

#endif
