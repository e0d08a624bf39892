// SPDX-License-Identifier: Apache-2.0
// Times the solvers on the paper's grid, and prints the sweep's ratios to the others from this one run.
#include "solver/cuda/cvgCuda.h"
#include "solver/cvgSolve.h"
#include "solver/marching/cvgFastMarching.h"
#include "solver/sweep/cvgSweep.h"
#include "solver/sweep/cvgSweepKernel.h"
#include "study/cvgStudy.h"

#include <benchmark/benchmark.h>

#include <iomanip>
#include <iostream>
#include <map>
#include <thread>

namespace
{
using namespace cvg;

constexpr LiftedGrid Grid{ 599, 346, 60 };

struct Arrays
{
  std::vector<float> cost = std::vector<float>(Grid.Size());
  std::vector<float> distance = std::vector<float>(Grid.Size());

  Arrays()
  {
    for (int i = 0; i < static_cast<int>(Grid.Size()); ++i)
    {
      const auto [x, y, k] = Node{ i % Grid.width, i / Grid.width % Grid.height, i / (Grid.width * Grid.height) };
      cost[i] = static_cast<float>(1.5 + 0.6 * std::sin(x / 7.0) * std::cos(y / 5.0) +
                                   0.4 * std::cos(4 * Pi * k / 60 - x / 11.0 + y / 13.0));
    }
  }
};

void
Add(const std::string & name, const std::function<void()> & work)
{
  benchmark::RegisterBenchmark(name.c_str(),
                               [work](benchmark::State & state) {
                                 while (state.KeepRunning())
                                 {
                                   work();
                                 }
                               })
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MinTime(1);
}

void
AddSolvers(const std::string & name, Model model, Arrays & arrays)
{
  const Problem   problem{ std::make_shared<Stencil>(ModelSettings{ model }),
                         Grid,
                         { Grid.width / 2, Grid.height / 8, 0 },
                         {},
                         TurnLimit::AngularWall,
                         {} };
  const CostArray cost(arrays.cost.data(), Grid);
  float *         distance = arrays.distance.data();
  const auto      sweepWith = [=](const std::string & set) {
    ForceInstructionSet(set);
    Sweep(problem, cost, distance);
    ForceInstructionSet("");
  };
  Add(name + "/sweep", [=] { Sweep(problem, cost, distance); });
  Add(name + "/sweep on all threads", [=] {
    Sweep(problem, cost, distance, { std::thread::hardware_concurrency(), Device::Cpu, {}, {} });
  });
  const std::vector<std::string> sets = InstructionSets();
  for (std::size_t i = 1; i < sets.size(); ++i)
  {
    Add(name + "/sweep with " + sets[i], [=] { sweepWith(sets[i]); });
  }
  Add(name + "/fast marching", [=] { FastMarching(problem, cost, distance); });
  Add(name + "/copying the cost", [&arrays] { arrays.distance = arrays.cost; });
  if (WhyNoCuda().empty())
  {
    Add(name + "/CUDA", [=] { Solve({ { &problem, &cost, distance, {} } }, { 1, Device::Cuda, {}, {} }); });
  }
}

/** One landmark of a large object moves to and fro, in a new study each time or in one that is kept. */
void
AddDragging(const Arrays & arrays)
{
  const SeriesView image =
    SeriesView::Packed(arrays.cost.data(), &ImageView::Read<float>, sizeof(float), 1, { 2396, 2000, 1, 1 });
  const auto drag = [step = 0](Study & study) mutable {
    study.Segment(
      { { Object{ 1, {}, { { 1800.0 + 3 * (++step % 2), 1000 }, { 1200, 1500 }, { 600, 1000 }, { 1200, 500 } } } } });
  };
  Add("drag/kept study", [move = drag, study = std::make_shared<Study>(image)]() mutable { move(*study); });
  Add("drag/new study", [move = drag, image]() mutable {
    Study study(image);
    move(study);
  });
}

/** Whole jobs of one contour and of many, whose small problems share their launches. */
void
AddObjects(const Arrays & arrays, int count)
{
  const SeriesView image =
    SeriesView::Packed(arrays.cost.data(), &ImageView::Read<float>, sizeof(float), 1, { 2396, 2000, 1, 1 });
  std::vector<Object> objects;
  for (int i = 0; i < count; ++i)
  {
    const double x = 50.0 + 36 * i;
    objects.push_back({ i + 1, {}, { { x + 15, 100 }, { x, 115 }, { x - 15, 100 }, { x, 85 } } });
  }
  const auto add = [&](const std::string & name, Device device) {
    Add(std::to_string(count) + " contours/" + name, [=] {
      Study(image).Segment({ objects }, { std::thread::hardware_concurrency(), device, {}, {} });
    });
  };
  add("all threads", Device::Cpu);
  if (WhyNoCuda().empty())
  {
    add("CUDA", Device::Cuda);
  }
}

/** Adds each time's ratio to the first of its family. */
class RatioReporter : public benchmark::ConsoleReporter
{
public:
  RatioReporter()
    : ConsoleReporter(OO_None)
  {}

  void
  ReportRuns(const std::vector<Run> & runs) override
  {
    for (Run run : runs)
    {
      const std::string & name = run.run_name.function_name;
      const double first = m_First.emplace(name.substr(0, name.find('/')), run.GetAdjustedRealTime()).first->second;
      run.counters["times the first"] = run.GetAdjustedRealTime() / first;
      ConsoleReporter::ReportRuns({ run });
    }
  }

private:
  std::map<std::string, double> m_First;
};
} // namespace

int
main(int argc, char ** argv)
{
  benchmark::Initialize(&argc, argv);
  benchmark::AddCustomContext("instruction set", InstructionSets().front());
  benchmark::AddCustomContext("CUDA", WhyNoCuda().empty() ? "available" : WhyNoCuda());
  Arrays arrays;
  AddSolvers("reeds-shepp", Model::ReedsShepp, arrays);
  AddSolvers("dubins", Model::Dubins, arrays);
  AddSolvers("elastica", Model::Elastica, arrays);
  AddDragging(arrays);
  AddObjects(arrays, 1);
  AddObjects(arrays, 64);
  RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
