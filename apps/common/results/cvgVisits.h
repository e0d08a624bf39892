// SPDX-License-Identifier: Apache-2.0
#ifndef cvgVisits_h
#define cvgVisits_h

#include "growth/cvgFollowUp.h"
#include "marks/cvgTypedRequest.h"

namespace cvg
{
/** A later scan's part of a request, before its image is known. */
struct TypedVisit
{
  /** Any marks on it, and any options of its own. */
  TypedRequest request{};

  /** Since the first visit. By default they come from DICOM. */
  std::optional<double> days{};

  /** A file, or else a function, or neither. */
  std::filesystem::path transformFile{};
  PointMap              transform{};
};

/** Gives later visits the first one's options, and what they had in its earlier report if that was of a follow-up.
 * Throws InputError unless \c days is empty or has one for each scan. */
void
CompleteVisits(const TypedRequest & first, const std::vector<double> & days, std::vector<TypedVisit> & later);

/** The day of a DICOM scan, counted from a fixed one. */
std::optional<int>
DayOf(const ImageFile & image);

/** A text that tells an object from all others, and that the same marks on the same scan give again. */
std::string
IdentityOf(const ObjectResult & object, const StudyResult & result, const ImageFile & image);

/** Follows lesions through image files. The program, cohorts and Python all do it with this. */
class Visits
{
public:
  /** \c series: the image's pixels, which must outlive this. Throws InputError. */
  Visits(const ImageFile & first, const SeriesView & series, StudyResult found);

  const StudyResult &
  First() const
  {
    return m_FollowUp.First();
  }

  /** Adds to the image's warnings. Throws InputError. */
  StudyResult
  Next(ImageFile &        image,
       const SeriesView & series,
       const TypedVisit & visit,
       const Codecs &     codecs,
       const Execution &  execution);

private:
  std::vector<Object>
  MarksOf(const TypedRequest & typed, ImageFile & image, const Codecs & codecs) const;

  ImageFile m_Image;
  FollowUp  m_FollowUp;
  double    m_LastDay = 0;
};
} // namespace cvg

#endif
