// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "base/cvgVersion.h"
#include "solver/cuda/cvgDeviceQueue.h"

#include <algorithm>
#include <chrono>

namespace cvg::python
{
namespace
{
/** Lets Ctrl-C abort a computation that has released the GIL, and passes on its progress and any
 * notice about the device.
 *
 * Taking the GIL can mean waiting for another thread, so it is done seldom. */
class Watcher
{
public:
  explicit Watcher(nb::handle callback)
    : m_Callback(callback)
    , m_HasCallback(!callback.is_none())
  {}

  void
  operator()(double fraction)
  {
    const auto        now = Clock::now();
    const bool        advanced = m_HasCallback && (fraction >= m_Reported + Step || (fraction >= 1 && m_Reported < 1));
    const std::string notice = DeviceQueue::Current()->TakeNotice();
    if (!advanced && notice.empty() && now < m_Checked + Interval)
    {
      return;
    }
    m_Checked = now;
    m_Reported = std::clamp(fraction, m_Reported, 1.0);
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0 || (!notice.empty() && PyErr_WarnEx(PyExc_RuntimeWarning, notice.c_str(), 2) != 0))
    {
      throw nb::python_error();
    }
    if (m_HasCallback)
    {
      m_Callback(m_Reported);
    }
  }

private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds Interval{ 100 };
  static constexpr double                    Step = 0.02;

  nb::handle        m_Callback;
  bool              m_HasCallback;
  Clock::time_point m_Checked = Clock::now();
  double            m_Reported = 0;
};

void
BindExecution(nb::module_ & module)
{
  nb::class_<Execution>(module, "Execution")
    .def(
      "__init__",
      [](Execution * self, const Values & options, unsigned int cores, nb::handle progress) {
        new (self) Execution(Options().With(options).MakeExecution(cores));
        self->progress = Watcher(progress);
      },
      nb::arg("options"),
      nb::arg("cores"),
      nb::arg("progress").none(),
      nb::keep_alive<1, 4>());
}
} // namespace
} // namespace cvg::python

NB_MODULE(_core, module)
{
  namespace python = cvg::python;
  module.attr("version") = cvg::Version;
  // InputError is a std::invalid_argument, which becomes ValueError.
  const nanobind::exception<cvg::NoContourError> noContour(module, "NoContourError", PyExc_RuntimeError);
  noContour.attr("__doc__") = "The input is well formed, but no path or contour satisfies it.";
  python::BindExecution(module);
  python::BindSolver(module);
  python::BindStudy(module);
  python::BindOutcome(module);
  python::BindCohort(module);
  python::BindVisits(module);
  python::BindFiles(module);
}
