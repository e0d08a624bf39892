// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomIntensity.h"

#include "dicom/cvgDicomTags.h"
#include "dicom/cvgSuv.h"
#include "text/cvgText.h"

#include <cmath>
#include <tuple>

namespace cvg
{
namespace
{
/** A value of 16 bits that has the pixels' sign. */
double
AsStored(const DataSet & data, double word)
{
  return data.WholeOf(tag::PixelRepresentation) == 1U && word >= 32768 ? word - 65536 : word;
}

/** From the first that is given of some tags, each with the bytes of its type. */
std::optional<double>
StoredValue(const DataSet & data, const DataSet & item, std::initializer_list<std::pair<std::uint32_t, int>> tags)
{
  for (const auto & [key, bytes] : tags)
  {
    if (const std::vector<double> values = item.BinariesOf(key, bytes); !values.empty())
    {
      return bytes == 2 ? AsStored(data, values[0]) : values[0];
    }
  }
  return std::nullopt;
}

ValueMap
LookUp(std::vector<double> table, double first)
{
  return [table = std::move(table), first](double value) {
    const double place = std::min(value - first, static_cast<double>(table.size()) - 1);
    return table[place > 0 ? static_cast<std::size_t>(place) : 0];
  };
}

const DataSet &
RescaleOf(const DataSet & data, int frame)
{
  const DataSet & group = data.Group(tag::RescaleGroup, frame);
  return group.elements.empty() ? data : group;
}

/** A PET that names its units is read by those. */
const std::vector<DataSet> &
RealWorldItems(const DataSet & data, int frame)
{
  return data.Holder(tag::RealWorldMapping, frame)
    .Items(data.TextOf(tag::PetUnits).empty() ? tag::RealWorldMapping : 0);
}

std::string
UnitsOf(const DataSet & mapping)
{
  const std::string code = Decode(mapping.Item(tag::MeasurementUnits).TextOf(tag::CodeValue));
  return code == "1" ? "" : code == "[hnsf'U]" ? "HU" : code.find("{SUVbw}") != std::string::npos ? "SUVbw" : code;
}

/** The items in the first one's units each map a range of values. */
ValueMap
RealWorldMap(const DataSet & data, const std::vector<DataSet> & items)
{
  std::vector<std::tuple<double, double, ValueMap>> ranges;
  for (const DataSet & item : items)
  {
    const double first =
      StoredValue(data, item, { { tag::RealWorldDoubleFirst, 8 }, { tag::RealWorldFirst, 2 } }).value_or(0);
    const double last =
      StoredValue(data, item, { { tag::RealWorldDoubleLast, 8 }, { tag::RealWorldLast, 2 } }).value_or(0);
    const auto table = item.BinariesOf(tag::RealWorldLut, 8);
    const auto slope = item.DoubleOf(tag::RealWorldSlope);
    if (!slope && table.empty())
    {
      throw InputError("its Real World Value Mapping has neither a slope nor a table; export it again");
    }
    if (UnitsOf(item) == UnitsOf(items[0]))
    {
      // A lone slope holds for all values, since its range is often only that of the display.
      const bool isBounded = !slope || items.size() > 1;
      ranges.emplace_back(isBounded ? first : -HUGE_VAL,
                          isBounded ? last : HUGE_VAL,
                          slope ? Linear(*slope, item.DoubleOf(tag::RealWorldIntercept).value_or(0))
                                : LookUp(table, first));
    }
  }
  return [ranges](double value) -> double {
    for (const auto & [first, last, map] : ranges)
    {
      if (value >= first && value <= last)
      {
        return map ? map(value) : value;
      }
    }
    return NAN;
  };
}

ValueMap
ModalityMap(const DataSet & data, int frame)
{
  if (data.Count(tag::ModalityLut) == 0)
  {
    const DataSet & rescale = RescaleOf(data, frame);
    const double    slope = rescale.DecimalOf(tag::RescaleSlope).value_or(1);
    const double    dose = data.DecimalOf(tag::DoseScaling).value_or(1);
    return Linear(dose * (slope == 0 ? 1 : slope), dose * rescale.DecimalOf(tag::RescaleIntercept).value_or(0));
  }

  // The descriptor is the number of entries, the first value and the entries' bits. Those of 8 may be two to a word.
  std::vector<double> descriptor = data.Item(tag::ModalityLut).BinariesOf(tag::LutDescriptor, 2);
  descriptor.resize(3);
  const auto                count = static_cast<std::size_t>(descriptor[0] == 0 ? 65536 : descriptor[0]);
  const std::vector<double> words = data.Item(tag::ModalityLut).BinariesOf(tag::LutData, 2);
  if (words.size() * (descriptor[2] == 8 ? 2 : 1) < count)
  {
    throw InputError("its Modality LUT has fewer entries than it says; export it again");
  }
  std::vector<double> table(count);
  for (std::size_t i = 0; i < count; ++i)
  {
    table[i] = words.size() >= count ? words[i] : static_cast<unsigned int>(words[i / 2]) >> (i % 2 * 8) & 0xFFU;
  }
  return LookUp(std::move(table), AsStored(data, descriptor[1]));
}

std::string
StatedUnits(const DataSet & data, Warnings & warnings)
{
  if (const std::vector<DataSet> & items = RealWorldItems(data, 0); !items.empty())
  {
    if (UnitsOf(items.back()) != UnitsOf(items[0]))
    {
      warnings.push_back("the file maps its values to several units; the first, " + Quoted(UnitsOf(items[0])) +
                         ", was used");
    }
    return UnitsOf(items[0]);
  }
  if (const std::string dose = data.TextOf(tag::DoseUnits); !dose.empty())
  {
    return dose == "GY" ? "Gy" : Lower(Decode(dose));
  }
  const DataSet &   rescale = RescaleOf(data, 0);
  const std::string type = data.Count(tag::ModalityLut) > 0
                             ? data.Item(tag::ModalityLut).TextOf(tag::LutType)
                             : (rescale.TextOf(tag::RescaleType).empty() ? data : rescale).TextOf(tag::RescaleType);
  const bool        isCt = data.TextOf(tag::Modality) == "CT" && rescale.DecimalOf(tag::RescaleIntercept) &&
                    data.TextOf(tag::ImageType).find("LOCALIZER") == std::string::npos;
  return type.empty() && isCt ? "HU" : type == "US" || type == "normalized" ? "" : Decode(type);
}
} // namespace

ValueMap
ValueMapOf(const DataSet & data, int frame)
{
  const std::vector<DataSet> & items = RealWorldItems(data, frame);
  ValueMap                     map = items.empty() ? ModalityMap(data, frame) : RealWorldMap(data, items);
  const auto                   padding =
    StoredValue(data, data, { { tag::Padding, 2 }, { tag::FloatPadding, 4 }, { tag::DoublePadding, 8 } });
  if (!padding)
  {
    return map;
  }
  const double limit =
    StoredValue(data, data, { { tag::PaddingLimit, 2 }, { tag::FloatPaddingLimit, 4 }, { tag::DoublePaddingLimit, 8 } })
      .value_or(*padding);
  return [map, low = std::min(*padding, limit), high = std::max(*padding, limit)](double value) {
    return value >= low && value <= high ? NAN : map ? map(value) : value;
  };
}

IntensityScale
ScaleOf(const std::vector<const DataSet *> & files, std::vector<double> & gains, Warnings & warnings)
{
  const DataSet &   first = *files.at(0);
  const std::string stated = StatedUnits(first, warnings);
  gains.assign(files.size(), 1);
  if (first.TextOf(tag::Modality) != "PT" || stated == "SUVbw")
  {
    return { stated };
  }
  const std::string given = first.TextOf(tag::PetUnits);
  const std::string units = !given.empty() ? given : Lower(stated) == "bq/ml" ? "BQML" : stated;
  try
  {
    Warnings                  doubts;
    const std::vector<double> factors = SuvFactors(files, units, doubts);
    gains = Map(factors, [&](double factor) { return factor / factors[0]; });
    warnings.insert(warnings.end(), doubts.begin(), doubts.end());
    return { "SUVbw", factors[0] };
  }
  catch (const InputError & reason)
  {
    warnings.push_back(Text("the intensities of this PET are not SUV",
                            units == "GML" || units == "CM2ML" ? " by body weight" : "",
                            ", since ",
                            reason.what(),
                            "; correct its tags to get that"));
    return { units == "BQML"    ? "Bq/mL"
             : units == "GML"   ? "SUV" + Lower(Decode(first.TextOf(tag::SuvType)))
             : units == "CM2ML" ? "SUVbsa"
                                : Decode(units) };
  }
}
} // namespace cvg
