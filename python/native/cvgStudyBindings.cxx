// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "marks/cvgTypedRequest.h"
#include "study/cvgStudy.h"

#include <atomic>
#include <mutex>
#include <thread>

namespace cvg::python
{
namespace
{
/** A study with the pixels that it reads. Threads may share one, and then take turns. */
class KeptStudy
{
public:
  KeptStudy(Pixels pixels, ImageFile image)
    : m_Pixels(std::move(pixels))
    , m_Image(std::move(image))
    , m_Study(ViewOf(m_Pixels, m_Image))
  {}

  Outcome
  Segment(const TypedRequest & typed, const Codecs & codecs, const Execution & execution, bool isDragged)
  {
    if (m_User == std::this_thread::get_id())
    {
      throw InputError("the session is already segmenting; call it again after its progress callback has returned");
    }
    const nb::gil_scoped_release released;
    const std::lock_guard        lock(m_Mutex);
    m_User = std::this_thread::get_id();
    const std::shared_ptr<void> leave(nullptr, [this](void * /*nothing*/) { m_User = std::thread::id(); });
    Outcome                     outcome{ m_Image, {} };
    const Request               request = typed.On(m_Image, codecs, outcome.image.warnings);
    auto                        preview = isDragged ? m_Study.Preview(request, execution) : std::nullopt;
    outcome.result = preview ? std::move(*preview) : m_Study.Segment(request, execution);
    return outcome;
  }

private:
  Pixels                       m_Pixels;
  ImageFile                    m_Image;
  Study                        m_Study;
  std::mutex                   m_Mutex;
  std::atomic<std::thread::id> m_User{};
};

nb::dict
DescribeOption(const Option & option)
{
  nb::dict row;
  row["name"] = option.name;
  row["help"] = option.help;
  row["kind"] = std::array{ "switch", "integer", "number", "word", "words", "range", "numbers" }.at(
    static_cast<std::size_t>(option.kind));
  row["scope"] = std::array{ "call", "object", "file", "speed" }.at(static_cast<std::size_t>(option.scope));
  row["words"] = option.words;
  row["default"] = option.usual;
  return row;
}
} // namespace

SampleType
TypeOf(const Pixels & pixels)
{
  using Code = nb::dlpack::dtype_code;
  const auto       code = static_cast<Code>(pixels.dtype().code);
  const SampleType type{ static_cast<int>(pixels.itemsize()), code == Code::Float, code != Code::UInt };
  if (code > Code::Float || ImageView::ReaderFor(type.bytes, type.isReal, type.isSigned) == nullptr)
  {
    throw nb::type_error("the pixel type is not supported; convert the image to integers or floats");
  }
  return type;
}

SeriesView
ViewOf(const Pixels & pixels, const ImageFile & image)
{
  if (image.chunks)
  {
    return image.View();
  }
  const SampleType type = TypeOf(pixels);
  SeriesView       view;
  view.data = static_cast<const char *>(pixels.data());
  view.reader = ImageView::ReaderFor(type.bytes, type.isReal, type.isSigned);
  view.channels = static_cast<int>(pixels.shape(4));
  view.strideChannel = pixels.stride(4) * type.bytes;
  for (int axis = 0; axis < 4; ++axis)
  {
    view.size[axis] = static_cast<int>(pixels.shape(3 - axis));
    view.strides[axis] = pixels.stride(3 - axis) * type.bytes;
  }
  if (view.size != image.geometry.size)
  {
    throw InputError("the image has changed size since it was segmented; segment it again");
  }
  image.Describe(view);
  return view;
}

void
BindStudy(nb::module_ & module)
{
  module.def("options", [] { return Map(AllOptions(), DescribeOption); });
  nb::class_<TypedObject>(module, "Object")
    .def(
      nb::
        init<std::optional<int>, std::string, decltype(TypedObject::points), Values, Companion, Companion, Companion>(),
      nb::arg().none(),
      nb::arg(),
      nb::arg(),
      nb::arg(),
      nb::arg(),
      nb::arg(),
      nb::arg());
  nb::class_<TypedRequest>(module, "Request")
    .def(nb::init<Path, std::string, Values>())
    .def_rw("options", &TypedRequest::options)
    .def_rw("objects", &TypedRequest::objects)
    .def_rw("point_files", &TypedRequest::pointFiles)
    .def_rw("initial", &TypedRequest::initial)
    .def_rw("probability", &TypedRequest::probability)
    .def_rw("mask", &TypedRequest::mask)
    .def("unusual", [](const TypedRequest & self) { return self.Resolved().Unusual(); });
  nb::class_<KeptStudy>(module, "Study").def(nb::init<Pixels, ImageFile>()).def("segment", &KeptStudy::Segment);
}
} // namespace cvg::python
