// SPDX-License-Identifier: Apache-2.0
#include "annotations/cvgPointFile.h"

#include "annotations/cvgMarkups.h"
#include "annotations/cvgPointTable.h"
#include "base/cvgError.h"
#include "text/cvgText.h"

namespace cvg
{
std::vector<Object>
ReadPointFile(const std::filesystem::path & path, const Geometry & geometry, Space space, Warnings & warnings)
{
  const std::string text = ReadText(path, &warnings);
  const std::string name = Lower(path.filename().string());
  return WithContext(path.string() + ": ", [&] {
    if (EndsWith(name, ".json"))
    {
      return ParseMarkupsJson(text, geometry);
    }
    return EndsWith(name, ".fcsv") ? std::vector{ ParseFcsv(text, geometry) } : ParsePointTable(text, geometry, space);
  });
}
} // namespace cvg
