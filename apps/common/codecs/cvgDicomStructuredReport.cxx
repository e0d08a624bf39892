// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgDicomContent.h"
#include "codecs/cvgDicomResults.h"

#include "base/cvgJoined.h"
#include "dicom/cvgDicomTags.h"
#include "marks/cvgDicomMasks.h"
#include "results/cvgLabelPlanes.h"
#include "results/cvgRecord.h"
#include "results/cvgVisits.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
using content::As;
using content::Items;

constexpr std::uint32_t CodingSchemes = 0x00080110;
constexpr std::uint32_t CodingSchemeName = 0x00080115;
constexpr std::uint32_t ProcedureSteps = 0x00081111;
constexpr std::uint32_t ProcedureCodes = 0x0040A372;
constexpr std::uint32_t CurrentEvidence = 0x0040A375;
constexpr std::uint32_t OtherEvidence = 0x0040A385;
constexpr std::uint32_t Completion = 0x0040A491;
constexpr std::uint32_t Verification = 0x0040A493;

constexpr const char * Context = "HAS OBS CONTEXT";
constexpr const char * Modifier = "HAS CONCEPT MOD";

/** For what the standard has no code for. */
constexpr const char * OwnScheme = "99CVG";

DicomItem
InstanceOf(const DataSet & data)
{
  return DicomItem()
    .Set(tag::ReferencedClass, data.TextOf(tag::SopClass))
    .Set(tag::ReferencedInstance, data.TextOf(tag::SopInstance));
}

/** The instances that a report rests on, by study and series. */
class Evidence
{
public:
  void
  Add(const DataSet & data)
  {
    m_Studies[data.TextOf(tag::StudyUid)][data.TextOf(tag::SeriesUid)][data.TextOf(tag::SopInstance)] =
      InstanceOf(data);
  }

  /** Of one study, or of all others. */
  Items
  Of(const std::string & wanted, bool isThat) const
  {
    Items studies;
    for (const auto & [study, all] : m_Studies)
    {
      Items series;
      for (const auto & [uid, instances] : all)
      {
        const auto items = Map(std::vector<std::pair<std::string, DicomItem>>(instances.begin(), instances.end()),
                               [](const auto & entry) { return entry.second; });
        series.push_back(DicomItem().Set(tag::SeriesUid, uid).SetItems(tag::ReferencedSop, items));
      }
      (study == wanted) == isThat
        ? studies.push_back(DicomItem().Set(tag::StudyUid, study).SetItems(tag::ReferencedSeries, series))
        : void();
    }
    return studies;
  }

private:
  std::map<std::string, std::map<std::string, std::map<std::string, DicomItem>>> m_Studies;
};

Items
MeasurementsOf(const ObjectResult & object, const StudyResult & result, const ImageFile & image)
{
  const Record record =
    Joined(FlatRecord(object, image),
           object.change && result.visit ? ChangeRecord(*object.change, result.visit->days) : Record());
  const Values values(record.begin(), record.end());
  Items        items;
  const auto   add = [&](const std::string & key,
                       const DicomCode &   name,
                       const std::string & unit,
                       const DicomCode &   derivation = {},
                       std::size_t         part = 0) {
    const Value  value = values.count(key) > 0 ? values.at(key) : Value();
    const auto * list = std::get_if<std::vector<double>>(&value);
    if (const auto number = NumberIn<double>(list != nullptr && part < list->size() ? Value(list->at(part)) : value))
    {
      DicomItem & item = items.emplace_back(content::Number(name, *number, unit));
      derivation.value.empty()
          ? item
          : item.SetItems(tag::Content, { As(Modifier, content::Coded({ "121401", "DCM", "Derivation" }, derivation)) });
    }
  };
  const bool        isMetric = image.geometry.calibrated;
  const std::string length = isMetric ? image.geometry.unit : "{pixels}";
  const std::string area = isMetric ? length + '2' : length;
  const std::string volume = !isMetric ? "{voxels}" : length == "mm" ? "ml" : length + '3';
  const auto        addSize = [&](const std::string & key,
                           const DicomCode &   name,
                           const std::string & unit,
                           const std::string & prefix) {
    add(key, name, unit);
    if (!result.request.given)
    {
      add(
        key + "_interval", { prefix + "_LOW", OwnScheme, name.meaning + ", low end of the 90% interval" }, unit, {}, 0);
      add(key + "_interval",
          { prefix + "_HIGH", OwnScheme, name.meaning + ", high end of the 90% interval" },
          unit,
          {},
          1);
    }
  };
  addSize("volume", { "118565006", "SCT", "Volume" }, volume, "VOLUME");
  if (object.surfaces.empty())
  {
    addSize("area", { "42798000", "SCT", "Area" }, area, "AREA");
  }
  add("recist_long_axis", { "103339001", "SCT", "Long axis" }, length);
  add("recist_short_axis", { "103340004", "SCT", "Short axis" }, length);
  addSize("volume_ratio", { "RATIO", OwnScheme, "Volume over the first visit's" }, "1", "RATIO");
  add("doubling_days", { "DOUBLING", OwnScheme, "Volume doubling time" }, "d");

  const std::string & units = image.intensity.units;
  const DicomCode     intensity =
    units == "HU" ? DicomCode{ "112031", "DCM", "Attenuation Coefficient" } : DicomCode{ "126401", "DCM", "SUVbw" };
  const std::string unit = units == "HU" ? "[hnsf'U]" : "g/ml{SUVbw}";
  if (units == "HU" || units == "SUVbw")
  {
    add("intensity_mean", intensity, unit, { "373098007", "SCT", "Mean" });
    add("intensity_sd", intensity, unit, { "386136009", "SCT", "Standard Deviation" });
    add("intensity_min", intensity, unit, { "255605001", "SCT", "Minimum" });
    add("intensity_max", intensity, unit, { "56851009", "SCT", "Maximum" });
  }
  if (units == "SUVbw")
  {
    add("suv_peak", intensity, unit, { "126031", "DCM", "Peak Value Within ROI" });
    add("metabolic_volume", { "126032", "DCM", "Metabolic Volume" }, volume);
    add("total_lesion_glycolysis", { "126033", "DCM", "Total Lesion Glycolysis" }, "g");
  }
  return items;
}

