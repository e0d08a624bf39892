// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "base/cvgError.h"
#include "formats/cvgMeasurementTable.h"
#include "formats/cvgText.h"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/tuple.h>

namespace cvg::python
{
namespace
{
using Path = std::filesystem::path;
using Points = decltype(Case::boundary);
using Slices = std::optional<std::array<int, 2>>;
using State = std::tuple<int, std::string, std::string, Path, Points, Points, Points, Slices, std::string, std::string>;

Slices
SlicesOf(const Case & entry)
{
  return entry.slices ? Slices({ entry.slices->begin, entry.slices->end - 1 }) : std::nullopt;
}

State
StateOf(const Case & c)
{
  return { c.line, c.id, c.imageCell, c.image, c.boundary, c.inside, c.outside, SlicesOf(c), c.error, c.content };
}

void
Restore(Case * self, const State & state)
{
  Case & c = *new (self) Case;
  Slices slices;
  std::tie(c.line, c.id, c.imageCell, c.image, c.boundary, c.inside, c.outside, slices, c.error, c.content) = state;
  if (slices)
  {
    c.slices = Span::Inclusive((*slices)[0], (*slices)[1]);
  }
}
} // namespace

void
BindCohort(nb::module_ & module)
{
  nb::class_<Case>(module, "Case")
    .def_ro("id", &Case::id)
    .def_ro("image", &Case::image)
    .def_ro("boundary", &Case::boundary)
    .def_ro("inside", &Case::inside)
    .def_ro("outside", &Case::outside)
    .def_ro("error", &Case::error)
    .def_prop_ro("slices", &SlicesOf)
    .def("fingerprint", &Fingerprint)
    .def("failure_line", &FailureLine)
    .def("__getstate__", &StateOf)
    .def("__setstate__", &Restore);
  module.def("read_cohort", [](const Path & table) {
    const std::string text = ReadText(table);
    return WithContext(table.string() + ": ", [&] { return ParseCohort(text, table.parent_path()); });
  });
  module.def("measurements_header", &MeasurementsHeader);
}
} // namespace cvg::python
