// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "cohort/cvgCohortRun.h"

#include <nanobind/stl/tuple.h>

namespace cvg::python
{
namespace
{
using Formats = std::array<std::string, 3>;

/** All that another process needs to run a row. */
using JobState = std::tuple<Cells, Path, bool, std::string, Path, Formats, Values, bool>;

JobState
StateOf(const RowJob & job)
{
  const auto & [entry, plan] = job;
  return { entry.cells,  entry.folder, entry.decimalComma,
           entry.id,     plan.folder,  { plan.mask, plan.mesh, plan.contour },
           plan.options, plan.redo };
}

void
Restore(RowJob * job, const JobState & state)
{
  const auto & [cells, start, decimalComma, id, folder, formats, options, redo] = state;
  (new (job) RowJob{ { cells, start, decimalComma }, { folder, formats[0], formats[1], formats[2], options, redo } })
    ->entry.id = id;
}
} // namespace

void
BindCohort(nb::module_ & module)
{
  nb::class_<RowJob>(module, "RowJob")
    .def("stored", &RowJob::Stored)
    .def("run", &RowJob::Run, nb::call_guard<nb::gil_scoped_release>())
    .def("__getstate__", &StateOf)
    .def("__setstate__", &Restore);
  nb::class_<CohortPlan>(module, "CohortPlan")
    .def(nb::init<Path, std::string, std::string, std::string, Values, bool, std::string>());
  nb::class_<CohortRun>(module, "CohortRun")
    .def(nb::init<Path, CohortPlan, Codecs>())
    .def_static("of_text",
                [](const std::string & text, const Path & start, const CohortPlan & plan, const Codecs & codecs) {
                  return CohortRun(Cohort(text, start), {}, plan, codecs);
                })
    .def("rows", [](const CohortRun & self) { return self.Table().cases.size(); })
    .def("warnings", [](const CohortRun & self) { return self.Table().warnings; })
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
