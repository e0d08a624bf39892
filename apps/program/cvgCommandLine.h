// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCommandLine_h
#define cvgCommandLine_h

#include "cohort/cvgRowJob.h"
#include "results/cvgResultWriter.h"
#include "results/cvgVisits.h"

namespace cvg
{
/** A parsed command line. */
struct Command
{
  enum class Verb
  {
    Segment, ///< and measure
    Follow,
    Batch,
    View
  };

  Verb         verb = Verb::Segment;
  TypedRequest request;
  Destinations destinations;

  /** Of a follow-up. Its folder, and the masks' format and the review, are the plan's. */
  std::vector<TypedVisit> later;
  std::vector<double>     days;

  /** Of a batch. */
  std::filesystem::path    table;
  CohortPlan               plan;
  std::vector<std::size_t> crashedRows;
  std::vector<std::string> crashedFiles;
};

void
PrintWarnings(const Warnings & warnings);

/** Throws unless it reached standard output. */
void
PrintReport(const std::string & text);

/** Parses the arguments and calls \c run. Prints any error, and returns the exit status: 2 for bad input or usage, 1
 * for any other failure, or else what \c run returned. */
int
RunCommand(int argc, const char * const * argv, const std::function<int(const Command &)> & run);
} // namespace cvg

#endif
