// SPDX-License-Identifier: Apache-2.0
#ifndef cvgNames_h
#define cvgNames_h

#include "base/cvgError.h"
#include "base/cvgExecution.h"
#include "study/cvgStudy.h"
#include "values/cvgGeometry.h"

#include <string_view>

namespace cvg
{
/** The words by which the command line and Python name the values of an enumeration, in the enumeration's order. */
template <typename TEnum>
std::vector<std::string>
NamesOf()
{
  if constexpr (std::is_same_v<TEnum, Model>)
  {
    return { "elastica", "reeds-shepp", "dubins", "randers" };
  }
  else if constexpr (std::is_same_v<TEnum, CostModel>)
  {
    return { "adaptive", "paper" };
  }
  else if constexpr (std::is_same_v<TEnum, Addition>)
  {
    return {
      "profile", "landmarks", "sectors", "expected-shape", "completion", "size-neutral", "stretch", "refinement"
    };
  }
  else if constexpr (std::is_same_v<TEnum, RegionModel>)
  {
    return { "mixture", "means" };
  }
  else if constexpr (std::is_same_v<TEnum, TurnLimit>)
  {
    return { "wall", "accumulated", "none" };
  }
  else if constexpr (std::is_same_v<TEnum, ShapeRequest>)
  {
    return { "auto", "solid", "stack" };
  }
  else if constexpr (std::is_same_v<TEnum, Shape>)
  {
    return { "plane", "solid", "stack" };
  }
  else if constexpr (std::is_same_v<TEnum, Device>)
  {
    return { "cpu", "cuda", "auto" };
  }
  else
  {
    static_assert(std::is_same_v<TEnum, Space>);
    return { "index", "lps", "ras" };
  }
}

template <typename TEnum>
std::string
WordFor(TEnum choice)
{
  return NamesOf<TEnum>()[static_cast<std::size_t>(choice)];
}

/** Throws InputError, listing the choices, for an unknown name. */
template <typename TEnum>
TEnum
Named(std::string_view setting, std::string_view name)
{
  const std::vector<std::string> names = NamesOf<TEnum>();
  std::string                    choices;
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    if (names[i] == name)
    {
      return static_cast<TEnum>(i);
    }
    choices += (i == 0 ? "" : i + 1 < names.size() ? ", " : " or ") + names[i];
  }
  throw InputError(Text(setting, " is \"", name, "\"; choose ", choices));
}
} // namespace cvg

#endif
