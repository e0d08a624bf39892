// SPDX-License-Identifier: Apache-2.0
#include "cvgInput.h"

#include "base/cvgError.h"
#include "formats/cvgPointFile.h"
#include "io/cvgScribbleFile.h"

namespace cvg
{
Input::Input(const InputOptions & input, const MethodOptions & method)
  : image(ReadImage(input.image, input.series))
  , extent(method.extent)
  , annotationFiles(input.pointFiles)
{
  Geometry &     geometry = image.geometry;
  const Geometry asStored = geometry;
  if (!input.spacing.empty())
  {
    const std::size_t needed = geometry.size[2] > 1 && !extent.thirdAxisIsTime && !image.thirdAxisIsTime ? 3 : 2;
    if (input.spacing.size() < needed || *std::min_element(input.spacing.begin(), input.spacing.end()) <= 0)
    {
      throw InputError(Text("--spacing needs ",
                            needed,
                            " positive values for this image, in millimetres, such as 0.5,0.5",
                            needed == 3 ? ",2" : ""));
    }
    std::copy(input.spacing.begin(), input.spacing.end(), geometry.spacing.begin());
    geometry.calibrated = true;
  }
  extent.thirdAxisIsTime = extent.thirdAxisIsTime || image.thirdAxisIsTime;
  for (const TypedObject & typed : input.objects)
  {
    MergeObjects(objects, { typed.Locate(geometry, method.space) });
  }
  for (const auto & path : input.pointFiles)
  {
    MergeObjects(objects, ReadPointFile(path, geometry, method.space, image.warnings));
  }
  if (!input.scribbles.empty())
  {
    ReadScribbles(input.scribbles, asStored, objects.empty() ? objects.emplace_back() : objects.front());
    annotationFiles.push_back(input.scribbles);
  }
}
} // namespace cvg
