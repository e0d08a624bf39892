// SPDX-License-Identifier: Apache-2.0
#ifndef cvgProgressLine_h
#define cvgProgressLine_h

#include "base/cvgExecution.h"

#include <condition_variable>
#include <string>
#include <thread>

namespace cvg
{
/** After two seconds, shows what the program is doing, if standard error is a terminal. It leaves no trace. */
class ProgressLine
{
public:
  explicit ProgressLine(std::string activity);
  ProgressLine(const ProgressLine &) = delete;
  ProgressLine &
  operator=(const ProgressLine &) = delete;
  ~ProgressLine();

  /** Starts another activity, of which no fraction is known yet. */
  void
  Begin(std::string activity);

  /** On any thread. */
  void
  Report(double fraction);

  /** Starts an activity, and returns an execution that reports to it. */
  Execution
  Follow(std::string activity, Execution execution);

private:
  void
  Show();

  std::string             m_Activity;
  double                  m_Fraction = 0;
  bool                    m_Ended = false;
  std::condition_variable m_Wake;
  std::thread             m_Thread;
};

/** Writes whole lines to standard output or standard error, in place of any progress line. */
void
PrintLines(std::ostream & stream, const std::string & text);
} // namespace cvg

#endif
