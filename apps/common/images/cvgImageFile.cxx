// SPDX-License-Identifier: Apache-2.0
#include "images/cvgImageFile.h"

#include "images/cvgChunks.h"
#include "text/cvgText.h"

#include <numeric>
#include <utility>

namespace cvg
{
namespace
{
constexpr SampleType Float{ 4, true, true };

/** The same values as floats, which hold those of planes of different types alike. */
void
Widen(ImageFile & image)
{
  const ImageFile narrow = image;
  image.type = Float;
  image.Allocate();
  const std::array<int, 4> & size = image.geometry.size;
  for (std::size_t row = 0; row < static_cast<std::size_t>(size[1]) * size[2] * size[3]; ++row)
  {
    narrow.ReadRow(row, static_cast<float *>(image.pixels.get()) + row * size[0] * image.components);
  }
}

/** Copies a plane's components to the place of the first of them in another image. */
void
CopyPlane(const ImageFile & from, const PlaneSource & source, const ImageFile & to, char * out)
{
  const std::size_t pixels = static_cast<std::size_t>(to.geometry.size[0]) * to.geometry.size[1];
  const char *      in = static_cast<const char *>(from.pixels.get()) + source.plane * pixels * from.PixelBytes() +
                    source.component.value_or(0) * from.type.bytes;
  const int  count = source.component ? 1 : from.components;
  const bool unchanged = from.type == to.type && source.gain == 1 && source.offset == 0;
  if (unchanged && count == from.components && count == to.components)
  {
    std::memcpy(out, in, pixels * to.PixelBytes());
    return;
  }
  const ImageView::Reader reader = from.View().reader;
  std::vector<float>      values(count);
  for (std::size_t i = 0; i < pixels; ++i, in += from.PixelBytes(), out += to.PixelBytes())
  {
    if (!unchanged)
    {
      reader(in, from.type.bytes, count, values.data());
      std::transform(values.begin(), values.end(), values.begin(), [&](float v) {
        return static_cast<float>(source.gain * v + source.offset);
      });
    }
    std::memcpy(
      out, unchanged ? in : static_cast<const void *>(values.data()), static_cast<std::size_t>(count) * to.type.bytes);
  }
}

/** An image of this type without pixels, the size of a window. */
ImageFile
LayoutOfWindow(SampleType type, int components, const Window & window)
{
  ImageFile part;
  part.geometry.size = { window.x.Size(), window.y.Size(), 1, 1 };
  part.type = type;
  part.components = components;
  return part;
}

/** A window of one plane as an image of its own. */
ImageFile
PartOf(const ImageFile & image, std::size_t plane, const Window & window)
{
  ImageFile part = LayoutOfWindow(image.type, image.components, window);
  part.Allocate();
  auto * const out = static_cast<char *>(part.pixels.get());
  if (image.chunks)
  {
    image.chunks->reader(plane, window, out);
    return part;
  }
  const std::size_t length = window.x.Size() * image.PixelBytes();
  for (int y = 0; y < window.y.Size(); ++y)
  {
    const std::size_t pixel =
      (plane * image.geometry.size[1] + window.y.begin + y) * image.geometry.size[0] + window.x.begin;
    std::memcpy(out + y * length, static_cast<const char *>(image.pixels.get()) + pixel * image.PixelBytes(), length);
  }
  return part;
}

/** As Gather(), for each window when it is read. */
void
GatherLater(ImageFile & image, const std::vector<PlaneSource> & planes, std::map<std::size_t, ImageFile> files)
{
  const std::size_t        channels = planes.size() / image.Planes();
  const std::array<int, 2> chunkSize = files.begin()->second.chunks->size;
  image.Defer(chunkSize,
              [=, files = std::move(files), type = image.type, components = image.components](
                std::size_t plane, const Window & window, char * out) {
                const ImageFile to = LayoutOfWindow(type, components, window);
                for (std::size_t channel = 0; channel < channels; ++channel)
                {
                  PlaneSource     source = planes[plane * channels + channel];
                  const ImageFile from = PartOf(files.at(source.file), std::exchange(source.plane, 0), window);
                  CopyPlane(from, source, to, out + channel * (to.PixelBytes() / channels));
                }
              });
}

/** As ImageFile::MapValues(), for each window when it is read. */
void
MapLater(ImageFile & image, const std::function<ValueMap(int)> & mapOf)
{
  std::vector<ValueMap> maps(image.Planes());
  std::generate(maps.begin(), maps.end(), [&, plane = 0]() mutable { return mapOf(plane++); });
  if (std::none_of(maps.begin(), maps.end(), [](const ValueMap & map) { return static_cast<bool>(map); }))
  {
    return;
  }
  const ImageFile stored = image;
  image.type = Float;
  image.Defer(stored.chunks->size,
              [stored, maps = std::move(maps)](std::size_t plane, const Window & window, char * out) {
                ImageFile part = PartOf(stored, plane, window);
                part.MapValues([&](int /*only*/) { return maps[plane]; });
                CopyPlane(part, {}, LayoutOfWindow(Float, part.components, window), out);
              });
}
} // namespace

std::size_t
ImageFile::Check() const
{
  auto bytes = static_cast<double>(PixelBytes());
  for (int axis = 0; axis < 4; ++axis)
  {
    if (geometry.size[axis] < 1 || geometry.size[axis] > MaximumSide)
    {
      throw InputError(Text("its header gives a size of ",
                            geometry.size[axis],
                            " along axis ",
                            axis,
                            ", but 1 to ",
                            MaximumSide,
                            " are possible; export it again"));
    }
    if (!(geometry.spacing[axis] > 0 && std::isfinite(geometry.spacing[axis] + geometry.origin[axis])))
    {
      throw InputError(Text("its header gives spacing ",
                            geometry.spacing[axis],
                            " and origin ",
                            geometry.origin[axis],
                            " along axis ",
                            axis,
                            "; correct the header"));
    }
    bytes *= geometry.size[axis];
  }
  if (const Position probe = geometry.ToIndex({ 1, 1, 1 }, Space::Lps); !std::isfinite(probe[0] + probe[1] + probe[2]))
  {
    throw InputError("its header gives axes that do not span a volume; correct the header");
  }
  if (components > 1024)
  {
    throw InputError(
      Text("it has ", components, " values in each pixel, and at most 64 channels are segmented; extract some"));
  }
  if (bytes > MaximumImageBytes)
  {
    throw InputError(Text("its pixels need ",
                          std::ceil(bytes / (1 << 20)),
                          " MiB, and the limit is ",
                          MaximumImageBytes / (1 << 20),
                          " MiB; crop it, or check its header"));
  }
  return static_cast<std::size_t>(bytes);
}

void
ImageFile::Allocate()
{
  // Unlike a vector's, these zeros take no memory until they are overwritten.
  pixels = std::shared_ptr<void>(std::calloc(Check() + 1, 1), std::free);
  chunks = nullptr;
  if (!pixels)
  {
    throw InputError(Text(
      "its pixels need ", (Check() >> 20U) + 1, " MiB, more memory than is available; crop it, or allow more memory"));
  }
}

void
ImageFile::Defer(std::array<int, 2> chunkSize, WindowReader reader)
{
  Check();
  chunks = std::make_shared<Chunks>(*this, chunkSize, std::move(reader));
  pixels = nullptr;
}

void
ImageFile::Load()
{
  if (!chunks)
  {
    return;
  }
  ImageFile whole = *this;
  whole.Allocate();
  const std::size_t planeBytes = Check() / Planes();
  for (std::size_t plane = 0; plane < Planes(); ++plane)
  {
    chunks->reader(plane,
                   { { 0, geometry.size[0] }, { 0, geometry.size[1] } },
                   static_cast<char *>(whole.pixels.get()) + plane * planeBytes);
  }
  *this = std::move(whole);
}

void
ImageFile::Prepare(const Options & options)
{
  stored = geometry;
  thirdAxisIsTime = thirdAxisIsTime || options.thirdAxisIsTime;
  ChooseChannels(options.channels);
  UseSpacing(options.spacing);
}

void
ImageFile::ChooseChannels(const std::vector<std::string> & words)
{
  std::vector<int> all(ChannelCount());
  std::iota(all.begin(), all.end(), 0);
  const auto find = [&](const std::string & word) {
    std::vector<int> found;
    std::copy_if(all.begin(), all.end(), std::back_inserter(found), [&, number = ParseInteger(word)](int c) {
      return number && *number < ChannelCount() ? c == *number
                                                : !word.empty() && Lower(ChannelName(c)) == Lower(Trim(word));
    });
    if (found.size() != 1)
    {
      throw InputError(Text(
        "the image has ",
        found.empty() ? "no channel " : "several channels ",
        Quoted(word),
        "; choose by number or name among ",
        Join(Map(all, [&](int c) { return Trim(Text(c, ' ', ChannelName(c).empty() ? "" : Quoted(ChannelName(c)))); }),
             ", ")));
    }
    return found[0];
  };
  chosenChannels = words.empty() ? chosenChannels : Map(words, find);
}

void
ImageFile::UseSpacing(std::vector<double> millimetres)
{
  if (millimetres.empty())
  {
    warnings.insert(warnings.end(), spacingWarnings.begin(), spacingWarnings.end());
    return;
  }
  const std::size_t needed = geometry.size[2] > 1 && !thirdAxisIsTime ? 3 : 2;
  millimetres.resize(millimetres.size() == 1 ? needed : millimetres.size(), millimetres[0]);
  if (millimetres.size() < needed || millimetres.size() > static_cast<std::size_t>(geometry.dimension))
  {
    throw InputError(Text("the spacing has ",
                          millimetres.size(),
                          " lengths, but the image is ",
                          View().DescribeSize(),
                          "; give ",
                          needed == 3 ? "three, such as 0.5,0.5,2" : "two, such as 0.5,0.5"));
  }
  const double factor = geometry.MillimetresPerUnit();
  for (std::size_t axis = 0; axis < 4; ++axis)
  {
    geometry.origin[axis] *= axis < 3 ? factor : 1;
    geometry.spacing[axis] = axis < millimetres.size() ? millimetres[axis] : geometry.spacing[axis];
  }
  geometry.calibrated = true;
  geometry.unit = "mm";
  nifti = nullptr;
}

void
ImageFile::MapValues(const std::function<ValueMap(int)> & mapOf)
{
  if (chunks)
  {
    MapLater(*this, mapOf);
    return;
  }
  const std::size_t inPlane = static_cast<std::size_t>(geometry.size[0]) * geometry.size[1] * components;
  const int         planes = geometry.size[2] * geometry.size[3];
  float *           values = nullptr;
  for (int plane = 0; plane < planes; ++plane)
  {
    if (const ValueMap map = mapOf(plane))
    {
      if (values == nullptr)
      {
        Widen(*this);
        values = static_cast<float *>(pixels.get());
      }
      float * first = values + plane * inPlane;
      std::transform(first, first + inPlane, first, [&](float value) { return static_cast<float>(map(value)); });
    }
  }
  const auto isShort = [](float value) {
    return std::abs(value) < 32768 && static_cast<float>(static_cast<int>(value)) == value;
  };
  if (values != nullptr && std::all_of(values, values + planes * inPlane, isShort))
  {
    const std::shared_ptr<void> wide = pixels;
    type = { 2, false, true };
    Allocate();
    std::transform(values, values + planes * inPlane, static_cast<std::int16_t *>(pixels.get()), [](float value) {
      return static_cast<std::int16_t>(value);
    });
  }
}

SeriesView
ImageFile::View() const
{
  SeriesView view = SeriesView::Packed(chunks ? chunks->Address() : pixels.get(),
                                       chunks ? ImageView::Reader(*chunks)
                                              : ImageView::ReaderFor(type.bytes, type.isReal, type.isSigned),
                                       type.bytes,
                                       components,
                                       geometry.size);
  view.channels = ChannelCount();
  Describe(view);
  return view;
}

void
ImageFile::Describe(SeriesView & view) const
{
  view.Choose(chosenChannels);
  geometry.Apply(view);
  view.toSuv = intensity.units.rfind("SUV", 0) == 0 ? intensity.factor : 0;
}

std::string
UndecodedMessage(const std::string & cause)
{
  return "it cannot be decoded (" + Trim(Split(Trim(Decode(cause)), "\n").back()) +
         "); if another program opens it, export it from there without compression, and else copy it again";
}

void
Gather(ImageFile &                                   image,
       const std::vector<PlaneSource> &              planes,
       const std::function<ImageFile(std::size_t)> & decoded)
{
  const std::array<int, 4> &              size = image.geometry.size;
  const std::size_t                       channels = planes.size() / size[2] / size[3];
  std::multimap<std::size_t, std::size_t> byFile;
  bool                                    inPlace = channels == 1;
  for (std::size_t i = 0; i < planes.size(); ++i)
  {
    byFile.emplace(planes[i].file, i);
    inPlace = inPlace && planes[i].file == 0 && planes[i].plane == i && !planes[i].component && planes[i].gain == 1 &&
              planes[i].offset == 0;
  }
  ImageFile                        from;
  std::map<std::size_t, ImageFile> deferred;
  for (auto entry = byFile.begin(); entry != byFile.end(); ++entry)
  {
    const PlaneSource & source = planes[entry->second];
    const bool          first = entry == byFile.begin();
    from = first || std::prev(entry)->first != entry->first ? decoded(source.file) : from;
    const std::array<int, 4> & own = from.geometry.size;
    const int                  taken = source.component ? 1 : from.components;
    if (first)
    {
      image.type = from.type;
      image.components = static_cast<int>(channels) * taken;
    }
    if (own[0] != size[0] || own[1] != size[1] || source.plane >= static_cast<std::size_t>(own[2]) * own[3] ||
        source.component.value_or(0) >= from.components || image.components != static_cast<int>(channels) * taken)
    {
      throw InputError(
        Text(from.sources.empty() ? "a plane" : Decode(from.sources[0].filename().u8string()),
             " differs in size or type from the other slices or from its header; move it away, or export it again"));
    }
    if (inPlace && planes.size() == static_cast<std::size_t>(own[2]) * own[3])
    {
      image.pixels = from.pixels;
      image.chunks = from.chunks;
      return;
    }
    const bool widens = !(image.type == Float) && !(from.type == image.type && source.gain == 1 && source.offset == 0);
    if (first ? from.chunks != nullptr : !deferred.empty())
    {
      deferred.try_emplace(source.file, from);
      image.type = widens ? Float : image.type;
      continue;
    }
    from.Load();
    if (first)
    {
      image.Allocate();
    }
    if (widens)
    {
      Widen(image);
    }
    const std::size_t place = entry->second / channels * size[0] * size[1] * image.PixelBytes() +
                              entry->second % channels * taken * image.type.bytes;
    CopyPlane(from, source, image, static_cast<char *>(image.pixels.get()) + place);
  }
  if (!deferred.empty())
  {
    GatherLater(image, planes, std::move(deferred));
  }
}
} // namespace cvg
