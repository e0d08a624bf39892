// SPDX-License-Identifier: Apache-2.0
#include "solver/marching/cvgFastMarching.h"

#include "solver/cvgDomain.h"
#include "solver/cvgFlow.h"

#include <hwy/cache_control.h>

namespace cvg
{
namespace
{
/** A term seen from the node that it reads. */
struct Successor
{
  Offset         step;
  int            group;
  float          weight;
  std::ptrdiff_t displacement;

  /** Where the wall array is read for it, as a range of Successors::crossed. */
  Span crossed;
};

/** Of the nodes of one layer. */
struct Successors
{
  std::vector<Successor>      all;
  std::vector<std::ptrdiff_t> crossed;
};

std::vector<Successors>
SuccessorsOf(const Problem & problem)
{
  const LiftedGrid &      grid = problem.grid;
  std::vector<Successors> successors(grid.orientations);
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
        const std::ptrdiff_t displacement =
          (std::ptrdiff_t{ step.y } * grid.width + step.x) * grid.orientations + k - from;
        auto & [all, crossed] = successors[from];
        const auto first = static_cast<int>(crossed.size());
        for (const Crossing & c : layer.crossings)
        {
          if ((c.terms >> i & 1U) != 0 && !problem.walls.Empty())
          {
            crossed.push_back(std::ptrdiff_t{ step.y - c.y } * grid.width + step.x - c.x);
          }
        }
        all.push_back(
          { step, group, static_cast<float>(weight), displacement, { first, static_cast<int>(crossed.size()) } });
      }
    }
  }
  return successors;
}

