// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCohortRun_h
#define cvgCohortRun_h

#include "cohort/cvgCourses.h"
#include "cohort/cvgRowJob.h"
#include "text/cvgFolderLock.h"

namespace cvg
{
/** A cohort's folder of results. The program and Python both keep theirs with this, so either resumes the other's run.
 * Several threads may work on different rows. */
class CohortRun
{
public:
  /** Prepares the folder, and keeps other runs out of it. \c table: the cohort's file, if it has one, which no result
   * may replace. */
  CohortRun(Cohort cohort, const std::filesystem::path & table, CohortPlan plan, const Codecs & codecs);

  /** Reads the cohort from a file. */
  CohortRun(const std::filesystem::path & table, CohortPlan plan, const Codecs & codecs);

  const Cohort &
  Table() const
  {
    return m_Cohort;
  }

  RowJob
  JobOf(std::size_t row) const;

  /** All rows, in groups that begin with the same scan. Within a group, those with one later scan are together. */
  std::vector<std::vector<std::size_t>>
  Groups() const;

  /** Takes a row's stored result, or its fault. Returns whether its job must still be run. */
  bool
  IsPending(std::size_t row, const Codecs & codecs);

  /** Take what a job gave. */
  /**@{*/
  void
  Succeed(std::size_t row, Cells cells);
  void
  Fail(std::size_t row, const std::string & cause);
  /**@}*/

  /** Empty unless the row failed. */
  const std::string &
  FailureOf(std::size_t row) const
  {
    return m_Rows.at(row).failure;
  }

  struct Summary
  {
    std::filesystem::path              table;
    std::size_t                        done = 0;
    std::size_t                        resumed = 0;
    std::map<std::string, std::string> failures{};
    Warnings                           warnings{};
  };

  /** Writes the table of measurements, and any of growth and any review. */
  Summary
  Finish() const;

  /** Lets other runs into the folder before this one is destroyed. */
  void
  Release()
  {
    m_Lock.reset();
  }

private:
  bool
  MaskIsAnImage(const RowJob & job) const;

  void
  WriteReview(const std::vector<Cells> & rows) const;

  struct Outcome
  {
    Cells       cells;
    std::string failure;
    bool        resumed = false;
  };

  Cohort                          m_Cohort;
  CohortPlan                      m_Plan;
  std::optional<Courses>          m_Courses;
  std::set<std::filesystem::path> m_Images;
  std::vector<Outcome>            m_Rows;
  std::shared_ptr<FolderLock>     m_Lock;
};
} // namespace cvg

#endif
