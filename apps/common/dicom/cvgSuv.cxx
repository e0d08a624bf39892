// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgSuv.h"

#include "dicom/cvgDicomTags.h"
#include "dicom/cvgDicomTime.h"
#include "text/cvgText.h"

#include <cmath>

namespace cvg
{
// The rules are those of QIBA's pseudo-code for SUV, and of DICOM PS3.3 C.8.9.
namespace
{
double
Needed(std::optional<double> value, const char * what)
{
  return value.value_or(0) > 0 ? value.value_or(0) : throw InputError(Text("it lacks ", what));
}

double
Grams(const DataSet & data)
{
  const double weight = Needed(data.DecimalOf(tag::PatientWeight), "the patient's weight in kilograms");
  return weight < 1000 ? 1000 * weight : weight;
}

/** What another kind of SUV has in place of the weight: grams, or the body's surface in square centimetres. */
double
BodySize(const DataSet & data, const std::string & kind, Warnings & warnings)
{
  const double kg = Grams(data) / 1000;
  const double height = Needed(data.DecimalOf(tag::PatientHeight), "the patient's height");
  const double cm = height < 3 ? 100 * height : height;
  if (kind == "BSA")
  {
    return 71.84 * std::pow(cm, 0.725) * std::pow(kg, 0.425);
  }
  const double                                           squared = kg * kg / (cm * cm);
  const double                                           index = 1e4 * kg / (cm * cm);
  const std::map<std::string, std::pair<double, double>> masses{
    { "LBM", { 1.1 * kg - 120 * squared, 1.07 * kg - 148 * squared } },
    { "LBMJAMES128", { 1.1 * kg - 128 * squared, 1.07 * kg - 148 * squared } },
    { "LBMJANMA", { 9270 * kg / (6680 + 216 * index), 9270 * kg / (8780 + 244 * index) } },
    { "IBW", { 48 + 1.06 * (cm - 152), 45.5 + 0.91 * (cm - 152) } }
  };
  const std::string sex = data.TextOf(tag::PatientSex);
  if (masses.count(kind) == 0 || sex.empty())
  {
    throw InputError(sex.empty() ? "it lacks the patient's sex" : "its kind of SUV is " + Quoted(Decode(kind)));
  }
  const auto [male, female] = masses.at(kind);
  if (sex != "M" && sex != "F")
  {
    warnings.push_back("the PET holds SUV by " + kind +
                       ", which depends on the sex; it was converted to body weight "
                       "with the mean of both formulas");
  }
  return 1000 * Needed(sex == "M" ? male : sex == "F" ? female : (male + female) / 2, "a plausible height and weight");
}

std::optional<Moment>
Acquired(const DataSet & data)
{
  return MomentOf(data.TextOf(tag::AcquisitionDate), data.TextOf(tag::AcquisitionTime));
}

/** When a frame's count rate was its mean. */
std::optional<Moment>
MidCount(const DataSet & data, double halfLife)
{
  const double rate = std::log(2.0) / halfLife;
  const double decay = rate * data.DecimalOf(tag::FrameDuration).value_or(0) / 1000;
  const auto   start = Acquired(data);
  return start && decay > 0
           ? std::optional(Moment{ start->seconds + std::log(-decay / std::expm1(-decay)) / rate, start->day })
           : std::nullopt;
}

Moment
Injection(const DataSet & data, Warnings & warnings)
{
  const DataSet &   drug = data.Item(tag::Radiopharmaceutical);
  const std::string dated = drug.TextOf(tag::InjectionDateTime);
  const auto        full = MomentIn(dated, data.TextOf(tag::TimeZone));
  const auto        clock = MomentOf("", drug.TextOf(tag::InjectionTime));
  const bool isZoneUnknown = dated.find_first_of("+-") != std::string::npos && data.TextOf(tag::TimeZone).empty();
  if (!full && !clock)
  {
    throw InputError("it lacks the time of the injection");
  }
  if (full && !clock && isZoneUnknown)
  {
    warnings.emplace_back("the injection's time has an offset from UTC and the scan's has none; the SUV takes both to "
                          "be in one zone");
  }
  return !full ? *clock : clock && (isZoneUnknown || full->seconds == 0) ? Moment{ clock->seconds, full->day } : *full;
}

/** For each file, the moment at which its values held. */
std::vector<Moment>
ReferenceTimes(const std::vector<const DataSet *> & files, double halfLife)
{
  const DataSet &   first = *files[0];
  const std::string zone = first.TextOf(tag::TimeZone);
  const auto        stated = MomentIn(first.TextOf(tag::DecayDateTime), zone);
  if (!stated && first.TextOf(tag::DecayCorrection) != "START")
  {
    return Map(files, [&](const DataSet * file) {
      const auto moment = first.TextOf(tag::DecayCorrection) == "NONE" ? MidCount(*file, halfLife) : std::nullopt;
      return moment ? *moment : throw InputError("it is not corrected for decay, and lacks the times to correct it");
    });
  }

  // Processing may change the series' time, and anonymising may leave a maker's own date as it was.
  const auto series = MomentOf(first.TextOf(tag::SeriesDate), first.TextOf(tag::SeriesTime));
  for (const auto & start : { stated,
                              MomentIn(first.TextOf(first.Private(tag::GeScanTime, "gems_petd_01")), zone),
                              MomentIn(first.TextOf(first.Private(tag::SiemensDecayTime, "siemens med pt")), zone),
                              series })
  {
    if (start && (stated || std::all_of(files.begin(), files.end(), [&](const DataSet * file) {
                    const double after = Acquired(*file).value_or(*start).Since(*start);
                    return after >= -1 && after < SecondsPerDay;
                  })))
    {
      return Map(files, [&](const DataSet * /*file*/) { return *start; });
    }
  }

  // A frame's reference time counts from the start: to the frame's own start for GE, and else to its mean count rate.
  const bool isGe = first.TextOf(tag::Manufacturer).rfind("GE", 0) == 0;
  return Map(files, [&](const DataSet * file) {
    const auto moment = isGe ? Acquired(*file) : MidCount(*file, halfLife);
    const auto after = file->DecimalOf(tag::FrameReferenceTime);
    return moment && after
             ? Moment{ moment->seconds - *after / 1000, moment->day }
             : throw InputError(series ? "the series' time is later than its acquisition, or days before it, so it is "
                                         "not the time of the decay correction"
                                       : "it lacks the series' time");
  });
}

double
DecayTime(const Moment & injection, const Moment & reference, double halfLife)
{
  if (injection.seconds == 0 && (reference.seconds == 0 || reference.seconds > SecondsPerDay / 8))
  {
    throw InputError("the time of the injection is 00:00:00, as after anonymising");
  }

  // Without both dates, or where anonymising has moved one, the injection was within the day before. A dynamic scan
  // may start just before it.
  constexpr double earliest = 600;
  const double     byClock =
    std::fmod(reference.seconds - injection.seconds + 2 * SecondsPerDay + earliest, SecondsPerDay) - earliest;
  const double byDates = reference.day && injection.day ? reference.Since(injection) : -SecondsPerDay;
  const auto   isPlausible = [&](double seconds) { return seconds >= -earliest && seconds < 8 * halfLife; };
  if (!isPlausible(byDates) && (!isPlausible(byClock) || halfLife > SecondsPerDay / 2))
  {
    throw InputError("the times of the injection and of the series do not say how long the tracer decayed");
  }
  return isPlausible(byDates) ? byDates : byClock;
}

/** From Bq/mL. */
std::vector<double>
ActivityFactors(const std::vector<const DataSet *> & files, Warnings & warnings)
{
  const DataSet &   first = *files[0];
  const DataSet &   drug = first.Item(tag::Radiopharmaceutical);
  const double      grams = Grams(first);
  const double      dose = Needed(drug.DecimalOf(tag::TotalDose), "the injected dose");
  const double      halfLife = Needed(drug.DecimalOf(tag::HalfLife), "the tracer's half-life");
  const std::string corrections = first.TextOf(tag::Corrections);
  if ((!corrections.empty() && corrections.find("ATTN") == std::string::npos) ||
      first.TextOf(tag::AttenuationCorrected) == "NO")
  {
    throw InputError("it is not corrected for attenuation");
  }
  const bool isMega = dose <= 1e4;
  if (dose < 40 || (!isMega && dose < 1e6))
  {
    warnings.push_back(Text("the SUV takes the dose ",
                            dose,
                            " to be in ",
                            isMega ? "MBq" : "Bq",
                            ", which is little; if "
                            "it is in another unit, correct the tag"));
  }
  std::vector<double> seconds(files.size());
  if (first.TextOf(tag::DecayCorrection) != "ADMIN")
  {
    const Moment injection = Injection(first, warnings);
    seconds =
      Map(ReferenceTimes(files, halfLife), [&](const Moment & at) { return DecayTime(injection, at, halfLife); });
  }
  if (seconds[0] > 4 * halfLife)
  {
    warnings.push_back(Text("the SUV takes the scan to be ",
                            Round(seconds[0] / 60),
                            " minutes after the injection, over "
                            "four half-lives; check both times"));
  }
  return Map(seconds, [&](double time) { return grams / (dose * (isMega ? 1e6 : 1) * std::exp2(-time / halfLife)); });
}
} // namespace

std::vector<double>
SuvFactors(const std::vector<const DataSet *> & files, const std::string & units, Warnings & warnings)
{
  const DataSet & first = *files[0];
  if (units == "GML" || units == "CM2ML")
  {
    const std::string kind = units == "GML" ? first.TextOf(tag::SuvType) : "BSA";
    const double      factor = kind.empty() || kind == "BW" ? 1 : Grams(first) / BodySize(first, kind, warnings);
    return Map(files, [&](const DataSet * /*file*/) { return factor; });
  }
  const auto philips = [](const DataSet * file, std::uint32_t key) {
    return file->DecimalOf(file->Private(key, "philips pet private group"));
  };
  if (units == "CNTS" && philips(&first, tag::PhilipsSuvScale) > 0)
  {
    return Map(files,
               [&](const DataSet * file) { return Needed(philips(file, tag::PhilipsSuvScale), "a slice's scale"); });
  }
  if (units != "BQML" && !(units == "CNTS" && philips(&first, tag::PhilipsActivityScale) > 0))
  {
    throw InputError("its units are " + Quoted(Decode(units)));
  }
  std::vector<double> factors = ActivityFactors(files, warnings);
  for (std::size_t i = 0; i < files.size() && units == "CNTS"; ++i)
  {
    factors[i] *= Needed(philips(files[i], tag::PhilipsActivityScale), "a slice's scale");
  }
  return factors;
}
} // namespace cvg
