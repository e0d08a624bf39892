// SPDX-License-Identifier: Apache-2.0
#include "images/cvgDicomImage.h"

#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgDicomTags.h"
#include "images/cvgPatchedCopy.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
/** Recent versions of ITK refuse the frames of an enhanced file if they share a position, so those are then hidden. */
ImageFile
DecodeFile(const DicomFile & file, const Codecs & codecs, Palette palette)
{
  try
  {
    ImageFile image = codecs.decode(file.path, palette);
    image.sources = { file.path };
    return image;
  }
  catch (const InputError &)
  {
    const bool isImplicit =
      ReadBytes(file.path, 1024).find(std::string("1.2.840.10008.1.2\0", 18)) != std::string::npos;
    std::map<std::int64_t, std::string> patches;
    for (std::size_t frame = 0; frame < file.data.Count(tag::PerFrameGroups) && !file.data.bigEndian; ++frame)
    {
      const auto & groups = file.data.Item(tag::PerFrameGroups, frame).elements;
      if (groups.count(tag::PositionGroup) > 0)
      {
        patches[groups.at(tag::PositionGroup).offset - (isImplicit ? 6 : 10)] = "\x14"; // to an unused tag
      }
    }
    if (patches.empty())
    {
      throw;
    }
    return DecodePatched(file.path, patches, codecs, palette);
  }
}

/** ITK rescales every frame of an enhanced file as it does the first. */
PlaneSource
SourceOf(const DicomSource & source, const DicomSource::Slice & slice)
{
  const auto rescale = [&](int frame) {
    const DataSet & group = source.files[slice.file].data.Group(tag::RescaleGroup, frame);
    return std::pair(group.DecimalOf(tag::RescaleSlope).value_or(1),
                     group.DecimalOf(tag::RescaleIntercept).value_or(0));
  };
  const auto [firstSlope, firstIntercept] = rescale(0);
  const auto [slope, intercept] = rescale(slice.frameInFile);
  const double gain = firstSlope != 0 ? slope / firstSlope : 1;
  return { slice.file, static_cast<std::size_t>(slice.frameInFile), {}, gain, intercept - gain * firstIntercept };
}
} // namespace

ImageFile
ReadDicom(std::vector<DicomFile> files, const Codecs & codecs, Palette palette)
{
  const auto source = std::make_shared<DicomSource>(DicomSource{ std::move(files), {} });
  const auto decode = [&](std::size_t i) {
    return WithContext(source->files.size() > 1 ? Decode(source->files[i].path.filename().u8string()) + ": " : "",
                       [&] { return DecodeFile(source->files[i], codecs, palette); });
  };
  const ImageFile                 first = decode(0);
  std::vector<SlicePlace>         places;
  std::vector<DicomSource::Slice> slices;
  for (std::size_t file = 0; file < source->files.size(); ++file)
  {
    const std::vector<SlicePlace> own = PlacesOf(source->files[file].data);
    places.insert(places.end(), own.begin(), own.end());
    for (int frame = 0; frame < (source->files.size() > 1 ? static_cast<int>(own.size()) : first.geometry.size[2]);
         ++frame)
    {
      slices.push_back({ file, frame, own[std::min<std::size_t>(frame, own.size() - 1)].geometry });
    }
  }
  const DataSet & data = source->files[0].data;
  SliceStack      stack = source->files.size() == 1 ? InterpretDicom(first.geometry, data) : StackSlices(places);
  if (source->files.size() > 1)
  {
    const Geometry asRead = Corrected(first.geometry, data);
    std::copy_n(asRead.spacing.begin(),
                FrameCount(data) > 1                                   ? 0
                : stack.thirdAxisIsTime || stack.geometry.size[2] == 1 ? 3
                                                                       : 2,
                stack.geometry.spacing.begin());
    for (const std::size_t i : stack.order)
    {
      for (const std::string & warning : ScaleWarnings(stack.geometry, source->files[slices[i].file].data))
      {
        Warnings & said = stack.spacingWarnings;
        if (std::count(said.begin(), said.end(), warning) == 0)
        {
          said.push_back(warning);
        }
      }
    }
  }

  ImageFile image;
  image.geometry = stack.geometry;
  image.thirdAxisIsTime = stack.thirdAxisIsTime;
  image.warnings = stack.warnings;
  image.spacingWarnings = stack.spacingWarnings;
  image.sources = Map(source->files, [](const DicomFile & file) { return file.path; });
  Gather(image, Map(stack.order, [&](std::size_t i) { return SourceOf(*source, slices[i]); }), [&](std::size_t i) {
    return i == 0 ? first : decode(i);
  });
  image.channelNames = first.components == 1 ? stack.channelNames : RgbNames();
  for (std::size_t channel = 0; channel < stack.channelNames.size() && stack.channelNames[0].rfind("magnitude", 0) == 0;
       ++channel)
  {
    // A phase wraps round, and is noise outside the body.
    if (stack.channelNames[channel].rfind("magnitude", 0) == 0)
    {
      image.chosenChannels.push_back(static_cast<int>(channel));
    }
  }
  if (first.components == 1)
  {
    image.intensity = ScaleOf(Map(source->files, [](const DicomFile & file) { return &file.data; }), image.warnings);
  }
  for (std::size_t i = 0; i < stack.order.size(); i += std::max<std::size_t>(1, stack.channelNames.size()))
  {
    source->slices.push_back(slices[stack.order[i]]);
  }
  image.dicom = source;
  return image;
}
} // namespace cvg
