// SPDX-License-Identifier: Apache-2.0
#include "solver/sweep/cvgSweep.h"

#include "base/cvgError.h"
#include "solver/cvgDomain.h"
#include "solver/sweep/cvgPipeline.h"
#include "solver/sweep/cvgSweepFrame.h"

#include <hwy/aligned_allocator.h>

namespace cvg
{
namespace
{
/** Rows that are transposed together: one cache line of each column. */
constexpr int StripRows = 16;

/** A layer that followed row by row would fight with the one before it over every cache line. */
constexpr int RowsPerNotice = 16;

/** With fewer nodes than this for each, more threads cost more than they gain. */
constexpr std::size_t NodesPerWorker = 20000;

/** What all runs of one sweep share. */
struct Workspace
{
  const Problem &       problem;
  const CostSource &    cost;
  float *               distance;
  bool                  writesAll;
  std::optional<Domain> domain{};

  /** For the layers that are swept by columns. Without these, their costs are read by rows and transposed. */
  std::unique_ptr<CostSource> transposedCost{};
  std::optional<Domain>       transposedDomain{};

  unsigned int workers = 1;

  /** The latest layers, each in a slot that is +inf round its window. */
  int                                slots = 0;
  std::ptrdiff_t                     slotSize = 0;
  hwy::AlignedFreeUniquePtr<float[]> ring{}; // NOLINT(modernize-avoid-c-arrays)
};

/** Consecutive layers with the same order, which pipeline across threads.
 *
 * Its first stages bring the preceding layers back into the ring, in this run's frame. Each later stage solves a
 * layer, trailing the one before it by the rows that its stencil looks ahead. */
class Run
{
public:
  Run(Workspace & workspace, const SweepFrame & frame, SweepOrder order, Span turns)
    : m_Work(workspace)
    , m_Problem(workspace.problem)
    , m_Frame(frame)
    , m_Order(order)
    , m_FirstTurn(std::max(0, turns.begin - m_Problem.stencil->Depth()))
    , m_Turns(turns)
    , m_Pipeline(turns.end - m_FirstTurn)
  {
    for (int stage = 0; stage < turns.end - m_FirstTurn; ++stage)
    {
      m_Area.x.Include(frame.Orient(BoundsOf(stage)).x);
      m_Area.y.Include(frame.Orient(BoundsOf(stage)).y);
    }
  }

  void
  Execute(const Execution & execution)
  {
    m_Pipeline.Run(execution, m_Work.workers, [this](int stage) {
      ClaimSlot(stage);
      if (m_Turns.Contains(m_FirstTurn + stage))
      {
        Solve(stage);
      }
      else
      {
        Reload(stage);
      }
      m_Pipeline.Publish(stage, Stored());
    });
  }

private:
  /** A stage's progress counts its finished rows, and then takes these two values. */
  int
  Solved() const
  {
    return m_Frame.Rows();
  }
  int
  Stored() const
  {
    return m_Frame.Rows() + 1;
  }

  int
  LayerOf(int stage) const
  {
    return (m_Problem.seed.k + m_FirstTurn + stage) % m_Problem.grid.orientations;
  }
  const Window &
  BoundsOf(int stage) const
  {
    return m_Work.domain->Bounds(LayerOf(stage));
  }
  float *
  Slot(int stage) const
  {
    return &m_Work.ring[stage % m_Work.slots * m_Work.slotSize];
  }
  float *
  SlotRow(int stage, int row) const
  {
    return Slot(stage) + m_Frame.RowStart(row);
  }
  float *
  OutputRow(int stage, int y) const
  {
    return m_Work.distance + m_Problem.grid.IndexOf({ 0, y, LayerOf(stage) });
  }

  /** Waits until nothing needs the slot's former layer, and makes it +inf wherever this stage will not write. */
  void
  ClaimSlot(int stage)
  {
    const int former = stage - m_Work.slots;
    if (former < 0)
    {
      const int margin = m_Problem.stencil->Reach();
      for (int row = m_Area.y.begin - margin; row < m_Area.y.end + margin; ++row)
      {
        std::fill_n(
          SlotRow(stage, row) + m_Area.x.begin - margin, m_Area.x.Size() + 2 * margin + MaximumLanes, Infinity);
      }
      return;
    }
    m_Pipeline.Await(former, Stored());
    m_Pipeline.Await(former + m_Problem.stencil->Depth(), Solved());
    const Window old = m_Frame.Orient(BoundsOf(former));
    const Window now = m_Frame.Orient(BoundsOf(stage));
    const bool   covered = now.x.begin <= old.x.begin && now.x.end >= old.x.end;
    for (int row = old.y.begin; row < old.y.end; ++row)
    {
      if (!covered || !now.y.Contains(row))
      {
        std::fill_n(SlotRow(stage, row) + old.x.begin, old.x.Size(), Infinity);
      }
    }
  }

