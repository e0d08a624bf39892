// SPDX-License-Identifier: Apache-2.0
#include "io/cvgDicomSeries.h"

#include "base/cvgError.h"
#include "formats/cvgFraming.h"
#include "formats/cvgSliceStack.h"
#include "formats/cvgText.h"
#include "io/cvgImageReader.h"
#include "io/cvgTag.h"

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

/** Empty for a file that is not a DICOM image. A damaged one is an error, since skipping it would lose a slice. */
std::optional<std::pair<std::string, Member>>
Inspect(const fs::path & path)
{
  std::ifstream stream(path, std::ios::binary);
  std::string   start(132, '\0');
  stream.read(start.data(), 132);
  const bool    marked = start.substr(128) == "DICM";
  const Framing framing = marked ? CheckFraming(stream) : Framing::Whole;
  if (framing == Framing::CutShort)
  {
    throw InputError(Text(path.filename().string(), " is cut short or damaged; copy the series again"));
  }
  const auto io = itk::GDCMImageIO::New();
  if (framing == Framing::NoPixels || (!marked && start[0] != 8) || !io->CanReadFile(path.string().c_str()))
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
  Member member{ path,
                 Decode(Tag(*io, "0008|103e")),
                 { {}, {}, io->GetSpacing(0), Tag(*io, "0018|1060"), Tag(*io, "0020|0013") },
                 io->GetComponentType() };
  for (unsigned int i = 0; i < 3; ++i)
  {
    member.place.origin[i] = io->GetOrigin(i);
    member.place.normal[i] = io->GetDirection(2)[i];
  }
  return std::pair(Tag(*io, "0020|000e"), member);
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

/** Extends the first slice's geometry to the stack's. Frames at one position lie along the third axis. */
void
Extend(ImageFile & image, const SliceStack & stack)
{
  Geometry & geometry = image.geometry;
  const bool loop = stack.slices == 1;
  image.thirdAxisIsTime = loop;
  image.warnings = stack.warnings;
  geometry.dimension = !loop && stack.frames > 1 ? 4 : 3;
  geometry.size[2] = loop ? stack.frames : stack.slices;
  geometry.size[3] = loop ? 1 : stack.frames;
  geometry.spacing[2] = loop ? geometry.spacing[2] : stack.spacing;
}

ImageFile
Assemble(const std::vector<Member> & members)
{
  const SliceStack stack = StackSlices(Map(members, [](const Member & member) { return member.place; }));
  ImageFile        image = ReadImageFile(members[stack.order[0]].path);
  if (members.size() == 1)
  {
    return image;
  }
  const std::array<int, 4> sliceSize = image.geometry.size;
  if (sliceSize[2] > 1)
  {
    throw InputError("each of its files holds several frames; give one of the files");
  }

  // Slices with different rescale values can arrive in different types, which float holds alike.
  const bool mixed = image.components == 1 && std::any_of(members.begin(), members.end(), [&](const Member & member) {
                       return member.type != image.componentType;
                     });
  image.componentType = mixed ? itk::IOComponentEnum::FLOAT : image.componentType;
  Extend(image, stack);
  image.Allocate();

  const std::size_t pixels = static_cast<std::size_t>(sliceSize[0]) * sliceSize[1];
  char *            out = static_cast<char *>(image.pixels.get());
  for (const std::size_t i : stack.order)
  {
    const fs::path & path = members[i].path;
    const ImageFile  slice = ReadImageFile(path);
    if (slice.geometry.size != sliceSize || slice.components != image.components ||
        (!mixed && slice.componentType != image.componentType))
    {
      throw InputError(Text(path.filename().string(), " differs in size or type from the other slices; move it away"));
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
    image.sources.push_back(path);
  }
  return image;
}
} // namespace

ImageFile
ReadDicomSeries(const fs::path & folder, const std::string & series)
{
  SilenceReaders();
  return WithContext("cannot read the folder " + folder.string() + ": ",
                     [&] { return Assemble(MembersOf(folder, series)); });
}
} // namespace cvg
