// SPDX-License-Identifier: Apache-2.0
#include "results/cvgRecord.h"

#include "base/cvgVersion.h"
#include "text/cvgText.h"

#include <iomanip>

namespace cvg
{
Value
Reported(const Quantity & quantity, const Subject & subject, const Geometry & geometry)
{
  Value      value = quantity.of(subject);
  const auto convert = [&](double size) {
    return quantity.dimension == Dimension::Volume ? geometry.ReportedVolume(size) : size;
  };
  if (const auto * numbers = std::get_if<std::vector<double>>(&value))
  {
    return Map(*numbers, convert);
  }
  const auto * number = std::get_if<double>(&value);
  return number == nullptr ? value : std::isnan(*number) ? Value() : convert(*number);
}

Record
ChangeRecord(const Change & change, double days)
{
  const auto known = [](double number) { return std::isnan(number) ? Value() : Value(number); };
  return { { "volume_ratio", known(change.ratio) },
           { "volume_ratio_interval", change.Interval().empty() ? Value() : change.Interval() },
           { "doubling_days", known(change.DoublingDays(days)) },
           { "verdict", std::string(NameOf(change.Judge())) },
           { "finding", std::string(NameOf(change.finding)) } };
}

Record
FlatRecord(const ObjectResult & object, const ImageFile & image)
{
  Record record{ { "software_version", std::string(Version) },
                 { "units", image.geometry.LengthUnits() },
                 { "volume_units",
                   object.surfaces.empty() && !object.change ? Value() : image.geometry.VolumeUnits() } };
  for (const Quantity & quantity : AllQuantities())
  {
    record.emplace_back(quantity.name, Reported(quantity, { object }, image.geometry));
  }
  record.emplace_back("contours", static_cast<int>(object.sections.size()));
  const auto rough = [](const ObjectResult::Unchosen & other) {
    return Text(std::setprecision(4), other.longestDiameter);
  };
  record.emplace_back("alternatives", Join(Map(object.alternatives, rough), " "));
  for (const auto & [name, member] : IntensityStatistics)
  {
    record.emplace_back(
      Text("intensity_", name),
      Map(image.IntensityOf(object), [member = member](const Intensity & one) { return one.*member; }));
  }
  record.emplace_back("intensity_units", image.intensity.units);
  record.emplace_back("channels", Join(image.channelNames, "; "));
  return record;
}
} // namespace cvg
