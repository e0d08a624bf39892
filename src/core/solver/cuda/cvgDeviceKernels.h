// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceKernels_h
#define cvgDeviceKernels_h

#include "solver/cuda/cvgDeviceProblem.h"

// A kernel is a struct that the device launches and that tests run on the host. Each of a block's Threads threads calls
// Run() for phase 0, 1, ... until the block IsDone(), with a barrier of that block after each phase. A thread whose
// Run() returns false is waiting for another block, and calls it again.

namespace cvg
{
/** A block's index, or the number of blocks, along each axis. */
struct Blocks
{
  int x;
  int y;
  int z;
};

/** Makes this thread's earlier writes visible to other blocks before its later ones. */
CVG_HOST_DEVICE void
Fence()
{
#ifdef __CUDA_ARCH__
  __threadfence();
#endif
}

/** Returns the counter and raises it, atomically. */
CVG_HOST_DEVICE int
TakeTicket(int * counter)
{
#ifdef __CUDA_ARCH__
  return atomicAdd(counter, 1);
#else
  return (*counter)++;
#endif
}

/** The whole ordered sweep of many problems. A block solves one layer, row by row, and trails the block of the layer
 * before it by a row or two. Its latest rows stay in shared memory.
 *
 * Blocks take their layers in the order in which they start. What a block waits for is then already running, however
 * few blocks the device holds at once. */
struct SweepKernel
{
  static constexpr int Threads = 128;

  /** A layer whose latest rows are more than this reads them from the device's memory. */
  static constexpr int KeptNodes = 4096;

  struct Shared
  {
    int                          ticket;
    std::array<float, KeptNodes> rows;
  };

  const DeviceProblem * problems;
  int                   count;
  int *                 tickets;

  /** A block's layer, in terms of its own rows, which may be the grid's columns. */
  struct Task
  {
    const DeviceProblem & problem;
    int                   turn;
    int                   k;
    const DeviceLayer &   layer;

    CVG_HOST_DEVICE
    Task(const SweepKernel & kernel, const Shared & shared)
      : problem(kernel.problems[shared.ticket % kernel.count])
      , turn(shared.ticket / kernel.count)
      , k((problem.seed.k + turn) % problem.grid.orientations)
      , layer(problem.layers[k])
    {}

    CVG_HOST_DEVICE int
    Rows() const
    {
      return layer.window.byColumns ? layer.window.width : layer.window.height;
    }

    /** The grid's index of the row that is solved after so many others. */
    CVG_HOST_DEVICE int
    RowAt(int solved) const
    {
      return (layer.window.byColumns ? layer.window.x : layer.window.y) +
             (layer.descending ? Rows() - 1 - solved : solved);
    }
  };

  /** The first phase takes a layer. Then each row has one to wait and one to solve, and a last one waits again. */
  CVG_HOST_DEVICE bool
  IsDone(int phase, const Blocks & /*block*/, const Shared & shared) const
  {
    if (phase == 0)
    {
      return false;
    }
    const Task task(*this, shared);
    return task.turn >= task.problem.grid.orientations || phase > 2 * task.Rows() + 1;
  }

  CVG_HOST_DEVICE bool
  Run(int phase, const Blocks & /*block*/, int thread, Shared & shared) const
  {
    if (phase == 0 && thread == 0)
    {
      shared.ticket = TakeTicket(tickets);
    }
    if (phase > 0 && phase % 2 == 0)
    {
      SolveRow(Task(*this, shared), phase / 2 - 1, thread, shared);
    }
    return phase % 2 == 0 || thread != 0 || Trail(Task(*this, shared), phase / 2);
  }

  /** Returns whether the layer before is far enough ahead for the next row, and then tells the layer after how far this
   * one and all before it are. */
  CVG_HOST_DEVICE static bool
  Trail(const Task & task, int solved)
  {
    constexpr int       finished = 1 << 30;
    const DeviceLayer & layer = task.layer;
    const int           before = Wrap(task.k - 1, task.problem.grid.orientations);
    const DeviceLayer & other = task.problem.layers[before];
    const int           side = layer.window.byColumns ? task.problem.grid.width : task.problem.grid.height;
    const int           passed = solved == task.Rows() ? finished
                                 : layer.descending    ? side - 1 - task.RowAt(solved)
                                                       : task.RowAt(solved);
    const bool alike = other.window.byColumns == layer.window.byColumns && other.descending == layer.descending;
    if (task.turn > 0 &&
        task.problem.progress[before] < (alike && passed < finished ? passed + 1 + layer.lookAhead : finished))
    {
      return false;
    }
    Fence();
    task.problem.progress[task.k] = passed;
    return true;
  }

