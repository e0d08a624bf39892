// SPDX-License-Identifier: Apache-2.0
#include "formats/cvgSliceStack.h"

#include "base/cvgError.h"
#include "formats/cvgText.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace cvg
{
namespace
{
using Vector = std::array<double, 3>;

double
Along(const Vector & point, const Vector & direction)
{
  return std::inner_product(point.begin(), point.end(), direction.begin(), 0.0);
}

/** The images at each position, in order of position and then of time. */
std::vector<std::vector<std::size_t>>
GroupByPosition(const std::vector<SlicePlace> & places)
{
  const auto height = [&](std::size_t i) { return Along(places[i].origin, places[0].normal); };
  const auto time = [&](std::size_t i) {
    return std::tuple(
      ParseNumber(places[i].triggerTime).value_or(0), ParseNumber(places[i].instanceNumber).value_or(0), i);
  };
  std::vector<std::size_t> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return height(a) < height(b); });
  std::vector<std::vector<std::size_t>> slices;
  for (const std::size_t i : order)
  {
    if (slices.empty() || height(i) - height(slices.back()[0]) > 1e-2)
    {
      slices.emplace_back();
    }
    slices.back().push_back(i);
  }
  for (auto & frames : slices)
  {
    std::sort(frames.begin(), frames.end(), [&](std::size_t a, std::size_t b) { return time(a) < time(b); });
  }
  return slices;
}

/** Whether an image lies within a tenth of a slice and half a pixel of where an even, upright stack has it. */
bool
IsInPlace(const SlicePlace & place, const SlicePlace & first, int slice, double spacing)
{
  const Vector offset{ place.origin[0] - first.origin[0],
                       place.origin[1] - first.origin[1],
                       place.origin[2] - first.origin[2] };
  Vector       aside = offset;
  const double height = Along(offset, first.normal);
  for (int i = 0; i < 3; ++i)
  {
    aside[i] -= height * first.normal[i];
  }
  return std::abs(height - slice * spacing) <= 0.1 * spacing && std::sqrt(Along(aside, aside)) <= 0.5 * first.pixelSize;
}
} // namespace

std::size_t
ChooseSeries(const std::vector<SeriesSummary> & all, const std::string & wanted)
{
  if (all.empty())
  {
    throw InputError("it holds no DICOM image; give the folder with the slices themselves, or an image file");
  }
  std::vector<std::size_t> matches;
  std::string              list;
  for (std::size_t i = 0; i < all.size(); ++i)
  {
    if (all[i].uid == wanted && !wanted.empty())
    {
      return i;
    }
    if (EndsWith(all[i].uid, wanted))
    {
      matches.push_back(i);
    }
    list += Text("\n  ", all[i].uid, "  ", Quoted(all[i].description), ", ", all[i].files, " files");
  }
  if (matches.size() != 1)
  {
    throw InputError(
      Text("it holds ",
           all.size(),
           " DICOM series",
           wanted.empty() ? "" : Text(", and the UID of ", matches.size(), " ends with ", Quoted(wanted)),
           "; give the end of one's UID in the option, or the table's column, \"series\":",
           list));
  }
  return matches[0];
}

SliceStack
StackSlices(const std::vector<SlicePlace> & places)
{
  for (const SlicePlace & place : places)
  {
    if (!(Along(place.normal, places[0].normal) > std::cos(2 * Pi / 180)) ||
        !std::isfinite(Along(place.origin, place.normal)))
    {
      throw InputError("its slices are not parallel, as in a localizer; give one file, or a folder of parallel slices");
    }
  }
  const auto         slices = GroupByPosition(places);
  const SlicePlace & first = places[slices.at(0)[0]];
  SliceStack         stack{ {}, static_cast<int>(slices.size()), static_cast<int>(slices[0].size()), 0, {} };
  if (stack.slices > 1)
  {
    stack.spacing =
      (Along(places[slices.back()[0]].origin, first.normal) - Along(first.origin, first.normal)) / (stack.slices - 1);
  }
  bool even = true;
  for (int z = 0; z < stack.slices; ++z)
  {
    if (slices[z].size() != slices[0].size())
    {
      throw InputError(Text("one position has ",
                            slices[0].size(),
                            " images and another ",
                            slices[z].size(),
                            "; remove copies, or add the missing frames"));
    }
    even = even && IsInPlace(places[slices[z][0]], first, z, stack.spacing);
  }
  if (!even)
  {
    stack.warnings.emplace_back("the slices are unevenly spaced or tilted, as when one is missing; positions and the "
                                "volume assume an even, upright stack");
  }
  for (int t = 0; t < stack.frames; ++t)
  {
    for (const auto & frames : slices)
    {
      stack.order.push_back(frames[t]);
    }
  }
  return stack;
}
} // namespace cvg
