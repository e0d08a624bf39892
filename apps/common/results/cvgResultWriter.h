// SPDX-License-Identifier: Apache-2.0
#ifndef cvgResultWriter_h
#define cvgResultWriter_h

#include "images/cvgImageFile.h"
#include "object/cvgObject.h"
#include "object/cvgStudyResult.h"
#include "text/cvgOutputFiles.h"

namespace cvg
{
/** The files to write for a segmentation. An empty path is not written. */
struct Destinations
{
  std::filesystem::path mask{};
  std::filesystem::path contour{};
  std::filesystem::path overlay{};
  std::filesystem::path report{};

  /** The marks, as a table that gives the same result again. */
  std::filesystem::path clicks{};

  /** The closed surfaces. */
  std::filesystem::path mesh{};
};

/** Each throws InputError for a name that no format has, or that the codecs cannot write for the image, if that is
 * known. */
/**@{*/
void
CheckOutputMask(const std::filesystem::path & path, const ImageFile * image, const Codecs & codecs);
void
CheckOutputContour(const std::filesystem::path & path, const ImageFile * image, const Codecs & codecs);
void
CheckOutputReport(const std::filesystem::path & path, const ImageFile * image, const Codecs & codecs);
/**@}*/

bool
IsDicomReport(const std::filesystem::path & path);

/** Checks a segmentation's destinations before the work, and writes them all or none after it. */
class ResultWriter
{
public:
  /** Throws InputError for a destination that cannot be used or that is one of the image's files or \c otherInputs. */
  ResultWriter(Destinations                       destinations,
               const ImageFile &                  image,
               const Codecs &                     codecs,
               std::vector<std::filesystem::path> otherInputs = {});

  /** Runs once all is staged, with the files' places there. If it throws, nothing is written. */
  using LastStep = std::function<void(OutputFiles &, const Destinations &, const Warnings &)>;

  /** Returns the warnings of the image, the result and the writing, as the report has them. */
  Warnings
  Write(const StudyResult & result, const LastStep & last = {}) const;

  /** The same among other files, which the caller commits. */
  Warnings
  WriteAmong(OutputFiles & files, const StudyResult & result, const LastStep & last = {}) const;

private:
  /** The destinations' places among the staged files. */
  Destinations
  Stage(OutputFiles & files) const;

  Destinations                       m_Destinations;
  const ImageFile &                  m_Image;
  const Codecs &                     m_Codecs;
  std::vector<std::filesystem::path> m_Inputs;
};
} // namespace cvg

#endif
