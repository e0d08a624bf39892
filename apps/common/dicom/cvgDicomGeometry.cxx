// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomGeometry.h"

#include "dicom/cvgDicomTags.h"
#include "dicom/cvgDicomTime.h"
#include "text/cvgText.h"

#include <numeric>
#include <set>
#include <utility>

namespace cvg
{
namespace
{
/** Empty unless the text has exactly so many numbers. */
std::vector<double>
Numbers(const std::string & text, std::size_t count)
{
  const auto numbers = Map(Split(text, "\\"), ParseNumber);
  const bool usable = numbers.size() == count && std::count(numbers.begin(), numbers.end(), std::nullopt) == 0;
  return usable ? Map(numbers, [](std::optional<double> number) { return number.value_or(0); }) : std::vector<double>{};
}

/** Returns whether the text is a spacing. It gives the distance between rows first. */
bool
SetSpacing(Geometry & geometry, const std::string & text)
{
  const std::vector<double> size = Numbers(text, 2);
  if (size.empty() || size[0] <= 0 || size[1] <= 0)
  {
    return false;
  }
  geometry.spacing[0] = size[1];
  geometry.spacing[1] = size[0];
  geometry.calibrated = true;
  return true;
}

void
SetPose(Geometry & geometry, const std::string & position, const std::string & orientation)
{
  const std::vector<double> at = Numbers(position, 3);
  std::copy(at.begin(), at.end(), geometry.origin.begin());
  const std::vector<double> c = Numbers(orientation, 6);
  if (c.empty())
  {
    return;
  }
  const std::array normal{ c[1] * c[5] - c[2] * c[4], c[2] * c[3] - c[0] * c[5], c[0] * c[4] - c[1] * c[3] };
  if (std::abs(std::hypot(normal[0], normal[1], normal[2]) - 1) < 1e-2)
  {
    geometry.axes = { { { c[0], c[1], c[2] }, { c[3], c[4], c[5] }, normal } };
  }
}


bool
HasComma(const DataSet & data, std::uint32_t tag)
{
  return data.TextOf(tag).find(',') != std::string::npos;
}

/** Makers shorten the standard's words in the image type. */
std::string
ComponentOf(const std::string & types)
{
  const std::vector<std::string> words = Split(types, "\\");
  for (const auto & [name, brief] : { std::pair{ "phase", "p" },
                                      { "real", "r" },
                                      { "imaginary", "i" },
                                      { "water", "w" },
                                      { "fat", "f" },
                                      { "in_phase", "ip" },
                                      { "out_phase", "op" },
                                      { "opp_phase", "op" } })
  {
    if (std::any_of(words.begin(), words.end(), [name = name, brief = brief](const std::string & word) {
          return Lower(word) == name || Lower(word) == brief;
        }))
    {
      return name;
    }
  }
  return "magnitude";
}

/** GE tells it by a number of its own. */
std::string
ComponentOf(const DataSet & data)
{
  const std::uint32_t ge = data.WholeOf(data.Private(tag::GeComponent, "gems_parm_01")).value_or(0);
  return ge >= 1 && ge <= 3 && data.TextOf(tag::Manufacturer).rfind("GE", 0) == 0
           ? std::array{ "phase", "real", "imaginary" }[ge - 1]
           : ComponentOf(data.TextOf(tag::ImageType) + '\\' + data.TextOf(tag::ComplexComponent));
}

std::optional<double>
SecondsOf(const std::optional<Moment> & moment)
{
  return moment ? std::optional(moment->Since({ 0, 0 })) : std::nullopt;
}

/** The frames of a dose grid and of a SPECT volume lie along the first one's normal. Empty for any other file. */
std::vector<SlicePlace>
PlacesAlongNormal(SlicePlace first, const DataSet & data)
{
  std::vector<double> heights = data.DecimalsOf(tag::GridOffsets);
  if (const double step = data.DecimalOf(tag::SpacingBetweenSlices).value_or(0); heights.empty() && step != 0)
  {
    heights = Map(data.BinariesOf(tag::SliceVector, 2), [&](double slice) { return step * slice; });
  }
  std::vector<SlicePlace> places;
  if (heights.size() != static_cast<std::size_t>(std::exchange(first.geometry.size[2], 1)))
  {
    return places;
  }
  std::vector<double> slots = data.BinariesOf(tag::TimeSlotVector, 2);
  std::vector<double> windows = data.BinariesOf(tag::EnergyWindowVector, 2);
  slots.resize(heights.size());
  windows.resize(heights.size());
  for (std::size_t i = 0; i < heights.size(); ++i)
  {
    SlicePlace & place = places.emplace_back(first);
    place.geometry.origin = first.geometry.FromIndex({ 0, 0, heights[i] - heights[0] }, Space::Lps);
    place.time = { slots[i], 0, 0, 0, static_cast<double>(i) };
    place.kind[1] = Text("window ", windows[i]);
  }
  return places;
}

/** Whether the image is a shadow, whose spacing is the detector's unless the file says that it was calibrated. */
bool
IsUncalibratedShadow(const DataSet & data)
{
  const std::string kind = data.TextOf(tag::SopClass) + '.';
  const auto is = [&](const char * family) { return kind.rfind(Text("1.2.840.10008.5.1.4.1.1.", family), 0) == 0; };
  return is("481.1.") || ((is("1.") || is("12.")) && data.TextOf(tag::SpacingCalibration).empty() &&
                          data.TextOf(tag::ImagerPixelSpacing).empty());
}

/** The millimetres of a pixel in each region of an ultrasound that shows a plane, and not a trace against time. */
std::set<std::string>
UltrasoundScales(const DataSet & data)
{
  constexpr std::uint32_t plane = 1;
  constexpr std::uint32_t centimetres = 3;
  std::set<std::string>   scales;
  for (std::size_t i = 0; i < data.Count(tag::UltrasoundRegions); ++i)
  {
    const DataSet & region = data.Item(tag::UltrasoundRegions, i);
    const double    x = 10 * std::abs(region.DoubleOf(tag::RegionDeltaX).value_or(0));
    const double    y = 10 * std::abs(region.DoubleOf(tag::RegionDeltaY).value_or(0));
    if (region.WholeOf(tag::RegionFormat) == plane && region.WholeOf(tag::RegionUnitsX) == centimetres &&
        region.WholeOf(tag::RegionUnitsY) == centimetres && std::isnormal(x) && std::isnormal(y))
    {
      scales.insert(Text(x, ',', y));
    }
  }
  return scales;
}
} // namespace

bool
HasFrameTimes(const DataSet & data)
{
  return !data.TextOf(tag::FrameTime).empty() || !data.TextOf(tag::FrameTimeVector).empty() ||
         (data.elements.count(tag::SliceVector) == 0 &&
          data.elements.count(tag::TimeSlotVector) + data.elements.count(tag::TimeSliceVector) > 0);
}

const DataSet &
PoseHolder(const DataSet & data)
{
  return data.elements.count(tag::SliceVector) > 0 && data.TextOf(tag::ImagePosition).empty()
           ? data.Item(tag::Detectors)
           : data;
}

int
FrameCount(const DataSet & data)
{
  return std::clamp(ParseInteger(data.TextOf(tag::NumberOfFrames)).value_or(1), 1, 1 << 20);
}

std::vector<SlicePlace>
PlacesOf(const DataSet & data)
{
  const auto side = [&](std::uint32_t tag) { return static_cast<int>(data.WholeOf(tag).value_or(0) % 65536); };
  const auto number = [&](std::uint32_t tag) { return data.DecimalOf(tag).value_or(0); };
  SlicePlace whole{ { 3, { side(tag::Columns), side(tag::Rows), FrameCount(data), 1 } },
                    { number(tag::TemporalPosition),
                      number(tag::TriggerTime),
                      number(tag::FrameReferenceTime),
                      1e6 * number(tag::AcquisitionDate) + number(tag::AcquisitionTime),
                      number(tag::InstanceNumber) },
                    data.TextOf(tag::SopInstance),
                    { ComponentOf(data), "echo " + data.TextOf(tag::EchoNumber) },
                    SecondsOf(MomentOf(data.TextOf(tag::AcquisitionDate), data.TextOf(tag::AcquisitionTime))) };
  for (const std::uint32_t key : { tag::ImagePlaneSpacing, tag::ImagerPixelSpacing, tag::PixelSpacing })
  {
    SetSpacing(whole.geometry, data.TextOf(key));
  }
  const DataSet & posed = PoseHolder(data);
  SetPose(whole.geometry, posed.TextOf(tag::ImagePosition), posed.TextOf(tag::ImageOrientation));
  if (std::vector<SlicePlace> along = PlacesAlongNormal(whole, data); !along.empty())
  {
    return along;
  }

  std::vector<SlicePlace> places;
  for (int i = 0; i < FrameCount(data); ++i)
  {
    const std::string position = data.Group(tag::PositionGroup, i).TextOf(tag::ImagePosition);
    if (position.empty())
    {
      return { whole };
    }
    SlicePlace & place = places.emplace_back(whole);
    place.geometry.size[2] = 1;
    SetSpacing(place.geometry, data.Group(tag::MeasuresGroup, i).TextOf(tag::PixelSpacing));
    SetPose(place.geometry, position, data.Group(tag::OrientationGroup, i).TextOf(tag::ImageOrientation));
    const DataSet & content = data.Group(tag::ContentGroup, i);
    place.time = { 1.0 * content.WholeOf(tag::TemporalIndex).value_or(0),
                   data.Group(tag::CardiacGroup, i).DoubleOf(tag::CardiacDelay).value_or(0),
                   ParseNumber(Split(content.TextOf(tag::FrameAcquisitionDateTime), "+-")[0]).value_or(0),
                   whole.time[4],
                   1.0 * i };
    place.acquired = SecondsOf(MomentIn(content.TextOf(tag::FrameAcquisitionDateTime), ""));
    place.kind = { ComponentOf(data.Group(tag::MrFrameTypeGroup, i).TextOf(tag::ComplexComponent)),
                   Text("echo ", data.Group(tag::EchoGroup, i).DoubleOf(tag::EffectiveEchoTime).value_or(0), " ms") };
  }
  return places;
}

Geometry
Corrected(const Geometry & asRead, const DataSet & data)
{
  const Geometry stated = PlacesOf(data)[0].geometry;
  Geometry       geometry = asRead;
  geometry.calibrated = asRead.spacing[0] != 1 || asRead.spacing[1] != 1;
  if (stated.calibrated &&
      (!geometry.calibrated || HasComma(data, tag::PixelSpacing) || HasComma(data, tag::ImagerPixelSpacing)))
  {
    std::copy_n(stated.spacing.begin(), 2, geometry.spacing.begin());
    geometry.calibrated = true;
  }
  if (const Geometry unset; (asRead.origin == unset.origin && asRead.axes == unset.axes) ||
                            HasComma(data, tag::ImagePosition) || HasComma(data, tag::ImageOrientation))
  {
    geometry.origin = stated.origin;
    geometry.axes = stated.axes;
  }
  if (const double step = std::abs(data.DecimalOf(tag::SpacingBetweenSlices).value_or(0));
      step > 0 && HasComma(data, tag::SpacingBetweenSlices))
  {
    geometry.spacing[2] = step;
  }
  return geometry;
}

Warnings
ScaleWarnings(const Geometry & placed, const DataSet & data)
{
  const auto differs = [&](std::uint32_t tag) {
    Geometry stated = placed;
    return SetSpacing(stated, data.TextOf(tag))
             ? std::optional(std::abs(stated.spacing[0] / placed.spacing[0] - 1) > 1e-3)
             : std::nullopt;
  };
  if (HasComma(data, tag::PixelSpacing) && placed.calibrated)
  {
    return { Text("the spacing ",
                  Quoted(data.TextOf(tag::PixelSpacing)),
                  " has a decimal comma, which DICOM does not allow; it was read as ",
                  placed.spacing[0],
                  " mm, but other programs may misread it") };
  }
  if (differs(tag::PixelSpacing) == true)
  {
    return { Text("the spacing ",
                  placed.spacing[0],
                  " is the detector's, as ITK reads it; to measure in the file's calibrated ",
                  PlacesOf(data)[0].geometry.spacing[0],
                  ", give that as the spacing") };
  }
  if (differs(tag::ImagerPixelSpacing) == false || (placed.calibrated && IsUncalibratedShadow(data)))
  {
    const auto distance = [&](std::uint32_t key, std::uint32_t inTherapy) {
      return data.DecimalOf(key).value_or(data.DecimalOf(inTherapy).value_or(0));
    };
    const double factor = data.DecimalOf(tag::Magnification)
                            .value_or(distance(tag::SourceToDetector, tag::SourceToImage) /
                                      distance(tag::SourceToPatient, tag::SourceToAxis));
    const bool known = std::isfinite(factor) && factor >= 1;
    return known && factor < 1.001 ? Warnings{}
                                   : Warnings{ Text("sizes are those at the detector, where the magnification makes "
                                                    "the subject larger; for its own sizes give the spacing ",
                                                    known ? Text(placed.spacing[0] / factor,
                                                                 ',',
                                                                 placed.spacing[1] / factor,
                                                                 " (the file's magnification is ",
                                                                 factor,
                                                                 ')')
                                                          : "that a marker of known size shows") };
  }
  const std::set<std::string> scales = placed.calibrated ? std::set<std::string>{} : UltrasoundScales(data);
  if (scales.empty())
  {
    return {};
  }
  return { Text("measurements are in pixels, as ITK does not read an ultrasound's scale; for millimetres give the "
                "spacing ",
                Join(std::vector(scales.begin(), scales.end()), " or "),
                scales.size() > 1 ? ", whichever is that of the object's region" : "") };
}

SliceStack
InterpretDicom(const Geometry & asRead, const DataSet & data)
{
  const Geometry geometry = Corrected(asRead, data);
  const int      planes = geometry.size[2];
  SliceStack     stack{
    geometry, planes > 1 && HasFrameTimes(data), std::vector<std::size_t>(planes), {}, ScaleWarnings(geometry, data)
  };
  std::iota(stack.order.begin(), stack.order.end(), 0);
  if (const auto places = PlacesOf(data); planes > 1 && places.size() == stack.order.size())
  {
    // Slices stored in descending order stay so, as every other program built on ITK shows them.
    SliceStack sorted = StackSlices(places);
    if (sorted.geometry.dimension == 3 && !sorted.thirdAxisIsTime && sorted.channelNames.empty() &&
        std::is_sorted(sorted.order.rbegin(), sorted.order.rend()))
    {
      sorted.order = stack.order;
      sorted.geometry.origin = places[0].geometry.origin;
      for (double & component : sorted.geometry.axes[2])
      {
        component = -component;
      }
    }
    return sorted;
  }
  if (planes > 1 && !stack.thirdAxisIsTime && geometry.calibrated && geometry.spacing[2] == 1 &&
      data.DecimalOf(tag::SpacingBetweenSlices).value_or(0) == 0)
  {
    stack.spacingWarnings.push_back(NoSliceDistanceWarning("mm"));
  }
  return stack;
}
} // namespace cvg
