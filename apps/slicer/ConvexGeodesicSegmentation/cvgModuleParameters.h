// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModuleParameters_h
#define cvgModuleParameters_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** The module's description, with its version, options and measurements written anew from their rows. */
std::string
DescribeModule(const std::string & description);

/** A line of "name = value", as Slicer reads it. */
std::string
FormatReturnParameter(const std::string & name, const Value & value);

/** One for each measurement. */
std::string
FormatReturnParameters(const ObjectResult & object, const Geometry & geometry, const Warnings & warnings);
} // namespace cvg

#endif
