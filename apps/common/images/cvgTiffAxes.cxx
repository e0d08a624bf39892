// SPDX-License-Identifier: Apache-2.0
#include "images/cvgTiffAxes.h"

#include "text/cvgJson.h"
#include "text/cvgText.h"
#include "values/cvgUnits.h"

#include <numeric>

namespace cvg
{
namespace
{
using Fields = std::map<std::string, std::string>;

std::string
Get(const Fields & fields, const std::string & key, const std::string & otherwise = "")
{
  return fields.count(key) > 0 ? fields.at(key) : otherwise;
}

int
CountOf(const Fields & fields, const std::string & key, int otherwise)
{
  return std::clamp(ParseInteger(Get(fields, key)).value_or(otherwise), 0, MaximumSide);
}

/** The step between pages along z, time and the channels, for an order such as "CZT" whose first runs fastest. */
std::array<std::size_t, 3>
StridesOf(const TiffAxes & axes, const std::string & order)
{
  const std::array sizes{ axes.slices, axes.frames, axes.channels };
  if (1.0 * axes.slices * axes.frames * axes.channels > MaximumSide ||
      *std::min_element(sizes.begin(), sizes.end()) < 1)
  {
    throw InputError(Text("its description gives ",
                          axes.slices,
                          " slices, ",
                          axes.frames,
                          " frames and ",
                          axes.channels,
                          " channels; export it again"));
  }
  std::array<std::size_t, 3> strides{};
  std::size_t                stride = 1;
  for (const char letter : order)
  {
    if (const std::size_t axis = std::string_view("ZTC").find(letter); axis < 3 && strides[axis] == 0)
    {
      strides[axis] = stride;
      stride *= sizes[axis];
    }
  }
  return strides;
}

void
ListPages(TiffAxes & axes, const std::string & order)
{
  const auto [z, t, c] = StridesOf(axes, order);
  for (int i = 0; i < axes.frames * axes.slices * axes.channels; ++i)
  {
    axes.pages.push_back(i % axes.channels * c + i / axes.channels % axes.slices * z +
                         i / axes.channels / axes.slices * t);
  }
}

/** Takes each axis's step, in the unit of the first. */
void
Calibrate(TiffAxes & axes, const std::array<std::pair<double, std::string>, 3> & steps)
{
  const auto unit = FindLengthUnit(steps[0].second);
  if (!unit && !steps[0].second.empty() && Lower(steps[0].second).rfind("pixel", 0) != 0)
  {
    axes.warnings.push_back("sizes are in pixels, as the file's unit " + Quoted(steps[0].second) +
                            " is unknown; give a spacing");
  }
  for (int axis = 0; axis < 3 && unit; ++axis)
  {
    const auto   own = FindLengthUnit(steps[axis].second);
    const double step = own ? std::abs(steps[axis].first) * (own->millimetres / unit->millimetres) : 0;
    axes.spacing[axis] = std::isnormal(step) ? step : 0;
    axes.unit = unit->symbol;
  }
}

/** A header of types and counts, then each item. The slices' labels name the channels. */
std::vector<std::string>
ImageJLabels(const TiffPage & page, int channels)
{
  const std::string                data = page.TextOf(tiff::ImageJData);
  const std::vector<std::uint64_t> lengths = page.Numbers(tiff::ImageJLengths);
  const Bytes                      bytes{ data, page.bigEndian };
  std::vector<std::string>         labels;
  std::size_t                      item = 1;
  std::uint64_t                    at = lengths.empty() || lengths[0] > data.size() ? 0 : lengths[0];
  for (std::uint64_t entry = 4, end = at; entry + 8 <= end; entry += 8)
  {
    for (std::uint64_t i = 0;
         i < bytes.Whole(entry + 4, 4) && item < lengths.size() && lengths[item] <= data.size() - at;
         ++i, at += lengths[item++])
    {
      if (bytes.Whole(entry, 4) == 0x6C61626C && static_cast<int>(labels.size()) < channels && channels > 1)
      {
        labels.push_back(
          Split(Decode((page.bigEndian ? "\xFE\xFF" : "\xFF\xFE") + data.substr(at, lengths[item])), "\n")[0]);
      }
    }
  }
  return labels;
}

double
StepOf(const TiffPage & page, int resolution)
{
  const std::vector<std::uint64_t> fraction = page.Numbers(resolution);
  return fraction.size() == 2 && fraction[0] > 0 ? static_cast<double>(fraction[1]) / static_cast<double>(fraction[0])
                                                 : 0;
}

/** ImageJ's calibration of whole numbers, by which it also stores signed ones. Its functions go by number. */
void
CalibrateValues(TiffAxes & axes, const Fields & fields, const TiffPage & page)
{
  constexpr int         none = 20;
  const int             function = page.Number(tiff::Bits, 8) <= 16 ? CountOf(fields, "cf", none) : none;
  std::array<double, 5> c{};
  for (std::size_t i = 0; i < c.size(); ++i)
  {
    c[i] = ParseNumber(Get(fields, Text('c', i))).value_or(0);
  }
  if (function > 7 && function != none)
  {
    axes.warnings.push_back(Text("the intensities are the stored ones, as ImageJ's calibration function ",
                                 function,
                                 " is not applied; convert the image to 32-bit in ImageJ"));
    return;
  }
  const double least = Get(fields, "zeroclip") == "true" && page.Number(tiff::Bits, 8) == 8 ? 0 : -HUGE_VAL;
  axes.valueUnits = Get(fields, "vunit") == "Gray Value" ? "" : Get(fields, "vunit");
  axes.values = function == none ? ValueMap() : [=](double x) {
    return std::max(function <= 3   ? c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])))
                    : function == 4 ? c[0] * std::exp(c[1] * x)
                    : function == 5 ? c[0] * std::pow(x, c[1])
                    : function == 6 ? c[0] * std::log(c[1] * x)
                                    : c[3] + (c[0] - c[3]) / (1 + std::pow(x / c[2], c[1])),
                    least);
  };
}

