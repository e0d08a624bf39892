// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgFlow.h"

#include <numeric>

namespace cvg
{
namespace
{
/** Each term's weight times the drop of the distance along it, and the group that decided the node's value. */
struct Slopes
{
  std::array<double, Stencil::MaximumTerms> weighted{};
  Span                                      group;

  Slopes(const Problem & problem, const Distances & distance, const Node & node)
  {
    const LayerStencil & layer = problem.stencil->Layer(node.k);
    const std::uint32_t  blocked = problem.BlockedTerms(node);
    const double         value = distance.At(problem.grid, node);

    // That group is the one whose Hamiltonian is largest.
    double largest = 0;
    for (const Span & candidate : layer.groups)
    {
      double hamiltonian = 0;
      for (int i = candidate.begin; i < candidate.end; ++i)
      {
        const auto & [step, weight] = layer.terms[i];
        const double behind =
          (blocked >> i & 1U) != 0 ? Infinity : distance.At(problem.grid, problem.Behind(node, step));
        const double drop = value - std::min(value, behind);
        weighted[i] = weight * drop;
        hamiltonian += weighted[i] * drop;
      }
      group = hamiltonian > largest ? candidate : group;
      largest = std::max(largest, hamiltonian);
    }
  }
};
} // namespace

std::vector<Upwind>
UpwindTerms(const Problem & problem, const Distances & distance, const Node & node)
{
  const auto [weighted, group] = Slopes(problem, distance, node);
  const double        total = std::accumulate(weighted.begin() + group.begin, weighted.begin() + group.end, 0.0);
  std::vector<Upwind> terms;
  terms.reserve(group.Size());
  for (int i = group.begin; i < group.end; ++i)
  {
    if (weighted[i] > 0)
    {
      terms.push_back({ problem.stencil->Layer(node.k).terms[i].offset, weighted[i] / total });
    }
  }
  return terms;
}

std::array<double, 3>
UpwindDirection(const Problem & problem, const Distances & distance, const Node & node)
{
  const auto [weighted, group] = Slopes(problem, distance, node);
  std::array<double, 3> sum{};
  double                total = 0;
  for (int i = group.begin; i < group.end; ++i)
  {
    const Offset & step = problem.stencil->Layer(node.k).terms[i].offset;
    sum = { sum[0] + weighted[i] * step.x, sum[1] + weighted[i] * step.y, sum[2] + weighted[i] * step.k };
    total += weighted[i];
  }
  return total > 0 ? std::array{ sum[0] / total, sum[1] / total, sum[2] / total } : sum;
}
} // namespace cvg
