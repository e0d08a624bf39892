// SPDX-License-Identifier: Apache-2.0
#ifndef cvgInput_h
#define cvgInput_h

#include "cvgOptions.h"
#include "images/cvgImageFile.h"

namespace cvg
{
/** An image and its marks, read and located. */
struct Input
{
  ImageFile           image;
  std::vector<Object> objects;
  Extent              extent;

  /** The files of points, scribbles and other tools' results. */
  std::vector<std::filesystem::path> annotationFiles;

  Input(const InputOptions & input, const MethodOptions & method);
};
} // namespace cvg

#endif
