// SPDX-License-Identifier: Apache-2.0
#include "solver/cuda/cvgCuda.h"

#include "base/cvgError.h"
#include "solver/cuda/cvgDeviceSolver.h"

#include <cuda_runtime.h>

namespace cvg
{
namespace
{
/** CUDA's words for a failure, and what to do about it. */
std::string
Explained(cudaError_t status)
{
  const char * remedy = "start the program again, and check the device with nvidia-smi";
  switch (status)
  {
    case cudaErrorMemoryAllocation:
      remedy = "use a smaller grid or fewer threads, or end other work on the device";
      break;
    case cudaErrorLaunchTimeout:
      remedy = "use a device that drives no display, or a smaller grid";
      break;
    case cudaErrorNoKernelImageForDevice:
    case cudaErrorInvalidDeviceFunction:
      remedy = "build again with this device's architecture in CUDAARCHS";
      break;
    case cudaErrorUnsupportedPtxVersion:
    case cudaErrorJitCompilerNotFound:
      remedy = "update NVIDIA's driver, or build again with this device's architecture in CUDAARCHS";
      break;
    case cudaErrorInsufficientDriver:
    case cudaErrorStubLibrary:
    case cudaErrorSystemDriverMismatch:
      remedy = "install or update NVIDIA's driver";
      break;
    case cudaErrorNoDevice:
    case cudaErrorDevicesUnavailable:
      remedy = "check CUDA_VISIBLE_DEVICES, and that nvidia-smi shows a free device";
      break;
    case cudaErrorInitializationError:
      remedy = "if this process was forked from one that uses CUDA, spawn it instead";
      break;
    default:
      break;
  }
  return Text(cudaGetErrorString(status), "; ", remedy);
}

void
Check(cudaError_t status, const char * action)
{
  if (status != cudaSuccess)
  {
    cudaGetLastError(); // or the next launch would report it again
    throw DeviceError(Text("CUDA failed to ", action, " (", Explained(status), ")"));
  }
}

// It keeps a kernel from copying its argument, and exists from architecture 70 on.
#if defined(__CUDA_ARCH__) && __CUDA_ARCH__ < 700
#  define CVG_GRID_CONSTANT
#else
#  define CVG_GRID_CONSTANT __grid_constant__
#endif

template <typename TKernel>
__global__ void
__launch_bounds__(TKernel::Threads, 1) RunKernel(const CVG_GRID_CONSTANT TKernel kernel)
{
  __shared__ typename TKernel::Shared shared;
  const Blocks block{ static_cast<int>(blockIdx.x), static_cast<int>(blockIdx.y), static_cast<int>(blockIdx.z) };
#pragma unroll 1
  for (int phase = 0; !kernel.IsDone(phase, block, shared); ++phase)
  {
    while (!kernel.Run(phase, block, static_cast<int>(threadIdx.x), shared))
    {}
    __syncthreads();
  }
}

/** Works on the calling thread's own stream, so that solves on several threads overlap. */
class CudaBackend
{
public:
  CudaBackend() = default;
  CudaBackend(const CudaBackend &) = delete;
  CudaBackend &
  operator=(const CudaBackend &) = delete;

  /** Memory is only left here after an error, which is already on its way to the caller. */
  ~CudaBackend()
  {
    for (void * memory : m_Memory)
    {
      cudaFree(memory);
    }
  }

  void
  Release()
  {
    while (!m_Memory.empty())
    {
      void * memory = m_Memory.back();
      m_Memory.pop_back();
      Check(cudaFree(memory), "free memory");
    }
  }

  void *
  Allocate(std::size_t bytes)
  {
    Check(cudaMalloc(&m_Memory.emplace_back(), bytes), "allocate memory");
    return m_Memory.back();
  }

  static void
  Upload(void * device, const void * host, std::size_t bytes)
  {
    Transfer(device, host, bytes, cudaMemcpyHostToDevice);
  }
  static void
  Download(void * host, const void * device, std::size_t bytes)
  {
    Transfer(host, device, bytes, cudaMemcpyDeviceToHost);
  }

  template <typename TKernel>
  static void
  Launch(const TKernel & kernel, const Blocks & blocks)
  {
    RunKernel<<<dim3(blocks.x, blocks.y, blocks.z), TKernel::Threads, 0, cudaStreamPerThread>>>(kernel);
    Check(cudaGetLastError(), "launch a kernel");
  }

private:
  static void
  Transfer(void * to, const void * from, std::size_t bytes, cudaMemcpyKind kind)
  {
    // A kernel's failure would otherwise be blamed on the copy that follows it.
    Check(cudaStreamSynchronize(cudaStreamPerThread), "run a kernel");
    Check(cudaMemcpyAsync(to, from, bytes, kind, cudaStreamPerThread), "copy memory");
    Check(cudaStreamSynchronize(cudaStreamPerThread), "copy memory");
  }

  std::vector<void *> m_Memory;
};
} // namespace

std::string
WhyNoCuda()
{
  static const std::string reason = []() -> std::string {
    // Looking up a kernel also fails on a device that is too old for the compiled code.
    int                count = 0;
    cudaFuncAttributes attributes{};
    cudaError_t        status = cudaGetDeviceCount(&count);
    status = status == cudaSuccess ? cudaFuncGetAttributes(&attributes, RunKernel<SweepKernel>) : status;
    return status == cudaSuccess ? "" : Text("no CUDA device can be used (", Explained(status), ")");
  }();
  return reason;
}

void
SolveWithCuda(const std::vector<const StagedJob *> & jobs, const Execution & execution)
{
  CudaBackend backend;
  DeviceSolver<CudaBackend>(backend).Solve(jobs, execution);
  backend.Release();
}
} // namespace cvg
