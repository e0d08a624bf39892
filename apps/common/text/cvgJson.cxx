// SPDX-License-Identifier: Apache-2.0
#include "text/cvgJson.h"

#include "base/cvgError.h"

namespace cvg
{
Json
ParseJson(std::string_view text)
{
  return Json::parse(text, [](int depth, Json::parse_event_t /*event*/, const Json & /*value*/) {
    return depth <= MaximumJsonDepth
             ? true
             : throw InputError(
                 Text("the JSON is nested deeper than the limit of ", MaximumJsonDepth, "; give another file"));
  });
}

Json
ToJson(const Value & value)
{
  return std::visit(
    [](const auto & held) {
      if constexpr (!std::is_same_v<decltype(held), const std::monostate &>)
      {
        return Json(held);
      }
      return Json();
    },
    value);
}
} // namespace cvg
