// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCommandLine_h
#define cvgCommandLine_h

#include "cohort/cvgRowJob.h"
#include "results/cvgResultWriter.h"

namespace cvg
{
/** A parsed command line. */
struct Command
{
  enum class Verb
  {
    Segment,
    Batch,
    View
  };

  Verb         verb = Verb::Segment;
  TypedRequest request;
  Destinations destinations;

  /** Of a batch. */
  std::filesystem::path    table;
  CohortPlan               plan;
  std::vector<std::size_t> crashedRows;
};

void
PrintWarnings(const Warnings & warnings);

/** Parses the arguments and calls \c run. Prints any error, and returns the exit status: 2 for bad input or usage, 1
 * for any other failure, or else what \c run returned. */
int
RunCommand(int argc, const char * const * argv, const std::function<int(const Command &)> & run);
} // namespace cvg

#endif
