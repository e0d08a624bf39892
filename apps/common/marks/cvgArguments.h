// SPDX-License-Identifier: Apache-2.0
#ifndef cvgArguments_h
#define cvgArguments_h

#include "marks/cvgTypedRequest.h"

namespace cvg
{
/** A part of a request as a command line takes it. A cohort's columns and the Slicer module take the same. */
struct Argument
{
  std::string flag;

  /** What follows the flag in the help, such as "FILE"; empty for a switch, which takes "true" or "false". */
  std::string form;
  std::string help;

  /** Throws InputError. */
  std::function<void(TypedRequest &, const std::string &)> take;

  /** Null for marks. */
  const Option * option = nullptr;
};

/** The marks, and then the options. */
const std::vector<Argument> &
AllArguments();
} // namespace cvg

#endif
