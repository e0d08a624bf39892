// SPDX-License-Identifier: Apache-2.0
#include "cvgInput.h"

#include "annotations/cvgPointFile.h"
#include "annotations/cvgScribbleFile.h"
#include "annotations/cvgUpstreamFiles.h"
#include "codecs/cvgItkCodecs.h"
#include "images/cvgImageReader.h"

namespace cvg
{
Input::Input(const InputOptions & input, const MethodOptions & method)
  : image(ReadImage(input.image, ItkCodecs(), input.series))
  , extent(method.extent)
  , annotationFiles(input.pointFiles)
{
  const Codecs & codecs = ItkCodecs();
  image.thirdAxisIsTime = extent.thirdAxisIsTime = extent.thirdAxisIsTime || image.thirdAxisIsTime;
  image.ChooseChannels(method.channels);
  const Geometry asStored = image.geometry;
  image.UseSpacing(input.spacing);
  const Geometry & geometry = image.geometry;
  for (const TypedObject & typed : input.objects)
  {
    MergeObjects(objects, { typed.Locate(geometry, method.space) });
  }
  for (const auto & path : input.pointFiles)
  {
    MergeObjects(objects, ReadPointFile(path, image, codecs.inflate, method.space, image.warnings));
  }
  if (!input.initial.empty())
  {
    ReadInitial(input.initial, asStored, codecs, objects);
    annotationFiles.push_back(input.initial);
  }
  if (!input.probability.empty())
  {
    ReadProbability(input.probability, asStored, codecs, objects);
    annotationFiles.push_back(input.probability);
  }
  if (!input.scribbles.empty())
  {
    ReadScribbles(input.scribbles, asStored, codecs, objects.empty() ? objects.emplace_back() : objects.front());
    annotationFiles.push_back(input.scribbles);
  }
  for (Object & object : objects)
  {
    object.size = object.size > 0 ? object.size : input.size;
    object.alternative = object.alternative > 1 ? object.alternative : input.alternative;
  }
}
} // namespace cvg
