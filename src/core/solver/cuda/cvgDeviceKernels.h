// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDeviceKernels_h
#define cvgDeviceKernels_h

#include "solver/cuda/cvgDeviceProblem.h"

// A kernel is a struct that the device launches and that tests run on the host. Each of a block's Threads threads calls
// Run() for phase 0, 1, ..., Phases - 1, with a barrier of that block between phases, unless the block IsIdle().
// Blocks never wait for each other: the only barrier between them is the end of a launch.

namespace cvg
{
/** A block's index, or the number of blocks, along each axis. */
struct Blocks
{
  int x;
  int y;
  int z;
};

/** One step of the ordered sweep. Every layer that has begun solves one row, trailing the layer before it. Blocks are
 * (part of a row, layer, problem). */
struct WavefrontKernel
{
  static constexpr int Threads = 128;
  static constexpr int Phases = 1;
  struct Shared
  {};

  const DeviceProblem * problems;
  int                   step;

  CVG_HOST_DEVICE bool
  IsIdle(const Blocks & block) const
  {
    const DeviceProblem & problem = problems[block.z];
    if (block.y >= problem.grid.orientations)
    {
      return true;
    }
    const DeviceLayer & layer = problem.layers[block.y];
    return step < layer.firstStep ||
           step - layer.firstStep >= (layer.order.byColumns ? problem.grid.width : problem.grid.height);
  }

  CVG_HOST_DEVICE void
  Run(int /*phase*/, const Blocks & block, int thread, Shared & /*shared*/) const
  {
    const DeviceProblem & problem = problems[block.z];
    const DeviceLayer &   layer = problem.layers[block.y];
    const int             rows = layer.order.byColumns ? problem.grid.width : problem.grid.height;
    const int             row = layer.order.descending ? rows - 1 - (step - layer.firstStep) : step - layer.firstStep;
    const int             column = block.x * Threads + thread;
    const Node            node = layer.order.byColumns ? Node{ row, column, block.y } : Node{ column, row, block.y };
    if (IsOnGrid(problem.grid, node.x, node.y))
    {
      problem.distance[IndexOf(problem.grid, node.x, node.y, node.k)] =
        UpdateNode<Stencil::MaximumSweptTerms>(problem, node);
    }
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
  IsIdle(const Blocks & block) const
  {
    return active[TileIndex(block.x, block.y, block.z)] == 0;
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

  CVG_HOST_DEVICE void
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
      return;
    }
    const Node node{ block.x * Side + thread % Side,
                     block.y * Side + thread / Side % Side,
                     block.z * Layers + thread / (Side * Side) };
    if (!IsOnGrid(problem.grid, node.x, node.y) || node.k >= problem.grid.orientations)
    {
      return;
    }
    volatile float & value = problem.distance[IndexOf(problem.grid, node.x, node.y, node.k)];
    if (phase % 2 == 0)
    {
      shared.proposal[thread] = UpdateNode<Stencil::MaximumTerms>(problem, node);
    }
    else if (shared.proposal[thread] < value)
    {
      value = shared.proposal[thread];
      shared.changed = 1;
    }
  }
};

/** Sets the values of an array. Blocks run along x. */
template <typename T>
struct FillKernel
{
  static constexpr int Threads = 256;
  static constexpr int Phases = 1;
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
  IsIdle(const Blocks & /*block*/) const
  {
    return false;
  }

  CVG_HOST_DEVICE void
  Run(int /*phase*/, const Blocks & block, int thread, Shared & /*shared*/) const
  {
    const std::size_t i = static_cast<std::size_t>(block.x) * Threads + thread;
    if (i < count)
    {
      values[i] = value;
    }
  }
};
} // namespace cvg

#endif
