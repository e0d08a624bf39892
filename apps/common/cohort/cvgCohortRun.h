// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCohortRun_h
#define cvgCohortRun_h

#include "cohort/cvgCohort.h"
#include "contour/cvgSettings.h"
#include "images/cvgImageFile.h"
#include "object/cvgExtent.h"
#include "object/cvgStudyResult.h"

#include <set>

namespace cvg
{
/** Every choice that changes a row's result, as its record's fingerprint holds it. */
std::string
DescribeOptions(const Settings &                 settings,
                const Extent &                   extent,
                Space                            space,
                const std::vector<std::string> & channels);

/** One row's place in a folder of results. A record holds the row's line of the table for as long as its mask does. */
struct RowFiles
{
  Case                  entry;
  std::filesystem::path folder;

  /** Relative to the folder. The mesh and the contour are empty unless they are asked for. */
  std::string mask;
  std::string mesh;
  std::string contour;

  /** A record is stored with the first, and taken with any. */
  std::vector<std::string> fingerprints;

  /** The line that an earlier run left for the same image, clicks and options; else empty. */
  std::string
  StoredLine() const;

  /** A table's own column may be named "channel", so for an image with one channel the cell is not used. */
  std::vector<std::string>
  ChannelsFor(const ImageFile & image, const std::vector<std::string> & ofTheRun) const
  {
    return entry.channels.empty() || image.ChannelCount() == 1 ? ofTheRun : entry.channels;
  }

  /** Call this just before the mask is replaced, so that a row that fails earlier loses nothing. */
  void
  Forget() const;

  /** Writes the record, once the mask and any other files are written, and returns its line. */
  std::string
  Store(const ObjectResult & result, const ImageFile & image, const Warnings & warnings) const;
};

/** File extensions. The last two may be empty. */
struct CohortFormats
{
  std::string mask;
  std::string mesh;
  std::string contour;
};

/** A cohort's folder of results: masks/, any meshes/ and contours/, records/ and measurements.csv. The program and
 * Python both keep theirs with this, so either resumes the other's run. Several threads may work on different rows. */
class CohortRun
{
public:
  /** Reads the table and prepares the folder. \c formerOptions: the text under which Python's release 1.0.0 stored
   * records with these options, or empty. */
  CohortRun(const std::filesystem::path & table,
            std::filesystem::path         folder,
            const CohortFormats &         formats,
            const std::string &           options,
            const std::string &           formerOptions,
            Warnings &                    warnings);

  const std::vector<Case> &
  Cases() const
  {
    return m_Cases;
  }

  /** Throws InputError if the row cannot be used. */
  RowFiles
  FilesOf(std::size_t row) const;

  void
  Succeed(std::size_t row, const std::string & line);
  void
  Fail(std::size_t row, const std::string & cause);

  /** Writes the table of measurements, and returns its path. */
  std::filesystem::path
  Finish() const;

private:
  std::string
  MaskName(const Case & entry) const;
  bool
  MaskIsAnImage(const Case & entry) const;

  std::filesystem::path           m_Folder;
  CohortFormats                   m_Formats;
  std::vector<std::string>        m_Options;
  std::vector<Case>               m_Cases;
  std::set<std::filesystem::path> m_Images;
  std::vector<std::string>        m_Lines;
};
} // namespace cvg

#endif
