// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomIntensity.h"

#include "dicom/cvgDicomTags.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
constexpr double Day = 86400;

/** Seconds after midnight, from HH[MM[SS[.F]]]. Old files put colons between the parts. */
std::optional<double>
SecondsOf(std::string time)
{
  time.erase(std::remove(time.begin(), time.end(), ':'), time.end());
  if (time.size() < 2)
  {
    return std::nullopt;
  }
  time.resize(std::max<std::size_t>(6, time.size()), '0');
  const auto hours = ParseNumber(time.substr(0, 2));
  const auto minutes = ParseNumber(time.substr(2, 2));
  const auto seconds = ParseNumber(Split(time.substr(4), "+-")[0]);
  return hours && minutes && seconds ? std::optional(3600 * *hours + 60 * *minutes + *seconds) : std::nullopt;
}

/** Days from a fixed one, for YYYYMMDD. */
std::optional<int>
DayOf(const std::string & date)
{
  const auto number = date.size() >= 8 ? ParseInteger(date.substr(0, 8)) : std::nullopt;
  if (!number)
  {
    return std::nullopt;
  }
  const int months = *number / 10000 * 12 + *number / 100 % 100 - 3;
  const int year = months / 12;
  return 365 * year + year / 4 - year / 100 + year / 400 + (153 * (months % 12) + 2) / 5 + *number % 100;
}

/** The seconds from the injection to the time that the activity is corrected to. */
double
DecayTime(const std::vector<const DataSet *> & files, double halfLife)
{
  const DataSet & first = *files[0];
  const DataSet & drug = first.Item(tag::Radiopharmaceutical);
  if (first.TextOf(tag::DecayCorrection) == "ADMIN")
  {
    return 0;
  }
  if (first.TextOf(tag::DecayCorrection) != "START")
  {
    throw InputError("it is not corrected for decay");
  }
  const std::string injected = drug.TextOf(tag::InjectionDateTime);
  const auto        injection = SecondsOf(injected.size() > 8 ? injected.substr(8) : drug.TextOf(tag::InjectionTime));
  const auto        start = SecondsOf(first.TextOf(tag::SeriesTime));
  const auto        day = DayOf(first.TextOf(tag::SeriesDate));
  if (!injection || !start)
  {
    throw InputError(injection ? "it lacks the series' time" : "it lacks the time of the injection");
  }
  for (const DataSet * file : files)
  {
    const auto acquired = SecondsOf(file->TextOf(tag::AcquisitionTime));
    const auto acquiredDay = DayOf(file->TextOf(tag::AcquisitionDate));
    if (acquired && *acquired + (day && acquiredDay ? Day * (*acquiredDay - *day) : 0) < *start - 1)
    {
      throw InputError("the series' time is later than its acquisition, so it is not the time of the decay correction");
    }
  }

  // Without both dates, or where anonymising has moved one, the injection was within the day before. A dynamic scan
  // may start just before it.
  constexpr double earliest = 600;
  const double     byClock = std::fmod(*start - *injection + Day + earliest, Day) - earliest;
  const auto       injectedDay = injected.size() > 8 ? DayOf(injected) : std::nullopt;
  const double     byDates = day && injectedDay ? *start - *injection + Day * (*day - *injectedDay) : -Day;
  const auto       isPlausible = [&](double seconds) { return seconds >= -earliest && seconds < 8 * halfLife; };
  if (!isPlausible(byDates) && (!isPlausible(byClock) || halfLife > Day / 2))
  {
    throw InputError("the times of the injection and of the series do not say how long the tracer decayed");
  }
  return isPlausible(byDates) ? byDates : byClock;
}

/** From Bq/mL. Throws InputError with the reason if there is none. */
double
SuvFactor(const std::vector<const DataSet *> & files)
{
  const DataSet &   drug = files[0]->Item(tag::Radiopharmaceutical);
  const double      kilograms = files[0]->DecimalOf(tag::PatientWeight).value_or(0);
  const double      becquerels = drug.DecimalOf(tag::TotalDose).value_or(0);
  const double      halfLife = drug.DecimalOf(tag::HalfLife).value_or(0);
  const std::string corrections = files[0]->TextOf(tag::Corrections);
  for (const auto & [holds, fault] :
       { std::pair{ kilograms > 0 && kilograms < 1000, "it lacks the patient's weight in kilograms" },
         { becquerels > 1e4, "it lacks the injected dose in becquerels" },
         { halfLife > 0, "it lacks the tracer's half-life" },
         { corrections.empty() || corrections.find("ATTN") != std::string::npos,
           "it is not corrected for attenuation" } })
  {
    if (!holds)
    {
      throw InputError(fault);
    }
  }
  return 1000 * kilograms / (becquerels * std::exp2(-DecayTime(files, halfLife) / halfLife));
}
} // namespace

IntensityScale
ScaleOf(const std::vector<const DataSet *> & files, Warnings & warnings)
{
  const DataSet &   first = *files.at(0);
  const std::string modality = first.TextOf(tag::Modality);
  const std::string type = first.TextOf(tag::RescaleType) + first.Group(tag::RescaleGroup, 0).TextOf(tag::RescaleType);
  const std::string units = first.TextOf(tag::PetUnits);
  if (modality == "CT" && type.empty())
  {
    return { first.DecimalOf(tag::RescaleIntercept) &&
                 first.TextOf(tag::ImageType).find("LOCALIZER") == std::string::npos
               ? "HU"
               : "" };
  }
  if (modality != "PT")
  {
    return { type == "US" || type == "normalized" ? "" : Decode(type) };
  }
  if (const std::string suv = first.TextOf(tag::SuvType); units == "GML")
  {
    return { "SUV" + Lower(suv.empty() ? "bw" : Decode(suv)) };
  }
  try
  {
    return units == "BQML" ? IntensityScale{ "SUVbw", SuvFactor(files) }
                           : throw InputError("its units are " + Quoted(Decode(units)));
  }
  catch (const InputError & reason)
  {
    warnings.push_back(
      Text("the intensities of this PET are not SUV, since ", reason.what(), "; correct its tags to get that"));
    return { units == "BQML" ? "Bq/mL" : Decode(units) };
  }
}
} // namespace cvg
