// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFingerprint_h
#define cvgFingerprint_h

#include "cohort/cvgCase.h"

namespace cvg
{
/** The options of a run that can change a row's result, as a fingerprint holds them. */
std::string
DescribeOptions(const Options & options);

/** Of its bytes, and those of any file of data that it names. */
std::string
DigestOfFile(const std::filesystem::path & path);

/** Changes if the row, the options or the row's files do, so that a stored result is only reused while it holds. */
std::string
Fingerprint(const Case & entry, const TypedRequest & request, const std::string & options);

/** The name, length and time of each file that the image may be read from. */
std::set<std::string>
StampsOfImage(const TypedRequest & request);
} // namespace cvg

#endif
