// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgDicomContent.h"

#include "dicom/cvgDicomTags.h"

#include <cstring>

namespace cvg::content
{
namespace
{
constexpr std::uint32_t MappingResource = 0x00080105;
constexpr std::uint32_t Relation = 0x0040A010;
constexpr std::uint32_t Continuity = 0x0040A050;
constexpr std::uint32_t UidValue = 0x0040A124;
constexpr std::uint32_t ConceptCode = 0x0040A168;
constexpr std::uint32_t MeasuredValue = 0x0040A300;
constexpr std::uint32_t NumericValue = 0x0040A30A;
constexpr std::uint32_t Template = 0x0040A504;
constexpr std::uint32_t TemplateId = 0x0040DB00;

DicomItem
Named(const char * type, const DicomCode * name)
{
  DicomItem item = DicomItem().Set(Relation, "CONTAINS").Set(tag::ValueType, type);
  return name != nullptr ? item.SetItems(tag::ConceptName, name->Items()) : item;
}
} // namespace

DicomItem
Container(const DicomCode & name, const Items & children, const std::string & templateId)
{
  DicomItem item = Named("CONTAINER", &name).Set(Continuity, "SEPARATE").SetItems(tag::Content, children);
  return templateId.empty()
           ? item
           : item.SetItems(Template, { DicomItem().Set(MappingResource, "DCMR").Set(TemplateId, templateId) });
}

DicomItem
Coded(const DicomCode & name, const DicomCode & value)
{
  return Named("CODE", &name).SetItems(ConceptCode, value.Items());
}

DicomItem
Words(const DicomCode & name, const std::string & text)
{
  return Named("TEXT", &name).Set(tag::TextValue, text);
}

DicomItem
Uid(const DicomCode & name, const std::string & uid)
{
  return Named("UIDREF", &name).Set(UidValue, uid);
}

DicomItem
Number(const DicomCode & name, double value, const std::string & unit)
{
  const DicomCode code{ unit, "UCUM", unit == "1" ? "no units" : unit };
  return Named("NUM", &name)
    .SetItems(MeasuredValue,
              { DicomItem().SetDecimals(NumericValue, { value }).SetItems(tag::MeasurementUnits, code.Items()) });
}

DicomItem
Image(const DicomCode * name, const DicomItem & reference)
{
  return Named("IMAGE", name).SetItems(tag::ReferencedSop, { reference });
}

DicomItem
Region(const DicomCode & name, const IndexPolygon & outline, const DicomItem & reference)
{
  // DICOM counts from the first pixel's corner. An element of explicit type holds 8191 points.
  constexpr std::size_t most = 8000;
  const std::size_t     every = outline.size() / most + 1;
  ByteWriter            bytes;
  for (std::size_t i = 0; i < outline.size() + every; i += every)
  {
    const IndexPoint point = outline[i < outline.size() ? i : 0];
    for (const auto coordinate : { static_cast<float>(point.x + 0.5), static_cast<float>(point.y + 0.5) })
    {
      std::uint32_t bits = 0;
      std::memcpy(&bits, &coordinate, sizeof(bits));
      bytes.Append({ bits }, 4);
    }
  }
  const DicomCode source{ "111040", "DCM", "Original Source" };
  return Named("SCOORD", &name)
    .Set(tag::GraphicType, "POLYLINE")
    .Set(tag::GraphicData, bytes.data)
    .SetItems(tag::Content, { As("SELECTED FROM", Image(&source, reference)) });
}

DicomItem
As(const std::string & relation, DicomItem item)
{
  return relation.empty() ? item.Remove(Relation) : item.Set(Relation, relation);
}
} // namespace cvg::content
