// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModuleArguments_h
#define cvgModuleArguments_h

#include "marks/cvgArguments.h"

namespace cvg
{
/** The parameters of ConvexGeodesicSegmentation.xml. An empty path was not given. */
struct ModuleArguments
{
  /** Its points are in LPS. */
  TypedRequest request{ {}, {}, { { "space", std::string("lps") } } };
  bool         onlyClickedSlices = false;

  /** By the names of the outputs; "returnparameterfile" is where Slicer expects the measurements. */
  std::map<std::string, std::filesystem::path> outputs;
};

/** A name with dashes or underscores as Slicer's parameters are written. */
std::string
CamelCase(const std::string & name);

/** Reads a command line, in UTF-8 and without the program's name, as Slicer writes it. Throws InputError. */
ModuleArguments
ParseModuleArguments(const std::vector<std::string> & words);
} // namespace cvg

#endif
