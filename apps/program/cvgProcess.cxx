// SPDX-License-Identifier: Apache-2.0
#include "cvgProcess.h"

#include <csignal>
#include <cstdint>
#include <cstdlib>

#ifdef _WIN32
#  include <windows.h>
#else
#  include <unistd.h>
#endif
#ifdef __APPLE__
#  include <mach-o/dyld.h>
#endif

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

volatile std::sig_atomic_t interrupted = 0;

void
NoteInterruption(int signal)
{
  interrupted = 1;
  std::signal(signal, NoteInterruption); // Windows forgets a handler once it has run
}

/** Empty if the system does not tell. */
fs::path
RunningProgram()
{
  [[maybe_unused]] std::error_code unknown;
  [[maybe_unused]] std::uint32_t   longest = 32768;
#if defined(_WIN32)
  std::wstring name(longest, L'\0');
  return name.substr(0, GetModuleFileNameW(nullptr, name.data(), longest));
#elif defined(__APPLE__)
  std::string name(longest, '\0');
  return _NSGetExecutablePath(name.data(), &longest) == 0 ? fs::canonical(name.c_str(), unknown) : fs::path();
#else
  return fs::read_symlink("/proc/self/exe", unknown);
#endif
}
} // namespace

void
PrepareProcess()
{
#ifdef _WIN32
  // The console outlives the program.
  static const UINT former = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit([] { SetConsoleOutputCP(former); });
#else
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

bool
IsTerminal(int descriptor)
{
#ifdef _WIN32
  DWORD mode = 0; // _isatty() would also say so of NUL
  return GetConsoleMode(GetStdHandle(descriptor == 1 ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE), &mode) != 0;
#else
  return isatty(descriptor) != 0;
#endif
}

fs::path
SiblingProgram(const std::string & name, char ** argv)
{
  const fs::path self = RunningProgram();
  fs::path       sibling = (self.empty() ? fs::u8path(argv[0]) : self).parent_path() / fs::u8path(name);
#ifdef _WIN32
  sibling += ".exe";
#endif
  return sibling;
}

void
HandOver(const fs::path & program, [[maybe_unused]] char ** argv)
{
#ifdef _WIN32
  // No process can replace itself here. The command line is passed on as it was typed, so it needs no new quoting.
  std::wstring        line = GetCommandLineW();
  STARTUPINFOW        startup{};
  PROCESS_INFORMATION child{};
  startup.cb = sizeof(startup);
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup, &child))
  {
    CatchInterruptions(); // the child gets them too, and decides
    DWORD status = 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    std::exit(static_cast<int>(status));
  }
#else
  execvp(program.c_str(), argv);
#endif
}

void
CatchInterruptions()
{
  std::signal(SIGINT, NoteInterruption);
  std::signal(SIGTERM, NoteInterruption);
#ifdef _WIN32
  std::signal(SIGBREAK, NoteInterruption);
#else
  std::signal(SIGHUP, NoteInterruption);

#endif
}

bool
WasInterrupted()
{
  return interrupted != 0;
}
} // namespace cvg
