// SPDX-License-Identifier: Apache-2.0
#include "cvgProgressLine.h"
#include "cvgProcess.h"

#include "base/cvgError.h"

#include <iostream>
#include <mutex>

namespace cvg
{
namespace
{
constexpr std::chrono::seconds      Patience{ 2 };
constexpr std::chrono::milliseconds Refresh{ 250 };

/** Guards the terminal, and what a line shows. */
std::mutex  terminal;
std::size_t shownLength = 0;

/** The cursor stays at the start of the line, so that even a crash's message replaces it. */
void
ReplaceLine(std::string text)
{
  const std::size_t length = text.size();
  text.resize(std::max(length, shownLength), ' ');
  std::cerr << (text.empty() ? "" : '\r' + text + '\r');
  shownLength = length;
}
} // namespace

ProgressLine::ProgressLine(std::string activity)
  : m_Activity(std::move(activity))
{
  try
  {
    m_Thread = IsTerminal(2) ? std::thread(&ProgressLine::Show, this) : std::thread();
  }
  catch (const std::system_error &)
  {} // the work can do without
}

ProgressLine::~ProgressLine()
{
  if (m_Thread.joinable())
  {
    {
      const std::lock_guard lock(terminal);
      m_Ended = true;
      ReplaceLine("");
    }
    m_Wake.notify_one();
    m_Thread.join();
  }
}

void
ProgressLine::Begin(std::string activity)
{
  const std::lock_guard lock(terminal);
  m_Activity = std::move(activity);
  m_Fraction = 0;
}

void
ProgressLine::Report(double fraction)
{
  if (m_Thread.joinable())
  {
    const std::lock_guard lock(terminal);
    m_Fraction = std::max(m_Fraction, fraction);
  }
}

Execution
ProgressLine::Follow(std::string activity, Execution execution)
{
  Begin(std::move(activity));
  execution.progress = [this](double fraction) { Report(fraction); };
  return execution;
}

void
ProgressLine::Show()
{
  using Clock = std::chrono::steady_clock;
  const Clock::time_point began = Clock::now();
  std::unique_lock        lock(terminal);
  for (std::chrono::milliseconds wait = Patience; !m_Wake.wait_for(lock, wait, [this] { return m_Ended; });
       wait = Refresh)
  {
    ReplaceLine(Text("convex-geodesic: ",
                     m_Activity,
                     m_Fraction > 0 ? Text(", ", static_cast<int>(100 * m_Fraction), '%') : "",
                     ", ",
                     std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - began).count(),
                     " s"));
  }
}

void
PrintLines(std::ostream & stream, const std::string & text)
{
  // The line goes on while a pipe keeps us waiting.
  std::unique_lock lock(terminal, std::defer_lock);
  if (&stream == &std::cerr || IsTerminal(1))
  {
    lock.lock();
    ReplaceLine("");
  }
  stream << text << std::flush;
}
} // namespace cvg
