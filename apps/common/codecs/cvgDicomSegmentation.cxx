// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgDicomResults.h"

#include "codecs/cvgDicomWriting.h"
#include "dicom/cvgDicomTags.h"
#include "results/cvgLabelPlanes.h"
#include "results/cvgVisits.h"

#include <set>

namespace cvg
{
namespace
{
constexpr std::uint32_t DerivationCode = 0x00089215;
constexpr std::uint32_t PatientOrientation = 0x00200020;
constexpr std::uint32_t DimensionValues = 0x00209157;
constexpr std::uint32_t DimensionUid = 0x00209164;
constexpr std::uint32_t DimensionPointer = 0x00209165;
constexpr std::uint32_t GroupPointer = 0x00209167;
constexpr std::uint32_t DimensionOrganizations = 0x00209221;
constexpr std::uint32_t Dimensions = 0x00209222;
constexpr std::uint32_t LocationsPreserved = 0x0028135A;
constexpr std::uint32_t LossyCompression = 0x00282110;
constexpr std::uint32_t ReferencePurpose = 0x0040A170;
constexpr std::uint32_t Category = 0x00620003;
constexpr std::uint32_t AlgorithmType = 0x00620008;
constexpr std::uint32_t AlgorithmName = 0x00620009;
constexpr std::uint32_t DisplayColour = 0x0062000D;
constexpr std::uint32_t PropertyType = 0x0062000F;
constexpr std::uint32_t SegmentsOverlap = 0x00620013;
constexpr std::uint32_t ContentLabel = 0x00700080;
constexpr std::uint32_t ContentDescription = 0x00700081;
constexpr std::uint32_t ContentCreator = 0x00700084;

DicomItem
SegmentOf(const ObjectResult & object, std::size_t number, const std::string & name, const std::string & uid)
{
  // CIELAB, scaled to 16 bits, at hues a golden angle apart.
  const auto opponent = [&](double phase) {
    return static_cast<std::uint64_t>(257 * (128 + 50 * std::cos(2.4 * object.label + phase)));
  };
  return DicomItem()
    .SetWholes(tag::SegmentNumber, { number })
    .Set(tag::SegmentLabel, name)
    .Set(tag::SegmentDescription, Text("Label ", object.label))
    .Set(tag::TrackingId, name)
    .Set(tag::TrackingUid, uid)
    .Set(AlgorithmType, "SEMIAUTOMATIC")
    .Set(AlgorithmName, "ConvexGeodesic")
    .SetItems(Category, DicomCode{ "85756007", "SCT", "Tissue" }.Items())
    .SetItems(PropertyType, DicomCode{ "85756007", "SCT", "Tissue" }.Items())
    .SetWholes(DisplayColour, { 45000, opponent(0), opponent(Pi / 2) });
}

/** What all frames share: their spacing and, if they have one, their orientation. */
DicomItem
SharedGroupsOf(const ImageFile & image)
{
  const DicomSource & source = *image.dicom;
  const DataSet &     data = source.files[0].data;
  const Geometry &    place = source.slices[0].place;
  DicomItem           shared;
  DicomItem           measures;
  measures.SetDecimals(tag::PixelSpacing, { place.spacing[1], place.spacing[0] });
  if (IsPlaced(source))
  {
    // Readers rebuild a volume from this step, so it is the slices' own even if the user gave another.
    const int    slices = image.thirdAxisIsTime ? 1 : image.geometry.size[2];
    const double thickness = data.DecimalOf(tag::SliceThickness)
                               .value_or(data.Group(tag::MeasuresGroup, 0).DecimalOf(tag::SliceThickness).value_or(0));
    const double height =
      std::abs(place.ToIndex(source.slices[slices - 1].place.FromIndex({}, Space::Lps), Space::Lps)[2]);
    const double step = height > 0 ? height / (slices - 1) : thickness > 0 ? thickness : 1;
    const auto & [x, y, z] = place.axes;
    measures.SetDecimals(tag::SliceThickness, { thickness > 0 ? thickness : step })
      .SetDecimals(tag::SpacingBetweenSlices, { step });
    shared.SetItems(tag::OrientationGroup,
                    { DicomItem().SetDecimals(tag::ImageOrientation, { x[0], x[1], x[2], y[0], y[1], y[2] }) });
  }
  return place.calibrated || IsPlaced(source) ? shared.SetItems(tag::MeasuresGroup, { measures }) : shared;
}
} // namespace

void
CheckForSegmentation(const ImageFile & image)
{
  CheckReferences(image, "a DICOM Segmentation", false);
}

Warnings
WriteSegmentation(const std::filesystem::path & path, const StudyResult & result, const ImageFile & image)
{
  const DicomSource &        source = *image.dicom;
  const std::array<int, 4> & size = image.geometry.size;
  std::vector<LabelPlane>    planes = LabelPlanesOf(result, image.geometry, true);
  for (const ObjectResult & object : result.objects)
  {
    // Every segment needs a frame, so what is absent has an empty one.
    if (object.change && object.IsAbsent())
    {
      planes.push_back({ &object, std::clamp(Round(object.change->place[2]), 0, size[2] - 1) });
    }
  }
  const std::size_t inPlane = static_cast<std::size_t>(size[0]) * size[1];
  if (planes.size() * inPlane / 8 > 0xFFFF0000)
  {
    throw InputError(
      "a DICOM Segmentation holds at most 4 GiB, with a frame for each object on each slice; write a .seg.nrrd");
  }
  const bool             placed = IsPlaced(source);
  const bool             timed = size[3] > 1 || (size[2] > 1 && (image.thirdAxisIsTime || !placed));
  std::string            bits((planes.size() * inPlane + 7) / 8, '\0');
  std::vector<DicomItem> frames;

  // An index counts from 1 through the values that occur.
  const auto    timeOf = [&](const LabelPlane & plane) { return size[3] > 1 ? plane.frame : plane.slice; };
  const auto    positionOf = [&](const LabelPlane & plane) { return timed && size[3] == 1 ? 0 : plane.slice; };
  std::set<int> times;
  std::set<int> positions;
  for (const LabelPlane & plane : planes)
  {
    times.insert(timeOf(plane));
    positions.insert(positionOf(plane));
  }
  for (const LabelPlane & plane : planes)
  {
    for (std::size_t i = 0; i < plane.pixels.Size(); ++i)
    {
      const std::size_t bit = frames.size() * inPlane + (plane.top + i / plane.pixels.Width()) * size[0] + plane.left +
                              i % plane.pixels.Width();
      bits[bit / 8] = static_cast<char>(bits[bit / 8] | plane.pixels[i] << bit % 8);
    }
    const DicomSource::Slice & slice = source.slices.at(static_cast<std::size_t>(plane.frame) * size[2] + plane.slice);
    const std::uint64_t        segment = plane.object - result.objects.data() + 1;
    const std::uint64_t        time = std::distance(times.begin(), times.upper_bound(timeOf(plane)));
    const std::uint64_t        position = std::distance(positions.begin(), positions.upper_bound(positionOf(plane)));
    DicomItem                  content;
    if (timed)
    {
      content.SetWholes(tag::TemporalIndex, { timeOf(plane) + std::uint64_t{ 1 } });
      placed ? content.SetWholes(DimensionValues, { segment, time, position })
             : content.SetWholes(DimensionValues, { segment, time });
    }
    else
    {
      placed ? content.SetWholes(DimensionValues, { segment, position })
             : content.SetWholes(DimensionValues, { segment });
    }
    DicomItem & frame = frames.emplace_back();
    frame
      .SetItems(
        tag::DerivationGroup,
        { DicomItem()
            .SetItems(DerivationCode, DicomCode{ "113076", "DCM", "Segmentation" }.Items())
            .SetItems(
              tag::SourceImages,
              { ReferenceTo(source, slice)
                  .Set(LocationsPreserved, "YES")
                  .SetItems(ReferencePurpose,
                            DicomCode{ "121322", "DCM", "Source image for image processing operation" }.Items()) }) })
      .SetItems(tag::ContentGroup, { content })
      .SetItems(tag::SegmentGroup, { DicomItem().SetWholes(tag::ReferencedSegment, { segment }) });
    if (const auto & origin = slice.place.origin; placed)
    {
      frame.SetItems(tag::PositionGroup,
                     { DicomItem().SetDecimals(tag::ImagePosition, { origin[0], origin[1], origin[2] }) });
    }
  }

  Warnings               warnings;
  std::vector<DicomItem> segments;
  for (const ObjectResult & object : result.objects)
  {
    segments.push_back(SegmentOf(
      object, segments.size() + 1, DicomName(object, source, warnings), UidOf(IdentityOf(object, result, image))));
  }
  std::map<std::size_t, DicomItem> instances;
  for (const DicomSource::Slice & slice : source.slices)
  {
    instances.emplace(slice.file, ReferenceTo(source, slice, false));
  }
  const std::string      organization = NewUid();
  std::vector<DicomItem> dimensions;
  for (const auto & [used, index, group] : { std::tuple{ true, tag::ReferencedSegment, tag::SegmentGroup },
                                             { timed, tag::TemporalIndex, tag::ContentGroup },
                                             { placed, tag::ImagePosition, tag::PositionGroup } })
  {
    if (used)
    {
      dimensions.push_back(DicomItem()
                             .Set(DimensionUid, organization)
                             .SetWholes(DimensionPointer, { index >> 16U, index })
                             .SetWholes(GroupPointer, { group >> 16U, group }));
    }
  }
  const DataSet & first = source.files[0].data;
  DicomItem       file = NewInstance(source, "1.2.840.10008.5.1.4.1.1.66.4", "SEG");
  if (!placed)
  {
    file.Set(PatientOrientation, first.TextOf(PatientOrientation));
  }
  file.SetCreationTime(tag::ContentDate, tag::ContentTime)
    .Set(tag::ImageType, "DERIVED\\PRIMARY")
    .Set(ContentLabel, "CONVEX")
    .Set(ContentDescription, "")
    .Set(ContentCreator, "")
    .Set(LossyCompression, first.TextOf(LossyCompression) == "01" ? "01" : "00")
    .Set(tag::SegmentationType, "BINARY")
    .Set(SegmentsOverlap, Overlap(planes, result) ? "YES" : "NO")
    .SetItems(tag::Segments, segments)
    .SetItems(tag::ReferencedSeries,
              { DicomItem()
                  .Set(tag::SeriesUid, first.TextOf(tag::SeriesUid))
                  .SetItems(tag::ReferencedInstances,
                            Map(std::vector(instances.begin(), instances.end()),
                                [](const auto & entry) { return entry.second; })) })
    .SetItems(DimensionOrganizations, { DicomItem().Set(DimensionUid, organization) })
    .SetItems(Dimensions, dimensions)
    .SetItems(tag::SharedGroups, { SharedGroupsOf(image) })
    .SetItems(tag::PerFrameGroups, frames)
    .SetWholes(tag::SamplesPerPixel, { 1 })
    .Set(tag::Photometric, "MONOCHROME2")
    .Set(tag::NumberOfFrames, Text(frames.size()))
    .SetWholes(tag::Rows, { static_cast<std::uint64_t>(size[1]) })
    .SetWholes(tag::Columns, { static_cast<std::uint64_t>(size[0]) })
    .SetWholes(tag::BitsAllocated, { 1 })
    .SetWholes(tag::BitsStored, { 1 })
    .SetWholes(tag::HighBit, { 0 })
    .SetWholes(tag::PixelRepresentation, { 0 })
    .Set(tag::PixelData, std::move(bits))
    .Write(path, true);
  return warnings;
}
} // namespace cvg
