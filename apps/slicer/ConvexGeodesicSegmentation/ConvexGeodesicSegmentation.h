// SPDX-License-Identifier: Apache-2.0
#ifndef ConvexGeodesicSegmentation_h
#define ConvexGeodesicSegmentation_h

/** What the main() of Slicer's wrapper calls. Returns 0, 2 for bad input, or 1 for any other failure. */
extern "C" int
ModuleEntryPoint(int argc, char ** argv);

#endif
