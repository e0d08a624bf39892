// SPDX-License-Identifier: Apache-2.0
#include "images/cvgNrrd.h"

#include "dicom/cvgSliceStack.h"
#include "images/cvgChunks.h"
#include "images/cvgImageHeader.h"
#include "images/cvgLength.h"
#include "images/cvgPatchedCopy.h"
#include "text/cvgText.h"
#include "values/cvgUnits.h"

namespace cvg
{
namespace
{
namespace fs = std::filesystem;
using Fields = std::map<std::string, std::string>;

/** One word for each axis; those in quotes may be empty. */
std::vector<std::string>
WordsOf(const Fields & fields, const std::string & key)
{
  const std::string              text = fields.count(key) > 0 ? Decode(fields.at(key)) : "";
  const bool                     quoted = text.find('"') != std::string::npos;
  const std::vector<std::string> parts = Split(text, quoted ? "\"" : " \t");
  std::vector<std::string>       words;
  for (std::size_t i = 0; i < parts.size(); ++i)
  {
    if (quoted ? i % 2 == 1 : !parts[i].empty())
    {
      words.push_back(parts[i]);
    }
  }
  return words;
}

struct Axis
{
  std::string kind;
  std::string label;
  std::string unit;

  bool
  IsDomain() const
  {
    return kind == "domain" || kind == "space" || kind == "time" || kind == "???" || kind == "none" || kind.empty();
  }
  bool
  IsTime() const
  {
    return kind == "time" || label == "time" || label == "t" || label == "frame" || IsTimeUnit(unit);
  }
};

std::vector<Axis>
AxesOf(const Fields & fields)
{
  std::vector<Axis> axes(std::min<std::size_t>(16, WordsOf(fields, "sizes").size()));
  for (const auto & [key, member] :
       { std::pair{ "kinds", &Axis::kind }, { "labels", &Axis::label }, { "units", &Axis::unit } })
  {
    const std::vector<std::string> words = WordsOf(fields, key);
    for (std::size_t i = 0; i < std::min(words.size(), axes.size()); ++i)
    {
      axes[i].*member = Lower(words[i]);
    }
  }
  return axes;
}

/** ITK takes an axis of time for one of space, and refuses the file if that has no direction or is not the last. */
ImageFile
Decoded(const fs::path & path, const Fields & fields, std::vector<Axis> & axes, const Codecs & codecs)
{
  const auto time = std::find_if(axes.begin(), axes.end(), [](const Axis & axis) { return axis.kind == "time"; });
  const bool hasNoDirection =
    fields.count("space directions") > 0 && fields.at("space directions").find("none") != std::string::npos;
  if (time == axes.end() || !std::all_of(axes.begin(), axes.end(), std::mem_fn(&Axis::IsDomain)) ||
      (time + 1 == axes.end() && !hasNoDirection))
  {
    return codecs.decode(path, Palette::Colours);
  }
  if (DataFile(path, fields) != path)
  {
    throw InputError("its axis of time is read only from a file that holds its own pixels; save it as one .nrrd");
  }
  const std::string header = Lower(ReadBytes(path, 1 << 20));
  *time = { "list", "time", "" };
  return DecodePatched(path, { { header.find("time", header.find("\nkinds")), "list" } }, codecs, Palette::Colours);
}

/** A large image whose file ends with its bare pixels, in our order. All else, and a file of any other length, is left
 * to the toolkit. */
std::optional<ImageFile>
Deferred(const fs::path &          path,
         const Fields &            fields,
         const std::vector<Axis> & axes,
         const Codecs &            codecs,
         Extent                    extent)
{
  const auto field = [&](const char * key) { return fields.count(key) > 0 ? Lower(fields.at(key)) : ""; };
  const auto isAny = [&](std::initializer_list<const char *> keys, std::initializer_list<const char *> values) {
    return std::all_of(keys.begin(), keys.end(), [&](const char * key) {
      return std::count(values.begin(), values.end(), field(key)) > 0;
    });
  };
  const auto keepsOrder = [&](const Axis & axis) {
    return axis.kind != "time" && (axis.IsDomain() || &axis == axes.data());
  };
  const bool           isBare = axes.empty() ? field("binarydata") == "true" &&
                                       isAny({ "compresseddata", "elementbyteordermsb" }, { "", "false" }) &&
                                       isAny({ "binarydatabyteordermsb" }, { "true", "false" })
                                             : field("encoding") == "raw" && std::all_of(axes.begin(), axes.end(), keepsOrder);
  const fs::path       data = DataFile(path, fields);
  std::error_code      missing;
  const std::uintmax_t length = fs::file_size(data, missing);
  if (missing || !Defers(extent, length) || !isBare || !codecs.describe ||
      !isAny({ "line skip", "lineskip", "byte skip", "byteskip", "headersize" }, { "", "0" }) ||
      (field("binarydatabyteordermsb") == "true" && fields.count("elementbyteordermsb") > 0))
  {
    return std::nullopt;
  }
  std::optional<ImageFile> image = codecs.describe(path);
  const std::uintmax_t     start = data == path ? HeaderLength(path) : 0;
  if (!image || start + image->Check() != length)
  {
    return std::nullopt;
  }
  DeferRaw(*image, data, start, field("endian") == "big" || field("binarydatabyteordermsb") == "true");
  return image;
}

void
ComponentsToFrames(ImageFile & image)
{
  const ImageFile stored = image;
  Geometry &      geometry = image.geometry;
  if (geometry.dimension > 3)
  {
    throw InputError("it has a list of frames beside four other axes; extract one series from it");
  }
  image.thirdAxisIsTime = geometry.dimension == 2;
  geometry.size[geometry.dimension++] = stored.components;
  std::vector<PlaneSource> planes;
  for (int frame = 0; frame < stored.components; ++frame)
  {
    for (int slice = 0; slice < stored.geometry.size[2]; ++slice)
    {
      planes.push_back({ 0, static_cast<std::size_t>(slice), frame });
    }
  }
  Gather(image, planes, [&](std::size_t /*file*/) { return ImageFile(stored); });
}

/** Takes the unit of the first axis for all. */
void
Calibrate(ImageFile & image, std::vector<std::string> units)
{
  Geometry & geometry = image.geometry;
  units.resize(3, units.empty() ? "" : units[0]);
  const auto first = FindLengthUnit(units[0]);
  if (!first && !units[0].empty() && units[0] != "?" && geometry.calibrated)
  {
    geometry.calibrated = false;
    image.spacingWarnings.push_back("sizes are in pixels, as the file's unit " + Quoted(units[0]) +
                                    " is no known length; give a spacing");
  }
  for (int axis = 0; axis < std::min(3, geometry.dimension) && first && geometry.calibrated; ++axis)
  {
    const double factor = FindLengthUnit(units[axis]).value_or(*first).millimetres / first->millimetres;
    geometry.spacing[axis] *= factor;
    geometry.origin[axis] *= factor;
    geometry.unit = first->symbol;
  }
}

/** The toolkit takes 1 for a spacing that is "nan", "none" or left out. */
void
DoubtSpacing(ImageFile & image, const Fields & fields, std::ptrdiff_t listAxis)
{
  const bool               isNrrd = fields.count("sizes") > 0;
  std::vector<std::string> steps = WordsOf(fields, isNrrd ? "spacings" : "elementspacing");
  if (isNrrd && listAxis < static_cast<std::ptrdiff_t>(steps.size()))
  {
    steps.erase(steps.begin() + listAxis);
  }
  const std::size_t axes = image.geometry.size[2] > 1 && !image.thirdAxisIsTime ? 3 : 2;
  for (std::size_t axis = 0; axis < axes && !steps.empty() && fields.count("space directions") == 0; ++axis)
  {
    if (image.geometry.calibrated && (axis >= steps.size() || !ParseNumber(steps[axis])))
    {
      image.geometry.calibrated = axis == 2;
      image.spacingWarnings.push_back(axis == 2 ? NoSliceDistanceWarning(image.geometry.unit)
                                                : "sizes are in pixels, as the file's spacing is not known; give one");
    }
  }
}

void
TakeValueFields(ImageFile & image, const Fields & fields)
{
  const auto number = [&](const char * key, double otherwise) {
    return fields.count(key) > 0 ? ParseNumber(fields.at(key)).value_or(otherwise) : otherwise;
  };
  const ValueMap map =
    Linear(number("elementtointensityfunctionslope", 1), number("elementtointensityfunctionoffset", 0));
  image.MapValues([&](int /*plane*/) { return ValueMap(map); });
  image.intensity.units = Join(WordsOf(fields, "sample units"), " ");
  if (!image.type.isReal && number("old min", number("oldmin", 0)) < number("old max", number("oldmax", 0)))
  {
    image.warnings.emplace_back("its values were quantised from the range in \"old min\" and \"old max\", and the "
                                "intensities are the stored ones; undo that with unu unquantize");
  }
}
} // namespace

ImageFile
ReadWithTextHeader(const fs::path & path, const Fields & fields, const Codecs & codecs, Extent extent)
{
  const auto               has = [&](const std::string & key) { return fields.count(key) > 0; };
  std::vector<Axis>        axes = AxesOf(fields);
  std::optional<ImageFile> deferred = Deferred(path, fields, axes, codecs, extent);
  ImageFile                image = deferred ? *deferred : Decoded(path, fields, axes, codecs);
  if (!deferred)
  {
    CheckPixelsAreThere(path, image, codecs);
  }
  image.headerFields = fields;
  image.sources = { path, DataFile(path, fields) };
  image.geometry.calibrated = has("space directions") || has("spacings") || has("elementspacing") || has("elementsize");

  // ITK makes components of the one axis that is not in the domain.
  const auto list = std::find_if_not(axes.begin(), axes.end(), std::mem_fn(&Axis::IsDomain));
  const Axis other = list == axes.end() ? Axis{} : *list;
  const bool isSequence = other.IsTime() || has(Text("axis ", list - axes.begin(), " index type")) ||
                          has("multivolume.numberofframes") || has("dwmri_b-value");
  const std::ptrdiff_t listAxis = list - axes.begin();
  axes.erase(list, list + (list == axes.end() ? 0 : 1));
  std::vector<std::string> units = WordsOf(fields, has("distanceunits") ? "distanceunits" : "space units");
  units = units.empty() ? Map(axes, [](const Axis & axis) { return axis.unit; }) : units;
  Calibrate(image, units);

  // A file that was converted from DICOM may keep the tags of its frames' times.
  const bool thirdIsTime = (axes.size() > 2 && axes[2].IsTime()) || (units.size() > 2 && IsTimeUnit(units[2])) ||
                           has("0018|1063") || has("0018|1065");
  image.thirdAxisIsTime = image.geometry.size[2] > 1 && image.geometry.size[3] == 1 && thirdIsTime;
  if (!thirdIsTime && axes.size() > 2 && (axes[2].label == "c" || axes[2].label.rfind("channel", 0) == 0))
  {
    image.warnings.emplace_back("its third axis is labelled as channels but has the kind of space, and was taken as "
                                "slices; give it the kind \"vector\"");
  }
  if (other.kind == "hsv-color" || other.kind == "xyz-color")
  {
    image.channelNames = other.kind[0] == 'h' ? std::vector<std::string>{ "hue", "saturation", "value" }
                                              : std::vector<std::string>{ "X", "Y", "Z" };
  }
  if (other.kind == "rgb-color" || other.kind == "rgba-color")
  {
    image.channelNames = RgbNames();
    image.hasAlpha = image.components == 4;
  }
  if (isSequence && image.components > 1 && !has("segment0_id"))
  {
    ComponentsToFrames(image);
  }
  else if (other.kind == "list" && image.components > 1 && !has("segment0_id") && other.label.rfind('c', 0) != 0)
  {
    image.warnings.push_back(Text("its list of ",
                                  image.components,
                                  " images was taken as channels, since it does not say what they are; if they are "
                                  "frames, label that axis \"time\""));
  }
  DoubtSpacing(image, fields, listAxis);
  TakeValueFields(image, fields);
  return image;
}

void
AddUnitToHeader(const fs::path & path, const Geometry & geometry)
{
  const Fields fields = HeaderFields(path);
  const bool   isNrrd = fields.count("sizes") > 0;
  if (!isNrrd && (fields.empty() || (geometry.unit != "um" && geometry.unit != "cm")))
  {
    return;
  }
  std::string line = isNrrd ? "space units:" : "DistanceUnits = " + geometry.unit;
  for (std::size_t axis = 0; isNrrd && axis < WordsOf(fields, "sizes").size(); ++axis)
  {
    line += Text(" \"", axis < 3 ? geometry.unit : "", '"');
  }
  std::string content = ReadBytes(path, std::numeric_limits<std::uintmax_t>::max());
  WriteText(path, content.insert(content.find(isNrrd ? "\nencoding" : "\nDimSize") + 1, line + '\n'));
}
} // namespace cvg
