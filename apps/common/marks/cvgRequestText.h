// SPDX-License-Identifier: Apache-2.0
#ifndef cvgRequestText_h
#define cvgRequestText_h

#include "object/cvgObject.h"
#include "text/cvgJson.h"
#include "values/cvgGeometry.h"

namespace cvg
{
/** A request as a report holds it: every option that can change the result, and all marks as pixel indices. Of a
 * probability map it holds only the file's name and a digest. */
Json
DescribeRequest(const Request & request, const Geometry & geometry);

/** What DescribeRequest() wrote. */
struct StoredRequest
{
  /** Each is empty if it is not known. */
  std::string      version;
  std::vector<int> imageSize;

  Values              options;
  std::vector<Object> objects;

  struct Probability
  {
    /** Among the objects. */
    std::size_t place;
    std::string file;
    std::string digest;
  };
  std::vector<Probability> probabilities;

  /** The file of a mask that was measured as it is, or empty. */
  std::string mask{};

  /** Why it may give another result here than it did. */
  Warnings
  WarningsOn(const Geometry & geometry) const;
};

/** Reads a report, or its request alone; of a follow-up, the first visit's. Throws InputError. */
StoredRequest
ParseRequest(std::string_view text);
} // namespace cvg

#endif
