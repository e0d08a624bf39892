// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOptions_h
#define cvgOptions_h

#include "study/cvgStudy.h"
#include "values/cvgTypedValues.h"

#include <filesystem>

namespace cvg
{
/** How to segment: what every command shares. */
struct MethodOptions
{
  Settings settings;
  Extent   extent;
  Space    space = Space::Index;
  Device   device = Device::Cpu;

  /** By number or name; all if it is empty. */
  std::vector<std::string> channels;

  /** 0 for every core. */
  unsigned int threads = 0;

  Execution
  MakeExecution() const;
};

/** What to segment. */
struct InputOptions
{
  std::filesystem::path image;
  std::string           series;

  /** In millimetres, in place of the file's. */
  std::vector<double> spacing;

  std::vector<TypedObject>           objects;
  std::filesystem::path              scribbles;
  std::vector<std::filesystem::path> pointFiles;
  std::filesystem::path              initial{};
  std::filesystem::path              probability{};

  /** For every object that has none of its own. */
  double size = 0;
  int    alternative = 1;
};
} // namespace cvg

#endif
