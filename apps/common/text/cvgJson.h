// SPDX-License-Identifier: Apache-2.0
#ifndef cvgJson_h
#define cvgJson_h

#include "base/cvgValue.h"

#include <nlohmann/json.hpp>

namespace cvg
{
using Json = nlohmann::ordered_json;

constexpr int MaximumJsonDepth = 64;

/** Throws Json::exception if it is not JSON, and InputError if it is nested too deeply. */
Json
ParseJson(std::string_view text);

Json
ToJson(const Value & value);
} // namespace cvg

#endif
