// SPDX-License-Identifier: Apache-2.0
#include "images/cvgImageFile.h"

#include "base/cvgError.h"
#include "dicom/cvgDicomFolder.h"
#include "images/cvgDicomSeries.h"
#include "images/cvgImageReader.h"

#include <cstdlib>

namespace cvg
{
namespace
{
template <typename T>
constexpr std::pair<ImageView::Reader, std::ptrdiff_t> Component{ &ImageView::Read<T>, sizeof(T) };

std::pair<ImageView::Reader, std::ptrdiff_t>
ComponentOf(itk::IOComponentEnum type)
{
  using Type = itk::IOComponentEnum;
  switch (type)
  {
    case Type::UCHAR:
      return Component<unsigned char>;
    case Type::CHAR:
      return Component<signed char>;
    case Type::USHORT:
      return Component<unsigned short>;
    case Type::SHORT:
      return Component<short>;
    case Type::UINT:
      return Component<unsigned int>;
    case Type::INT:
      return Component<int>;
    case Type::ULONG:
      return Component<unsigned long>;
    case Type::LONG:
      return Component<long>;
    case Type::ULONGLONG:
      return Component<unsigned long long>;
    case Type::LONGLONG:
      return Component<long long>;
    case Type::FLOAT:
      return Component<float>;
    case Type::DOUBLE:
      return Component<double>;
    default:
      throw InputError("its pixel type is unknown; convert it to integers or floats");
  }
}
} // namespace

std::size_t
ImageFile::PixelBytes() const
{
  return static_cast<std::size_t>(ComponentOf(componentType).second) * components;
}

void
ImageFile::Adopt(const SliceStack & stack)
{
  geometry = stack.geometry;
  thirdAxisIsTime = stack.thirdAxisIsTime;
  warnings.insert(warnings.end(), stack.warnings.begin(), stack.warnings.end());
  spacingWarnings = stack.spacingWarnings;
}

void
ImageFile::Allocate()
{
  auto bytes = static_cast<double>(PixelBytes());
  for (const int size : geometry.size)
  {
    bytes *= size;
  }
  const std::string need = Text("its pixels need ", std::ceil(bytes / (1 << 20)), " MiB, ");
  if (bytes > MaximumImageBytes)
  {
    throw InputError(need +
                     Text("and the limit is ", MaximumImageBytes / (1 << 20), " MiB; crop it, or check its header"));
  }
  // Unlike a vector's, these zeros take no memory until they are overwritten.
  pixels = std::shared_ptr<void>(std::calloc(static_cast<std::size_t>(bytes) + 1, 1), std::free);
  if (!pixels)
  {
    throw InputError(need + "more memory than is available; crop it, or allow more memory");
  }
}

SeriesView
ImageFile::View() const
{
  const auto [reader, size] = ComponentOf(componentType);
  SeriesView view = SeriesView::Packed(pixels.get(), reader, size, components, geometry.size);
  view.channels -= hasAlpha ? 1 : 0;
  view.axialAxis = geometry.InLps().AxialAxis();
  if (geometry.calibrated)
  {
    view.spacing = geometry.spacing;
  }
  return view;
}

ImageFile
ReadImage(const std::filesystem::path & path, const std::string & series)
{
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
  {
    return ReadDicomSeries(path, series);
  }
  ImageFile image = ReadImageFile(path);
  if (!series.empty())
  {
    image.warnings.push_back(UnusedSeriesWarning(series));
  }
  return image;
}
} // namespace cvg
