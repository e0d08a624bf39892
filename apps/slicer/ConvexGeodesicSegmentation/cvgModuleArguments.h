// SPDX-License-Identifier: Apache-2.0
#ifndef cvgModuleArguments_h
#define cvgModuleArguments_h

#include "study/cvgStudy.h"

#include <filesystem>

namespace cvg
{
/** The parameters of ConvexGeodesicSegmentation.xml. An empty path was not given. */
struct ModuleArguments
{
  std::filesystem::path inputVolume;
  std::filesystem::path scribbles;

  /** In LPS. */
  std::vector<Position> boundary;
  std::vector<Position> inside;
  std::vector<Position> outside;
  std::vector<Position> diameter;
  std::vector<Position> box;

  std::filesystem::path markup;
  std::filesystem::path initial;
  std::filesystem::path probability;
  double                size = 0;
  int                   alternative = 1;

  bool               onlyClickedSlices = false;
  std::optional<int> sliceAxis;
  ShapeRequest       shape = ShapeRequest::Auto;
  Settings           settings;

  std::filesystem::path labelMap;
  std::filesystem::path curve;
  std::filesystem::path contours;
  std::filesystem::path surface;

  /** Where Slicer expects the measurements. */
  std::filesystem::path returnParameters;
};

/** Reads a command line, in UTF-8 and without the program's name, as Slicer writes it. Throws InputError. */
ModuleArguments
ParseModuleArguments(const std::vector<std::string> & words);
} // namespace cvg

#endif
