// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgDicomResults.h"

#include "codecs/cvgDicomWriting.h"
#include "dicom/cvgDicomTags.h"
#include "results/cvgLabelPlanes.h"

namespace cvg
{
namespace
{
constexpr std::uint32_t OperatorName = 0x00081070;
constexpr std::uint32_t SetLabel = 0x30060002;
constexpr std::uint32_t SetDate = 0x30060008;
constexpr std::uint32_t SetTime = 0x30060009;
constexpr std::uint32_t FramesOfReference = 0x30060010;
constexpr std::uint32_t Studies = 0x30060012;
constexpr std::uint32_t Series = 0x30060014;
constexpr std::uint32_t RoiColour = 0x3006002A;
constexpr std::uint32_t RoiAlgorithm = 0x30060036;
constexpr std::uint32_t PointCount = 0x30060046;
constexpr std::uint32_t Observations = 0x30060080;
constexpr std::uint32_t ObservationNumber = 0x30060082;
constexpr std::uint32_t InterpretedType = 0x300600A4;
constexpr std::uint32_t Interpreter = 0x300600A6;

/** Each slice's own tags place its pixels' centres. */
DicomItem
ContourOf(const IndexPolygon & loop, const DicomSource & source, const DicomSource::Slice & slice)
{
  std::vector<double> coordinates;
  for (const IndexPoint & vertex : loop)
  {
    const Position point = slice.place.FromIndex({ vertex.x, vertex.y }, Space::Lps);
    coordinates.insert(coordinates.end(), point.begin(), point.begin() + 3);
  }
  return DicomItem()
    .SetItems(tag::ContourImages, { ReferenceTo(source, slice) })
    .Set(tag::GeometricType, "CLOSED_PLANAR")
    .Set(PointCount, Text(loop.size()))
    .SetDecimals(tag::ContourData, coordinates);
}
} // namespace

void
CheckForStructureSet(const ImageFile & image)
{
  CheckReferences(image, "an RT Structure Set", true);
}

Warnings
WriteStructureSet(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image)
{
  const DicomSource &        source = *image.dicom;
  const DataSet &            data = source.files[source.slices[0].file].data;
  const std::array<int, 4> & size = image.geometry.size;
  const Plane &              key = result.objects.at(0).Key().plane;
  const Span                 shown =
    image.thirdAxisIsTime ? Span{ key.slice, key.slice + 1 } : Span{ key.frame * size[2], (key.frame + 1) * size[2] };
  Warnings warnings;
  if (shown.Size() < static_cast<int>(source.slices.size()))
  {
    warnings.push_back(Text("an RT Structure Set has no time, so it holds frame ",
                            image.thirdAxisIsTime ? key.slice : key.frame,
                            " alone; a .seg.dcm holds them all"));
  }
  std::map<int, std::vector<DicomItem>> contours;
  for (const LabelPlane & plane : LabelPlanesOf(result, image.geometry, true))
  {
    const int number = plane.frame * size[2] + plane.slice;
    for (const IndexPolygon & loop : shown.Contains(number) ? plane.Outlines() : std::vector<IndexPolygon>{})
    {
      contours[plane.object->label].push_back(ContourOf(loop, source, source.slices.at(number)));
    }
  }
  std::vector<DicomItem> rois;
  std::vector<DicomItem> roiContours;
  std::vector<DicomItem> observations;
  for (const ObjectResult & object : result.objects)
  {
    const std::string number = Text(object.label);
    const auto [red, green, blue] = ColourOf(object.label);
    rois.push_back(DicomItem()
                     .Set(tag::RoiNumber, number)
                     .Set(tag::RoiFrameOfReference, data.TextOf(tag::FrameOfReference))
                     .Set(tag::RoiName, DicomName(object, source, warnings))
                     .Set(RoiAlgorithm, "SEMIAUTOMATIC"));
    roiContours.push_back(DicomItem()
                            .Set(tag::ReferencedRoi, number)
                            .Set(RoiColour, Text(Round(255 * red), '\\', Round(255 * green), '\\', Round(255 * blue)))
                            .SetItems(tag::Contours, contours[object.label]));
    observations.push_back(DicomItem()
                             .Set(ObservationNumber, number)
                             .Set(tag::ReferencedRoi, number)
                             .Set(InterpretedType, "")
                             .Set(Interpreter, ""));
  }
  const std::vector images = Map(std::vector(source.slices.begin() + shown.begin, source.slices.begin() + shown.end),
                                 [&](const DicomSource::Slice & slice) { return ReferenceTo(source, slice); });
  const DicomItem   series =
    DicomItem().Set(tag::SeriesUid, data.TextOf(tag::SeriesUid)).SetItems(tag::ContourImages, images);
  const DicomItem study = DicomItem()
                            .Set(tag::ReferencedClass, "1.2.840.10008.3.1.2.3.1")
                            .Set(tag::ReferencedInstance, data.TextOf(tag::StudyUid))
                            .SetItems(Series, { series });
  NewInstance(source, "1.2.840.10008.5.1.4.1.1.481.3", "RTSTRUCT")
    .SetCreationTime(SetDate, SetTime)
    .Set(SetLabel, "ConvexGeodesic")
    .Set(OperatorName, "")
    .SetItems(
      FramesOfReference,
      { DicomItem().Set(tag::FrameOfReference, data.TextOf(tag::FrameOfReference)).SetItems(Studies, { study }) })
    .SetItems(tag::Rois, rois)
    .SetItems(tag::RoiContours, roiContours)
    .SetItems(Observations, observations)
    .Write(path, false);
  return warnings;
}
} // namespace cvg
