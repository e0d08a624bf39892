// SPDX-License-Identifier: Apache-2.0
#ifndef cvgFollowUp_h
#define cvgFollowUp_h

#include "object/cvgPlacedMesh.h"

namespace cvg
{
/** A volume, and where it lies. Placement::Apply() must have been called on it. */
struct Scan
{
  SeriesView series;
  Placement  placement;
};

/** What a user may know of a later scan. */
struct Foreknowledge
{
  /** Since the first. */
  double days = NAN;

  /** Marks on it, by the labels of the first visit. */
  std::vector<Object> marks{};

  /** From physical points of the first scan to its own. May be empty. */
  PointMap transform{};
};

/** Finds the objects of a first scan in later ones, and tells how they changed.
 *
 * Nothing is outlined twice. The first visit's surface is carried along by the warp that makes the two scans agree
 * round it, so that where that surface was drawn cancels in the ratio. Every visit is compared with the first alone,
 * whose series must outlive this. */
class FollowUp
{
public:
  /** \c millimetres: those in a unit of length, or 0 if that is not known. Throws InputError unless it is a volume. */
  FollowUp(Scan first, StudyResult found, double millimetres);

  /** Throws InputError unless a scan is a volume in which objects can be followed. */
  static void
  Check(const SeriesView & series, const Options & options);

  /** With RECIST's axes in the plane that all visits are measured in. */
  const StudyResult &
  First() const
  {
    return m_First;
  }

  /** Has the objects of First(), of which some may be absent. Call it for the visits in their order. */
  StudyResult
  Next(const Scan & later, const Foreknowledge & guidance, const Execution & execution = {});

private:
  void
  Assess(StudyResult & result, double days);

  Scan         m_Scan;
  StudyResult  m_First;
  ResponseRule m_Rule;
};
} // namespace cvg

#endif
