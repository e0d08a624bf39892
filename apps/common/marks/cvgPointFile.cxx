// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgPointFile.h"

#include "images/cvgDicomImage.h"
#include "marks/cvgDicomMarks.h"
#include "marks/cvgGeoJson.h"
#include "marks/cvgImageJRoi.h"
#include "marks/cvgMarkups.h"
#include "marks/cvgPointTable.h"
#include "marks/cvgToolTables.h"
#include "text/cvgText.h"

namespace cvg
{
std::vector<Object>
ReadPointFile(const std::filesystem::path & path,
              const ImageFile &             image,
              const Inflate &               inflate,
              Space                         space,
              Warnings &                    warnings)
{
  const std::string context = Decode(path.u8string()) + ": ";
  if (const DataSet data = WithContext(context, [&] { return ReadIfDicom(path, inflate); }); !data.elements.empty())
  {
    return WithContext(context, [&] { return ObjectsOf(DrawingsInDicom(data, image, warnings)); });
  }
  const std::string name = Lower(path.filename().u8string());
  const bool        isBinary = EndsWith(name, ".roi") || EndsWith(name, ".zip");
  const std::string text = isBinary ? ReadBytes(path, MaximumTextBytes) : ReadText(path, &warnings);
  return WithContext(context, [&] {
    const auto has = [&](const char * key) { return text.find(Text('"', key, '"')) != std::string::npos; };
    if (isBinary)
    {
      return ObjectsOf(ParseRois(text, EndsWith(name, ".zip"), image, inflate));
    }
    if (EndsWith(name, ".geojson") || (EndsWith(name, ".json") && has("coordinates") && !has("markups")))
    {
      return ObjectsOf(ParseGeoJson(text, image));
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
