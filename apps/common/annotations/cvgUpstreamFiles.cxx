// SPDX-License-Identifier: Apache-2.0
#include "annotations/cvgUpstreamFiles.h"

#include "annotations/cvgLabelImage.h"
#include "text/cvgText.h"

namespace cvg
{
void
ReadInitial(const std::filesystem::path & path,
            const Geometry &              geometry,
            const Codecs &                codecs,
            std::vector<Object> &         objects)
{
  const std::string what = "the initial mask " + Decode(path.u8string()) + ": ";
  const ImageFile   file = ReadOnGrid(path, geometry, codecs, Palette::Indices, what);
  WithContext(what, [&] { AddRoughMasks(objects, PiecesOfLabels(file.View())); });
}

void
ReadProbability(const std::filesystem::path & path,
                const Geometry &              geometry,
                const Codecs &                codecs,
                std::vector<Object> &         objects)
{
  const std::string what = "the probability map " + Decode(path.u8string()) + ": ";
  const ImageFile   file = ReadOnGrid(path, geometry, codecs, Palette::Colours, what);
  WithContext(what, [&] { AddProbability(objects, file.View()); });
}
} // namespace cvg
