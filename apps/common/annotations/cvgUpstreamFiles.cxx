// SPDX-License-Identifier: Apache-2.0
#include "annotations/cvgUpstreamFiles.h"

#include "base/cvgError.h"
#include "images/cvgImageReader.h"

namespace cvg
{
void
ReadInitial(const std::filesystem::path & path, const Geometry & geometry, std::vector<Object> & objects)
{
  const ImageFile file = ReadImageFile(path, Palette::Indices);
  WithContext("the initial mask " + path.string() + ": ", [&] {
    geometry.CheckSameGrid(file.geometry);
    AddRoughMasks(objects, PiecesOfLabels(file.View()));
  });
}

void
ReadProbability(const std::filesystem::path & path, const Geometry & geometry, std::vector<Object> & objects)
{
  const ImageFile file = ReadImageFile(path);
  WithContext("the probability map " + path.string() + ": ", [&] {
    geometry.CheckSameGrid(file.geometry);
    AddProbability(objects, file.View());
  });
}
} // namespace cvg
