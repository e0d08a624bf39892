// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCohort_h
#define cvgCohort_h

#include "cohort/cvgCase.h"

namespace cvg
{
/** A cohort's table. */
struct Cohort
{
  /** Relative paths start in \c folder. Throws InputError unless there are rows with an image and marks. */
  Cohort(std::string_view text, const std::filesystem::path & folder);

  /** Their ids are unique, in any letter case. */
  std::vector<Case> cases;

  /** For each case, its line in the text and its cells in the user's own columns. */
  std::vector<int>                      lines;
  std::vector<std::vector<std::string>> ownCells;
  std::vector<std::string>              ownColumns;

  /** Their places, by their names as a table compares them. */
  std::map<std::string, std::size_t> ownNames;

  const std::string &
  OwnCell(std::size_t row, const std::string & column) const
  {
    return ownCells.at(row).at(std::find(ownColumns.begin(), ownColumns.end(), column) - ownColumns.begin());
  }

  /** A cell in one of those, by its name in lower case; empty if there is none, or if it stands for none. */
  std::string
  Noted(std::size_t row, const std::string & name) const;

  /** Of columns that look like misspelt options. */
  Warnings warnings;
};

/** Numbers the later of those whose ids differ in letter case at most. */
void
MakeIdsUnique(std::vector<Case> & cases);
} // namespace cvg

#endif
