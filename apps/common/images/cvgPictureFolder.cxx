// SPDX-License-Identifier: Apache-2.0
#include "images/cvgPictureFolder.h"

#include "dicom/cvgSliceStack.h"
#include "text/cvgText.h"

#include <set>
#include <utility>

namespace cvg
{
namespace
{
/** A name's runs of digits, at odd places, and what lies between them. */
std::vector<std::string>
PartsOfName(const std::filesystem::path & file)
{
  std::vector<std::string> parts(1);
  for (const char c : Lower(file.filename().u8string()))
  {
    parts.resize(parts.size() + ((c >= '0' && c <= '9') == (parts.size() % 2 == 1) ? 1 : 0));
    parts.back() += c;
  }
  return parts;
}

std::map<double, std::filesystem::path>
NumberedPictures(const std::filesystem::path & folder)
{
  const std::set<std::string>     kinds{ ".tif", ".tiff", ".png", ".jpg", ".jpeg", ".bmp" };
  std::set<std::filesystem::path> files;
  std::error_code                 ignored;
  for (const auto & entry : std::filesystem::directory_iterator(folder, ignored))
  {
    if (kinds.count(Lower(entry.path().extension().u8string())) > 0 && entry.path().filename().u8string()[0] != '.')
    {
      files.insert(entry.path());
    }
  }
  if (files.size() < 2)
  {
    throw InputError("it holds no DICOM image, nor does any folder below it, and no numbered pictures; give an "
                     "exported study, or an image file");
  }
  const std::vector<std::string> first = PartsOfName(*files.begin());
  const std::vector<std::string> last = PartsOfName(*files.rbegin());
  const std::size_t place = std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first - first.begin();
  std::map<double, std::filesystem::path> numbered;
  for (const std::filesystem::path & file : files)
  {
    std::vector<std::string> parts = PartsOfName(file);
    const auto               number = place % 2 == 1 && place < std::min(parts.size(), first.size())
                                        ? ParseNumber(std::exchange(parts[place], first[place]))
                                        : std::nullopt;
    if (!number || parts != first || !numbered.emplace(*number, file).second)
    {
      throw InputError(
        Text("the names of its pictures, such as ",
             Quoted(Decode(files.begin()->filename().u8string())),
             " and ",
             Quoted(Decode((file == *files.begin() ? *files.rbegin() : file).filename().u8string())),
             ", do not differ in one number alone; keep only the slices of one stack and one channel in it"));
    }
  }
  return numbered;
}
} // namespace

ImageFile
ReadPictureFolder(const std::filesystem::path &                                   folder,
                  const std::function<ImageFile(const std::filesystem::path &)> & read)
{
  std::vector<std::filesystem::path> files;
  std::vector<PlaneSource>           planes;
  std::set<double>                   steps;
  double                             before = 0;
  for (const auto & [number, file] : NumberedPictures(folder))
  {
    if (!files.empty())
    {
      steps.insert(number - before);
    }
    before = number;
    planes.push_back({ files.size() });
    files.push_back(file);
  }
  const auto slice = [&](std::size_t i) {
    return WithContext(Decode(files[i].filename().u8string()) + ": ", [&] {
      ImageFile one = read(files[i]);
      return one.geometry.Coordinates(Space::Index) == 2 ? one
                                                         : throw InputError("it is a stack itself; give that file");
    });
  };
  ImageFile image = slice(0);
  image.geometry.dimension = 3;
  image.geometry.size[2] = static_cast<int>(files.size());
  image.geometry.isUneven = steps.size() > 1;
  image.sources = files;
  Gather(image, planes, slice);
  if (image.geometry.isUneven)
  {
    image.warnings.emplace_back(
      "the pictures' numbers have gaps, as when one is missing; the volume assumes an even stack");
  }
  if (image.geometry.calibrated)
  {
    image.spacingWarnings.push_back(NoSliceDistanceWarning(image.geometry.unit));
  }
  return image;
}
} // namespace cvg
