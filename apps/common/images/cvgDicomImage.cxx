// SPDX-License-Identifier: Apache-2.0
#include "images/cvgDicomImage.h"

#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgDicomTags.h"
#include "images/cvgDicomPixels.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
ImageFile
RealValues(const DicomFile & file, const Codecs & codecs, Palette palette, bool withGeometry, bool defers)
{
  if (file.data.TextOf(tag::ImageType).find("MOSAIC") != std::string::npos)
  {
    throw InputError("it is a Siemens mosaic, whose slices lie side by side in one picture; convert it with dcm2niix");
  }
  ImageFile image = StoredPixels(file, codecs, palette, withGeometry, defers);
  image.sources = { file.path };
  image.MapValues([&](int frame) { return IsGrey(file.data) ? ValueMapOf(file.data, frame) : ValueMap(); });
  return image;
}
} // namespace

bool
IsPlaced(const DicomSource & source)
{
  const DataSet & data = source.files[0].data;
  return !(PoseHolder(data).TextOf(tag::ImagePosition) + data.Group(tag::PositionGroup, 0).TextOf(tag::ImagePosition))
            .empty() &&
         (FrameCount(data) == 1 || PlacesOf(data).size() > 1);
}

std::vector<int>
ReferencedPlanes(const ImageFile & image, const DataSet & reference)
{
  const std::string         uid = reference.TextOf(tag::ReferencedInstance);
  const std::vector<double> frames = reference.DecimalsOf(tag::ReferencedFrame);
  std::vector<int>          planes;
  for (std::size_t i = 0; image.dicom && !uid.empty() && i < image.dicom->slices.size(); ++i)
  {
    const DicomSource::Slice & slice = image.dicom->slices[i];
    if (slice.uid == uid && (frames.empty() || std::count(frames.begin(), frames.end(), slice.frameInFile + 1) > 0))
    {
      planes.push_back(static_cast<int>(i));
    }
  }
  return planes;
}

bool
MayShareFrame(const ImageFile & image, const std::string & uid)
{
  const std::string own = image.dicom ? image.dicom->files[0].data.TextOf(tag::FrameOfReference) : "";
  return own.empty() || uid.empty() || own == uid;
}

DataSet
ReadIfDicom(const std::filesystem::path & path, const Inflate & inflate)
{
  std::error_code ignored;
  std::ifstream   stream =
    std::filesystem::is_regular_file(path, ignored) ? std::ifstream(path, std::ios::binary) : std::ifstream();
  if (!stream.is_open() || (stream.peek() != 8 && !HasDicomPreamble(stream)))
  {
    return {};
  }
  return CheckFraming(stream) == Framing::CutShort ? throw InputError(CutShortMessage) : ReadDataSet(stream, inflate);
}

ImageFile
ReadDicom(std::vector<DicomFile> files, const Codecs & codecs, Palette palette, Extent extent)
{
  const auto source = std::make_shared<DicomSource>(DicomSource{ std::move(files), {} });

  // The toolkit reads all of the first file for its geometry, so a lone one gains nothing.
  const bool defers =
    source->files.size() > 1 && Defers(extent, source->files.size() * source->files[0].data.pixelLength);
  const auto decode = [&](std::size_t i) {
    return WithContext(source->files.size() > 1 ? Decode(source->files[i].path.filename().u8string()) + ": " : "",
                       [&] { return RealValues(source->files[i], codecs, palette, i == 0, defers); });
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
      slices.push_back({ file, frame, own[std::min<std::size_t>(frame, own.size() - 1)].geometry, own[0].uid });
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
  std::vector<double> gains(source->files.size(), 1);
  if (first.components == 1)
  {
    image.intensity =
      ScaleOf(Map(source->files, [](const DicomFile & file) { return &file.data; }), gains, image.warnings);
  }
  const auto sourceOf = [&](std::size_t i) {
    return PlaneSource{ slices[i].file, static_cast<std::size_t>(slices[i].frameInFile), {}, gains[slices[i].file] };
  };
  Gather(image, Map(stack.order, sourceOf), [&](std::size_t i) { return i == 0 ? first : decode(i); });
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
  for (std::size_t i = 0; i < stack.order.size(); i += std::max<std::size_t>(1, stack.channelNames.size()))
  {
    source->slices.push_back(slices[stack.order[i]]);
  }
  image.dicom = source;
  return image;
}
} // namespace cvg
