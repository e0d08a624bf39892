// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "cohort/cvgCohortRun.h"
#include "results/cvgOutputFiles.h"
#include "values/cvgNames.h"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/tuple.h>

namespace cvg::python
{
namespace
{
using Path = std::filesystem::path;
using Strings = std::vector<std::string>;

/** What another process needs to store a row. */
auto
FieldsOf(RowFiles & row)
{
  return std::tie(row.entry.id,
                  row.entry.idCell,
                  row.entry.imageCell,
                  row.entry.warnings,
                  row.folder,
                  row.mask,
                  row.mesh,
                  row.fingerprints);
}
using State = std::tuple<std::string, std::string, std::string, Strings, Path, std::string, std::string, Strings>;

/** A row's cells, by the names of Python's arguments. */
nb::dict
CellsOf(const Case & c)
{
  nb::dict cells;
  for (const auto & [name, path] : { std::pair{ "image", &c.image },
                                     { "scribbles", &c.scribbles },
                                     { "initial", &c.initial },
                                     { "probability", &c.probability } })
  {
    cells[name] = path->empty() ? std::nullopt : std::optional(*path);
  }
  cells["boundary"] = c.clicks.boundary;
  cells["inside"] = c.clicks.inside;
  cells["outside"] = c.clicks.outside;
  cells["box"] = c.clicks.box;
  cells["size"] = c.clicks.size > 0 ? std::optional(c.clicks.size) : std::nullopt;
  cells["alternative"] = c.clicks.alternative;
  cells["series"] = c.series;
  cells["spacing"] = c.spacing;
  cells["shape"] = c.shape;
  cells["slices"] = c.slices ? std::optional(std::array{ c.slices->begin, c.slices->end - 1 }) : std::nullopt;
  return cells;
}
} // namespace

void
BindCohort(nb::module_ & module)
{
  nb::class_<RowFiles>(module, "RowFiles")
    .def_ro("folder", &RowFiles::folder)
    .def_ro("mask", &RowFiles::mask)
    .def_ro("mesh", &RowFiles::mesh)
    .def("cells", [](const RowFiles & self) { return CellsOf(self.entry); })
    .def("stored_line", &RowFiles::StoredLine)
    .def("forget", &RowFiles::Forget)
    .def("__getstate__", [](RowFiles & self) { return State(FieldsOf(self)); })
    .def("__setstate__", [](RowFiles * self, const State & state) { FieldsOf(*new (self) RowFiles) = state; });
  nb::class_<CohortRun>(module, "CohortRun")
    .def("ids", [](const CohortRun & self) { return Map(self.Cases(), [](const Case & c) { return c.id; }); })
    .def("files_of", &CohortRun::FilesOf)
    .def("succeed", &CohortRun::Succeed)
    .def("fail", &CohortRun::Fail)
    .def("finish", &CohortRun::Finish);
  module.def("open_cohort",
             [](const Path &        table,
                const Path &        folder,
                const Strings &     formats,
                const std::string & options,
                const std::string & formerOptions) {
               Warnings  warnings;
               CohortRun run(table, folder, formats.at(0), formats.at(1), options, formerOptions, warnings);
               return std::tuple(std::move(run), warnings);
             });
  module.def("describe_options", [](const Settings & settings, const Extent & extent, const std::string & space) {
    return DescribeOptions(settings, extent, Named<Space>("space", space));
  });
  nb::class_<OutputFiles>(module, "OutputFiles")
    .def(nb::init<>())
    .def("stage", &OutputFiles::Stage)
    .def("commit", &OutputFiles::Commit);
}
} // namespace cvg::python
