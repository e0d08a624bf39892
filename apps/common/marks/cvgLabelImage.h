// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLabelImage_h
#define cvgLabelImage_h

#include "images/cvgImageFile.h"
#include "object/cvgUpstream.h"

namespace cvg
{
/** Labels or probabilities that belong to an image: a file, or else pixels in memory. */
struct Companion
{
  std::filesystem::path            path{};
  std::shared_ptr<const ImageFile> held{};

  explicit operator bool() const { return held || !path.empty(); }

  /** What stands before a message about it. */
  std::string
  Context(const std::string & what) const;
};

/** Reads strokes, which must not be resampled, and returns them on the image's grid.
 *
 * The layers of a 3D Slicer segmentation become one. A file that was cropped, padded or stored along other axes is
 * placed by its origin, if its pixels coincide with the image's. Any other grid throws InputError, which starts with
 * \c what. */
ImageFile
ReadOnGrid(const Companion &   source,
           const ImageFile &   image,
           const Codecs &      codecs,
           Palette             palette,
           const std::string & what);

/** The same for any grid in the image's frame. With Palette::Indices the values are labels, and layers stay apart; else
 * they are probabilities. If \c kept is given, a file whose pixels are not the image's keeps its grid, and that
 * receives the map from its indices to the image's. */
ImageFile
ReadPlaced(const Companion &   source,
           const ImageFile &   image,
           const Codecs &      codecs,
           Palette             palette,
           const std::string & what,
           Warnings &          warnings,
           Affine *            kept = nullptr);

/** As PiecesOfLabels(), but segments that overlap in a 3D Slicer segmentation stay whole. */
std::map<int, Pieces>
PiecesOfLayers(const ImageFile & file);

/** The name of each label of a 3D Slicer segmentation; else empty. */
std::map<int, std::string>
SegmentNames(const ImageFile & file);
} // namespace cvg

#endif