TiffAxes
OfImageJ(const std::string & description, const TiffPage & page, std::size_t pageCount)
{
  Fields fields;
  for (const std::string & line : Split(description, "\n"))
  {
    fields[Split(line, "=")[0]] = Trim(Split(line, "=").back());
  }
  TiffAxes axes;
  axes.isImageJ = true;
  axes.channels = std::max(1, CountOf(fields, "channels", 1));
  axes.frames = std::max(1, CountOf(fields, "frames", 1));
  axes.slices =
    CountOf(fields, "slices", CountOf(fields, "images", static_cast<int>(pageCount)) / axes.channels / axes.frames);
  ListPages(axes, "CZT");
  // ImageJ turns a picture's dots per inch into the unit "inch".
  const std::string unit = Get(fields, "unit") == "inch" ? "" : Get(fields, "unit");
  Calibrate(axes,
            { { { StepOf(page, tiff::ResolutionX), unit },
                { StepOf(page, tiff::ResolutionY), Get(fields, "yunit", unit) },
                { ParseNumber(Get(fields, "spacing")).value_or(0), Get(fields, "zunit", unit) } } });
  for (int axis = 0; axis < 3; ++axis)
  {
    axes.origin[axis] = 0 - axes.spacing[axis] * ParseNumber(Get(fields, Text("xyz"[axis], "origin"))).value_or(0);
  }
  CalibrateValues(axes, fields, page);
  axes.channelNames = ImageJLabels(page, axes.channels);
  return axes;
}

/** A start tag without its namespace. The text after it is the attribute with no name. */
struct XmlTag
{
  std::string name;
  Fields      attributes;
};

std::string
Unescaped(const std::string & text)
{
  const Fields                   entities{ { "amp", "&" },         { "lt", "<" },          { "gt", ">" },
                         { "quot", "\"" },       { "apos", "'" },        { "#181", "\xC2\xB5" },
                         { "#xb5", "\xC2\xB5" }, { "#956", "\xC2\xB5" }, { "#x3bc", "\xC2\xB5" } };
  const std::vector<std::string> parts = Split(text, "&");
  std::string                    plain = parts[0];
  for (auto part = parts.begin() + 1; part != parts.end(); ++part)
  {
    const std::string name = Lower(part->substr(0, part->find(';')));
    plain += entities.count(name) > 0 && name.size() < part->size() ? entities.at(name) + part->substr(name.size() + 1)
                                                                    : '&' + *part;
  }
  return plain;
}

