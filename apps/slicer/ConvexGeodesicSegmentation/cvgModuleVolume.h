// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModuleVolume_h
#define cvgModuleVolume_h

#include "cvgModuleArguments.h"

#include "study/cvgStudy.h"

namespace cvg
{
/** Slicer measures every volume in millimetres, and its third axis is space. */
ImageFile
ReadAsInSlicer(const TypedRequest & request);

/** The module's input volume, with the work that one request on it leaves for the next. */
class ModuleVolume
{
public:
  explicit ModuleVolume(const TypedRequest & request);
  ModuleVolume(const ModuleVolume &) = delete;
  ModuleVolume &
  operator=(const ModuleVolume &) = delete;

  const ImageFile &
  Image() const
  {
    return m_Image;
  }

  /** Prints Slicer's tags for the start and the progress on standard output. */
  StudyResult
  Segment(const ModuleArguments & arguments, bool isDragged = false);

  /** The image's and the result's. */
  Warnings
  WarningsOf(const StudyResult & result) const;

private:
  ImageFile m_Image;
  Study     m_Study;
};

constexpr const char * FilterEnd = "<filter-end><filter-name>ConvexGeodesicSegmentation</filter-name></filter-end>\n";
} // namespace cvg

#endif
