// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSaver_h
#define cvgSaver_h

#include "cvgWorker.h"

#include <filesystem>

namespace cvg
{
struct Command;
struct ImageFile;
} // namespace cvg

namespace cvg::viewer
{
/** Writes the viewer's files. The command and the image must outlive it. */
class Saver
{
public:
  /** Throws InputError for a destination that cannot be used, so that this is known before any work is done. */
  Saver(const Command & command, const ImageFile & image);

  /** The image's name, without its folder and extension. */
  const std::string &
  Name() const
  {
    return m_Name;
  }

  /** A file that saving would replace, and that is not an earlier state of this work. */
  std::optional<std::filesystem::path>
  Endangered() const;

  /** Writes the mask, the contour and the clicks, or none of them. Prints the command that gives the mask again, and
   * returns a sentence for the user. */
  std::string
  Save(const Solution & solution);

  /** Writes clicks that have no mask to a file of their own, and returns a sentence for the user. */
  std::string
  SaveUnfinished(const Draft & draft);

  /** The last resort when no file can be written. */
  void
  PrintClicks(const Draft & draft) const;

private:
  const Command &   m_Command;
  const ImageFile & m_Image;
  std::string       m_Name;

  std::filesystem::path              m_Mask;
  std::filesystem::path              m_Contour;
  std::filesystem::path              m_Clicks;
  std::filesystem::path              m_Unfinished;
  std::vector<std::filesystem::path> m_Protected;
  bool                               m_OwnsFiles = false;
};
} // namespace cvg::viewer

#endif