std::vector<XmlTag>
TagsOf(const std::string & xml)
{
  std::vector<XmlTag> tags;
  for (const std::string & part : Split(xml, "<"))
  {
    std::size_t at = std::min(part.size(), part.find_first_of(" \t\r\n/>", 1));
    XmlTag &    tag = tags.emplace_back(XmlTag{ Split(part.substr(0, at), ":").back(), {} });
    for (std::size_t open = 0; (open = part.find_first_of("\"'>", at)) < part.size() && part[open] != '>';)
    {
      const std::size_t close = std::min(part.size(), part.find(part[open], open + 1));
      tag.attributes[Trim(Split(part.substr(at, open - at), "=")[0])] =
        Unescaped(part.substr(open + 1, close - open - 1));
      at = close + 1;
    }
    tag.attributes[""] = Trim(Split(part, ">").back());
  }
  return tags;
}

TiffAxes
OfOme(const std::string & xml, const std::vector<TiffPage> & pages, const std::string & series)
{
  const std::vector<XmlTag> tags = TagsOf(xml);
  std::string               ownUuid;
  std::string               list;
  std::vector<std::size_t>  matches;
  for (std::size_t i = 0, number = 0; i < tags.size(); ++i)
  {
    ownUuid = tags[i].name == "OME" ? Get(tags[i].attributes, "UUID") : ownUuid;
    if (const std::string name = Get(tags[i].attributes, "Name"); tags[i].name == "Image")
    {
      list += Text("\n  ", number, "  ", Quoted(name));
      if (series.empty() || series == Text(number) || series == name)
      {
        matches.push_back(i);
      }
      ++number;
    }
  }
  if (matches.size() != 1)
  {
    throw InputError(
      list.empty() ? "its OME description is in a companion file; export it as one OME-TIFF"
                   : "give one of its images' numbers or names in the option or the table's column \"series\":" + list);
  }
  TiffAxes axes;
  axes.isOme = true;
  std::string              order;
  std::vector<std::size_t> stored; // the page of each plane, in the file's order of dimensions
  for (auto tag = tags.begin() + static_cast<std::ptrdiff_t>(matches[0]) + 1; tag != tags.end() && tag->name != "Image";
       ++tag)
  {
    const Fields & given = tag->attributes;
    if (tag->name == "Pixels" && stored.empty())
    {
      axes.slices = CountOf(given, "SizeZ", 1);
      axes.frames = CountOf(given, "SizeT", 1);
      axes.channels = CountOf(given, "SizeC", 1);
      order = Get(given, "DimensionOrder") + "CZT";
      const auto step = [&](const std::string & key) {
        return std::pair(ParseNumber(Get(given, key)).value_or(0),
                         given.count(key) > 0 ? Get(given, key + "Unit", "um") : "");
      };
      Calibrate(axes, { step("PhysicalSizeX"), step("PhysicalSizeY"), step("PhysicalSizeZ") });
      const auto        first = std::find_if(tag, tags.end(), [](const XmlTag & t) { return t.name == "TiffData"; });
      const std::size_t page =
        first == tags.end() ? 0 : std::min<std::size_t>(pages.size() - 1, CountOf(first->attributes, "IFD", 0));
      axes.channels /= static_cast<int>(
        std::clamp<std::uint64_t>(pages[page].Number(tiff::Samples, 1), 1, std::max(1, axes.channels)));
      ListPages(axes, order);
      stored.resize(axes.pages.size());
      std::iota(stored.begin(), stored.end(), 0);
    }
    else if (tag->name == "Channel")
    {
      axes.channelNames.push_back(Get(given, "Name"));
    }
    else if (tag->name == "TiffData" && !stored.empty())
    {
      const auto [z, t, c] = StridesOf(axes, order);
      const std::size_t first =
        z * CountOf(given, "FirstZ", 0) + t * CountOf(given, "FirstT", 0) + c * CountOf(given, "FirstC", 0);
      const std::size_t count = CountOf(given, "PlaneCount", given.count("IFD") > 0 ? 1 : MaximumSide);
      std::iota(stored.begin() + static_cast<std::ptrdiff_t>(std::min(first, stored.size())),
                stored.begin() + static_cast<std::ptrdiff_t>(std::min(first + count, stored.size())),
                CountOf(given, "IFD", 0));
    }
    else if (tag->name == "UUID" && Get(given, "") != ownUuid && !ownUuid.empty())
    {
      throw InputError("some of its planes are in the file " + Quoted(Get(given, "FileName")) +
                       "; export it as one OME-TIFF");
    }
  }
  axes.pages = Map(axes.pages, [&](std::size_t plane) { return stored[plane]; });
  return axes;
}

