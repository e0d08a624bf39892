// SPDX-License-Identifier: Apache-2.0
#include "cvgOptions.h"

#include "base/cvgError.h"
#include "formats/cvgNames.h"
#include "formats/cvgText.h"

#include "itkMultiThreaderBase.h"

namespace cvg
{
Execution
MethodOptions::MakeExecution() const
{
  return { threads > 0 ? threads : itk::MultiThreaderBase::GetGlobalDefaultNumberOfThreads(), device, {}, {} };
}

std::string
MethodOptions::Describe() const
{
  const auto number = [](auto choice) { return Text(static_cast<int>(choice), ' '); };
  return Text(number(settings.model),
              number(settings.convex),
              number(settings.cost),
              number(settings.additions.Code()),
              number(space),
              number(extent.axis.value_or(-1)),
              number(extent.thirdAxisIsTime),
              FormatNumber(settings.curvatureRadius),
              ' ',
              FormatNumber(settings.landmarkTolerance),
              ' ',
              settings.maximumIterations,
              extent.shape == ShapeRequest::Auto ? "" : ' ' + WordFor(extent.shape));
}
} // namespace cvg
