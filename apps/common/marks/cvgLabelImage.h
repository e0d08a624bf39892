// SPDX-License-Identifier: Apache-2.0
#ifndef cvgLabelImage_h
#define cvgLabelImage_h

#include "images/cvgImageFile.h"

namespace cvg
{
/** Labels or probabilities that belong to an image: a file, or else pixels that are already on its grid. */
struct Companion
{
  std::filesystem::path            path{};
  std::shared_ptr<const ImageFile> held{};

  explicit operator bool() const { return held || !path.empty(); }

  /** What stands before a message about it. */
  std::string
  Context(const std::string & what) const;
};

/** Reads labels or probabilities that belong to an image, and returns them on its grid.
 *
 * The layers of a 3D Slicer segmentation become one. A file that was cropped, padded or stored along other axes is
 * placed by its origin, if its pixels coincide with the image's. Any other grid throws InputError, which starts with
 * \c what. */
ImageFile
ReadOnGrid(const Companion &   source,
           const Geometry &    geometry,
           const Codecs &      codecs,
           Palette             palette,
           const std::string & what);

/** The name of each label of a 3D Slicer segmentation that ReadOnGrid() has read; else empty. */
std::map<int, std::string>
SegmentNames(const ImageFile & file);
} // namespace cvg

#endif