  void
  Reload(int stage)
  {
    const Window & bounds = BoundsOf(stage);
    for (int y = bounds.y.begin; y < bounds.y.end; y += m_Order.byColumns ? StripRows : 1)
    {
      const float * from = OutputRow(stage, y) + bounds.x.begin;
      if (m_Order.byColumns)
      {
        Transpose(from,
                  m_Problem.grid.width,
                  bounds.x.Size(),
                  std::min(StripRows, bounds.y.end - y),
                  SlotRow(stage, bounds.x.begin) + y,
                  m_Frame.Stride());
      }
      else
      {
        std::copy_n(from, bounds.x.Size(), SlotRow(stage, y) + bounds.x.begin);
      }
    }
    m_Pipeline.Await(stage - 1, Solved());
  }

  std::vector<RowScheme>
  SchemesOf(int stage) const
  {
    const LayerStencil &   layer = m_Problem.stencil->Layer(LayerOf(stage));
    std::vector<RowScheme> schemes;
    for (const Span & group : layer.groups)
    {
      RowScheme &                scheme = schemes.emplace_back();
      std::vector<std::uint32_t> blocks(layer.crossings.size());
      for (int i = group.begin; i < group.end; ++i)
      {
        const auto & [step, weight] = layer.terms[i];
        if (step.k > stage)
        {
          continue;
        } // the angular wall
        for (std::size_t c = 0; c < blocks.size(); ++c)
        {
          blocks[c] |= (layer.crossings[c].terms >> i & 1U) << scheme.count;
        }
        scheme.neighbour[scheme.count] = Slot(stage - step.k) - Slot(stage) - m_Frame.Displacement(step.x, step.y);
        scheme.root[scheme.count] = static_cast<float>(std::sqrt(weight));
        scheme.inverseRoot[scheme.count++] = static_cast<float>(1 / std::sqrt(weight));
      }
      for (std::size_t c = 0; c < blocks.size(); ++c)
      {
        if (blocks[c] != 0)
        {
          scheme.crossings.emplace_back(-m_Frame.Displacement(layer.crossings[c].x, layer.crossings[c].y), blocks[c]);
        }
      }
    }
    return schemes;
  }

  void
  Solve(int stage)
  {
    const int                    k = LayerOf(stage);
    const std::vector<RowScheme> schemes = SchemesOf(stage);
    const Window                 window = m_Frame.Orient(BoundsOf(stage));
    const Node &                 seed = m_Problem.seed;
    const Window                 seedAt = m_Frame.Orient({ { seed.x, seed.x + 1 }, { seed.y, seed.y + 1 } });
    std::vector<float>           cost(m_Frame.Stride());
    const bool                   costIsInSlot = m_Order.byColumns && !m_Work.transposedCost;
    if (costIsInSlot)
    {
      TransposeCostIntoSlot(stage);
    }
    int available = 0;
    for (int i = 0; i < window.y.Size(); ++i)
    {
      const int row = m_Order.descending ? window.y.end - 1 - i : window.y.begin + i;
      const int finished = m_Order.descending ? m_Frame.Rows() - row : row + 1;
      RowData   data{ cost.data(), SlotRow(stage, row), nullptr, window.x, {} };
      if (costIsInSlot)
      {
        std::copy_n(data.values + window.x.begin, window.x.Size(), &cost[window.x.begin]);
      }
      else
      {
        const Span own = (m_Order.byColumns ? *m_Work.transposedDomain : *m_Work.domain).Row(k, row);
        const Span columns{ std::clamp(own.begin, window.x.begin, window.x.end),
                            std::clamp(own.end, window.x.begin, window.x.end) };
        (m_Order.byColumns ? *m_Work.transposedCost : m_Work.cost).Row(k, row, columns, &cost[columns.begin]);
        data.columns = columns;
      }
      std::fill_n(&cost[data.columns.end], MaximumLanes, Infinity);
      std::fill_n(data.values + window.x.begin, window.x.Size(), Infinity);
      m_Frame.AttachWalls(row, data);

      const int needed = std::min(Solved(), finished + m_Problem.stencil->Layer(k).lookAhead);
      available = available >= needed ? available : m_Pipeline.Await(stage - 1, needed);
      for (const RowScheme & scheme : schemes)
      {
        RelaxRow(scheme, data);
      }
      if (k == seed.k && seedAt.y.Contains(row))
      {
        data.values[seedAt.x.begin] = 0;
      }
      if (i % RowsPerNotice == RowsPerNotice - 1)
      {
        m_Pipeline.Publish(stage, finished);
      }
      if (!m_Order.byColumns)
      {
        std::copy_n(data.values + window.x.begin, window.x.Size(), OutputRow(stage, row) + window.x.begin);
      }
    }
    m_Pipeline.Await(stage - 1, Solved());
    m_Pipeline.Publish(stage, Solved());
    FinishOutput(stage);
  }

