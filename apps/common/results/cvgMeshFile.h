// SPDX-License-Identifier: Apache-2.0
#ifndef cvgMeshFile_h
#define cvgMeshFile_h

#include "values/cvgGeometry.h"

#include <filesystem>

namespace cvg
{
/** The file extensions of meshes, without the dot. */
std::vector<std::string>
MeshFormats();

/** Throws InputError unless the file has one of the MeshFormats(). */
void
CheckMeshFormat(const std::filesystem::path & path);

/** The bytes of a file with all objects' closed surfaces, in LPS and the report's units, in the format that the path
 * names. They are those in the frame of the first object's first annotated contour, with a warning if there are more.
 * Throws InputError if no object has a surface. */
std::string
FormatMesh(const std::filesystem::path & path,
           const StudyResult &           result,
           const Geometry &              geometry,
           Warnings &                    warnings);
} // namespace cvg

#endif
