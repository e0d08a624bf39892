// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgDicomGeometry.h"

#include "base/cvgError.h"
#include "dicom/cvgDicomElements.h"
#include "text/cvgText.h"

#include <algorithm>
#include <fstream>
#include <numeric>
#include <set>

namespace cvg
{
namespace
{
constexpr const char * PixelSpacing = "0028|0030";
constexpr const char * ImagerPixelSpacing = "0018|1164";
constexpr const char * ImagePosition = "0020|0032";
constexpr const char * ImageOrientation = "0020|0037";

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

/** The place of each frame of an enhanced file; empty if it does not give them. */
std::vector<SlicePlace>
FramePlaces(const std::filesystem::path & path, const Geometry & geometry)
{
  std::ifstream           stream(path, std::ios::binary);
  const FrameGroups       groups = HasDicomPreamble(stream) ? ReadFrameGroups(stream) : FrameGroups{};
  const auto              count = static_cast<std::size_t>(geometry.size[2]);
  std::vector<SlicePlace> places(groups.positions.size() == count || groups.positions.size() == 1 ? count : 0,
                                 { geometry, {}, {} });
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const auto own = [&](const std::vector<std::string> & values) {
      return values.empty() ? "" : values[values.size() == count ? i : 0];
    };
    places[i].geometry.size[2] = 1;
    SetSpacing(places[i].geometry, own(groups.pixelSpacings));
    SetPose(places[i].geometry, own(groups.positions), own(groups.orientations));
  }
  return places;
}

/** The warnings for a scale that a file states and ITK does not read. It is named and not applied, since a mask would
 * then no longer lie on the image in any other program built on ITK. */
Warnings
UnreadScales(const std::filesystem::path & path, const Geometry & placed, const DicomTags & tags)
{
  if (Geometry stated = placed; SetSpacing(stated, tags(PixelSpacing)))
  {
    if (std::abs(stated.spacing[0] / placed.spacing[0] - 1) <= 1e-3)
    {
      return {};
    }
    return { Text("the spacing ",
                  placed.spacing[0],
                  " is the detector's, as ITK reads it; to measure in the file's calibrated ",
                  stated.spacing[0],
                  ", give that as the spacing") };
  }
  std::ifstream stream(path, std::ios::binary);
  if (placed.calibrated || !HasDicomPreamble(stream))
  {
    return {};
  }
  std::set<std::string> scales;
  for (const auto & [x, y] : ReadUltrasoundScales(stream))
  {
    scales.insert(Text(x, ',', y));
  }
  if (scales.empty())
  {
    return {};
  }
  return { Text("measurements are in pixels, as ITK does not read an ultrasound's scale; for millimetres give the "
                "spacing ",
                Join(std::vector(scales.begin(), scales.end()), " or "),
                scales.size() > 1 ? ", whichever is that of the object's region" : "") };
}
} // namespace

bool
HasFrameTimes(const DicomTags & tags)
{
  return !tags("0018|1063").empty() || !tags("0018|1065").empty();
}

SlicePlace
PlaceOf(const Geometry & asRead, const DicomTags & tags)
{
  Geometry geometry = asRead;
  geometry.calibrated = asRead.spacing[0] != 1 || asRead.spacing[1] != 1;
  if (!geometry.calibrated && !SetSpacing(geometry, tags(PixelSpacing)))
  {
    SetSpacing(geometry, tags(ImagerPixelSpacing));
  }
  if (const Geometry unset; asRead.origin == unset.origin && asRead.axes == unset.axes)
  {
    SetPose(geometry, tags(ImagePosition), tags(ImageOrientation));
  }
  return { geometry,
           { ParseNumber(tags("0018|1060")).value_or(0), ParseNumber(tags("0020|0013")).value_or(0) },
           tags("0008|0018") };
}

SliceStack
InterpretDicom(const std::filesystem::path & path, const Geometry & asRead, const DicomTags & tags)
{
  const Geometry geometry = PlaceOf(asRead, tags).geometry;
  const int      planes = geometry.size[2];
  SliceStack     stack{ geometry,
                    planes > 1 && HasFrameTimes(tags),
                    std::vector<std::size_t>(planes),
                    {},
                    UnreadScales(path, geometry, tags) };
  std::iota(stack.order.begin(), stack.order.end(), 0);

  if (const auto places = planes > 1 ? FramePlaces(path, geometry) : std::vector<SlicePlace>{}; !places.empty())
  {
    // Slices stored in descending order stay so, as every other program built on ITK shows them.
    SliceStack sorted = StackSlices(places);
    if (sorted.geometry.dimension == 3 && std::is_sorted(sorted.order.rbegin(), sorted.order.rend()))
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
      ParseNumber(tags("0018|0088")).value_or(0) == 0)
  {
    stack.spacingWarnings.emplace_back("the file gives no distance between its planes, so 1 mm was taken; "
                                       "give a spacing, or say that they are frames in time");
  }
  return stack;
}
} // namespace cvg
