// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceSolver_h
#define cvgDeviceSolver_h

#include "solver/cuda/cvgDeviceKernels.h"
#include "solver/cvgDomain.h"
#include "solver/cvgJob.h"
#include "solver/sweep/cvgSweep.h"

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
  explicit DeviceSolver(TBackend & backend)
    : m_Backend(backend)
  {}

  /** All jobs that can be swept share their launches, since one small grid cannot fill a device. */
  void
  Solve(const std::vector<Job> & jobs, const Execution & execution)
  {
    std::vector<DeviceProblem> all;
    std::vector<DeviceProblem> swept;
    int                        steps = 0;
    for (const Job & job : jobs)
    {
      all.push_back(Prepare(job, steps));
      if (CanBeSwept(*job.problem))
      {
        swept.push_back(all.back());
      }
      else
      {
        Iterate(all.back(), execution);
      }
    }
    if (!swept.empty())
    {
      Sweep(swept, steps, execution);
    }
    for (std::size_t i = 0; i < jobs.size(); ++i)
    {
      m_Backend.Download(jobs[i].distance, const_cast<float *>(all[i].distance), all[i].grid.Size() * sizeof(float));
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

  /** A layer trails the one before it by more rows than a step can reach. If their orders differ it waits for all of
   * it. Returns the number of steps. */
  static int
  Schedule(const Problem & problem, std::vector<DeviceLayer> & layers)
  {
    int                 end = 0;
    const DeviceLayer * before = nullptr;
    for (int turn = 0; turn < problem.grid.orientations; ++turn)
    {
      DeviceLayer & layer = layers[(problem.seed.k + turn) % problem.grid.orientations];
      layer.firstStep =
        before != nullptr && before->order == layer.order ? before->firstStep + problem.stencil->Reach() + 1 : end;
      end = layer.firstStep + (layer.order.byColumns ? problem.grid.width : problem.grid.height);
      before = &layer;
    }
    return end;
  }

  DeviceProblem
  Prepare(const Job & job, int & steps)
  {
    const Problem & problem = *job.problem;
    problem.Check();
    std::vector<DeviceLayer> layers;
    std::vector<DeviceTerm>  terms;
    std::vector<Crossing>    crossings;
    const auto               count = [](const auto & list) { return static_cast<int>(list.size()); };
    for (int k = 0; k < problem.grid.orientations; ++k)
    {
      const LayerStencil & layer = problem.stencil->Layer(k);
      layers.push_back({ count(terms),
                         layer.groups[0].end,
                         count(layer.terms),
                         count(crossings),
                         count(layer.crossings),
                         layer.order.value_or(SweepOrder{}),
                         0 });
      for (const Term & term : layer.terms)
      {
        terms.push_back({ term.offset, static_cast<float>(std::sqrt(term.weight)) });
      }
      crossings.insert(crossings.end(), layer.crossings.begin(), layer.crossings.end());
    }
    if (CanBeSwept(problem))
    {
      steps = std::max(steps, Schedule(problem, layers));
    }
    const std::size_t nodes = problem.grid.Size();
    return { problem.grid,
             problem.seed,
             problem.HasAngularWall(),
             problem.stencil->Reach(),
             problem.stencil->Depth(),
             Copy(layers.data(), layers.size()),
             Copy(terms.data(), terms.size()),
             Copy(crossings.data(), crossings.size()),
             problem.walls.Empty() ? nullptr : Copy(problem.walls.begin(), problem.walls.Size()),
             Copy(Domain(problem).ReadCost(*job.cost, problem.grid).data(), nodes),
             static_cast<float *>(m_Backend.Allocate(nodes * sizeof(float))) };
  }

  void
  Sweep(const std::vector<DeviceProblem> & problems, int steps, const Execution & execution)
  {
    Blocks blocks{ 0, 0, static_cast<int>(problems.size()) };
    for (const DeviceProblem & problem : problems)
    {
      blocks.x =
        std::max(blocks.x, (std::max(problem.grid.width, problem.grid.height) - 1) / WavefrontKernel::Threads + 1);
      blocks.y = std::max(blocks.y, problem.grid.orientations);
    }
    const DeviceProblem * onDevice = Copy(problems.data(), problems.size());
    for (int step = 0; step < steps; ++step)
    {
      m_Backend.Launch(WavefrontKernel{ onDevice, step }, blocks);
      execution.Report((step + 1.0) / steps);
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
    Fill(problem.distance, grid.Size(), Infinity);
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

  TBackend & m_Backend;
};
} // namespace cvg

#endif
