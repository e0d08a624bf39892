// SPDX-License-Identifier: Apache-2.0
#include "object/cvgStudyResult.h"

#include "base/cvgError.h"

#include <algorithm>

namespace cvg
{
const Section &
ObjectResult::Key() const
{
  static const Section none;
  return IsAbsent()
           ? none
           : *std::find_if(sections.begin(), sections.end(), [](const Section & section) { return section.annotated; });
}

Warnings
StudyResult::AllWarnings() const
{
  Warnings all;
  for (const ObjectResult & object : objects)
  {
    for (const std::string & warning : object.warnings)
    {
      all.push_back(objects.size() > 1 ? Text("label ", object.label, ": ", warning) : warning);
    }
  }
  return all;
}

int
StudyResult::LargestLabel() const
{
  int largest = 0;
  for (const ObjectResult & object : objects)
  {
    largest = std::max(largest, object.label);
  }
  return largest;
}
} // namespace cvg
