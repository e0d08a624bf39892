// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "formats/cvgFraming.h"
#include "formats/cvgSliceStack.h"

#include <nanobind/stl/filesystem.h>

#include <fstream>

namespace cvg::python
{
void
BindFiles(nb::module_ & module)
{
  using Vector = std::array<double, 3>;
  nb::class_<SeriesSummary>(module, "SeriesSummary").def(nb::init<std::string, std::string, std::size_t>());
  nb::class_<SlicePlace>(module, "SlicePlace").def(nb::init<Vector, Vector, double, std::string, std::string>());
  nb::class_<SliceStack>(module, "SliceStack")
    .def_ro("order", &SliceStack::order)
    .def_ro("slices", &SliceStack::slices)
    .def_ro("frames", &SliceStack::frames)
    .def_ro("spacing", &SliceStack::spacing)
    .def_ro("warnings", &SliceStack::warnings);
  module.def("choose_series", &ChooseSeries);
  module.def("stack_slices", &StackSlices);
  module.def("check_before_reading", &CheckBeforeReading);
  module.def("is_cut_short", [](const std::filesystem::path & path) {
    std::ifstream stream(path, std::ios::binary);
    return CheckFraming(stream) == Framing::CutShort;
  });
}
} // namespace cvg::python
