// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "marks/cvgLabelImage.h"
#include "dicom/cvgDicomGeometry.h"
#include "images/cvgChunks.h"
#include "images/cvgImageReader.h"
#include "text/cvgText.h"
#include "values/cvgUnits.h"

#include <nanobind/stl/pair.h>

#include <clocale>
#if defined(__APPLE__)
#  include <xlocale.h>
#endif

namespace cvg::python
{
namespace
{
/** ITK's readers parse numbers in the C library's locale, where 1.5 may be 1. This sets that of one thread alone. */
class PlainNumbers
{
public:
  PlainNumbers(const PlainNumbers &) = delete;
  PlainNumbers &
  operator=(const PlainNumbers &) = delete;

#if defined(_WIN32)
  PlainNumbers()
  {
    std::setlocale(LC_NUMERIC, "C");
  }
  ~PlainNumbers()
  {
    std::setlocale(LC_NUMERIC, m_Former.c_str());
    _configthreadlocale(m_Mode);
  }

private:
  int         m_Mode = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
  std::string m_Former = std::setlocale(LC_NUMERIC, nullptr);
#else
  PlainNumbers() = default;
  ~PlainNumbers()
  {
    freelocale(uselocale(m_Former));
  }

private:
  locale_t m_Former = uselocale(newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale(nullptr))));
#endif
};

/** Calls a method of Python's codecs, or of what they gave, whose ValueError is the core's InputError. */
template <typename... TArguments>
nb::object
Call(nb::handle codecs, const char * method, const TArguments &... arguments)
{
  try
  {
    const PlainNumbers locale;
    return codecs.attr(method)(arguments...);
  }
  catch (const nb::python_error & error)
  {
    if (!error.matches(PyExc_ValueError))
    {
      throw;
    }
    throw InputError(UndecodedMessage(nb::str(error.value()).c_str()));
  }
}

std::string
BytesOf(const nb::object & object)
{
  const auto bytes = nb::cast<nb::bytes>(object);
  return { bytes.c_str(), bytes.size() };
}

/** A reference that may be copied and dropped without the GIL. */
std::shared_ptr<void>
Owning(const nb::object & object, const void * address)
{
  return { const_cast<void *>(address), [owner = object.inc_ref()](void * /*address*/) {
            const nb::gil_scoped_acquire gil;
            owner.dec_ref();
          } };
}

/** \c described: any pixels of the image's type and channels, and its geometry. */
ImageFile
LayoutOf(const nb::object & described)
{
  const auto pixels = nb::cast<Pixels>(described[0]);
  ImageFile  image;
  image.geometry = nb::cast<Geometry>(described[1]);
  image.type = TypeOf(pixels);
  image.components = static_cast<int>(pixels.shape(4));
  image.Check();
  return image;
}

/** \c decoded: packed pixels, their geometry, and whatever keeps the pixels alive. */
ImageFile
Adopt(const nb::object & decoded)
{
  ImageFile image = LayoutOf(decoded);
  image.pixels = Owning(decoded, nb::cast<Pixels>(decoded[0]).data());
  return image;
}

/** \c pages: a TiffPages. */
ImageFile
AdoptPages(const nb::object & pages)
{
  ImageFile image = LayoutOf(pages.attr("describe")());
  image.Defer(ChunkOfTiles(image, nb::cast<std::array<int, 2>>(pages.attr("tile"))),
              [owned = Owning(pages, pages.ptr()), bytes = static_cast<Py_ssize_t>(image.PixelBytes())](
                std::size_t plane, const Window & window, char * out) {
                const nb::gil_scoped_acquire gil;
                const auto [x, y] = window;
                const nb::object memory =
                  nb::steal(PyMemoryView_FromMemory(out, bytes * x.Size() * y.Size(), PyBUF_WRITE));
                Call(static_cast<PyObject *>(owned.get()),
                     "read",
                     plane,
                     std::pair(x.begin, x.end),
                     std::pair(y.begin, y.end),
                     memory);
              });
  return image;
}

/** \c codecs must outlive the result, which may be called without the GIL. */
Codecs
CodecsOf(nb::handle codecs)
{
  return { [=](const Path & path, Palette palette) {
            const nb::gil_scoped_acquire gil;
            return Adopt(Call(codecs, "decode", path, palette == Palette::Indices));
          },
           [=](const Path & path, const ImageFile & image) {
             const nb::gil_scoped_acquire gil;
             Call(codecs, "encode", path, image);
           },
           [=](std::string_view in, std::size_t most, bool raw) {
             const nb::gil_scoped_acquire gil;
             return BytesOf(Call(codecs, "inflate", nb::bytes(in.data(), in.size()), most, raw));
           },
           [=](std::string_view in) {
             const nb::gil_scoped_acquire gil;
             return BytesOf(Call(codecs, "deflate", nb::bytes(in.data(), in.size())));
           },
           {},
           {},
           [=](const Path & path, const std::vector<std::size_t> & pages) {
             const nb::gil_scoped_acquire gil;
             const nb::object             decoded = Call(codecs, "decode_tiff", path, pages);
             return decoded.is_none() ? ImageFile() : AdoptPages(decoded);
           },
           [=](std::string_view in, bool isGzip, std::uint32_t start) {
             const nb::gil_scoped_acquire gil;
             const nb::object             view = nb::steal(
               PyMemoryView_FromMemory(const_cast<char *>(in.data()), static_cast<Py_ssize_t>(in.size()), PyBUF_READ));
             return nb::cast<std::uint32_t>(Call(codecs, "checksum", view, isGzip, start));
           },
           {},
           [=](const Path & path) {
             const nb::gil_scoped_acquire gil;
             return PointMapOf(Call(codecs, "read_transform", path));
           },
           [=](const Path & path) {
             const nb::gil_scoped_acquire gil;
             const nb::object             described = Call(codecs, "describe", path);
             return described.is_none() ? std::nullopt : std::optional(LayoutOf(described));
           } };
}