/** tifffile notes an array's shape, and its axes if it was told them. */
TiffAxes
OfShape(const std::string & description, std::size_t pageCount)
{
  const Json noted = Json::parse(
    description, [](int depth, Json::parse_event_t /*event*/, const Json & /*value*/) { return depth <= 2; }, false);
  const Json        shape = noted.contains("shape") && noted["shape"].is_array() ? noted["shape"] : Json::array();
  const std::string letters =
    noted.contains("axes") && noted["axes"].is_string() ? noted["axes"].get<std::string>() : "";
  TiffAxes    axes;
  std::string order;
  int         unnamed = 0;
  double      planes = 1;
  for (std::size_t i = 0; i < shape.size() && planes < static_cast<double>(pageCount); ++i)
  {
    const int  size = std::clamp(ParseInteger(shape[i].dump()).value_or(1), 1, MaximumSide);
    const char letter = i < letters.size() && (letters[i] == 'T' || letters[i] == 'C') ? letters[i] : 'Z';
    planes *= size;
    if (size > 1)
    {
      unnamed += order.find(letter) != std::string::npos ? 1 : 0;
      (letter == 'T' ? axes.frames : letter == 'C' ? axes.channels : axes.slices) = size;
      order.insert(order.begin(), letter);
    }
  }
  if (planes != static_cast<double>(pageCount))
  {
    axes = {};
    axes.slices = static_cast<int>(pageCount);
  }
  else if (unnamed > 0)
  {
    throw InputError("it holds an array of shape " + shape.dump() +
                     " and does not say which axis is z, time or the channels; save it as an ImageJ or OME TIFF");
  }
  ListPages(axes, order + "ZTC");
  return axes;
}

/** The pages after a slide's first are its smaller levels and its label, and in a QPTIFF its other stains. */
std::optional<TiffAxes>
OfSlide(const std::string & description, const TiffPage & page, std::size_t fullPages)
{
  const bool isAperio = description.rfind("Aperio", 0) == 0;
  const bool isQptiff = description.find("<PerkinElmer-QPI") != std::string::npos;
  if (!isAperio && !isQptiff && page.TextOf(tiff::Make).rfind("Hamamatsu", 0) != 0)
  {
    return std::nullopt;
  }
  const double perUnit = page.Number(tiff::ResolutionUnit, 2) == 3 && !isAperio ? 1e4 : 0;
  std::array   microns{ perUnit * StepOf(page, tiff::ResolutionX), perUnit * StepOf(page, tiff::ResolutionY) };
  for (const std::string & field : Split(description, "|"))
  {
    if (Trim(Split(field, "=")[0]) == "MPP")
    {
      microns.fill(ParseNumber(Split(field, "=").back()).value_or(0));
    }
  }
  TiffAxes axes;
  (isQptiff ? axes.channels : axes.slices) = static_cast<int>(fullPages);
  ListPages(axes, "CZT");
  Calibrate(axes, { { { microns[0], "um" }, { microns[1], "um" }, { 0, "" } } });
  return axes;
}
} // namespace

TiffAxes
AxesOf(const std::vector<TiffPage> & pages, const std::string & series)
{
  const std::string text = Decode(pages[0].TextOf(tiff::Description).c_str());
  if (text.find("<OME") != std::string::npos || text.find(":OME ") != std::string::npos)
  {
    return OfOme(text, pages, series);
  }

  // Thumbnails and the levels of a pyramid are no slices.
  std::vector<std::size_t> full;
  for (std::size_t i = 0; i < pages.size(); ++i)
  {
    const auto same = [&](int tag) { return pages[i].Number(tag, 1) == pages[0].Number(tag, 1); };
    if (same(tiff::Width) && same(tiff::Height) && same(tiff::Samples))
    {
      full.push_back(i);
    }
  }
  const auto slide = OfSlide(text, pages[0], full.size());
  TiffAxes   axes = slide                           ? *slide
                    : text.rfind("ImageJ=", 0) == 0 ? OfImageJ(text, pages[0], full.size())
                                                    : OfShape(text, full.size());
  axes.pages = Map(
    axes.pages, [&](std::size_t page) { return page < full.size() ? full[page] : page + pages.size() - full.size(); });
  if (!slide &&
      full.size() + std::count_if(pages.begin(),
                                  pages.end(),
                                  [](const TiffPage & page) { return page.Number(tiff::SubfileType, 0) % 2 == 1; }) <
        pages.size())
  {
    axes.warnings.push_back(
      Text(pages.size() - full.size(), " of its pages differ in size from the first, and were left out"));
  }
  return axes;
}
} // namespace cvg
