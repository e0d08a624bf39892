// SPDX-License-Identifier: Apache-2.0
#ifndef cvgUpstreamFiles_h
#define cvgUpstreamFiles_h

#include "images/cvgImageFile.h"
#include "object/cvgObject.h"

namespace cvg
{
/** Adds a rough mask or label image, as AddRoughMasks() does. Throws InputError unless it is on the image's grid. */
void
ReadInitial(const std::filesystem::path & path,
            const Geometry &              geometry,
            const Codecs &                codecs,
            std::vector<Object> &         objects);

/** Gives every object a map of probabilities, and makes one if there is none. Throws as ReadInitial() does. */
void
ReadProbability(const std::filesystem::path & path,
                const Geometry &              geometry,
                const Codecs &                codecs,
                std::vector<Object> &         objects);
} // namespace cvg

#endif
