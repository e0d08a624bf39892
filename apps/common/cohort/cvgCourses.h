// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCourses_h
#define cvgCourses_h

#include "cohort/cvgCohort.h"

namespace cvg
{
/** Whether a cell says yes: any text does, but for the usual ways to say no. */
bool
SaysYes(const std::string & cell);

/** The lesions of a cohort whose rows are visits: its columns subject, lesion, date, node and transform. */
class Courses
{
public:
  struct Lesion
  {
    std::string subject;
    std::string name;
    bool        isNode = false;
    /** By date. */
    std::vector<std::size_t> rows{};
  };

  /** Gives each row that cannot be followed its error, and each without an id one that corrections leave alone. Throws
   * InputError if there is no column of subjects. */
  explicit Courses(Cohort & cohort);

  /** By subject, in the order of the table. */
  const std::vector<Lesion> &
  Lesions() const
  {
    return m_Lesions;
  }

  /** The row of the same lesion's first visit. */
  std::size_t
  FirstOf(std::size_t row) const
  {
    return m_Firsts.at(row);
  }

  /** Adds the columns of growth.csv to the finished rows. */
  void
  Assess(const Cohort & cohort, std::vector<Cells> & rows) const;

  /** growth.csv, from the rows that were assessed. */
  std::string
  FormatTable(std::vector<Cells> & rows) const;

private:
  void
  Enrol(Cohort & cohort, Lesion & lesion);

  using DaysOfRows = std::map<std::size_t, std::optional<double>>;

  static void
  AssessSubject(const std::vector<const Lesion *> & lesions, const DaysOfRows & days, std::vector<Cells> & rows);

  std::vector<Lesion>                m_Lesions;
  std::vector<std::size_t>           m_Firsts;
  std::vector<std::optional<double>> m_Days;
};
} // namespace cvg

#endif
