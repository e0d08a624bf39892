// SPDX-License-Identifier: Apache-2.0
#ifndef cvgHostBackend_h
#define cvgHostBackend_h

#include "solver/cuda/cvgDeviceKernels.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <memory>
#include <numeric>
#include <random>

namespace cvg::test
{
/** Runs the device's kernels on the host, in an order as unkind as a device may choose: a few blocks are resident at a
 * time, they advance in random turns, and so do the threads of a block between two barriers. Memory starts as rubbish,
 * and each allocation stands alone, so that AddressSanitizer sees any overrun. */
class HostBackend
{
public:
  explicit HostBackend(unsigned int seed)
    : m_Engine(seed)
  {}

  void *
  Allocate(std::size_t bytes)
  {
    return m_Memory.emplace_back(bytes, 0x3C).data();
  }
  void
  Upload(void * device, const void * host, std::size_t bytes)
  {
    std::memcpy(device, host, bytes);
    copiedBytes += bytes;
  }
  void
  Download(void * host, const void * device, std::size_t bytes)
  {
    Upload(host, device, bytes);
  }

  template <typename TKernel>
  void
  Launch(const TKernel & kernel, const Blocks & blocks)
  {
    ++m_Launches;
    std::vector<int> waiting(static_cast<std::size_t>(blocks.x) * blocks.y * blocks.z);
    std::iota(waiting.begin(), waiting.end(), 0);
    std::shuffle(waiting.begin(), waiting.end(), m_Engine);
    std::vector<std::unique_ptr<Running<TKernel>>> running;
    while (!running.empty() || !waiting.empty())
    {
      for (; running.size() < MostResident && !waiting.empty(); waiting.pop_back())
      {
        const int i = waiting.back();
        running.push_back(std::make_unique<Running<TKernel>>(
          Blocks{ i % blocks.x, i / blocks.x % blocks.y, i / (blocks.x * blocks.y) }));
      }
      // The first block stalls, often in the middle of a phase, until another takes its place.
      const std::size_t stalled = running.size() > 1 && m_Engine() % 16 != 0 ? 1 : 0;
      std::swap(running[stalled + m_Engine() % (running.size() - stalled)], running.back());
      running.resize(running.size() - (Advance(kernel, *running.back()) ? 0 : 1));
    }
  }

  int
  Launches() const
  {
    return m_Launches;
  }

  /** Whether the barrier after a phase is there. Tests remove some, to show that they would notice. */
  std::function<bool(int)> hasBarrier = [](int /*phase*/) { return true; };

  std::size_t copiedBytes = 0;

private:
  static constexpr std::size_t MostResident = 7;

  template <typename TKernel>
  struct Running
  {
    Blocks                            block;
    typename TKernel::Shared          shared;
    std::array<int, TKernel::Threads> phases{};

    /** The threads that have not yet reached the next barrier. */
    std::vector<int> behind;

    explicit Running(const Blocks & index)
      : block(index)
    {
      std::fill_n(reinterpret_cast<char *>(&shared), sizeof(shared), 0x3C);
    }
  };

  /** Lets some of a block's threads go on. Returns false if the block is done. */
  template <typename TKernel>
  bool
  Advance(const TKernel & kernel, Running<TKernel> & running)
  {
    std::vector<int> & behind = running.behind;
    if (behind.empty())
    {
      if (kernel.IsDone(running.phases[0], running.block, running.shared))
      {
        return false;
      }
      behind.resize(TKernel::Threads);
      std::iota(behind.begin(), behind.end(), 0);
    }
    for (std::size_t turns = 1 + m_Engine() % (2 * behind.size()); turns > 0 && !behind.empty(); --turns)
    {
      std::swap(behind[m_Engine() % behind.size()], behind.back());
      int & phase = running.phases[behind.back()];
      if (kernel.Run(phase, running.block, behind.back(), running.shared) &&
          (hasBarrier(phase++) || kernel.IsDone(phase, running.block, running.shared)))
      {
        behind.pop_back();
      }
    }
    return true;
  }

  std::minstd_rand               m_Engine;
  std::vector<std::vector<char>> m_Memory;
  int                            m_Launches = 0;
};
} // namespace cvg::test

#endif
