// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgPointFile.h"

#include "marks/cvgDrawings.h"
#include "marks/cvgMarkups.h"
#include "marks/cvgPointTable.h"
#include "marks/cvgToolTables.h"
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
  const std::string text = isBinary ? ReadBytes(path, MaximumTextBytes) : ReadText(path, &warnings);
  return WithContext(Decode(path.u8string()) + ": ", [&] {
    if (isBinary)
    {
      std::vector<Drawing> drawings;
      for (const ZipEntry & entry :
           EndsWith(name, ".zip") ? ParseZip(text, inflate) : std::vector{ ZipEntry{ name, text } })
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
