// SPDX-License-Identifier: Apache-2.0
#include "object/cvgChange.h"

#include <algorithm>

namespace cvg
{
namespace
{
/** What lung screening calls growth: the NELSON trial's and the British Thoracic Society's rule. */
constexpr double RealChange = 1.25;

constexpr struct
{
  double fall = 0.3;      ///< from the first visit, for a partial response
  double rise = 0.2;      ///< from the lowest sum, for progression
  double leastRise = 5;   ///< in millimetres
  double normalNode = 10; ///< a node is normal below this
} Recist{};

constexpr std::array FindingNames{ "found", "merged", "cut", "gone", "out of view", "not found", "ambiguous" };
} // namespace

Finding
FindingNamed(const std::string & name)
{
  return static_cast<Finding>((std::find(FindingNames.begin(), FindingNames.end(), name) - FindingNames.begin()) %
                              FindingNames.size());
}

const char *
NameOf(Finding finding)
{
  return FindingNames.at(static_cast<std::size_t>(finding));
}

const char *
NameOf(Verdict verdict)
{
  return std::array{ "grown", "shrunk", "unchanged", "gone", "unclear" }.at(static_cast<std::size_t>(verdict));
}

const char *
NameOf(Response response)
{
  return std::array{ "CR", "PR", "SD", "PD", "NE" }.at(static_cast<std::size_t>(response));
}

std::vector<double>
Change::Interval() const
{
  return std::isnan(ratio) ? std::vector<double>{} : std::vector{ ratio * std::exp(-spread), ratio * std::exp(spread) };
}

Verdict
Change::Judge() const
{
  const double change = std::abs(std::log(ratio));
  // What is cut off can only add to it.
  const bool isUnknown = finding == Finding::Ambiguous || (finding == Finding::Cut && ratio < RealChange);
  return finding == Finding::Gone                          ? Verdict::Gone
         : isUnknown                                       ? Verdict::Unclear
         : change > std::max(std::log(RealChange), spread) ? (ratio > 1 ? Verdict::Grown : Verdict::Shrunk)
         : change + spread <= std::log(RealChange)         ? Verdict::Unchanged
                                                           : Verdict::Unclear;
}

double
Change::DoublingDays(double days) const
{
  return ratio > 0 && ratio != 1 && days != 0 ? days / std::log2(ratio) : NAN;
}

Assessment
ResponseRule::Next(const std::vector<Target> & targets)
{
  double least = 0;
  bool   isWhole = true;
  bool   isDiseased = false;
  for (const auto & [isNode, length, isCut] : targets)
  {
    least += std::isnan(length) ? 0 : length;
    isWhole = isWhole && !std::isnan(length) && !isCut;
    isDiseased = isDiseased || (isNode ? length * m_Millimetres >= Recist.normalNode : length > 0);
  }
  Assessment assessment{ isWhole ? least : NAN };
  if (m_First)
  {
    // What was measured may show progression even if something was not.
    const bool hasRisen =
      least >= (1 + Recist.rise) * m_Lowest && (least - m_Lowest) * m_Millimetres >= Recist.leastRise;
    const bool hasReturned = m_WasComplete && std::any_of(targets.begin(), targets.end(), [](const Target & target) {
                               return !target.isNode && target.length > 0;
                             });
    assessment.response = m_Millimetres == 0 || std::isnan(*m_First) ? Response::NotEvaluable
                          : isDiseased && (hasRisen || hasReturned)  ? Response::Progressive
                          : !isWhole                                 ? Response::NotEvaluable
                          : !isDiseased                              ? Response::Complete
                          : least <= (1 - Recist.fall) * *m_First    ? Response::Partial
                                                                     : Response::Stable;
    m_WasComplete = m_WasComplete || assessment.response == Response::Complete;
  }
  m_First = m_First.value_or(assessment.sum);
  m_Lowest = std::fmin(m_Lowest, assessment.sum);
  return assessment;
}
} // namespace cvg
