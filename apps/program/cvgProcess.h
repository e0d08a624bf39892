// SPDX-License-Identifier: Apache-2.0
// What the programs ask of the operating system.
#ifndef cvgProcess_h
#define cvgProcess_h

#include <filesystem>
#include <string>

namespace cvg
{
/** Makes a console show UTF-8, and a write to a closed pipe or past a limit on file size fail like one on a full disk.
 */
void
PrepareProcess();

/** Of a file descriptor: 1 is standard output, and 2 standard error. */
bool
IsTerminal(int descriptor);

/** Where a program of this name would lie beside the running one, whose arguments are \c argv. */
std::filesystem::path
SiblingProgram(const std::string & name, char ** argv);

/** Runs a program with this one's arguments, and ends with its status. Returns only if it cannot be started. */
void
HandOver(const std::filesystem::path & program, char ** argv);

/** From here on, neither Ctrl+C, a request to end, nor the loss of the terminal ends the program. */
void
CatchInterruptions();

/** Whether one of those has happened. */
bool
WasInterrupted();
} // namespace cvg

#endif
