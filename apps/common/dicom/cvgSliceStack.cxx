// SPDX-License-Identifier: Apache-2.0
#include "dicom/cvgSliceStack.h"

#include "base/cvgError.h"
#include "text/cvgText.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

namespace cvg
{
namespace
{
using Groups = std::vector<std::vector<std::size_t>>;

/** The origin of one slice in the indices of another. */
Position
OriginIn(const Geometry & frame, const Geometry & slice)
{
  return frame.ToIndex(slice.FromIndex({}, Space::Lps), Space::Lps);
}

/** How far one slice lies above another, in millimetres. */
double
Height(const Geometry & base, const Geometry & slice)
{
  return OriginIn(base, slice)[2] * base.spacing[2];
}

void
CheckAlike(const Geometry & first, const Geometry & other)
{
  if (other.size[2] > 1)
  {
    throw InputError("each of its files holds several frames; give one of the files");
  }
  for (int axis = 0; axis < 2; ++axis)
  {
    const auto & along = first.axes[axis];
    if (!(std::inner_product(along.begin(), along.end(), other.axes[axis].begin(), 0.0) > std::cos(2 * Pi / 180)) ||
        !std::isfinite(Height(first, other)))
    {
      throw InputError("its slices are not parallel, as in a localizer, or are turned against each other; give one "
                       "file, or a folder of slices with one orientation");
    }
    if (first.size[axis] != other.size[axis] || std::abs(other.spacing[axis] / first.spacing[axis] - 1) > 1e-3)
    {
      throw InputError(Text("its slices differ in size or spacing (",
                            first.size[axis],
                            " pixels of ",
                            first.spacing[axis],
                            " and ",
                            other.size[axis],
                            " of ",
                            other.spacing[axis],
                            "); move the odd ones away"));
    }
  }
}

/** The images at each position, in order of position and then of time, without copies. */
Groups
GroupByPosition(const std::vector<SlicePlace> & places)
{
  const auto heights =
    Map(places, [&](const SlicePlace & place) { return Height(places[0].geometry, place.geometry); });
  std::vector<std::size_t> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return heights[a] < heights[b]; });
  Groups slices;
  for (const std::size_t i : order)
  {
    if (slices.empty() || heights[i] - heights[slices.back()[0]] > 1e-2)
    {
      slices.emplace_back();
    }
    slices.back().push_back(i);
  }
  for (auto & frames : slices)
  {
    // The delays of frames from different heartbeats only jitter.
    constexpr double longestBeat = 2.5;
    std::set<double> moments;
    std::for_each(frames.begin(), frames.end(), [&](std::size_t i) { moments.insert(places[i].acquired.value_or(0)); });
    const bool areApart = moments.size() == frames.size() && *moments.rbegin() - *moments.begin() > longestBeat;
    const auto key = [&](std::size_t i) {
      return std::tuple(places[i].time[0], areApart ? places[i].acquired.value_or(0) : 0, places[i].time, i);
    };
    std::sort(frames.begin(), frames.end(), [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
    std::set<std::pair<std::string, decltype(SlicePlace::time)>> seen;
    std::vector<std::size_t>                                     originals;
    std::copy_if(frames.begin(), frames.end(), std::back_inserter(originals), [&](std::size_t i) {
      return places[i].uid.empty() || seen.emplace(places[i].uid, places[i].time).second;
    });
    frames = originals;
  }
  return slices;
}

/** Whether each slice lies within a tenth of a slice and half a pixel of where the stack's geometry has it. */
bool
IsEven(const Geometry & stack, const Groups & slices, const std::vector<SlicePlace> & places)
{
  for (std::size_t z = 0; z < slices.size(); ++z)
  {
    const Position index = OriginIn(stack, places[slices[z][0]].geometry);
    if (std::abs(index[2] - static_cast<double>(z)) > 0.1 || std::max(std::abs(index[0]), std::abs(index[1])) > 0.5)
    {
      return false;
    }
  }
  return true;
}

SliceStack
StackOneKind(const std::vector<SlicePlace> & places)
{
  for (const SlicePlace & place : places)
  {
    CheckAlike(places[0].geometry, place.geometry);
  }
  const Groups slices = GroupByPosition(places);
  const auto   count = static_cast<int>(slices.size());
  const auto   frames = static_cast<int>(slices.at(0).size());
  for (const auto & slice : slices)
  {
    if (slice.size() != slices[0].size())
    {
      throw InputError(Text("one position has ",
                            frames,
                            " images and another ",
                            slice.size(),
                            "; remove copies, or add the missing frames"));
    }
  }

  SliceStack stack{ places[slices[0][0]].geometry, count == 1 && frames > 1, {}, {} };
  Geometry & geometry = stack.geometry;
  geometry.size[2] = count > 1 ? count : frames;
  if (count > 1)
  {
    geometry.dimension = frames > 1 ? 4 : 3;
    geometry.size[3] = frames;
    geometry.spacing[2] = Height(geometry, places[slices.back()[0]].geometry) / (count - 1);
  }
  for (int t = 0; t < frames; ++t)
  {
    for (const auto & slice : slices)
    {
      stack.order.push_back(slice[t]);
    }
  }

  if (stack.order.size() < places.size())
  {
    stack.warnings.push_back(
      Text(places.size() - stack.order.size(), " of its files are copies of others and were left out"));
  }
  if (!IsEven(geometry, slices, places))
  {
    for (std::size_t z = 0; z < slices.size(); ++z)
    {
      const double height = OriginIn(geometry, places[slices[z][0]].geometry)[2];
      geometry.isUneven = geometry.isUneven || std::abs(height - static_cast<double>(z)) > 0.1;
    }
    stack.warnings.emplace_back("the slices are unevenly spaced or tilted, as when one is missing; positions and the "
                                "volume assume an even, upright stack");
  }
  return stack;
}
} // namespace

SliceStack
StackSlices(const std::vector<SlicePlace> & places)
{
  // The magnitude comes first, and an echo 10 after an echo 9.
  std::map<std::tuple<bool, std::string, std::size_t, std::string>, std::vector<std::size_t>> kinds;
  std::array<bool, 2>                                                                         varies{};
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const auto & [component, echo] = places[i].kind;
    kinds[{ component != "magnitude", component, echo.size(), echo }].push_back(i);
    varies = { varies[0] || component != places[0].kind[0], varies[1] || echo != places[0].kind[1] };
  }
  std::vector<SliceStack>  stacks;
  std::vector<std::string> names;
  for (const auto & [key, members] : kinds)
  {
    if (kinds.size() == 1 || members.size() * kinds.size() != places.size())
    {
      break;
    }
    stacks.push_back(StackOneKind(Map(members, [&](std::size_t i) { return places[i]; })));
    stacks.back().order = Map(stacks.back().order, [&, &members = members](std::size_t i) { return members[i]; });
    const auto & [component, echo] = places[members[0]].kind;
    names.push_back(Trim((varies[0] ? component : "") + ' ' + (varies[1] ? echo : "")));
  }
  if (stacks.size() != kinds.size() || !std::all_of(stacks.begin(), stacks.end(), [&](const SliceStack & one) {
        return one.geometry.Matches(stacks[0].geometry);
      }))
  {
    return StackOneKind(places);
  }
  SliceStack all = stacks[0];
  all.channelNames = names;
  all.order.clear();
  for (std::size_t i = 0; i < stacks[0].order.size() * stacks.size(); ++i)
  {
    all.order.push_back(stacks[i % stacks.size()].order[i / stacks.size()]);
  }
  return all;
}
} // namespace cvg
