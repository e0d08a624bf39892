// SPDX-License-Identifier: Apache-2.0
#ifndef cvgVersion_h
#define cvgVersion_h

namespace cvg
{
/** The only place that states the version: CMake and both pyproject.toml read this line. It rises with each release. */
constexpr const char * Version = "1.2.0";
} // namespace cvg

#endif
