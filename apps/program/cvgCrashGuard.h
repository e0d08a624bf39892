// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCrashGuard_h
#define cvgCrashGuard_h

#include <string>
#include <vector>

namespace cvg
{
constexpr const char * CrashRemedy = "a decoder crashed on it or on a file of its marks; if another program opens "
                                     "them, export them from there without compression";

/** Says what follows if this thread crashes while the guard lives. Decoders abort on some files, and nothing in the
 * process can be trusted after that. */
class CrashGuard
{
public:
  /** The message is printed. The program is then replaced by \c command, if there is one and the system can; else it
   * ends with status 2. */
  explicit CrashGuard(const std::string & message, std::vector<std::string> command = {});
  CrashGuard(const CrashGuard &) = delete;
  CrashGuard &
  operator=(const CrashGuard &) = delete;
  ~CrashGuard();

private:
  static void
  Handle(int signal);

  std::string              m_Line;
  std::vector<std::string> m_Command;
  std::vector<char *>      m_Arguments;
  const CrashGuard *       m_Outer;
};
} // namespace cvg

#endif
