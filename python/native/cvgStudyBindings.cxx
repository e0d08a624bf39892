// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "study/cvgStudy.h"
#include "values/cvgNames.h"
#include "values/cvgTypedValues.h"

#include <atomic>
#include <mutex>
#include <thread>

namespace cvg::python
{
namespace
{
using Points = std::vector<std::vector<double>>;

/** A study with the pixels that it reads. Threads may share one, and then take turns. */
class KeptStudy
{
public:
  KeptStudy(Pixels pixels, ImageFile image)
    : m_Pixels(std::move(pixels))
    , m_Image(std::move(image))
    , m_Study(ViewOf(m_Pixels, m_Image.geometry, m_Image.chosenChannels))
  {}

  Outcome
  Segment(const std::vector<Object> & objects,
          const Settings &            settings,
          const Extent &              extent,
          const Execution &           execution)
  {
    if (m_User == std::this_thread::get_id())
    {
      throw InputError("the session is already segmenting; call it again after its progress callback has returned");
    }
    const nb::gil_scoped_release released;
    const std::lock_guard        lock(m_Mutex);
    m_User = std::this_thread::get_id();
    const std::shared_ptr<void> leave(nullptr, [this](void * /*nothing*/) { m_User = std::thread::id(); });
    return { m_Image, objects, m_Study.Segment(objects, settings, extent, execution) };
  }

private:
  Pixels                       m_Pixels;
  ImageFile                    m_Image;
  Study                        m_Study;
  std::mutex                   m_Mutex;
  std::atomic<std::thread::id> m_User{};
};

void
MakeObject(Object *            self,
           int                 label,
           const std::string & name,
           const Points &      boundary,
           const Points &      inside,
           const Points &      outside,
           const Points &      box,
           double              size,
           int                 alternative,
           const Geometry &    geometry,
           const std::string & spaceName)
{
  new (self) Object(TypedObject{ label, name, boundary, inside, outside, {}, box, size, alternative }.Locate(
    geometry, Named<Space>("space", spaceName)));
}

void
MakeSettings(Settings *          self,
             const std::string & model,
             bool                convex,
             const std::string & cost,
             double              radius,
             double              tolerance,
             std::optional<int>  iterations)
{
  Settings settings;
  settings.model = Named<Model>("model", model);
  settings.convex = convex;
  settings.cost = Named<CostModel>("cost", cost);
  settings.curvatureRadius = radius;
  settings.landmarkTolerance = tolerance;
  settings.maximumIterations = iterations.value_or(settings.maximumIterations);
  settings.Check();
  new (self) Settings(settings);
}

void
MakeExtent(Extent *                                  self,
           std::optional<int>                        axis,
           const std::optional<std::array<int, 2>> & slices,
           bool                                      time,
           const std::string &                       shape)
{
  new (self) Extent{ axis,
                     slices ? std::optional(Span::Inclusive((*slices)[0], (*slices)[1])) : std::nullopt,
                     time,
                     Named<ShapeRequest>("shape", shape) };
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
ViewOf(const Pixels & pixels, const Geometry & geometry, const std::vector<int> & channels)
{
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
  if (view.size != geometry.size)
  {
    throw InputError("the image has changed size since it was segmented; segment it again");
  }
  view.Choose(channels);
  geometry.Apply(view);
  return view;
}

void
BindStudy(nb::module_ & module)
{
  using nb::arg;
  nb::class_<Object>(module, "Object")
    .def("__init__", &MakeObject)
    .def_rw("size", &Object::size)
    .def_rw("alternative", &Object::alternative)
    .def("add_scribbles", [](Object & self, const Labels<const std::uint8_t> & labels, const Geometry & geometry) {
      CheckCount(labels, geometry);
      self.AddScribbles(labels.data(), geometry.size);
    });
  nb::class_<Settings>(module, "Settings")
    .def("__init__",
         &MakeSettings,
         arg("model"),
         arg("convex"),
         arg("cost"),
         arg("radius"),
         arg("tolerance"),
         arg("iterations").none());
  nb::class_<Extent>(module, "Extent")
    .def("__init__", &MakeExtent, arg("axis").none(), arg("slices").none(), arg("time"), arg("shape"));
  module.def("with_initial", [](std::vector<Object> objects, const Pixels & labels, const Geometry & geometry) {
    WithContext("the initial mask: ", [&] { AddRoughMasks(objects, PiecesOfLabels(ViewOf(labels, geometry))); });
    return objects;
  });
  module.def("with_probability", [](std::vector<Object> objects, const Pixels & values, const Geometry & geometry) {
    WithContext("the probability map: ", [&] { AddProbability(objects, ViewOf(values, geometry)); });
    return objects;
  });
  nb::class_<KeptStudy>(module, "Study").def(nb::init<Pixels, ImageFile>()).def("segment", &KeptStudy::Segment);
  module.def("check_space", [](const std::string & space) { Named<Space>("space", space); });
}
} // namespace cvg::python
