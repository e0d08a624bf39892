// SPDX-License-Identifier: Apache-2.0
#include "solver/cvgFlow.h"

namespace cvg
{
std::vector<Upwind>
UpwindTerms(const Problem & problem, const float * distance, const Node & node)
{
  const LayerStencil & layer = problem.stencil->Layer(node.k);
  const std::uint32_t  blocked = problem.BlockedTerms(node);
  const double         value = distance[problem.grid.IndexOf(node)];

  // The group that decided the value is the one whose Hamiltonian is largest.
  std::vector<Upwind> active;
  double              largest = 0;
  for (const Span & group : layer.groups)
  {
    std::vector<Upwind> terms;
    terms.reserve(group.Size());
    double hamiltonian = 0;
    double total = 0;
    for (int i = group.begin; i < group.end; ++i)
    {
      const auto & [step, weight] = layer.terms[i];
      const double drop =
        (blocked >> i & 1U) != 0 ? 0 : value - distance[problem.grid.IndexOf(problem.Behind(node, step))];
      if (drop > 0)
      {
        terms.push_back({ step, weight * drop });
        total += weight * drop;
        hamiltonian += weight * drop * drop;
      }
    }
    if (hamiltonian > largest)
    {
      largest = hamiltonian;
      active = std::move(terms);
      for (Upwind & term : active)
      {
        term.share /= total;
      }
    }
  }
  return active;
}
} // namespace cvg
