// SPDX-License-Identifier: Apache-2.0
#ifndef cvgImageFile_h
#define cvgImageFile_h

#include "dicom/cvgSliceStack.h"

#include "itkImageIOBase.h"

#include <filesystem>
#include <memory>

namespace cvg
{
/** The most bytes of pixels that a file may hold. */
constexpr double MaximumImageBytes = 16.0 * (1 << 30);

/** An image as its file holds it, in the file's own pixel type. */
struct ImageFile
{
  Geometry             geometry;
  itk::IOComponentEnum componentType = itk::IOComponentEnum::UCHAR;
  int                  components = 1;

  /** Whether the last component is opacity, which says nothing of the subject. */
  bool hasAlpha = false;

  /** Whether the file says that its third axis is time. */
  bool thirdAxisIsTime = false;

  std::shared_ptr<void> pixels;

  /** The files that were read, which no output may replace. */
  std::vector<std::filesystem::path> sources;

  Warnings warnings;

  /** Further ones, which hold unless the user gives a spacing. */
  Warnings spacingWarnings;

  std::size_t
  PixelBytes() const;

  /** Takes a stack's geometry and warnings, and leaves the pixels to the caller. */
  void
  Adopt(const SliceStack & stack);

  /** Reserves memory for the geometry. Throws InputError if it is past the limit or cannot be had. */
  void
  Allocate();

  /** The spacing is 1 unless the geometry is calibrated. */
  SeriesView
  View() const;
};

/** Reads any image that ITK does, or a folder with a DICOM series. Throws InputError with the cause.
 * \c series: the UID, or its end, of the series to take from a folder that has several. */
ImageFile
ReadImage(const std::filesystem::path & path, const std::string & series = {});
} // namespace cvg

#endif
