// SPDX-License-Identifier: Apache-2.0
#include "io/cvgDicomSeries.h"

#include "base/cvgError.h"
#include "formats/cvgFraming.h"
#include "formats/cvgText.h"
#include "io/cvgImageReader.h"
#include "io/cvgTag.h"

#include "itkGDCMImageIO.h"

#include <fstream>
#include <numeric>

namespace cvg
{
namespace
{
namespace fs = std::filesystem;

struct Member
{
  fs::path              path;
  std::string           description;
  std::array<double, 3> origin{};

  /** The position along the slices' normal, and the order in time. */
  double                    height = 0;
  std::pair<double, double> time;
  itk::IOComponentEnum      type{};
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
  const auto tag = [&](const char * key) { return Tag(*io, key); };
  Member     member{ path,
                 Decode(tag("0008|103e")),
                 {},
                 0,
                 { ParseNumber(tag("0018|1060")).value_or(0), ParseNumber(tag("0020|0013")).value_or(0) },
                 io->GetComponentType() };
  for (unsigned int i = 0; i < 3; ++i)
  {
    member.origin[i] = io->GetOrigin(i);
    member.height += member.origin[i] * io->GetDirection(2)[i];
  }
  return std::pair(tag("0020|000e"), member);
}

std::vector<Member>
ChooseSeries(const fs::path & folder, const std::string & wanted)
{
  std::map<std::string, std::vector<Member>> all;
  std::error_code                            ignored;
  for (const auto & entry : fs::directory_iterator(folder, ignored))
  {
    if (const auto found = entry.is_regular_file() ? Inspect(entry.path()) : std::nullopt)
    {
      all[found->first].push_back(found->second);
    }
  }
  if (all.empty())
  {
    throw InputError("it holds no DICOM image; give the folder with the slices themselves, or an image file");
  }
  if (all.count(wanted) > 0 && !wanted.empty())
  {
    return all[wanted];
  }
  const auto matches = [&](const auto & series) { return EndsWith(series.first, wanted); };
  if (std::count_if(all.begin(), all.end(), matches) == 1)
  {
    return std::find_if(all.begin(), all.end(), matches)->second;
  }
  std::string list;
  for (const auto & [uid, members] : all)
  {
    list += Text("\n  ", uid, "  ", Quoted(members[0].description), ", ", members.size(), " files");
  }
  throw InputError(
    Text("it holds ", all.size(), " DICOM series; choose one with --series and the end of its UID:", list));
}

/** The members at each position, in order of position and then of time. */
std::vector<std::vector<Member>>
Stack(std::vector<Member> members)
{
  std::sort(members.begin(), members.end(), [](const Member & a, const Member & b) { return a.height < b.height; });
  std::vector<std::vector<Member>> slices;
  for (const Member & member : members)
  {
    if (slices.empty() || member.height - slices.back()[0].height > 1e-2)
    {
      slices.emplace_back();
    }
    slices.back().push_back(member);
  }
  for (auto & frames : slices)
  {
    if (frames.size() != slices[0].size())
    {
      throw InputError(Text("one position has ",
                            slices[0].size(),
                            " images and another ",
                            frames.size(),
                            "; remove copies, or add the missing frames"));
    }
    std::sort(frames.begin(), frames.end(), [](const Member & a, const Member & b) {
      return std::tie(a.time, a.path) < std::tie(b.time, b.path);
    });
  }
  return slices;
}

void
SetStackGeometry(const std::vector<std::vector<Member>> & slices, ImageFile & image)
{
  Geometry & geometry = image.geometry;
  const int  count = static_cast<int>(slices.size());
  const int  frames = static_cast<int>(slices[0].size());
  image.thirdAxisIsTime = count == 1;
  geometry.dimension = count > 1 && frames > 1 ? 4 : 3;
  geometry.size[2] = count > 1 ? count : frames;
  geometry.size[3] = count > 1 ? frames : 1;
  if (count == 1)
  {
    return;
  }
  geometry.spacing[2] = (slices.back()[0].height - slices[0][0].height) / (count - 1);
  double worst = 0;
  for (int i = 0; i < count; ++i)
  {
    const auto &   origin = slices[i][0].origin;
    const Position index = geometry.ToIndex({ origin[0], origin[1], origin[2] }, Space::Lps);
    worst = std::max({ worst, std::abs(index[2] - i), std::abs(index[0]) / 5, std::abs(index[1]) / 5 });
  }
  if (worst > 0.1)
  {
    image.warnings.emplace_back("the slices are unevenly spaced or tilted, as when one is missing; positions and the "
                                "volume assume an even, upright stack");
  }
}

ImageFile
Assemble(const std::vector<std::vector<Member>> & slices)
{
  ImageFile image = ReadImageFile(slices[0][0].path);
  if (slices.size() == 1 && slices[0].size() == 1)
  {
    return image;
  }
  const std::array<int, 4> sliceSize = image.geometry.size;
  if (sliceSize[2] > 1)
  {
    throw InputError("each of its files holds several frames; give one of the files");
  }

  // Slices with different rescale values can arrive in different types, which float holds alike.
  bool mixed = false;
  for (const auto & frames : slices)
  {
    for (const Member & member : frames)
    {
      mixed = mixed || (member.type != image.componentType && image.components == 1);
    }
  }
  image.componentType = mixed ? itk::IOComponentEnum::FLOAT : image.componentType;
  SetStackGeometry(slices, image);
  image.Allocate();
  const std::size_t pixels = static_cast<std::size_t>(sliceSize[0]) * sliceSize[1];
  char *            out = static_cast<char *>(image.pixels.get());
  for (std::size_t i = 0; i < slices.size() * slices[0].size(); ++i, out += pixels * image.PixelBytes())
  {
    const fs::path & path = slices[i % slices.size()][i / slices.size()].path;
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
                     [&] { return Assemble(Stack(ChooseSeries(folder, series))); });
}
} // namespace cvg
