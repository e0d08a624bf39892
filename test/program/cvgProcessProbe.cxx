// SPDX-License-Identifier: Apache-2.0
// Stands for both programs, which need ITK and so are not built for other systems. See process.cmake.
#include "cvgProcess.h"

#include <csignal>
#include <cstdio>

int
main(int argc, char ** argv)
{
  cvg::PrepareProcess();
  if (argc != 3)
  {
    return 1;
  }
#ifdef CVG_HANDS_OVER
  cvg::HandOver(cvg::SiblingProgram(argv[1], argv), argv);
  return 3;
#else
  cvg::CatchInterruptions();
  const bool early = cvg::WasInterrupted();
  std::raise(SIGINT);
  std::raise(SIGINT);

  // As ITK's writers do.
  std::FILE * const file = std::fopen(argv[2], "w");
  return !early && cvg::WasInterrupted() && file != nullptr && std::fclose(file) == 0 ? 7 : 4;
#endif
}
