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

  /** Of a CSV contour. */
  Space space = Space::Index;

  /** The closed surfaces, in the frame of the first object's first annotated contour. */
  std::filesystem::path mesh{};
};

/** Each throws InputError for a name that no format has, or whose format cannot hold the mask. */
/**@{*/
void
CheckOutputMask(const std::filesystem::path & path, const Geometry & geometry);
void
CheckContourFormat(const std::filesystem::path & path);
/**@}*/

/** Checks a segmentation's destinations before the work, and writes them all or none after it. */
class ResultWriter
{
public:
  /** Throws InputError for a destination that cannot be used or that is one of the image's files or \c otherInputs. */
  ResultWriter(Destinations destinations, const ImageFile & image, std::vector<std::filesystem::path> otherInputs = {});

  /** Returns the warnings of the image, the result and the writing, as the report has them. */
  Warnings
  Write(const std::vector<Object> & objects, const StudyResult & result, double seconds) const;

private:
  /** The destinations' places among the staged files. */
  Destinations
  Stage(OutputFiles & files) const;

  Destinations                       m_Destinations;
  const ImageFile &                  m_Image;
  std::vector<std::filesystem::path> m_Inputs;
};
} // namespace cvg

#endif
