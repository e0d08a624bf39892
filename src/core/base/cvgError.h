// SPDX-License-Identifier: Apache-2.0
#ifndef cvgError_h
#define cvgError_h

#include <sstream>
#include <stdexcept>
#include <string>

namespace cvg
{
/** The caller's input cannot be used. The message names the value, the cause and the remedy. */
class InputError : public std::invalid_argument
{
public:
  using std::invalid_argument::invalid_argument;
};

/** The input is well formed, but no path or contour satisfies it. */
class NoContourError : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/** Joins anything that streams into one message. */
template <typename... TParts>
std::string
Text(const TParts &... parts)
{
  std::ostringstream stream;
  (stream << ... << parts);
  return stream.str();
}

/** Runs a function, and puts \c context before the message of any of the errors above that it throws. */
template <typename TFunction>
auto
WithContext(const std::string & context, const TFunction & function)
{
  try
  {
    return function();
  }
  catch (const InputError & error)
  {
    throw InputError(context + error.what());
  }
  catch (const NoContourError & error)
  {
    throw NoContourError(context + error.what());
  }
}
} // namespace cvg

#endif
