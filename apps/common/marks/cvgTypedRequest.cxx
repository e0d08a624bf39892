// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgTypedRequest.h"

#include "base/cvgJoined.h"
#include "images/cvgImageReader.h"
#include "marks/cvgMaskFile.h"
#include "marks/cvgPointFile.h"
#include "marks/cvgRequestText.h"
#include "marks/cvgScribbleFile.h"

namespace cvg
{
namespace
{
Object
Located(const TypedObject & typed, int label, const Geometry & geometry, Space space)
{
  const auto listed = [&](const char * kind) {
    const auto found = typed.points.find(kind);
    return Map(found == typed.points.end() ? TypedPoints{} : found->second,
               [&](const std::vector<double> & point) { return geometry.Locate(point, space); });
  };
  Object object{ label, typed.name };
  object.own = typed.own;
  for (const PointKind & kind : PointKinds)
  {
    object.*kind.points = kind.isStroke ? std::vector<Position>{} : listed(kind.name);
  }
  for (const Position & centre : listed("centre"))
  {
    object.centre = centre;
  }
  for (const Position & tip : listed("tangent"))
  {
    const Position origin = geometry.ToIndex({}, space);
    std::transform(tip.begin(), tip.end(), origin.begin(), object.tangent.emplace().begin(), std::minus<>());
  }
  return object;
}

/** Adds what another tool found. */
void
AddUpstream(const Companion &     initial,
            const Companion &     probability,
            const ImageFile &     image,
            const Codecs &        codecs,
            std::vector<Object> & objects,
            Warnings &            warnings)
{
  if (initial)
  {
    AddInitialMask(initial, image, codecs, objects, warnings);
  }
  if (probability)
  {
    AddProbabilityMap(probability, image, codecs, objects, warnings);
  }
}

/** Reads the probability maps that an earlier request names, unless others were given, and compares them with its own.
 */
void
RestoreProbabilities(const StoredRequest & stored,
                     const ImageFile &     image,
                     const Codecs &        codecs,
                     std::vector<Object> & objects,
                     Warnings &            warnings)
{
  std::map<std::string, std::shared_ptr<const ProbabilityMap>> read;
  for (const auto & [place, file, digest] : stored.probabilities)
  {
    Object & object = objects.at(place);
    if (!object.probability && file.empty())
    {
      throw InputError("the request used a probability map that was in no file; give that map with it");
    }
    if (!object.probability && read.count(file) == 0)
    {
      std::vector<Object> alone;
      AddProbabilityMap({ std::filesystem::u8path(file) }, image, codecs, alone, warnings);
      read[file] = alone[0].probability;
    }
    object.probability = object.probability ? object.probability : read[file];
    if (place == stored.probabilities[0].place && object.probability->Digest() != digest)
    {
      warnings.emplace_back(
        "the probability map is not the one that the request was made with, so the result may differ");
    }
  }
}
} // namespace

Options
TypedRequest::Resolved() const
{
  Values all = earlier.empty() ? Values{} : ParseRequest(earlier).options;
  for (const auto & [name, value] : options)
  {
    const auto * before = std::get_if<std::vector<std::string>>(&all[name]);
    const auto * more = std::get_if<std::vector<std::string>>(&value);
    all[name] = before != nullptr && more != nullptr && *before != *more ? Joined(*before, *more) : value;
  }
  return Options().With(all);
}

ImageFile
TypedRequest::ReadImage(const Codecs & codecs, Extent extent) const
{
  const Options resolved = Resolved();
  ImageFile     file = cvg::ReadImage(image, codecs, resolved.series, Palette::Colours, extent);
  file.Prepare(resolved);
  return file;
}

Request
TypedRequest::On(const ImageFile & onto, const Codecs & codecs, Warnings & warnings) const
{
  const StoredRequest stored = earlier.empty() ? StoredRequest{} : ParseRequest(earlier);
  warnings = Joined(warnings, stored.WarningsOn(onto.geometry));
  Request request{ stored.objects, Resolved() };
  request.options.thirdAxisIsTime = onto.thirdAxisIsTime;
  std::vector<Object> & all = request.objects;
  for (Object & object : all)
  {
    // What is given now for all objects comes before what one of them had then.
    std::for_each(options.begin(), options.end(), [&](const auto & option) { object.own.erase(option.first); });
  }

  const auto labelOf = [&](const TypedObject & typed) {
    return typed.label.value_or(stored.objects.empty() ? 1 : stored.objects[0].label);
  };
  std::vector<Object> located;
  for (const TypedObject & typed : objects)
  {
    std::vector<Object> own{ Located(typed, labelOf(typed), onto.geometry, request.options.space) };
    AddUpstream(typed.initial, typed.probability, onto, codecs, own, warnings);
    located.push_back(own.size() == 1
                        ? own[0]
                        : throw InputError("one object's initial mask has several labels; give a mask with one"));
  }
  MergeObjects(all, located);
  for (const auto & path : pointFiles)
  {
    MergeObjects(all, ReadPointFile(path, onto, codecs.inflate, request.options.space, warnings));
  }
  AddUpstream(initial, probability, onto, codecs, all, warnings);
  RestoreProbabilities(stored, onto, codecs, all, warnings);
  for (const TypedObject & typed : objects)
  {
    if (typed.scribbles)
    {
      ReadScribbles(typed.scribbles, onto, codecs, *std::find_if(all.begin(), all.end(), [&](const Object & o) {
                      return o.label == labelOf(typed);
                    }));
    }
  }
  if (scribbles)
  {
    ReadScribbles(scribbles, onto, codecs, all.empty() ? all.emplace_back() : all.front());
  }
  if (const Companion source = mask || stored.mask.empty() ? mask : Companion{ std::filesystem::u8path(stored.mask) })
  {
    if (std::any_of(all.begin(), all.end(), [](const Object & object) { return object.HasMarks(); }))
    {
      throw InputError(
        "a mask is measured as it is, so other marks cannot change it; leave them out, or give it as the initial mask");
    }
    auto & [grid, file] = request.given.emplace(Request::GivenMask());
    file = source.path.empty() ? "" : std::filesystem::absolute(source.path).lexically_normal().u8string();
    AddInitialMask(source, onto, codecs, all, warnings, &grid);
  }
  return request;
}

bool
TypedRequest::HasMarks() const
{
  return !earlier.empty() || !pointFiles.empty() || scribbles || initial || probability || mask ||
         std::any_of(objects.begin(), objects.end(), [](const TypedObject & object) {
           return !object.points.empty() || object.scribbles || object.initial || object.probability;
         });
}

std::vector<std::filesystem::path>
TypedRequest::MarkFiles() const
{
  auto files = Joined(pointFiles, { scribbles.path, initial.path, probability.path, mask.path });
  files.erase(std::remove(files.begin(), files.end(), std::filesystem::path()), files.end());
  return files;
}
} // namespace cvg