/** The pixels within a square round any of a mask's. */
Mask
Widened(const Mask & mask, int reach)
{
  Mask wide = mask;
  for (const bool alongX : { true, false })
  {
    const Mask before = wide;
    for (int y = 0; y < mask.Height(); ++y)
    {
      for (int x = 0; x < mask.Width(); ++x)
      {
        const int at = alongX ? x : y;
        for (int i = std::max(0, at - reach); i <= std::min(at + reach, (alongX ? mask.Width() : mask.Height()) - 1);
             ++i)
        {
          wide(x, y) |= alongX ? before(i, y) : before(x, i);
        }
      }
    }
  }
  return wide;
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

/** All that is known of a node, in half a cache line. A pixel's orientations are stored side by side. */
struct alignas(32) Cell
{
  static constexpr std::uint32_t Absent = ~0U;

  /** An accepted node's becomes +inf, which closes it to further updates. */
  float cost = Infinity;

  /** In the heap. */
  std::uint32_t place = Absent;

  /** No model has more groups. */
  std::array<Quadratic, 2> equations{};
};

std::vector<Cell>
CellsOf(const Domain & domain, const CostSource & cost, const LiftedGrid & grid)
{
  std::vector<Cell>  cells(grid.Size());
  std::vector<float> values(grid.width + MaximumLanes);
  for (int y = 0; y < grid.height; ++y)
  {
    for (int k = 0; k < grid.orientations; ++k)
    {
      const Span row = domain.Row(k, y);
      cost.Row(k, y, row, values.data());
      for (int x = row.begin; x < row.end; ++x)
      {
        cells[(static_cast<std::size_t>(y) * grid.width + x) * grid.orientations + k].cost = values[x - row.begin];
      }
    }
  }
  return cells;
}

/** A four-way heap of the nodes on the front, whose values can be lowered in place. */
class Front
{
public:
  struct Entry
  {
    float         value;
    std::uint32_t node;
  };

  explicit Front(std::vector<Cell> & cells)
    : m_Cells(cells)
  {}

  bool
  Empty() const
  {
    return m_Heap.empty();
  }

  std::uint32_t
  Least() const
  {
    return m_Heap.front().node;
  }

  void
  Lower(const Entry & entry)
  {
    std::uint32_t place = m_Cells[entry.node].place;
    if (place == Cell::Absent)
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
      // The last entry is still there, and stands in for children that are not.
      const auto lesser = [&](std::size_t a, std::size_t b) {
        return a + (b - a) * static_cast<std::size_t>(m_Heap[b].value < m_Heap[a].value);
      };
      const auto        child = [&](std::size_t i) { return std::min(first + i, size); };
      const std::size_t least = lesser(lesser(first, child(1)), lesser(child(2), child(3)));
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
  void
  Put(std::size_t place, Entry entry)
  {
    m_Heap[place] = entry;
    m_Cells[entry.node].place = static_cast<std::uint32_t>(place);
  }

  std::vector<Entry>  m_Heap;
  std::vector<Cell> & m_Cells;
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
  const auto         successors = SuccessorsOf(problem);
  const int          reach = problem.stencil->Reach();
  const Mask         nearWall = Widened(problem.walls, reach);
  const bool         accumulate = problem.stencil->Settings().convex && problem.turnLimit == TurnLimit::Accumulated;

  const auto         layers = static_cast<std::uint32_t>(grid.orientations);
  std::vector<Cell>  cells = CellsOf(domain, cost, grid);
  std::vector<float> turns(accumulate ? grid.Size() : 0);
  std::fill_n(distance, grid.Size(), Infinity);
  const std::size_t most = std::max_element(successors.begin(), successors.end(), [](const auto & a, const auto & b) {
                             return a.all.size() < b.all.size();
                           })->all.size();
  std::vector<const Successor *> reached(most);
  std::vector<Front::Entry>      entries(most);
  Front                          front(cells);
  front.Lower(
    { 0, static_cast<std::uint32_t>(grid.IndexOf({ problem.seed.x, problem.seed.y, 0 }) * layers + problem.seed.k) });
  for (std::size_t accepted = 0; !front.Empty(); ++accepted)
  {
    if (accepted % 65536 == 0)
    {
      execution.Report(static_cast<double>(accepted) / static_cast<double>(domain.Size()));
    }
    const auto [value, cell] = front.Pop();
    if (!front.Empty())
    {
      // This is nearly always the next, and lies elsewhere on the front.
      const std::size_t coming = front.Least();
      for (const Successor & next : successors[coming % layers].all)
      {
        hwy::Prefetch(&cells[std::min(cells.size() - 1, coming + next.displacement)]);
      }
    }
    const std::uint32_t pixel = cell / layers;
    const Node          node{ static_cast<int>(pixel) % grid.width,
                     static_cast<int>(pixel) / grid.width,
                     static_cast<int>(cell % layers) };
    const std::size_t   index = grid.IndexOf(node);
    distance[index] = value;
    cells[cell].cost = Infinity;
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
    const bool isInner =
      grid.Contains({ node.x - reach, node.y - reach, 0 }) && grid.Contains({ node.x + reach, node.y + reach, 0 });
    const bool isNearWall = !problem.walls.Empty() && nearWall[pixel] != 0;

    // In three passes, so that the costly one has no branch and its steps overlap.
    const auto & [all, crossed] = successors[node.k];
    std::size_t count = 0;
    for (const Successor & next : all)
    {
      const bool isOnGrid = isInner || grid.Contains({ node.x + next.step.x, node.y + next.step.y, 0 });
      reached[count] = &next;
      count += cells[cell + (isOnGrid ? next.displacement : 0)].cost != Infinity ? 1 : 0;
    }
    std::size_t lowered = 0;
    for (std::size_t i = 0; i < count; ++i)
    {
      const Successor & next = *reached[i];
      std::uint8_t      wall = 0;
      for (int c = next.crossed.begin; c < next.crossed.end && isNearWall; ++c)
      {
        wall |= problem.walls[pixel + crossed[c]];
      }
      const std::size_t target = cell + next.displacement;
      if (wall == 0)
      {
        entries[lowered++] = { cells[target].equations[next.group].AddAndSolve(value, next.weight, cells[target].cost),
                               static_cast<std::uint32_t>(target) };
      }
    }
    for (std::size_t i = 0; i < lowered; ++i)
    {
      front.Lower(entries[i]);
    }
  }
  execution.Report(1);
}
} // namespace cvg
