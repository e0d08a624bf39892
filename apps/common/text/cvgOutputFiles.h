// SPDX-License-Identifier: Apache-2.0
#ifndef cvgOutputFiles_h
#define cvgOutputFiles_h

#include <filesystem>
#include <iosfwd>
#include <string>
#include <vector>

namespace cvg
{
/** Writes a set of files whole or not at all.
 *
 * Each is first written under its own name into a hidden folder beside its place, which also suits formats of two
 * files. Commit() moves them all; without it they vanish, and earlier outputs stay as they were. */
class OutputFiles
{
public:
  /** \c inputs: files that must never be replaced. */
  explicit OutputFiles(std::vector<std::filesystem::path> inputs = {})
    : m_Inputs(std::move(inputs))
  {}
  OutputFiles(const OutputFiles &) = delete;
  OutputFiles &
  operator=(const OutputFiles &) = delete;
  ~OutputFiles();

  /** Where to write the file meant for \c target. Throws InputError if that is an input or cannot be created. */
  std::filesystem::path
  Stage(const std::filesystem::path & target);

  void
  Commit();

  /** Throws InputError if \c target is an input, a folder or a device. */
  void
  Check(const std::filesystem::path & target) const;

  /** Removes what a killed program had staged in a folder, which no other may be writing to. */
  static void
  RemoveLeftovers(const std::filesystem::path & folder);

private:
  std::vector<std::filesystem::path> m_Inputs;
  std::vector<std::filesystem::path> m_Targets;
  std::vector<std::filesystem::path> m_Folders;
};

/** Throws std::runtime_error unless all of the text reached the disk. */
void
WriteText(const std::filesystem::path & path, const std::string & text);

/** Throws likewise unless all that the stream was given has reached its file. */
void
CloseWritten(std::ofstream & stream, const std::filesystem::path & path);

/** Writes one file whole or not at all. */
inline void
WriteWhole(const std::filesystem::path & path, const std::string & text)
{
  OutputFiles files;
  WriteText(files.Stage(path), text);
  files.Commit();
}
} // namespace cvg

#endif