struct GroupWriter
{
  const StudyResult & result;
  const ImageFile &   image;

  /** Empty unless the masks are in one. */
  DataSet segmentation;

  /** Counted from 1. */
  std::size_t visit;

  /** Whose character set the report has. */
  const DicomSource & host;

  const DataSet *
  SegmentOf(const ObjectResult & object) const
  {
    const std::vector<DataSet> & all = segmentation.Items(tag::Segments);
    const auto                   find = [&](const auto & is) {
      const auto found = std::find_if(all.begin(), all.end(), is);
      return found == all.end() ? nullptr : &*found;
    };
    const auto isNamesake = [&](const DataSet & one) {
      return !object.name.empty() && Lower(Decode(one.TextOf(tag::SegmentLabel))) == Lower(object.name);
    };
    return std::count_if(all.begin(), all.end(), isNamesake) == 1 || all.size() == 1
             ? (all.size() == 1 ? all.data() : find(isNamesake))
             : find([&](const DataSet & one) { return LabelOfSegment(segmentation, one) == object.label; });
  }

  Items
  RegionsOf(const ObjectResult & object, const std::vector<LabelPlane> & planes) const
  {
    if (const DataSet * segment = SegmentOf(object))
    {
      const DicomCode   name{ "121191", "DCM", "Referenced Segment" };
      const std::string series = segmentation.Item(tag::ReferencedSeries).TextOf(tag::SeriesUid);
      return { content::Image(
                 &name,
                 InstanceOf(segmentation)
                   .SetWholes(tag::ReferencedSegment, { segment->WholeOf(tag::SegmentNumber).value_or(1) })),
               content::Uid({ "121232", "DCM", "Source series for segmentation" },
                            series.empty() ? image.dicom->files[0].data.TextOf(tag::SeriesUid) : series) };
    }
    Items regions;
    for (const LabelPlane & plane : planes)
    {
      const bool isKey = plane.frame == object.Key().plane.frame &&
                         (object.shape != Shape::Plane || plane.slice == object.Key().plane.slice);
      for (const IndexPolygon & outline :
           plane.object == &object && isKey ? plane.Outlines() : std::vector<IndexPolygon>())
      {
        const auto & slice =
          image.dicom->slices.at(static_cast<std::size_t>(plane.frame) * image.geometry.size[2] + plane.slice);
        regions.push_back(
          content::Region({ "111030", "DCM", "Image Region" }, outline, ReferenceTo(*image.dicom, slice)));
      }
    }
    return regions;
  }

  DicomItem
  GroupOf(const ObjectResult & object, const std::vector<LabelPlane> & planes) const
  {
    Warnings          ignored;
    const DataSet *   segment = SegmentOf(object);
    const std::string known = segment != nullptr && !result.visit ? segment->TextOf(tag::TrackingUid) : "";
    Items             items{ As(Context,
                    content::Words({ "112039", "DCM", "Tracking Identifier" }, DicomName(object, host, ignored))),
                 As(Context,
                    content::Uid({ "112040", "DCM", "Tracking Unique Identifier" },
                                 known.empty() ? UidOf(IdentityOf(object, result, image)) : known)),
                 content::Coded({ "121071", "DCM", "Finding" },
                                result.OptionsOf(object).node ? DicomCode{ "59441001", "SCT", "Lymph node" }
                                            : result.visit                ? DicomCode{ "52988006", "SCT", "Lesion" }
                                                                          : DicomCode{ "85756007", "SCT", "Tissue" }) };
    if (result.visit)
    {
      items.push_back(As(Context, content::Words({ "C2348792", "UMLS", "Time Point" }, Text(visit))));
      items.push_back(
        As(Context, content::Number({ "126073", "DCM", "Time Point Order" }, static_cast<double>(visit), "1")));
    }
    const Items regions = RegionsOf(object, planes);
    items = Joined(Joined(items, regions), MeasurementsOf(object, result, image));
    if (object.change)
    {
      items.push_back(
        content::Words({ "VERDICT", OwnScheme, "Change since the first visit" }, NameOf(object.change->Judge())));
    }
    if (const std::string text = Join(Joined(image.warnings, object.warnings), " | "); !text.empty())
    {
      items.push_back(content::Words({ "121106", "DCM", "Comment" },
                                     DicomText(Decode((object.doubtful ? "Doubtful: " : "") + text), host)));
    }
    return content::Container({ "125007", "DCM", "Measurement Group" },
                              items,
                              regions.size() > 1 ? "1411"
                              : regions.empty()  ? "1501"
                                                 : "1410");
  }
};

