// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "cohort/cvgCohortRun.h"

#include <nanobind/stl/tuple.h>

namespace cvg::python
{
namespace
{
using Formats = std::array<std::string, 4>;

/** All that another process needs to run a row: the cells of the row and of any first visit, and the plan. */
using JobState = std::tuple<std::vector<Cells>, Path, bool, std::string, Path, Formats, Values, std::array<bool, 3>>;

JobState
StateOf(const RowJob & job)
{
  const auto & [entry, plan, first, scan, firstScan] = job;
  return { first ? std::vector{ entry.cells, first->cells } : std::vector{ entry.cells },
           entry.folder,
           entry.decimalComma,
           entry.id,
           plan.folder,
           { plan.mask, plan.mesh, plan.contour, plan.formerOptions },
           plan.options,
           { plan.redo, plan.follow, plan.review } };
}

void
Restore(RowJob * job, const JobState & state)
{
  const auto & [rows, start, decimalComma, id, folder, formats, options, switches] = state;
  const CohortPlan plan{ folder,      formats[0], formats[1],  formats[2], options,
                         switches[0], formats[3], switches[1], switches[2] };
  new (job) RowJob{ { rows[0], start, decimalComma }, plan };
  job->entry.id = id;
  if (rows.size() > 1)
  {
    job->first.emplace(rows[1], start, decimalComma);
  }
}
} // namespace

void
BindCohort(nb::module_ & module)
{
  nb::class_<RowJob>(module, "RowJob")
    .def("run", &RowJob::Run, nb::call_guard<nb::gil_scoped_release>())
    .def("__getstate__", &StateOf)
    .def("__setstate__", &Restore);
  module.def("sharing_scans", [](std::vector<RowJob> jobs) {
    ShareScans(jobs);
    return jobs;
  });
  nb::class_<CohortPlan>(module, "CohortPlan")
    .def(nb::init<Path, std::string, std::string, std::string, Values, bool, std::string, bool, bool>());
  nb::class_<CohortRun>(module, "CohortRun")
    .def(nb::init<Path, CohortPlan, Codecs>())
    .def_static("of_text",
                [](const std::string & text, const Path & start, const CohortPlan & plan, const Codecs & codecs) {
                  return CohortRun(Cohort(text, start), {}, plan, codecs);
                })
    .def("rows", [](const CohortRun & self) { return self.Table().cases.size(); })
    .def("warnings", [](const CohortRun & self) { return self.Table().warnings; })
    .def("groups", &CohortRun::Groups)
    .def("job_of", &CohortRun::JobOf)
    .def("is_pending", &CohortRun::IsPending)
    .def("release", &CohortRun::Release)
    .def("succeed", &CohortRun::Succeed)
    .def("fail", &CohortRun::Fail)
    .def("finish", [](const CohortRun & self) {
      const auto [table, done, resumed, failures, warnings] = self.Finish();
      return std::tuple(table, done, resumed, failures, warnings);
    });
}
} // namespace cvg::python