  CVG_HOST_DEVICE static void
  SolveRow(const Task & task, int solved, int thread, Shared & shared)
  {
    const DeviceProblem & problem = task.problem;
    const DeviceWindow    window = task.layer.window;
    const int             length = window.byColumns ? window.height : window.width;
    const int             ring = (problem.reach + 1) * length;
    const bool            kept = ring <= KeptNodes;
    const auto            read = [&](const DeviceTerm & term, int x, int y) -> float {
      const int index = term.source.IndexOf(x, y);
      return kept && term.step.k == 0 ? shared.rows[(index - window.first) % ring] : problem.distance[index];
    };
    for (int i = thread; i < length; i += Threads)
    {
      const Node  node = window.byColumns ? Node{ task.RowAt(solved), window.y + i, task.k }
                                          : Node{ window.x + i, task.RowAt(solved), task.k };
      const int   index = window.IndexOf(node.x, node.y);
      const float value = UpdateNode<Stencil::MaximumSweptTerms>(problem, node, read);
      problem.distance[index] = value;
      if (kept)
      {
        shared.rows[(index - window.first) % ring] = value;
      }
    }
    Fence();
  }
};

/** One round of the fast iterative method. Each active tile relaxes its nodes a few times, and if any fell it
 * activates, for the next round, every tile that may read them. Blocks are tiles. */
struct IterativeKernel
{
  static constexpr int Side = 8;
  static constexpr int Layers = 4;
  static constexpr int Threads = Side * Side * Layers;
  static constexpr int Relaxations = 3;

  /** Each relaxation proposes and then commits; the last phase activates. */
  static constexpr int Phases = 2 * Relaxations + 1;

  struct Shared
  {
    std::array<float, Threads> proposal;
    int                        changed;
  };

  DeviceProblem        problem;
  Blocks               tiles;
  const std::uint8_t * active;

  /** One flag for each tile, and after them one that says whether any is set. */
  std::uint8_t * next;

  CVG_HOST_DEVICE int
  TileIndex(int x, int y, int z) const
  {
    return (z * tiles.y + y) * tiles.x + x;
  }

  CVG_HOST_DEVICE bool
  IsDone(int phase, const Blocks & block, const Shared & /*shared*/) const
  {
    return phase == Phases || active[TileIndex(block.x, block.y, block.z)] == 0;
  }

  CVG_HOST_DEVICE void
  Activate(const Blocks & block, int thread) const
  {
    // The last tile of a turn may be thin, so a step can cross one more tile than its length suggests.
    const int across = (problem.reach + Side - 1) / Side;
    const int along = (problem.depth + Layers - 1) / Layers + (problem.grid.orientations % Layers != 0 ? 1 : 0);
    const int side = 2 * across + 1;
    for (int i = thread; i < side * side * (2 * along + 1); i += Threads)
    {
      const int x = block.x + i % side - across;
      const int y = block.y + i / side % side - across;
      if (x >= 0 && y >= 0 && x < tiles.x && y < tiles.y)
      {
        next[TileIndex(x, y, Wrap(block.z + i / (side * side) - along, tiles.z))] = 1;
      }
    }
    if (thread == 0)
    {
      next[TileIndex(0, 0, tiles.z)] = 1;
    }
  }

  CVG_HOST_DEVICE bool
  Run(int phase, const Blocks & block, int thread, Shared & shared) const
  {
    if (phase == 0 && thread == 0)
    {
      shared.changed = 0;
    }
    if (phase == Phases - 1)
    {
      if (shared.changed != 0)
      {
        Activate(block, thread);
      }
      return true;
    }
    const Node node{ block.x * Side + thread % Side,
                     block.y * Side + thread / Side % Side,
                     block.z * Layers + thread / (Side * Side) };
    if (node.k >= problem.grid.orientations || !problem.layers[node.k].window.Holds(node.x, node.y))
    {
      return true;
    }
    volatile float & value = problem.distance[problem.layers[node.k].window.IndexOf(node.x, node.y)];
    if (phase % 2 == 0)
    {
      shared.proposal[thread] =
        UpdateNode<Stencil::MaximumTerms>(problem, node, [&](const DeviceTerm & term, int x, int y) -> float {
          return problem.distance[term.source.IndexOf(x, y)];
        });
    }
    else if (shared.proposal[thread] < value)
    {
      value = shared.proposal[thread];
      shared.changed = 1;
    }
    return true;
  }
};

/** Sets the values of an array. Blocks run along x. */
template <typename T>
struct FillKernel
{
  static constexpr int Threads = 256;
  struct Shared
  {};

  volatile T * values;
  std::size_t  count;
  T            value;

  Blocks
  Size() const
  {
    return { static_cast<int>((count + Threads - 1) / Threads), 1, 1 };
  }

  CVG_HOST_DEVICE bool
  IsDone(int phase, const Blocks & /*block*/, const Shared & /*shared*/) const
  {
    return phase > 0;
  }

  CVG_HOST_DEVICE bool
  Run(int /*phase*/, const Blocks & block, int thread, Shared & /*shared*/) const
  {
    const std::size_t i = static_cast<std::size_t>(block.x) * Threads + thread;
    if (i < count)
    {
      values[i] = value;
    }
    return true;
  }
};
} // namespace cvg

#endif
