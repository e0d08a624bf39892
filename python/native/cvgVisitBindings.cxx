// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "results/cvgVisits.h"

namespace cvg::python
{
namespace
{
/** With the first scan's pixels, which it reads. */
struct KeptVisits
{
  KeptVisits(Pixels firstPixels, const Outcome & first)
    : pixels(std::move(firstPixels))
    , image(first.image)
    , visits(image, ViewOf(pixels, image), first.result)
  {}

  Outcome
  Next(const Pixels &     laterPixels,
       const ImageFile &  later,
       const TypedVisit & visit,
       const Codecs &     codecs,
       const Execution &  execution)
  {
    Outcome                      outcome{ later, {} };
    const SeriesView             series = ViewOf(laterPixels, later);
    const nb::gil_scoped_release released;
    outcome.result = visits.Next(outcome.image, series, visit, codecs, execution);
    return outcome;
  }

  Pixels    pixels;
  ImageFile image;
  Visits    visits;
};
} // namespace

PointMap
PointMapOf(const nb::object & function)
{
  const std::shared_ptr<PyObject> owner(function.inc_ref().ptr(), [](PyObject * object) {
    const nb::gil_scoped_acquire gil;
    nb::handle(object).dec_ref();
  });
  return [owner](VolumePoint from) {
    const nb::gil_scoped_acquire gil;
    const auto [x, y, z] =
      nb::cast<std::array<double, 3>>(nb::handle(owner.get())(nb::make_tuple(from.x, from.y, from.z)));
    return VolumePoint{ x, y, z };
  };
}

void
BindVisits(nb::module_ & module)
{
  nb::class_<TypedVisit>(module, "Visit")
    .def(nb::init<TypedRequest>())
    .def_rw("request", &TypedVisit::request)
    .def_rw("transform_file", &TypedVisit::transformFile)
    .def("use_transform",
         [](TypedVisit & self, const nb::object & function) { self.transform = PointMapOf(function); });
  module.def("complete_visits",
             [](const TypedRequest & first, const std::vector<double> & days, std::vector<TypedVisit> later) {
               CompleteVisits(first, days, later);
               return later;
             });
  nb::class_<KeptVisits>(module, "Visits")
    .def(nb::init<Pixels, const Outcome &>())
    .def("first",
         [](const KeptVisits & self) {
           return Outcome{ self.image, self.visits.First() };
         })
    .def("next", &KeptVisits::Next);
}
} // namespace cvg::python