/** Without any opacity. Those that are still in their file give an empty array, which ViewOf() passes over. */
nb::ndarray<nb::numpy, nb::ro>
PixelsOf(const ImageFile & image)
{
  using Code = nb::dlpack::dtype_code;
  const SampleType            type = image.type;
  const Code                  code = type.isReal ? Code::Float : type.isSigned ? Code::Int : Code::UInt;
  std::array<std::size_t, 5>  shape{ 0, 0, 0, 0, static_cast<std::size_t>(image.ChannelCount()) };
  std::array<std::int64_t, 5> strides{ 0, 0, 0, image.components, 1 };
  for (int axis = 3; axis >= 0; --axis)
  {
    shape[axis] = image.geometry.size[3 - axis];
    strides[axis] = axis == 3 ? strides[3] : strides[axis + 1] * static_cast<std::int64_t>(shape[axis + 1]);
  }
  shape[0] = image.chunks ? 0 : shape[0];
  const nb::capsule owner(new std::shared_ptr<void>(image.pixels),
                          [](void * shared) noexcept { delete static_cast<std::shared_ptr<void> *>(shared); });
  return { image.pixels.get(), 5,
           shape.data(),       owner,
           strides.data(),     { static_cast<std::uint8_t>(code), static_cast<std::uint8_t>(8 * type.bytes), 1 } };
}

void
BindDescription(nb::module_ & module)
{
  using Four = std::array<double, 4>;
  nb::class_<Geometry>(module, "Geometry")
    .def(nb::init<int, std::array<int, 4>, Four, Four, decltype(Geometry::axes), bool>())
    .def_ro("dimension", &Geometry::dimension)
    .def_ro("size", &Geometry::size)
    .def_ro("spacing", &Geometry::spacing)
    .def_ro("origin", &Geometry::origin)
    .def_ro("axes", &Geometry::axes)
    .def_ro("calibrated", &Geometry::calibrated)
    .def("matches", &Geometry::Matches)
    .def("describe", &Geometry::Describe);
  nb::class_<ImageFile>(module, "Description")
    .def("__init__",
         [](ImageFile * self, const Geometry & geometry, int channels, bool isLoop) {
           new (self) ImageFile;
           self->geometry = geometry;
           self->components = channels;
           self->thirdAxisIsTime = isLoop;
         })
    .def_ro("stored", &ImageFile::stored)
    .def_rw("warnings", &ImageFile::warnings)
    .def("geometry", [](const ImageFile & self) { return self.geometry; })
    .def("pixels", &PixelsOf)
    .def("prepare", [](ImageFile & self, const Values & options) { self.Prepare(Options().With(options)); });
}
} // namespace

void
BindFiles(nb::module_ & module)
{
  BindDescription(module);
  nb::class_<Codecs>(module, "Codecs")
    .def(
      "__init__",
      [](Codecs * self, nb::handle codecs) { new (self) Codecs(CodecsOf(codecs)); },
      nb::keep_alive<1, 2>());
  nb::register_exception_translator([](const std::exception_ptr & thrown, void * /*nothing*/) {
    try
    {
      std::rethrow_exception(thrown);
    }
    catch (const UnreadablePixels & error)
    {
      PyErr_SetString(PyExc_ValueError, error.what());
    }
  });
  module.def("read_image", [](const Path & path, const Codecs & codecs, const std::string & series, bool asNeeded) {
    // A result draws its overlay when it is asked to, and by then the file may be gone. So only the largest stay there.
    constexpr std::size_t        mostLoaded = 64 << 20;
    const nb::gil_scoped_release released;
    ImageFile image = ReadImage(path, codecs, series, Palette::Colours, asNeeded ? Extent::AsNeeded : Extent::Whole);
    if (image.Check() <= mostLoaded)
    {
      image.Load();
    }
    return image;
  });
  nb::class_<Companion>(module, "Companion")
    .def(nb::init<>())
    .def(nb::init<Path>())
    .def_static("holding", [](const nb::tuple & decoded) {
      return Companion{ {}, std::make_shared<ImageFile>(Adopt(decoded)) };
    });
  module.def("interpret_tags", [](const std::map<std::uint32_t, std::string> & tags) {
    DataSet data;
    for (const auto & [tag, text] : tags)
    {
      data.elements[tag].bytes = text;
    }
    return std::pair(PlacesOf(data)[0].geometry, HasFrameTimes(data));
  });
  module.def("decode", [](const nb::bytes & text) { return Decode({ text.c_str(), text.size() }); });
  module.def("millimetres_in", [](const std::string & unit) {
    return FindLengthUnit(unit).value_or(LengthUnit{ "", 0 }).millimetres;
  });
  module.def("unused_series_warning", &UnusedSeriesWarning);
}
} // namespace cvg::python
