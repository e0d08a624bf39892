// SPDX-License-Identifier: Apache-2.0
#include "images/cvgDicomSeries.h"

#include "base/cvgError.h"
#include "dicom/cvgDicomFolder.h"
#include "dicom/cvgFraming.h"
#include "images/cvgImageReader.h"
#include "images/cvgReadHeader.h"
#include "text/cvgText.h"

#include "itkGDCMImageIO.h"

#include <fstream>
#include <set>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

struct Member
{
  fs::path             path;
  std::string          description;
  SlicePlace           place;
  itk::IOComponentEnum type{};
};

/** Empty for a file that is not a DICOM image. */
std::optional<std::pair<std::string, Member>>
Inspect(const fs::path & path)
{
  std::ifstream stream(path, std::ios::binary);
  const bool    bare = stream.peek() == 8; // the group of a first element
  const bool    isImage = HasDicomPreamble(stream) ? CheckFraming(stream) == Framing::Whole : bare;
  const auto    io = itk::GDCMImageIO::New();
  if (!isImage || !io->CanReadFile(path.string().c_str()))
  {
    return std::nullopt;
  }
  io->SetFileName(path.string());
  try
  {
    io->ReadImageInformation();
  }
  catch (const itk::ExceptionObject &)
  {
    throw InputError(
      Text(path.filename().string(), " cannot be decoded; copy the series again, or move that file away"));
  }
  const Geometry geometry = WithContext(path.filename().string() + ": ", [&] { return GeometryOf(*io); });
  return std::pair(
    Tag(*io, "0020|000e"),
    Member{ path, Decode(Tag(*io, "0008|103e")), PlaceOf(geometry, TagsOf(*io)), io->GetComponentType() });
}

/** In order of their names. */
std::vector<Member>
MembersOf(const fs::path & folder, const std::string & series)
{
  std::map<std::string, std::vector<Member>> all;
  std::error_code                            ignored;
  for (const auto & entry : std::set(fs::directory_iterator(folder, ignored), fs::directory_iterator()))
  {
    if (const auto found = entry.is_regular_file() ? Inspect(entry.path()) : std::nullopt)
    {
      all[found->first].push_back(found->second);
    }
  }
  std::vector<SeriesSummary> summaries;
  summaries.reserve(all.size());
  for (const auto & [uid, members] : all)
  {
    summaries.push_back({ uid, members[0].description, members.size() });
  }
  return all[summaries[ChooseSeries(summaries, series)].uid];
}

ImageFile
Assemble(const std::vector<Member> & members)
{
  ImageFile image = ReadImageFile(members[0].path);
  if (members.size() == 1)
  {
    return image;
  }
  const SliceStack stack = StackSlices(Map(members, [](const Member & member) { return member.place; }));
  image.sources = Map(members, [](const Member & member) { return member.path; });

  // Slices with different rescale values can arrive in different types, which float holds alike.
  const bool mixed = image.components == 1 && std::any_of(members.begin(), members.end(), [&](const Member & member) {
                       return member.type != image.componentType;
                     });
  image.componentType = mixed ? itk::IOComponentEnum::FLOAT : image.componentType;
  image.Adopt(stack);
  image.Allocate();

  const std::size_t pixels = static_cast<std::size_t>(image.geometry.size[0]) * image.geometry.size[1];
  char *            out = static_cast<char *>(image.pixels.get());
  for (const std::size_t i : stack.order)
  {
    const fs::path & path = members[i].path;
    const ImageFile  slice = ReadImageFile(path);
    if (slice.View().Pixels() != pixels || slice.components != image.components ||
        (!mixed && slice.componentType != image.componentType))
    {
      throw InputError(Text(path.filename().string(), " differs in size or type from the other slices; move it away"));
    }
    for (const std::string & warning : slice.spacingWarnings)
    {
      if (std::count(image.spacingWarnings.begin(), image.spacingWarnings.end(), warning) == 0)
      {
        image.spacingWarnings.push_back(warning);
      }
    }
    if (mixed)
    {
      slice.View().Slice({}).ReadRow(0, 0, 0, static_cast<int>(pixels), reinterpret_cast<float *>(out));
    }
    else
    {
      std::memcpy(out, slice.pixels.get(), pixels * image.PixelBytes());
    }
    out += pixels * image.PixelBytes();
  }
  return image;
}
} // namespace

ImageFile
ReadDicomSeries(const fs::path & folder, const std::string & series)
{
  SilenceReaders();
  return WithContext("cannot read the folder " + folder.string() + ": ", [&] {
    const Warnings doubts = CheckDicomFolder(folder);
    ImageFile      image = Assemble(MembersOf(folder, series));
    image.warnings.insert(image.warnings.begin(), doubts.begin(), doubts.end());
    return image;
  });
}
} // namespace cvg
