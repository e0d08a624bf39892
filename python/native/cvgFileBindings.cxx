// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "dicom/cvgDicomFolder.h"
#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgFraming.h"
#include "text/cvgText.h"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>

namespace cvg::python
{
void
BindFiles(nb::module_ & module)
{
  nb::class_<SeriesSummary>(module, "SeriesSummary").def(nb::init<std::string, std::string, std::size_t>());
  nb::class_<SlicePlace>(module, "SlicePlace").def_ro("geometry", &SlicePlace::geometry);
  nb::class_<SliceStack>(module, "SliceStack")
    .def_ro("geometry", &SliceStack::geometry)
    .def_ro("is_loop", &SliceStack::thirdAxisIsTime)
    .def_ro("order", &SliceStack::order)
    .def_ro("warnings", &SliceStack::warnings)
    .def_ro("spacing_warnings", &SliceStack::spacingWarnings);
  module.def("check_before_reading", &CheckBeforeReading);
  module.def("check_dicom_folder", &CheckDicomFolder);
  module.def("choose_series", &ChooseSeries);
  module.def("decode", [](const nb::bytes & text) { return Decode({ text.c_str(), text.size() }); });
  module.def("has_frame_times", &HasFrameTimes);
  module.def("interpret_dicom", &InterpretDicom);
  module.def("place_of", &PlaceOf);
  module.def("stack_slices", &StackSlices);
  module.def("unused_series_warning", &UnusedSeriesWarning);
}
} // namespace cvg::python
