// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgItkTransforms.h"

#include "base/cvgError.h"

#include "itkTransform.h"
#include "itkTransformFileReader.h" // registers the formats

#include <mutex>

namespace cvg
{
PointMap
ReadItkTransform(const std::filesystem::path & path)
{
  using Transform = itk::Transform<double, 3, 3>;
  static std::mutex     mutex;
  const std::lock_guard lock(mutex);
  const auto            reader = itk::TransformFileReaderTemplate<double>::New();
  reader->SetFileName(path.u8string());
  try
  {
    reader->Update();
  }
  catch (const std::exception &)
  {
    throw InputError("it cannot be read; give ITK's .tfm, .txt, .mat or .h5, or elastix's TransformParameters");
  }
  const auto &                  all = *reader->GetTransformList();
  const Transform::ConstPointer transform =
    all.empty() ? nullptr : dynamic_cast<const Transform *>(all.front().GetPointer());
  if (!transform)
  {
    throw InputError("it does not lead from one volume to another; give a transform of three dimensions");
  }
  return [transform](VolumePoint from) {
    const auto to = transform->TransformPoint(Transform::InputPointType(std::array{ from.x, from.y, from.z }.data()));
    return VolumePoint{ to[0], to[1], to[2] };
  };
}
} // namespace cvg
