// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceSolver_h
#define cvgDeviceSolver_h

#include "solver/cuda/cvgDeviceKernels.h"
#include "solver/cuda/cvgStagedJob.h"

#include <cstring>

namespace cvg
{
/** Schedules the kernels on a backend, which is CUDA or the tests' emulation of it. A backend has:
 *
 * - `void * Allocate(bytes)`, whose memory lasts as long as the backend;
 * - `Upload(device, host, bytes)` and `Download(host, device, bytes)`;
 * - `Launch(kernel, blocks)`, whose launches run one after another. */
template <typename TBackend>
class DeviceSolver
{
public:
  explicit DeviceSolver(TBackend & backend, std::size_t nodesInALaunch = MostNodesInALaunch)
    : m_Backend(backend)
    , m_NodesInALaunch(nodesInALaunch)
  {}

  void
  Solve(const std::vector<Job> & jobs, const Execution & execution)
  {
    const std::vector<StagedJob> staged(jobs.begin(), jobs.end());
    Solve(Map(staged, [](const StagedJob & job) { return &job; }), execution);
  }

  /** All jobs that can be swept share their launches, and all share one copy each way. */
  void
  Solve(const std::vector<const StagedJob *> & jobs, const Execution & execution)
  {
    // The input is the jobs' own, then their problems, then the kernel's counter.
    std::vector<char> input;
    std::size_t       nodes = 0;
    for (const StagedJob * job : jobs)
    {
      input.insert(input.end(), job->Input().begin(), job->Input().end());
      nodes += job->Nodes();
    }
    const std::size_t problemsAt = input.size();
    input.resize(problemsAt + jobs.size() * sizeof(DeviceProblem) + sizeof(int));
    auto * const onDevice = static_cast<char *>(m_Backend.Allocate(input.size()));
    auto * const distances = static_cast<float *>(m_Backend.Allocate(nodes * sizeof(float)));

    SweepKernel kernel{ reinterpret_cast<const DeviceProblem *>(onDevice + problemsAt),
                        0,
                        reinterpret_cast<int *>(onDevice + input.size()) - 1 };
    std::vector<std::pair<DeviceProblem, std::size_t>> cyclic;
    int                                                layers = 0;
    char *                                             nextInput = onDevice;
    float *                                            nextDistance = distances;
    for (const StagedJob * job : jobs)
    {
      const DeviceProblem problem = job->At(nextInput, nextDistance);
      nextInput += job->Input().size();
      nextDistance += job->Nodes();
      if (job->IsSwept())
      {
        std::memcpy(&input[problemsAt + kernel.count++ * sizeof(problem)], &problem, sizeof(problem));
        layers = std::max(layers, problem.grid.orientations);
      }
      else
      {
        cyclic.emplace_back(problem, job->Nodes());
      }
    }
    m_Backend.Upload(onDevice, input.data(), input.size());
    SweepInLaunches(kernel, kernel.count * layers, nodes, execution);
    for (const auto & [problem, size] : cyclic)
    {
      Fill(problem.distance, size, Infinity);
      Iterate(problem, execution);
    }

    std::vector<float> output(nodes);
    m_Backend.Download(output.data(), distances, nodes * sizeof(float));
    const float * next = output.data();
    for (const StagedJob * job : jobs)
    {
      job->Deliver(next);
      next += job->Nodes();
    }
  }

private:
  template <typename T>
  T *
  Copy(const T * values, std::size_t count)
  {
    auto * copy = static_cast<T *>(m_Backend.Allocate(count * sizeof(T)));
    m_Backend.Upload(copy, values, count * sizeof(T));
    return copy;
  }

  template <typename T>
  void
  Fill(volatile T * values, std::size_t count, T value)
  {
    const FillKernel<T> kernel{ values, count, value };
    m_Backend.Launch(kernel, kernel.Size());
  }

  /** Blocks take their layers from one counter, so a launch goes on where the last one ended. */
  void
  SweepInLaunches(const SweepKernel & kernel, int blocks, std::size_t nodes, const Execution & execution)
  {
    const int share = static_cast<int>(
      std::max<std::size_t>(1, blocks * std::min(nodes, m_NodesInALaunch) / std::max<std::size_t>(1, nodes)));
    for (int begun = 0; begun < blocks; begun += share)
    {
      if (begun > 0)
      {
        int tickets = 0;
        m_Backend.Download(&tickets, kernel.tickets, sizeof(tickets)); // waits for the launch
        execution.Report(static_cast<double>(tickets) / blocks);
      }
      m_Backend.Launch(kernel, { std::min(share, blocks - begun), 1, 1 });
    }
  }

  void
  Iterate(const DeviceProblem & problem, const Execution & execution)
  {
    using Kernel = IterativeKernel;
    const LiftedGrid &        grid = problem.grid;
    Kernel                    kernel{ problem,
                   { (grid.width - 1) / Kernel::Side + 1,
                                        (grid.height - 1) / Kernel::Side + 1,
                                        (grid.orientations - 1) / Kernel::Layers + 1 },
                   nullptr,
                   nullptr };
    const std::size_t         tiles = kernel.TileIndex(0, 0, kernel.tiles.z);
    std::vector<std::uint8_t> first(tiles + 1);
    first[kernel.TileIndex(
      problem.seed.x / Kernel::Side, problem.seed.y / Kernel::Side, problem.seed.k / Kernel::Layers)] = 1;
    std::array<std::uint8_t *, 2> flags{ Copy(first.data(), first.size()), Copy(first.data(), first.size()) };
    for (std::uint8_t any = 1; any != 0; std::swap(flags[0], flags[1]))
    {
      kernel.active = flags[0];
      kernel.next = flags[1];
      Fill<std::uint8_t>(kernel.next, tiles + 1, 0);
      m_Backend.Launch(kernel, kernel.tiles);
      m_Backend.Download(&any, kernel.next + tiles, 1);
      execution.Report(0);
    }
  }

  TBackend &  m_Backend;
  std::size_t m_NodesInALaunch;
};
} // namespace cvg

#endif
