// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCohort_h
#define cvgCohort_h

#include "values/cvgTypedValues.h"

#include <filesystem>

namespace cvg
{
/** A row of a cohort table: an image and one object's clicks. */
struct Case
{
  int line = 0;

  /** The id column, or else the image's name and a digest of the row. It is safe as a file name and unique. */
  std::string id;

  /** As written, so that the measurements can be joined to the table; the id if it is empty. */
  std::string idCell;

  /** As written, and resolved against the table's folder. */
  std::string           imageCell;
  std::filesystem::path image;

  /** Which DICOM series in a folder, and the pixel size in place of the file's. Either may be empty. */
  std::string         series;
  std::vector<double> spacing;

  /** Resolved as the image is. Each may be empty. */
  std::filesystem::path scribbles;
  std::filesystem::path initial;
  std::filesystem::path probability;

  TypedObject         clicks;
  std::optional<Span> slices;

  /** In place of the run's choices, unless empty: a word for a ShapeRequest, the file extensions of a mesh and of a
   * contour, and the channels. */
  std::string              shape;
  std::string              mesh;
  std::string              contour;
  std::vector<std::string> channels;

  /** Cells that were left unused. */
  Warnings warnings;

  /** Why the row cannot be used; empty if it can. */
  std::string error;

  /** The row's cells that decide its result. */
  std::string content;
};

/** Reads a table with the columns image, and boundary, inside, box, scribbles, initial or probability; optionally
 * outside, size, alternative, slices, spacing, series, id, shape, mesh, contour and channel. A cell of points holds
 * X,Y[,Z] separated by spaces. A bad row becomes a case with an error. */
std::vector<Case>
ParseCohort(std::string_view text, const std::filesystem::path & folder);

/** The same from a file. */
std::vector<Case>
ReadCohort(const std::filesystem::path & table, Warnings & warnings);

/** Changes if the row, the options or the image's files do, so that a stored result is only reused while it holds. */
std::string
Fingerprint(const Case & entry, const std::string & options);
} // namespace cvg

#endif