/** Of the last visit. Empty if it has none. */
Items
ResponseOf(const StudyResult & result)
{
  const std::array<DicomCode, 5> responses{ { { "112041", "DCM", "Target Lesion Complete Response" },
                                              { "112042", "DCM", "Target Lesion Partial Response" },
                                              { "112044", "DCM", "Target Lesion Stable Disease" },
                                              { "112043", "DCM", "Target Lesion Progressive Disease" },
                                              { "NE", OwnScheme, "Target lesions not evaluable" } } };
  const std::optional<Response>  response = result.visit.value_or(StudyResult::Visit()).assessment.response;
  return !response ? Items{}
                   : Items{ content::Container({ "C0034375", "UMLS", "Qualitative Evaluations" },
                                               { content::Coded({ "112048", "DCM", "Current Response" },
                                                                responses.at(static_cast<std::size_t>(*response))) }) };
}
} // namespace

void
CheckForStructuredReport(const ImageFile & image)
{
  CheckReferences(image, "a DICOM Structured Report", false);
}

void
WriteStructuredReport(const std::filesystem::path &     path,
                      const std::vector<ReportedScan> & scans,
                      const Inflate &                   inflate)
{
  const DicomSource & host = *scans.back().image->dicom;
  Evidence            evidence;
  Items               library;
  Items               groups;
  for (const auto & [result, image, masks] : scans)
  {
    const GroupWriter writer{
      *result, *image, masks.empty() ? DataSet() : ReadIfDicom(masks, inflate), library.size() + 1, host
    };
    writer.segmentation.Items(tag::Segments).empty() ? void() : evidence.Add(writer.segmentation);
    std::map<std::size_t, DicomItem> shown;
    for (const DicomSource::Slice & slice : image->dicom->slices)
    {
      evidence.Add(image->dicom->files[slice.file].data);
      shown.emplace(slice.file, content::Image(nullptr, ReferenceTo(*image->dicom, slice, false)));
    }
    library.push_back(content::Container(
      { "126200", "DCM", "Image Library Group" },
      Map(std::vector(shown.begin(), shown.end()), [](const auto & entry) { return entry.second; })));
    const std::vector<LabelPlane> planes = LabelPlanesOf(*result, image->geometry, true);
    groups =
      Joined(groups, Map(result->objects, [&](const ObjectResult & object) { return writer.GroupOf(object, planes); }));
  }
  const Items top{
    As(Modifier,
       content::Coded({ "121049", "DCM", "Language of Content Item and Descendants" }, { "en", "RFC5646", "English" })),
    As(Context, content::Coded({ "121005", "DCM", "Observer Type" }, { "121007", "DCM", "Device" })),
    As(Context, content::Uid({ "121012", "DCM", "Device Observer UID" }, UidOf("ConvexGeodesic"))),
    As(Context, content::Words({ "121013", "DCM", "Device Observer Name" }, "ConvexGeodesic")),
    As(Modifier,
       content::Coded({ "121058", "DCM", "Procedure reported" }, { "363679005", "SCT", "Imaging procedure" })),
    content::Container({ "111028", "DCM", "Image Library" }, library),
    content::Container({ "126010", "DCM", "Imaging Measurements" }, groups)
  };
  const std::string study = host.files[0].data.TextOf(tag::StudyUid);
  DicomItem         file = NewInstance(host, "1.2.840.10008.5.1.4.1.1.88.33", "SR");
  if (const Items others = evidence.Of(study, false); !others.empty())
  {
    file.SetItems(OtherEvidence, others);
  }
  file
    .Add(As("",
            content::Container({ "126000", "DCM", "Imaging Measurement Report" },
                               Joined(top, ResponseOf(*scans.back().result)),
                               "1500")))
    .SetCreationTime(tag::ContentDate, tag::ContentTime)
    .Set(tag::SeriesDescription, "Measurements")
    .SetItems(CodingSchemes, { DicomItem().Set(tag::CodingScheme, OwnScheme).Set(CodingSchemeName, "ConvexGeodesic") })
    .SetItems(ProcedureSteps, {})
    .SetItems(ProcedureCodes, {})
    .SetItems(CurrentEvidence, evidence.Of(study, true))
    .Set(Completion, "COMPLETE")
    .Set(Verification, "UNVERIFIED")
    .Write(path, true);
}
} // namespace cvg
