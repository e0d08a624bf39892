// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRowJob_h
#define cvgRowJob_h

#include "cohort/cvgCase.h"
#include "cohort/cvgSharedScan.h"

namespace cvg
{
/** What all rows of a cohort's run share. */
struct CohortPlan
{
  /** Receives masks/, any meshes/ and contours/, records/ and measurements.csv. */
  std::filesystem::path folder;

  /** File extensions. The last two may be empty. */
  std::string mask = "nii.gz";
  std::string mesh{};
  std::string contour{};

  Values options{};

  /** Whether the rows that another version finished, or whose files were edited, are computed again. */
  bool redo = false;

  /** The text under which the first release's Python package stored records with these options, or empty. */
  std::string formerOptions{};

  /** Whether the rows are visits, for growth.csv, and whether review.html is written. */
  bool follow = false;
  bool review = false;
};

/** One row's work and its files. A record holds the row's cells for as long as its mask does. */
struct RowJob
{
  Case       entry;
  CohortPlan plan;

  /** If the row is a later visit, its first. That is segmented again, so that no row waits for another. */
  std::optional<Case> first{};

  /** The row's image and its first visit's, each kept for as long as a job has it. See ShareScans(). */
  std::shared_ptr<SharedScan> scan{};
  std::shared_ptr<SharedScan> firstScan{};

  /** Relative to the folder. The mesh and the contour are empty unless they are asked for. */
  /**@{*/
  std::string
  MaskName() const;
  std::string
  MeshName() const;
  std::string
  ContourName() const;
  /**@}*/

  /** The row with the run's options. */
  TypedRequest
  Typed() const;

  /** The cells that an earlier run left for the same image, marks and options; else empty, as also if its files are
   * missing or damaged. Throws InputError if one was edited, which is not to be lost. */
  Cells
  Stored(const Codecs & codecs) const;

  /** Where its cells, and its picture for the review, are kept. */
  /**@{*/
  std::filesystem::path
  RecordPath() const;
  std::filesystem::path
  ThumbnailPath() const;
  /**@}*/

  /** Returns its cells. Unless they are stored, it segments the row, and writes all of its files and its record or
   * none. A result that this replaces is kept in earlier/. */
  Cells
  Run(const Codecs & codecs, const Execution & execution) const;
};

/** What rows with the same scan have in common. */
std::string
ScanOf(const Case & entry);

/** Lets these jobs read each of their scans once. Drop a job when it has run, so that its scans can be freed. */
void
ShareScans(std::vector<RowJob> & jobs);
} // namespace cvg

#endif
