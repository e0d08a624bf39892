// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageHeader_h
#define cvgImageHeader_h

#include <filesystem>
#include <map>
#include <string>

namespace cvg
{
/** The text header of a NRRD or MetaImage file, by lower-case field name; empty for a file named otherwise. */
std::map<std::string, std::string>
HeaderFields(const std::filesystem::path & path);

/** The bytes of that header, with the line that ends it. */
std::uintmax_t
HeaderLength(const std::filesystem::path & path);

/** The other file of an image that has two, a header and its pixels; else the file itself. */
std::filesystem::path
DataFile(const std::filesystem::path & path, const std::map<std::string, std::string> & fields);
} // namespace cvg

#endif
