// SPDX-License-Identifier: Apache-2.0
#ifndef cvgChange_h
#define cvgChange_h

#include "image/cvgSeriesView.h"

#include <optional>
#include <vector>

namespace cvg
{
/** What a later scan shows of a lesion. */
enum class Finding : std::uint8_t
{
  Found,
  Merged, ///< part of its boundary is lost in something like it
  Cut,    ///< the scan ends within it
  Gone,
  OutOfView,
  NotFound, ///< neither it nor its surroundings were recognised
  Ambiguous ///< another object is as likely to be it
};

enum class Verdict : std::uint8_t
{
  Grown,
  Shrunk,
  Unchanged,
  Gone,
  Unclear
};

/** RECIST 1.1's response of the target lesions. */
enum class Response : std::uint8_t
{
  Complete,
  Partial,
  Stable,
  Progressive,
  NotEvaluable
};

/** Found, for any text that names no other. */
Finding
FindingNamed(const std::string & name);

const char *
NameOf(Finding finding);
const char *
NameOf(Verdict verdict);
const char *
NameOf(Response response);

/** A lesion at a later visit, against the first. */
struct Change
{
  Finding finding = Finding::NotFound;
  /** Of the volumes: 0 if it is gone, and NaN if it was not measured. */
  double ratio = NAN;
  /** Nine times in ten, the logarithm of the true ratio is within this. */
  double spread = 0;
  /** Its centre, or where that was expected. */
  Position place{};

  /** Empty if it was not measured. */
  std::vector<double>
  Interval() const;

  Verdict
  Judge() const;

  /** Negative for halving; NaN if there is no change, or no time between the visits. */
  double
  DoublingDays(double days) const;
};

/** A target lesion at one visit. */
struct Target
{
  bool isNode = false;
  /** The long axis, or a node's short one; NaN if it was not measured. */
  double length = NAN;
  /** Whether the lesion may be longer than that. */
  bool isCut = false;

  /** What may be another object does not count. */
  static Target
  Of(Finding finding, bool isNode, double length)
  {
    const bool isMeasured = finding == Finding::Found || finding == Finding::Merged || finding == Finding::Cut;
    return { isNode, finding == Finding::Gone ? 0 : isMeasured ? length : NAN, finding == Finding::Cut };
  }
};

/** RECIST's sum, and the response since the first visit. */
struct Assessment
{
  /** NaN unless every target was measured. */
  double sum = NAN;
  /** None at the first visit. */
  std::optional<Response> response{};
};

/** Assesses one patient's visits in their order, by Eisenhauer and others, European Journal of Cancer 45, 2009. */
class ResponseRule
{
public:
  /** Of a length; 0 if that is not known, and then no response is. */
  explicit ResponseRule(double millimetres)
    : m_Millimetres(millimetres)
  {}

  Assessment
  Next(const std::vector<Target> & targets);

private:
  double                m_Millimetres;
  std::optional<double> m_First;
  double                m_Lowest = NAN;
  bool                  m_WasComplete = false;
};
} // namespace cvg

#endif
