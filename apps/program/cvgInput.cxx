// SPDX-License-Identifier: Apache-2.0
#include "cvgInput.h"

#include "annotations/cvgPointFile.h"
#include "annotations/cvgScribbleFile.h"
#include "annotations/cvgUpstreamFiles.h"
#include "base/cvgError.h"

namespace cvg
{
Input::Input(const InputOptions & input, const MethodOptions & method)
  : image(ReadImage(input.image, input.series))
  , extent(method.extent)
  , annotationFiles(input.pointFiles)
{
  Geometry &     geometry = image.geometry;
  const Geometry asStored = geometry;
  if (input.spacing.empty())
  {
    image.warnings.insert(image.warnings.end(), image.spacingWarnings.begin(), image.spacingWarnings.end());
  }
  else
  {
    const std::size_t needed = geometry.size[2] > 1 && !extent.thirdAxisIsTime && !image.thirdAxisIsTime ? 3 : 2;
    const std::vector<double> spacing =
      input.spacing.size() == 1 ? std::vector(needed, input.spacing[0]) : input.spacing;
    if (spacing.size() < needed || spacing.size() > static_cast<std::size_t>(geometry.dimension))
    {
      throw InputError(Text("the spacing has ",
                            spacing.size(),
                            " lengths, but the image is ",
                            image.View().DescribeSize(),
                            "; give ",
                            needed == 3 ? "three, such as 0.5,0.5,2" : "two, such as 0.5,0.5"));
    }
    std::copy(spacing.begin(), spacing.end(), geometry.spacing.begin());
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
  if (!input.initial.empty())
  {
    ReadInitial(input.initial, asStored, objects);
    annotationFiles.push_back(input.initial);
  }
  if (!input.probability.empty())
  {
    ReadProbability(input.probability, asStored, objects);
    annotationFiles.push_back(input.probability);
  }
  if (!input.scribbles.empty())
  {
    ReadScribbles(input.scribbles, asStored, objects.empty() ? objects.emplace_back() : objects.front());
    annotationFiles.push_back(input.scribbles);
  }
  for (Object & object : objects)
  {
    object.size = object.size > 0 ? object.size : input.size;
    object.alternative = object.alternative > 1 ? object.alternative : input.alternative;
  }
}
} // namespace cvg
