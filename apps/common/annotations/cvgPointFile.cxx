// SPDX-License-Identifier: Apache-2.0
#include "annotations/cvgPointFile.h"

#include "annotations/cvgDrawings.h"
#include "annotations/cvgMarkups.h"
#include "annotations/cvgPointTable.h"
#include "annotations/cvgToolTables.h"
#include "text/cvgText.h"
#include "text/cvgZip.h"

namespace cvg
{
std::vector<Object>
ReadPointFile(const std::filesystem::path & path,
              const ImageFile &             image,
              const Inflate &               inflate,
              Space                         space,
              Warnings &                    warnings)
{
  const std::string name = Lower(path.filename().u8string());
  const bool        isBinary = EndsWith(name, ".roi") || EndsWith(name, ".zip");
  const std::string text = ReadText(path, isBinary ? nullptr : &warnings);
  return WithContext(Decode(path.u8string()) + ": ", [&] {
    if (isBinary)
    {
      const std::string    bytes = ReadBytes(path, MaximumTextBytes);
      std::vector<Drawing> drawings;
      for (const ZipEntry & entry :
           EndsWith(name, ".zip") ? ParseZip(bytes, inflate) : std::vector{ ZipEntry{ name, bytes } })
      {
        if (EndsWith(Lower(entry.first), ".roi") && entry.first.rfind("__MACOSX", 0) != 0)
        {
          drawings.push_back(ParseRoi(entry.second, image));
        }
      }
      return drawings.empty() ? throw InputError("it holds no .roi file; save it from ImageJ's ROI Manager")
                              : ObjectsOf(drawings);
    }
    if (EndsWith(name, ".json") || EndsWith(name, ".fcsv"))
    {
      return EndsWith(name, ".json") ? ParseMarkupsJson(text, image.geometry)
                                     : std::vector{ ParseFcsv(text, image.geometry) };
    }
    std::vector<Object> objects = ParseToolTable(text, image, space, warnings);
    return objects.empty() ? ParsePointTable(text, image.geometry, space) : objects;
  });
}
} // namespace cvg
