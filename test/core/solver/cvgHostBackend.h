// SPDX-License-Identifier: Apache-2.0
#ifndef cvgHostBackend_h
#define cvgHostBackend_h

#include "solver/cuda/cvgDeviceKernels.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <random>

namespace cvg::test
{
/** Runs the device's kernels on the host, in an order as unkind as a device may choose: blocks advance from barrier to
 * barrier in random turns, and the threads of a block run in random order between two barriers. Memory starts as
 * rubbish, and each allocation stands alone, so that AddressSanitizer sees any overrun. */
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
  static void
  Upload(void * device, const void * host, std::size_t bytes)
  {
    std::memcpy(device, host, bytes);
  }
  static void
  Download(void * host, const void * device, std::size_t bytes)
  {
    std::memcpy(host, device, bytes);
  }

  template <typename TKernel>
  void
  Launch(const TKernel & kernel, const Blocks & blocks)
  {
    struct Running
    {
      Blocks                   block;
      int                      phase;
      typename TKernel::Shared shared;
    };
    ++m_Launches;
    std::vector<Running> running;
    for (int i = 0; i < blocks.x * blocks.y * blocks.z; ++i)
    {
      const Blocks block{ i % blocks.x, i / blocks.x % blocks.y, i / (blocks.x * blocks.y) };
      if (!kernel.IsIdle(block))
      {
        running.push_back({ block, 0, {} });
        std::fill_n(reinterpret_cast<char *>(&running.back().shared), sizeof(typename TKernel::Shared), 0x3C);
      }
    }
    std::vector<int> threads(TKernel::Threads);
    std::iota(threads.begin(), threads.end(), 0);
    while (!running.empty())
    {
      std::swap(running[m_Engine() % running.size()], running.back());
      Running & next = running.back();
      std::shuffle(threads.begin(), threads.end(), m_Engine);
      for (const int thread : threads)
      {
        kernel.Run(next.phase, next.block, thread, next.shared);
      }
      if (++next.phase == TKernel::Phases)
      {
        running.pop_back();
      }
    }
  }

  int
  Launches() const
  {
    return m_Launches;
  }

private:
  std::mt19937                   m_Engine;
  std::vector<std::vector<char>> m_Memory;
  int                            m_Launches = 0;
};
} // namespace cvg::test

#endif
