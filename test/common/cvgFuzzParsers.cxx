// SPDX-License-Identifier: Apache-2.0
// A libFuzzer target for each parser that the project wrote. The environment variable CVG_PARSER names the parser.
#include "annotations/cvgMarkups.h"
#include "annotations/cvgPointTable.h"
#include "base/cvgError.h"
#include "cohort/cvgCohort.h"
#include "dicom/cvgDicomElements.h"
#include "text/cvgText.h"

#include <cstdlib>
#include <map>

namespace
{
const cvg::Geometry Volume{ 3, { 9, 9, 9, 1 } };

void
Points(const std::string & bytes)
{
  // What was read must survive being written and read again.
  const auto objects = cvg::ParsePointTable(cvg::Decode(bytes), {}, cvg::Space::Index);
  const auto again = [&]() noexcept {
    return cvg::ParsePointTable(cvg::FormatPointTable(objects, {}), {}, cvg::Space::Index);
  }(); // NOLINT(bugprone-exception-escape)
  if (again.size() != objects.size())
  {
    std::abort();
  }
}

void
Framing(const std::string & bytes)
{
  for (const std::string & content : { bytes, std::string(128, '\0') + "DICM" + bytes })
  {
    std::istringstream stream(content);
    cvg::CheckFraming(stream);
    cvg::ReadFrameGroups(stream);
    cvg::ReadUltrasoundScales(stream);
  }
}

void
Markups(const std::string & bytes)
{
  if (!bytes.empty() && bytes[0] == '{')
  {
    cvg::ParseMarkupsJson(cvg::Decode(bytes), Volume);
  }
  else
  {
    cvg::ParseFcsv(cvg::Decode(bytes), Volume);
  }
}

void
Cohort(const std::string & bytes)
{
  cvg::ParseCohort(cvg::Decode(bytes), ".");
}
} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const char * data, std::size_t size)
{
  static const std::map<std::string, void (*)(const std::string &)> parsers{
    { "points", Points }, { "cohort", Cohort }, { "markups", Markups }, { "framing", Framing }
  };
  static const char * const name = std::getenv("CVG_PARSER");
  try
  {
    parsers.at(name != nullptr ? name : "points")({ data, size });
  }
  catch (const cvg::InputError &)
  {} // the one way in which a parser may refuse
  return 0;
}
