// SPDX-License-Identifier: Apache-2.0
#include "results/cvgVisits.h"

#include "dicom/cvgDicomTags.h"
#include "dicom/cvgDicomTime.h"
#include "images/cvgDicomImage.h"
#include "marks/cvgRequestText.h"
#include "marks/cvgTransformFile.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
std::string
TagOf(const ImageFile & image, std::uint32_t key)
{
  return image.dicom ? image.dicom->files[0].data.TextOf(key) : "";
}

Scan
ScanOf(const ImageFile & image, const SeriesView & series)
{
  return { series, image.geometry.calibrated ? image.geometry.InLps() : Placement() };
}

StudyResult
Identified(StudyResult result, const ImageFile & image)
{
  for (ObjectResult & object : result.objects)
  {
    object.identity = IdentityOf(object, result, image);
  }
  return result;
}
} // namespace

void
CompleteVisits(const TypedRequest & first, const std::vector<double> & days, std::vector<TypedVisit> & later)
{
  if (!days.empty() && (days.size() != later.size() + 1 ||
                        !std::all_of(days.begin(), days.end(), [](double day) { return std::isfinite(day); })))
  {
    throw InputError(Text("there are ",
                          later.size() + 1,
                          " scans and ",
                          days.size(),
                          " days; give a number for each, starting with the first scan's, such as 0,90"));
  }
  const Values options = first.Resolved().Unusual();
  const Json earlier = first.earlier.empty() ? Json::array() : ParseJson(first.earlier).value("visits", Json::array());
  for (std::size_t i = 0; i < later.size(); ++i)
  {
    TypedVisit & visit = later[i];
    Values       inherited = options;
    if (const Json stored = i + 1 < earlier.size() ? earlier[i + 1] : Json();
        stored.contains("request") && visit.request.earlier.empty())
    {
      visit.request.earlier = stored.dump();
      inherited = first.options;
      if (const Json file = stored["request"].value("transform", Json());
          file.is_string() && visit.transformFile.empty())
      {
        visit.transformFile = std::filesystem::u8path(file.get<std::string>());
      }
      visit.days =
        stored.value("days", Json()).is_number() ? std::optional(stored["days"].get<double>()) : std::nullopt;
    }
    visit.request.options = Overridden(inherited, visit.request.options);
    visit.days = days.empty() ? visit.days : days[i + 1] - days[0];
  }
}

std::optional<int>
DayOf(const ImageFile & image)
{
  for (const std::uint32_t key : { tag::AcquisitionDate, tag::SeriesDate, tag::StudyDate })
  {
    if (const auto moment = MomentOf(TagOf(image, key), "00"); moment && moment->day)
    {
      return moment->day;
    }
  }
  return std::nullopt;
}

std::string
IdentityOf(const ObjectResult & object, const StudyResult & result, const ImageFile & image)
{
  if (!object.identity.empty())
  {
    return object.identity;
  }
  const Object & marks = result.request.objects.at(&object - result.objects.data());
  return TagOf(image, tag::SeriesUid) +
         DescribeRequest({ { marks } }, image.geometry)["objects"].dump(-1, ' ', false, Json::error_handler_t::replace);
}

Visits::Visits(const ImageFile & first, const SeriesView & series, StudyResult found)
  : m_Image(first)
  , m_FollowUp(ScanOf(first, series),
               Identified(std::move(found), first),
               first.geometry.calibrated ? first.geometry.MillimetresPerUnit() : 0)
{}

std::vector<Object>
Visits::MarksOf(const TypedRequest & typed, ImageFile & image, const Codecs & codecs) const
{
  const std::vector<ObjectResult> & lesions = First().objects;
  if (typed.mask || (lesions.size() > 1 && !typed.objects.empty() && !typed.objects[0].label))
  {
    throw InputError(typed.mask ? "a later visit cannot be measured from a mask; give it as the initial mask"
                                : "there are several lesions; give the label of the one that these marks correct");
  }
  std::vector<Object> marks = typed.On(image, codecs, image.warnings).objects;
  if (lesions.size() == 1 && marks.size() == 1 && (typed.objects.empty() || !typed.objects[0].label))
  {
    marks[0].label = lesions[0].label;
  }
  return marks;
}

StudyResult
Visits::Next(ImageFile &        image,
             const SeriesView & series,
             const TypedVisit & visit,
             const Codecs &     codecs,
             const Execution &  execution)
{
  if (image.geometry.LengthUnits() != m_Image.geometry.LengthUnits())
  {
    throw InputError(Text("its lengths are in ",
                          image.geometry.LengthUnits(),
                          " and the first scan's in ",
                          m_Image.geometry.LengthUnits(),
                          "; give both their spacing in one unit"));
  }
  for (const auto & [key, name] : { std::pair{ tag::PatientId, "patient's ID" }, { tag::Modality, "modality" } })
  {
    if (const std::string own = TagOf(image, key), first = TagOf(m_Image, key);
        own != first && !own.empty() && !first.empty())
    {
      image.warnings.push_back(Text("its ",
                                    name,
                                    " is ",
                                    Quoted(Decode(own)),
                                    " and the first scan's ",
                                    Quoted(Decode(first)),
                                    "; check that the scans belong together"));
    }
  }
  if (!image.geometry.calibrated)
  {
    image.warnings.emplace_back(
      "neither scan has a spacing, so their voxels were taken to be equal, and there is no response; give the spacing");
  }
  const auto   day = DayOf(image);
  const auto   firstDay = DayOf(m_Image);
  const double days = visit.days.value_or(day && firstDay ? 1.0 * (*day - *firstDay) : NAN);
  if (days < m_LastDay)
  {
    image.warnings.push_back(Text("it is from day ",
                                  days,
                                  " and the scan before it from day ",
                                  m_LastDay,
                                  "; growth and response are in the order given, so give the scans by date"));
  }
  m_LastDay = days;
  const Foreknowledge guidance{ days,
                                MarksOf(visit.request, image, codecs),
                                visit.transformFile.empty() ? visit.transform
                                                            : ReadTransform(visit.transformFile, codecs) };
  StudyResult         result = m_FollowUp.Next(ScanOf(image, series), guidance, execution);
  result.request.options = visit.request.Resolved();
  if (result.visit && !visit.transformFile.empty())
  {
    result.visit->transform = std::filesystem::absolute(visit.transformFile).lexically_normal().u8string();
  }
  return result;
}
} // namespace cvg
