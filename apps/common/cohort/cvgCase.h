// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCase_h
#define cvgCase_h

#include "marks/cvgTypedRequest.h"

#include <set>

namespace cvg
{
/** A row of a table, by the names of its columns. */
using Cells = std::map<std::string, std::string>;

/** A row of a cohort: an image and one object's marks. A cell of points holds X,Y[,Z] separated by spaces. */
struct Case
{
  /** \c folder: where relative paths start. \c decimalComma: whether "1,5" is one number. A bad row has an error. */
  Case(Cells given, std::filesystem::path folder, bool decimalComma);

  /** What it was made from, and so all that another process needs to make it again. */
  Cells                 cells;
  std::filesystem::path folder;
  bool                  decimalComma;

  /** Its own options replace the run's. */
  TypedRequest request;

  /** In place of the run's, unless empty: the file extensions of a mesh and of a contour, and the channels. */
  std::string              mesh;
  std::string              contour;
  std::vector<std::string> channels;

  /** At a later visit: a transform from the first scan, or empty. */
  std::filesystem::path transform;

  /** The id column, or else the image's name and a digest of the row. It is safe as a file name. */
  std::string id;

  /** The columns whose cells were left to the user, and why, if that may surprise. */
  std::set<std::string> unused;
  Warnings              warnings;

  /** Why the row cannot be used; empty if it can. */
  std::string error;

  /** The cells that decide its result. Stored fingerprints hold this text, so its form must not change. */
  std::string content;

  /** Empty if there is none. */
  std::string
  Cell(const std::string & column) const;
};

/** Keeps letters, digits and all that is not ASCII. */
std::string
FileName(const std::string & text);

/** The columns that need no dashes. Any other part of a request is a column under its flag, such as --model. */
const std::vector<std::string> &
PlainColumns();
} // namespace cvg

#endif
