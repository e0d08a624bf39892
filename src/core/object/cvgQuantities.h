// SPDX-License-Identifier: Apache-2.0
#ifndef cvgQuantities_h
#define cvgQuantities_h

#include "object/cvgStudyResult.h"

namespace cvg
{
/** What is measured: an object in one frame, and one of its sections. */
struct Subject
{
  const ObjectResult & object;
  const Section &      section = object.Key();
  int                  frame = section.plane.frame;
};

/** Of a quantity, in the image's own unit of length. */
enum class Dimension : std::uint8_t
{
  None,
  Length,
  Area,
  Volume
};

/** One named measurement. The report, a cohort's table, Python, the filters and the Slicer module are all loops over
 * these. */
struct Quantity
{
  /** Its column in a table, its attribute in Python and, unless the report nests it, its key there. */
  std::string name;
  std::string help;
  Dimension   dimension;
  ValueKind   kind;

  /** Whether each section has its own. */
  bool ofSection;

  /** Gives no value for an object that has none, such as a plane's volume. */
  std::function<Value(const Subject &)> of;
};

const std::vector<Quantity> &
AllQuantities();

/** What is measured of each channel, by name. */
constexpr std::array<std::pair<const char *, double Intensity::*>, 5> IntensityStatistics{
  { { "mean", &Intensity::mean },
    { "sd", &Intensity::deviation },
    { "min", &Intensity::minimum },
    { "max", &Intensity::maximum },
    { "median", &Intensity::median } }
};
} // namespace cvg

#endif
