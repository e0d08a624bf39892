// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicPipeline_h
#define itkConvexGeodesicPipeline_h

#include "itkConvexGeodesicDetail.h"

#include "base/cvgExecution.h"

namespace itk::ConvexGeodesicDetail
{
/** Runs part of the core for a filter: on its threads, with its progress and abort, and with the core's errors turned
 * into InvalidArgumentError (bad input) or ExceptionObject (no contour, or a device failed). */
void
RunCore(ProcessObject & filter, const std::function<void(cvg::Execution &)> & work);

void
Warn(const Object & object, const std::string & message);

/** A filter's output by its name, which is "Primary" for the image. */
template <typename TOutput>
TOutput &
OutputOf(ProcessObject & filter, const std::string & name)
{
  const auto names = filter.GetOutputNames();
  return static_cast<TOutput &>(*filter.GetOutputs().at(std::find(names.begin(), names.end(), name) - names.begin()));
}
} // namespace itk::ConvexGeodesicDetail

#endif
