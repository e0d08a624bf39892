// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStagedJob_h
#define cvgStagedJob_h

#include "solver/cuda/cvgDeviceProblem.h"
#include "solver/cvgDomain.h"
#include "solver/cvgJob.h"
#include "solver/sweep/cvgSweep.h"

namespace cvg
{
/** A launch cannot be aborted, and a display's driver ends one that takes seconds. So a larger sweep takes several. */
constexpr std::size_t MostNodesInALaunch = 1 << 26;

/** A job with all that a device needs of it in one block of bytes, and the room for what comes back. */
class StagedJob
{
public:
  /** Throws InputError as the CPU's solvers do. */
  explicit StagedJob(const Job & job);

  bool
  IsSwept() const
  {
    return CanBeSwept(*m_Job.problem);
  }
  const std::vector<char> &
  Input() const
  {
    return m_Input;
  }

  /** How many distances the device computes. */
  std::size_t
  Nodes() const
  {
    return m_Nodes;
  }

  /** The problem, given where its Input() and its distances lie on the device. */
  DeviceProblem
  At(char * input, float * distance) const;

  /** Puts the device's distances into the job's array. */
  void
  Deliver(const float * distances) const;

private:
  /** Appends to the input, and returns where. */
  template <typename T>
  std::optional<std::size_t>
  Add(const T * values, std::size_t count);

  void
  AddStencil(const Domain & domain);
  void
  AddCost(const Domain & domain);

  Job                       m_Job;
  std::vector<char>         m_Input;
  std::vector<DeviceWindow> m_Windows;
  std::size_t               m_Nodes = 0;

  /** Places in the input, for those parts that the problem has. */
  std::optional<std::size_t>                m_Layers, m_Terms, m_Crossings, m_Walls, m_Cost, m_Rows, m_Progress;
  std::array<std::optional<std::size_t>, 6> m_Planes;
  float                                     m_EdgeWeight = 0;
};
} // namespace cvg

#endif
