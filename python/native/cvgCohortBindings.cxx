// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "base/cvgJoined.h"
#include "cohort/cvgCohortRun.h"
#include "results/cvgContourFile.h"
#include "results/cvgImageWriter.h"
#include "results/cvgMeshFile.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"
#include "values/cvgNames.h"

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
                  row.entry.channels,
                  row.folder,
                  row.mask,
                  row.mesh,
                  row.contour,
                  row.fingerprints);
}
using State = std::
  tuple<std::string, std::string, std::string, Strings, Strings, Path, std::string, std::string, std::string, Strings>;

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

void
CheckContourName(const std::string & name)
{
  const Strings formats = ContourFormats();
  if (std::none_of(formats.begin(), formats.end(), [&](const std::string & end) { return EndsWith(name, '.' + end); }))
  {
    throw InputError(Text("Python cannot write the contour ",
                          name,
                          "; choose among ",
                          Join(formats, ", "),
                          ", or run the program's batch for DICOM and markups"));
  }
}

/** Writes all of a row's files or none, then its record, and returns its line. */
std::string
Store(const RowFiles & row, const Outcome & outcome, const Codecs & codecs, const std::string & space)
{
  const auto & [image, objects, result] = outcome;
  OutputFiles files(image.sources);
  const auto  stage = [&](const std::string & name) { return files.Stage(row.folder / std::filesystem::u8path(name)); };
  CheckMaskFormat(row.mask, image.geometry);
  Warnings warnings =
    Joined(Joined(image.warnings, result.AllWarnings()), WriteMask(stage(row.mask), result, image, codecs));
  if (!row.contour.empty())
  {
    CheckContourName(row.contour);
    WriteText(stage(row.contour), FormatContours(row.contour, result, image, Named<Space>("space", space)));
  }
  if (!row.mesh.empty() && result.objects.at(0).KeySurface() != nullptr)
  {
    WriteText(stage(row.mesh), FormatMesh(row.mesh, result, image.geometry, warnings));
  }
  row.Forget();
  files.Commit();
  return row.Store(result.objects.at(0), image, warnings);
}
} // namespace

void
BindCohort(nb::module_ & module)
{
  nb::class_<RowFiles>(module, "RowFiles")
    .def("cells", [](const RowFiles & self) { return CellsOf(self.entry); })
    .def("stored_line", &RowFiles::StoredLine)
    .def("channels_for", &RowFiles::ChannelsFor)
    .def("store", &Store)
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
               Warnings warnings;
               CheckContourName("ID." + (formats.at(2).empty() ? "csv" : Lower(formats[2])));
               CohortRun run(table, folder, { formats[0], formats[1], formats[2] }, options, formerOptions, warnings);
               return std::tuple(std::move(run), warnings);
             });
  module.def("describe_options",
             [](const Settings & settings, const Extent & extent, const std::string & space, const Strings & channels) {
               return DescribeOptions(settings, extent, Named<Space>("space", space), channels);
             });
}
} // namespace cvg::python
