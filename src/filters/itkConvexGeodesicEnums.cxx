// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicDetail.h"

#include "study/cvgStudy.h"

namespace itk
{
namespace
{
using namespace ConvexGeodesicDetail;

// The filters cast between these enumerations and the core's.
template <typename TOurs, typename TCore>
constexpr bool
Same(TOurs a, TCore b)
{
  return static_cast<int>(a) == static_cast<int>(b);
}
static_assert(Same(Enums::Model::ReedsShepp, cvg::Model::ReedsShepp) &&
              Same(Enums::Model::Randers, cvg::Model::Randers));
static_assert(Same(Enums::Cost::Paper, cvg::CostModel::Paper));
static_assert(Same(Enums::RegionModel::PiecewiseConstant, cvg::RegionModel::PiecewiseConstant));
static_assert(Same(Enums::TurnLimit::Accumulated, cvg::TurnLimit::Accumulated) &&
              Same(Enums::TurnLimit::Unlimited, cvg::TurnLimit::None));
static_assert(Same(Enums::Device::CUDA, cvg::Device::Cuda) && Same(Enums::Device::Auto, cvg::Device::Auto));
static_assert(Same(Enums::Shape::Solid, cvg::ShapeRequest::Solid) &&
              Same(Enums::Shape::Stack, cvg::ShapeRequest::Stack));
static_assert(Same(Enums::Shape::Solid, cvg::Shape::Solid) && Same(Enums::Shape::Stack, cvg::Shape::Stack));
static_assert(Same(Enums::StopReason::IterationLimit, cvg::StopReason::IterationLimit) &&
              Same(Enums::StopReason::NoFurtherLoop, cvg::StopReason::NoFurtherLoop));
static_assert(Same(Enums::Finding::Gone, cvg::Finding::Gone) &&
              Same(Enums::Finding::Ambiguous, cvg::Finding::Ambiguous));
static_assert(Same(Enums::Verdict::Shrunk, cvg::Verdict::Shrunk) &&
              Same(Enums::Verdict::Unclear, cvg::Verdict::Unclear));
static_assert(Same(Enums::Response::Partial, cvg::Response::Partial) &&
              Same(Enums::Response::Progressive, cvg::Response::Progressive));

template <typename TEnum>
std::ostream &
PrintName(std::ostream & out, TEnum value, const char * type, std::initializer_list<const char *> names)
{
  const auto index = static_cast<std::size_t>(value);
  return out << "itk::ConvexGeodesicEnums::" << type
             << "::" << (index < names.size() ? names.begin()[index] : "INVALID");
}
} // namespace

std::ostream &
operator<<(std::ostream & out, Enums::Model value)
{
  return PrintName(out, value, "Model", { "Elastica", "ReedsShepp", "Dubins", "Randers" });
}

std::ostream &
operator<<(std::ostream & out, Enums::Cost value)
{
  return PrintName(out, value, "Cost", { "Adaptive", "Paper" });
}

std::ostream &
operator<<(std::ostream & out, Enums::RegionModel value)
{
  return PrintName(out, value, "RegionModel", { "GaussianMixture", "PiecewiseConstant" });
}

std::ostream &
operator<<(std::ostream & out, Enums::TurnLimit value)
{
  return PrintName(out, value, "TurnLimit", { "AngularWall", "Accumulated", "Unlimited" });
}

std::ostream &
operator<<(std::ostream & out, Enums::Device value)
{
  return PrintName(out, value, "Device", { "CPU", "CUDA", "Auto" });
}

std::ostream &
operator<<(std::ostream & out, Enums::StopReason value)
{
  return PrintName(out, value, "StopReason", { "Stable", "IterationLimit", "NoFurtherLoop" });
}

std::ostream &
operator<<(std::ostream & out, Enums::Shape value)
{
  return PrintName(out, value, "Shape", { "Auto", "Solid", "Stack", "Plane" });
}

std::ostream &
operator<<(std::ostream & out, Enums::Finding value)
{
  return PrintName(out, value, "Finding", { "Found", "Merged", "Cut", "Gone", "OutOfView", "NotFound", "Ambiguous" });
}

std::ostream &
operator<<(std::ostream & out, Enums::Verdict value)
{
  return PrintName(out, value, "Verdict", { "Grown", "Shrunk", "Unchanged", "Gone", "Unclear" });
}

std::ostream &
operator<<(std::ostream & out, Enums::Response value)
{
  return PrintName(out, value, "Response", { "Complete", "Partial", "Stable", "Progressive", "NotEvaluable" });
}
} // namespace itk
