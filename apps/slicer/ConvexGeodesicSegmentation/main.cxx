// SPDX-License-Identifier: Apache-2.0
#include "ConvexGeodesicSegmentation.h"

// In the extension, Slicer's wrapper takes the place of this file.
int
main(int argc, char ** argv)
{
  return ModuleEntryPoint(argc, argv);
}
