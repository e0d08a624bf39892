// SPDX-License-Identifier: Apache-2.0
#ifndef cvgReviewPage_h
#define cvgReviewPage_h

#include <map>
#include <string>
#include <vector>

namespace cvg
{
/** One object on one scan. */
struct ReviewedRow
{
  /** As in a cohort's tables, and "earlier", which lists the results that it replaced. */
  std::map<std::string, std::string> cells;
  std::string                        thumbnail;
  bool                               isChecked = false;
};

/** A row, or the visits of a lesion. */
struct ReviewedObject
{
  std::string              title;
  std::vector<ReviewedRow> rows;
};

/** One HTML file with no scripts and no links: failures and the most doubtful first, and what is checked last. */
std::string
FormatReviewPage(const std::vector<ReviewedObject> & objects);
} // namespace cvg

#endif
