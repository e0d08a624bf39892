// SPDX-License-Identifier: Apache-2.0
#include "cvgOptions.h"

#include "base/cvgError.h"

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
              settings.curvatureRadius,
              ' ',
              settings.landmarkTolerance,
              ' ',
              settings.maximumIterations);
}

Object
TypedObject::Locate(const Geometry & geometry, Space space) const
{
  const auto locate = [&](const std::vector<std::vector<double>> & points) {
    std::vector<Position> positions(points.size());
    std::transform(points.begin(), points.end(), positions.begin(), [&](const auto & point) {
      return geometry.Locate(point, space);
    });
    return positions;
  };
  return { label, name, locate(boundary), locate(inside), locate(outside) };
}
} // namespace cvg
