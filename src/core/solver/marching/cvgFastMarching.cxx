// SPDX-License-Identifier: Apache-2.0
#include "solver/marching/cvgFastMarching.h"

#include "solver/cvgDomain.h"
#include "solver/cvgFlow.h"

namespace cvg
{
namespace
{
/** A term seen from the node that it reads. */
struct Successor
{
  Offset                      step;
  int                         group;
  float                       weight;
  std::ptrdiff_t              displacement;
  std::vector<std::ptrdiff_t> crossedPixels;
};

std::vector<std::vector<Successor>>
Successors(const Problem & problem)
{
  const LiftedGrid &                  grid = problem.grid;
  std::vector<std::vector<Successor>> successors(grid.orientations);
  for (int k = 0; k < grid.orientations; ++k)
  {
    const LayerStencil & layer = problem.stencil->Layer(k);
    for (int group = 0; group < static_cast<int>(layer.groups.size()); ++group)
    {
      for (int i = layer.groups[group].begin; i < layer.groups[group].end; ++i)
      {
        const auto & [step, weight] = layer.terms[i];
        if (problem.HasAngularWall() && step.k > problem.Turn(k))
        {
          continue;
        }
        const int            from = Wrap(k - step.k, grid.orientations);
        const std::ptrdiff_t displacement = (std::ptrdiff_t{ k - from } * grid.height + step.y) * grid.width + step.x;
        Successor            successor{ step, group, static_cast<float>(weight), displacement, {} };
        for (const Crossing & c : layer.crossings)
        {
          if ((c.terms >> i & 1U) != 0 && !problem.walls.Empty())
          {
            successor.crossedPixels.push_back(std::ptrdiff_t{ step.y - c.y } * grid.width + step.x - c.x);
          }
        }
        successors[from].push_back(successor);
      }
    }
  }
  return successors;
}

/** The weighted mean and spread of a group's accepted neighbours. They arrive in increasing order, so every one of
 * them is upwind and the equation stays a plain quadratic. */
struct Quadratic
{
  float weight = 0;
  float mean = 0;
  float spread = 0;

  /** The spread is kept in units of the squared cost, which keeps it within float's range. */
  float
  AddAndSolve(float value, float termWeight, float cost)
  {
    const float share = termWeight / (weight + termWeight);
    const float gap = (value - mean) / cost;
    spread += weight * share * gap * gap;
    mean += share * (value - mean);
    weight += termWeight;
    return std::max(value, mean + cost * std::sqrt(std::max(0.0F, 1 - spread) / weight));
  }
};

/** A four-way heap of the nodes on the front, whose values can be lowered in place. */
class Front
{
public:
  struct Entry
  {
    float         value;
    std::uint32_t node;
  };

  explicit Front(std::size_t nodes)
    : m_Place(nodes, Absent)
  {}

  bool
  Empty() const
  {
    return m_Heap.empty();
  }

  void
  Lower(const Entry & entry)
  {
    std::uint32_t place = m_Place[entry.node];
    if (place == Absent)
    {
      place = static_cast<std::uint32_t>(m_Heap.size());
      m_Heap.push_back(entry);
    }
    else if (m_Heap[place].value <= entry.value)
    {
      return;
    }
    for (; place > 0 && m_Heap[(place - 1) / 4].value > entry.value; place = (place - 1) / 4)
    {
      Put(place, m_Heap[(place - 1) / 4]);
    }
    Put(place, entry);
  }

  Entry
  Pop()
  {
    const Entry       top = m_Heap.front();
    const Entry       last = m_Heap.back();
    const std::size_t size = m_Heap.size() - 1;
    std::size_t       place = 0;
    for (std::size_t first = 1; first < size; first = 4 * place + 1)
    {
      std::size_t least = first;
      for (std::size_t child = first + 1; child < std::min(first + 4, size); ++child)
      {
        least = m_Heap[child].value < m_Heap[least].value ? child : least;
      }
      if (m_Heap[least].value >= last.value)
      {
        break;
      }
      Put(place, m_Heap[least]);
      place = least;
    }
    Put(place, last);
    m_Heap.pop_back();
    return top;
  }

private:
  static constexpr std::uint32_t Absent = ~0U;

  void
  Put(std::size_t place, Entry entry)
  {
    m_Heap[place] = entry;
    m_Place[entry.node] = static_cast<std::uint32_t>(place);
  }

  std::vector<Entry>         m_Heap;
  std::vector<std::uint32_t> m_Place;
};

/** The total curvature, in layers, of the geodesic to an accepted node: its upwind neighbours' plus their steps'. */
float
AccumulatedTurn(const Problem & problem, const float * distance, const std::vector<float> & turns, const Node & node)
{
  double total = 0;
  for (const Upwind & upwind : UpwindTerms(problem, { distance }, node))
  {
    total += upwind.share * (static_cast<double>(turns[problem.grid.IndexOf(problem.Behind(node, upwind.step))]) +
                             std::abs(upwind.step.k));
  }
  return static_cast<float>(total);
}
} // namespace

void
FastMarching(const Problem &             problem,
             const CostSource &          cost,
             float *                     distance,
             const Execution &           execution,
             const std::optional<Node> & stopAt)
{
  problem.Check();
  const LiftedGrid & grid = problem.grid;
  const Domain       domain(problem);
  const auto         successors = Successors(problem);
  const std::size_t  groups = problem.stencil->Layer(0).groups.size();
  const bool         accumulate = problem.stencil->Settings().convex && problem.turnLimit == TurnLimit::Accumulated;

  // An accepted node's cost becomes +inf, which closes it to further updates.
  std::vector<float>     open = domain.ReadCost(cost, grid);
  std::vector<Quadratic> equations(grid.Size() * groups);
  std::vector<float>     turns(accumulate ? grid.Size() : 0);
  std::fill_n(distance, grid.Size(), Infinity);
  Front front(grid.Size());
  front.Lower({ 0, static_cast<std::uint32_t>(grid.IndexOf(problem.seed)) });
  for (std::size_t accepted = 0; !front.Empty(); ++accepted)
  {
    if (accepted % 65536 == 0)
    {
      execution.Report(static_cast<double>(accepted) / static_cast<double>(domain.Size()));
    }
    const auto [value, index] = front.Pop();
    const std::uint32_t pixel = index % static_cast<std::uint32_t>(grid.Pixels());
    const Node          node{ static_cast<int>(pixel) % grid.width,
                     static_cast<int>(pixel) / grid.width,
                     static_cast<int>(index / static_cast<std::uint32_t>(grid.Pixels())) };
    distance[index] = value;
    open[index] = Infinity;
    if (accumulate)
    {
      turns[index] = AccumulatedTurn(problem, distance, turns, node);
      if (turns[index] > static_cast<float>(grid.orientations) - 0.5F)
      {
        distance[index] = Infinity;
        continue;
      }
    }
    if (stopAt == node)
    {
      break;
    }
    const auto isWall = [&](std::ptrdiff_t shift) { return problem.walls[pixel + shift] != 0; };
    for (const Successor & next : successors[node.k])
    {
      const std::size_t target = index + next.displacement;
      if (grid.Contains({ node.x + next.step.x, node.y + next.step.y, 0 }) && open[target] != Infinity &&
          std::none_of(next.crossedPixels.begin(), next.crossedPixels.end(), isWall))
      {
        front.Lower({ equations[target * groups + next.group].AddAndSolve(value, next.weight, open[target]),
                      static_cast<std::uint32_t>(target) });
      }
    }
  }
  execution.Report(1);
}
} // namespace cvg
