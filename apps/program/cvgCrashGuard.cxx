// SPDX-License-Identifier: Apache-2.0
#include "cvgCrashGuard.h"

#include <csignal>
#include <cstdlib>
#include <utility>

#ifdef _WIN32
#  include <io.h>
#else
#  include <unistd.h>
#endif

namespace cvg
{
namespace
{
thread_local const CrashGuard * innermost = nullptr;
} // namespace

CrashGuard::CrashGuard(const std::string & message, std::vector<std::string> command)
  : m_Line("convex-geodesic: " + message + '\n')
  , m_Command(std::move(command))
  , m_Outer(std::exchange(innermost, this))
{
  for (std::string & word : m_Command)
  {
    m_Arguments.push_back(word.data());
  }
  m_Arguments.push_back(nullptr);
#ifdef _WIN32
  for (const int signal : { SIGABRT, SIGSEGV, SIGFPE, SIGILL })
  {
    std::signal(signal, Handle);
  }
#else
  // The handler has a stack of its own, since the crash may be an overflow.
  thread_local std::vector<char> room(1 << 17);
  stack_t                        stack{};
  stack.ss_sp = room.data();
  stack.ss_size = room.size();
  sigaltstack(&stack, nullptr);
  struct sigaction action = {};
  action.sa_handler = Handle;
  action.sa_flags = SA_ONSTACK | SA_NODEFER; // a blocked signal would stay so in the next program
  for (const int signal : { SIGABRT, SIGSEGV, SIGFPE, SIGILL, SIGBUS })
  {
    sigaction(signal, &action, nullptr);
  }
#endif
}

CrashGuard::~CrashGuard()
{
  innermost = m_Outer;
}

void
CrashGuard::Handle(int signal)
{
  if (innermost == nullptr)
  {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return;
  }
  [[maybe_unused]] const auto written =
    write(2, innermost->m_Line.data(), static_cast<unsigned int>(innermost->m_Line.size()));
#ifndef _WIN32
  if (!innermost->m_Command.empty())
  {
    execvp(innermost->m_Arguments[0], innermost->m_Arguments.data());
  }
#endif
  std::_Exit(2);
}
} // namespace cvg