  /** The slot holds each row's cost until that row is solved. */
  void
  TransposeCostIntoSlot(int stage) const
  {
    const Window & bounds = BoundsOf(stage);
    Field          strip(bounds.x.Size(), StripRows);
    for (int y = bounds.y.begin; y < bounds.y.end; y += StripRows)
    {
      const int rows = std::min(StripRows, bounds.y.end - y);
      for (int i = 0; i < rows; ++i)
      {
        m_Work.domain->ReadCost(m_Work.cost, LayerOf(stage), y + i, strip.Row(i));
      }
      Transpose(strip.Row(0), strip.Width(), strip.Width(), rows, SlotRow(stage, bounds.x.begin) + y, m_Frame.Stride());
    }
  }

  /** Writes what Solve() has not: a transposed layer, and +inf outside the bounds. */
  void
  FinishOutput(int stage) const
  {
    const Window & bounds = BoundsOf(stage);
    const int      width = m_Problem.grid.width;
    for (int y = bounds.y.begin; m_Order.byColumns && y < bounds.y.end; y += StripRows)
    {
      Transpose(SlotRow(stage, bounds.x.begin) + y,
                m_Frame.Stride(),
                std::min(StripRows, bounds.y.end - y),
                bounds.x.Size(),
                OutputRow(stage, y) + bounds.x.begin,
                width);
    }
    if (!m_Work.writesAll)
    {
      return;
    }
    float * next = OutputRow(stage, 0);
    for (int y = bounds.y.begin; y < bounds.y.end; ++y)
    {
      std::fill(next, OutputRow(stage, y) + bounds.x.begin, Infinity);
      next = OutputRow(stage, y) + bounds.x.end;
    }
    std::fill(next, OutputRow(stage, m_Problem.grid.height), Infinity);
  }

  Workspace &        m_Work;
  const Problem &    m_Problem;
  const SweepFrame & m_Frame;
  SweepOrder         m_Order;
  int                m_FirstTurn;
  Span               m_Turns;
  Pipeline           m_Pipeline;

  /** What all its layers cover of the frame. Only that part of a slot and its margin is ever read. */
  Window m_Area;
};

void
SweepInRuns(const Problem &       problem,
            const CostSource &    cost,
            float *               distance,
            const Execution &     execution,
            std::vector<Window> * written)
{
  problem.Check();
  if (!CanBeSwept(problem))
  {
    throw InputError("this problem's dependencies have cycles, so one sweep cannot solve it; use fast marching");
  }
  const int                                layers = problem.grid.orientations;
  std::array<std::optional<SweepFrame>, 2> frames;
  Workspace                                work{ problem, cost, distance, written == nullptr };
  const auto                               byRows = [&] {
    work.domain.emplace(problem);
    frames[0].emplace(problem, false);
  };
  const auto byColumns = [&] {
    work.transposedCost = cost.Transposed();
    work.transposedDomain = work.transposedCost ? std::optional(Domain(problem, true)) : std::nullopt;
    frames[1].emplace(problem, true);
  };
  execution.Together({ byColumns, byRows });
  work.slotSize = std::max(frames[0]->Size(), frames[1]->Size());
  if (written != nullptr)
  {
    *written = work.domain->AllBounds();
  }
  // A run is about a quarter of the layers, and more workers than that would idle.
  const std::size_t useful = std::min<std::size_t>(layers / 4, work.domain->Size() / NodesPerWorker);
  work.workers = std::max(1U, std::min(execution.threads, static_cast<unsigned int>(useful)));
  work.slots = problem.stencil->Depth() + static_cast<int>(work.workers);
  work.ring = hwy::AllocateAligned<float>(work.slots * work.slotSize);
  if (!work.ring)
  {
    throw std::bad_alloc();
  }

  const auto orderAt = [&](int turn) { return problem.stencil->Layer((problem.seed.k + turn) % layers).order.value(); };
  for (Span turns; turns.end < layers; turns.begin = turns.end)
  {
    const SweepOrder order = orderAt(turns.begin);
    while (turns.end < layers && orderAt(turns.end) == order)
    {
      ++turns.end;
    }
    Run(work, *frames[order.byColumns ? 1 : 0], order, turns)
      .Execute(execution.Part(1.0 * turns.begin / layers, 1.0 * turns.end / layers));
  }
}
} // namespace

void
Sweep(const Problem &       problem,
      const CostSource &    cost,
      float *               distance,
      const Execution &     execution,
      std::vector<Window> * written)
{
  execution.WithTeam([&](const Execution & shared) { SweepInRuns(problem, cost, distance, shared, written); });
}
} // namespace cvg
