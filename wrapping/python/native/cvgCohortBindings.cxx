// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "formats/cvgMeasurementTable.h"
#include "formats/cvgMeshFile.h"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/tuple.h>

namespace cvg::python
{
namespace
{
using Path = std::filesystem::path;
using Points = decltype(TypedObject::boundary);
using Slices = std::optional<std::array<int, 2>>;
using State = std::tuple<int,
                         std::string,
                         std::string,
                         std::string,
                         Path,
                         std::string,
                         std::vector<double>,
                         Points,
                         Points,
                         Points,
                         Slices,
                         std::string,
                         std::string,
                         std::string,
                         std::string,
                         Warnings,
                         Points,
                         double,
                         int,
                         std::array<std::optional<Path>, 3>>;

Slices
SlicesOf(const Case & entry)
{
  return entry.slices ? Slices({ entry.slices->begin, entry.slices->end - 1 }) : std::nullopt;
}

/** Python would read an empty path as the current folder. */
std::optional<Path>
IfGiven(const Path & path)
{
  return path.empty() ? std::nullopt : std::optional(path);
}

State
StateOf(const Case & c)
{
  return { c.line,
           c.id,
           c.idCell,
           c.imageCell,
           c.image,
           c.series,
           c.spacing,
           c.clicks.boundary,
           c.clicks.inside,
           c.clicks.outside,
           SlicesOf(c),
           c.error,
           c.content,
           c.shape,
           c.mesh,
           c.warnings,
           c.clicks.box,
           c.clicks.size,
           c.clicks.alternative,
           { IfGiven(c.scribbles), IfGiven(c.initial), IfGiven(c.probability) } };
}

void
Restore(Case * self, const State & state)
{
  Case &                             c = *new (self) Case;
  Slices                             slices;
  std::array<std::optional<Path>, 3> files;
  std::tie(c.line,
           c.id,
           c.idCell,
           c.imageCell,
           c.image,
           c.series,
           c.spacing,
           c.clicks.boundary,
           c.clicks.inside,
           c.clicks.outside,
           slices,
           c.error,
           c.content,
           c.shape,
           c.mesh,
           c.warnings,
           c.clicks.box,
           c.clicks.size,
           c.clicks.alternative,
           files) = state;
  c.scribbles = files[0].value_or("");
  c.initial = files[1].value_or("");
  c.probability = files[2].value_or("");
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
    .def_prop_ro("boundary", [](const Case & c) { return c.clicks.boundary; })
    .def_prop_ro("inside", [](const Case & c) { return c.clicks.inside; })
    .def_prop_ro("outside", [](const Case & c) { return c.clicks.outside; })
    .def_prop_ro("box", [](const Case & c) { return c.clicks.box; })
    .def_prop_ro("size", [](const Case & c) { return c.clicks.size; })
    .def_prop_ro("alternative", [](const Case & c) { return c.clicks.alternative; })
    .def_prop_ro("scribbles", [](const Case & c) { return IfGiven(c.scribbles); })
    .def_prop_ro("initial", [](const Case & c) { return IfGiven(c.initial); })
    .def_prop_ro("probability", [](const Case & c) { return IfGiven(c.probability); })
    .def_ro("series", &Case::series)
    .def_ro("spacing", &Case::spacing)
    .def_ro("shape", &Case::shape)
    .def_ro("mesh", &Case::mesh)
    .def_ro("error", &Case::error)
    .def_prop_ro("slices", &SlicesOf)
    .def("fingerprint", &Fingerprint)
    .def("failure_line", &FailureLine)
    .def("__getstate__", &StateOf)
    .def("__setstate__", &Restore);
  module.def("read_cohort", [](const Path & table) {
    Warnings          warnings;
    std::vector<Case> cases = ReadCohort(table, warnings);
    return std::tuple(std::move(cases), warnings);
  });
  module.def("mesh_formats", &MeshFormats);
  module.def("format_record", &FormatRecord);
  module.def("line_of_record", &LineOfRecord);
  module.def("measurements_header", &MeasurementsHeader);
}
} // namespace cvg::python
