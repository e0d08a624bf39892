// SPDX-License-Identifier: Apache-2.0
#include "solver/cuda/cvgDeviceQueue.h"
#include "solver/cuda/cvgDeviceSolver.h"

#include "core/solver/cvgHostBackend.h"
#include "core/solver/cvgTestProblems.h"
#include "solver/cuda/cvgCuda.h"
#include "solver/cvgSolve.h"

#ifndef _WIN32
#  include <sys/wait.h>
#  include <unistd.h>
#endif

namespace cvg::test
{
namespace
{
/** Each test runs on the host's emulation and, if there is one, on a device. */
class Kernels : public testing::TestWithParam<const char *>
{
protected:
  static bool
  OnDevice()
  {
    return std::string(GetParam()) == "Device";
  }

  void
  SetUp() override
  {
    if (OnDevice() && !WhyNoCuda().empty())
    {
      GTEST_SKIP() << WhyNoCuda();
    }
  }

  /** Solves the problems together, compares each with the CPU's result, and returns the host's number of launches. */
  static int
  ExpectSameAsCpu(const std::vector<Trial> & trials)
  {
    std::vector<CostArray>          costs;
    std::vector<std::vector<float>> distances(trials.size());
    std::vector<Job>                jobs;
    costs.reserve(trials.size());
    for (std::size_t i = 0; i < trials.size(); ++i)
    {
      distances[i].resize(trials[i].costs.size());
      jobs.push_back({ &trials[i].problem, &costs.emplace_back(trials[i].Cost()), distances[i].data(), {} });
    }
    HostBackend host(7);
    if (OnDevice())
    {
      DeviceQueue::Current()->Solve(jobs, {});
    }
    else
    {
      DeviceSolver<HostBackend>(host).Solve(jobs, {});
    }
    for (std::size_t i = 0; i < trials.size(); ++i)
    {
      SCOPED_TRACE(i);
      const auto onCpu = trials[i].SolveWith([](const Problem & p, const CostSource & c, float * d) {
        Solve({ { &p, &c, d, {} } });
      });
      EXPECT_GT(ExpectSameDistances(distances[i], onCpu), 300U);
    }
    return host.Launches();
  }
};
} // namespace

TEST_P(Kernels, OneLaunchSweepsDifferentProblems)
{
  Random             random(5);
  std::vector<Trial> trials;
  trials.reserve(Models.size());
  for (const Model model : Models)
  {
    const int width = model == Model::ReedsShepp ? 131 : 29;
    trials
      .emplace_back(ModelSettings{ model, true, 3.5, model == Model::Dubins ? 60 : 32 },
                    width,
                    27,
                    Node{ width - 14, 13, random.Integer(0, 31) })
      .Scramble(random);
  }
  trials[0].problem.enclosed = { { 14, 14 } };
  int slowest = 0;
  for (const Trial & trial : trials)
  {
    slowest = std::max(slowest, ExpectSameAsCpu({ trial }));
  }
  // Only the host's emulation counts its launches.
  const int together = ExpectSameAsCpu(trials);
  if (!OnDevice())
  {
    EXPECT_EQ(together, 1);
    EXPECT_EQ(together, slowest);
  }
}

TEST_P(Kernels, RowsTooLongForSharedMemoryAreReadFromTheDevices)
{
  Random random(8);
  Trial  trial({ Model::Elastica, true, 3.5, 12 }, SweepKernel::KeptNodes / 2, 14, { 900, 2, 0 });
  trial.Scramble(random);
  ExpectSameAsCpu({ trial });
}

TEST(Cuda, TheHostsEmulationNoticesEachBarrierThatIsRemoved)
{
  Random random(9);
  Trial  trial({ Model::Elastica, true, 3.5, 32 }, 40, 36, { 20, 6, 0 });
  trial.Scramble(random);
  const auto without = [&](int parity) {
    HostBackend host(3);
    host.hasBarrier = [parity](int phase) { return phase == 0 || phase % 2 != parity; };
    return trial.SolveWith([&](const Problem & p, const CostSource & c, float * d) {
      DeviceSolver<HostBackend>(host).Solve({ Job{ &p, &c, d, {} } }, {});
    });
  };
  const std::vector<float> right = without(-1);
  ExpectSameDistances(right,
                      trial.SolveWith([](const Problem & p, const CostSource & c, float * d) { Sweep(p, c, d); }));
  EXPECT_FALSE(without(0) == right) << "the barrier between solving a row and announcing it";
  EXPECT_FALSE(without(1) == right) << "the barrier between waiting for the layer before and reading it";
}

TEST(Cuda, ALargeSweepTakesSeveralLaunchesAndCanBeAbortedBetweenThem)
{
  Random random(4);
  Trial  trial({ Model::Elastica, true, 3.5, 32 }, 40, 36, { 20, 6, 5 });
  trial.Scramble(random);
  const auto solve = [&](HostBackend & host, const Execution & execution) {
    return trial.SolveWith([&](const Problem & p, const CostSource & c, float * d) {
      DeviceSolver<HostBackend>(host, 5000).Solve({ Job{ &p, &c, d, {} } }, execution);
    });
  };
  HostBackend whole(3);
  ExpectSameDistances(solve(whole, {}),
                      trial.SolveWith([](const Problem & p, const CostSource & c, float * d) { Sweep(p, c, d); }));
  EXPECT_GT(whole.Launches(), 3);

  HostBackend aborted(3);
  const auto  stop = [](double fraction) { throw std::runtime_error(fraction > 0 ? "aborted" : "no progress"); };
  ExpectError<std::runtime_error>([&] { solve(aborted, { 1, {}, {}, stop }); }, "aborted");
  EXPECT_EQ(aborted.Launches(), 1);
}

#ifndef _WIN32
TEST(Cuda, AForkedChildIsToldThatItCannotUseTheDevice)
{
  DeviceQueue started([] { return std::string(); }, {});
  DeviceQueue unused([] { return std::string(); }, {});
  DeviceQueue absent([] { return std::string("there is none"); }, {});
  ASSERT_EQ(started.WhyNot() + absent.WhyNot(), "there is none");
  const pid_t child = fork();
  if (child == 0)
  {
    const bool isTold = started.WhyNot().find("forked") != std::string::npos;
    _exit(isTold && unused.WhyNot().empty() && absent.WhyNot() == "there is none" ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  EXPECT_EQ(started.WhyNot(), "");
}
#endif

TEST_P(Kernels, IterativeMethodSolvesModelsWithCycles)
{
  Random             random(6);
  std::vector<Trial> trials;
  trials.reserve(Models.size() + 1);
  for (const Model model : Models)
  {
    trials.emplace_back(ModelSettings{ model, false, 2, 18 }, 27, 17, Node{ 7, 7, 17 }).Scramble(random);
  }
  trials.emplace_back(ModelSettings{ Model::Elastica, true, 2, 16 }, 18, 18, Node{ 8, 3, 0 }).problem.turnLimit =
    TurnLimit::None;
  ExpectSameAsCpu(trials);
}

INSTANTIATE_TEST_SUITE_P(Cuda, Kernels, testing::Values("Host", "Device"), [](const auto & test) {
  return test.param;
});

TEST(Cuda, AutoAlwaysWorksAndCudaNeedsADevice)
{
  const Trial trial({}, 30, 30, { 15, 4, 0 });
  const auto  on = [&](Device device) {
    return trial.SolveWith([&](const Problem & p, const CostSource & c, float * d) {
      Solve({ { &p, &c, d, {} } }, { 1, device, {}, {} });
    });
  };
  EXPECT_GT(ExpectSameDistances(on(Device::Auto), on(Device::Cpu)), 300U);
  if (WhyNoCuda().empty())
  {
    ExpectSameDistances(on(Device::Cuda), on(Device::Cpu));
  }
  else
  {
    ExpectError<std::runtime_error>([&] { on(Device::Cuda); }, "choose the device cpu or auto");
  }
}
} // namespace cvg::test
