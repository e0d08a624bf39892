// SPDX-License-Identifier: Apache-2.0
#ifndef cvgContourPolyData_h
#define cvgContourPolyData_h

#include "object/cvgStudyResult.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** The cells of a VTK XML PolyData file in LPS, with each array as text. */
struct VtpPiece
{
  /** "Lines" or "Polys". */
  const char * kind = "";
  std::size_t  pointCount = 0;
  std::size_t  cellCount = 0;
  std::string  points{};
  std::string  confidence{};
  std::string  connectivity{};
  std::string  offsets{};
  std::string  labels{};
};

std::string
FormatVtp(const VtpPiece & piece);

/** The contours as a VTK XML PolyData file (.vtp) of closed lines in LPS, with each vertex's confidence and each line's
 * label. It is written directly, so that the program need not load VTK. */
std::string
FormatVtp(const StudyResult & result, const Geometry & geometry);
} // namespace cvg

#endif
