// SPDX-License-Identifier: Apache-2.0
#include "solver/sweep/cvgSweep.h"

#include "base/cvgError.h"
#include "solver/cvgDomain.h"
#include "solver/sweep/cvgPipeline.h"
#include "solver/sweep/cvgSweepFrame.h"

#include <hwy/aligned_allocator.h>

#include <numeric>

namespace cvg
{
namespace
{
/** Rows that are solved and transposed together: one cache line of each column. A layer that followed row by row would
 * fight with the one before it over every cache line. */
constexpr int StripRows = 16;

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

  /** Unless it writes all, the layers are packed, each by rows or by columns as it is swept. */
  std::vector<StoredLayer> stored{};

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

  /** A stage's stored values as rows and columns of this frame. */
  struct Output
  {
    float *        first;
    Window         window;
    std::ptrdiff_t columnStride;
    std::ptrdiff_t rowStride;

    float *
    At(int column, int row) const
    {
      return first + (column - window.x.begin) * columnStride + (row - window.y.begin) * rowStride;
    }
  };

  Output
  OutputOf(int stage) const
  {
    const auto & [window, origin, strideX, strideY] = m_Work.stored[LayerOf(stage)];
    return { m_Work.distance + (origin + window.x.begin * strideX + window.y.begin * strideY),
             m_Frame.Orient(window),
             m_Order.byColumns ? strideY : strideX,
             m_Order.byColumns ? strideX : strideY };
  }

  /** Waits until nothing needs the slot's former layer, and makes it +inf wherever this stage will not write. */
  void
  ClaimSlot(int stage)
  {
    const int     former = stage - m_Work.slots;
    float * const slot = Slot(stage);
    if (former < 0)
    {
      const int margin = m_Problem.stencil->Reach();
      for (int row = m_Area.y.begin - margin; row < m_Area.y.end + margin; ++row)
      {
        std::fill_n(slot + m_Frame.RowStart(row) + m_Area.x.begin - margin,
                    m_Area.x.Size() + 2 * margin + MaximumLanes,
                    Infinity);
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
        SetInfinite(slot + m_Frame.RowStart(row) + old.x.begin, old.x.Size());
      }
    }
  }

  void
  Reload(int stage)
  {
    const Output output = OutputOf(stage);
    const auto [columns, rows] = output.window;
    for (int row = rows.begin; output.columnStride == 1 && row < rows.end; ++row)
    {
      std::copy_n(output.At(columns.begin, row), columns.Size(), SlotRow(stage, row) + columns.begin);
    }
    for (int column = columns.begin; output.columnStride != 1 && column < columns.end; column += StripRows)
    {
      Transpose(output.At(column, rows.begin),
                output.columnStride,
                rows.Size(),
                std::min(StripRows, columns.end - column),
                SlotRow(stage, rows.begin) + column,
                m_Frame.Stride());
    }
    m_Pipeline.Await(stage - 1, Solved());
  }

  std::vector<RowScheme>
  SchemesOf(int stage) const
  {
    const LayerStencil &   layer = m_Problem.stencil->Layer(LayerOf(stage));
    const int              slot = stage % m_Work.slots;
    std::vector<RowScheme> schemes(layer.groups.size());
    for (std::size_t g = 0; g < schemes.size(); ++g)
    {
      RowScheme & scheme = schemes[g];
      for (int i = layer.groups[g].begin; i < layer.groups[g].end; ++i)
      {
        const auto & [step, weight] = layer.terms[i];
        if (step.k > stage)
        {
          continue;
        } // the angular wall
        const std::ptrdiff_t slots = step.k > slot ? m_Work.slots - step.k : -step.k;
        scheme.neighbour[scheme.count] = slots * m_Work.slotSize - m_Frame.Displacement(step.x, step.y);
        scheme.bit[scheme.count] = 1U << i;
        scheme.root[scheme.count] = static_cast<float>(std::sqrt(weight));
        scheme.inverseRoot[scheme.count++] = static_cast<float>(1 / std::sqrt(weight));
      }
      const std::uint32_t own = std::accumulate(scheme.bit.begin(), scheme.bit.end(), 0U);
      scheme.crossings.reserve(layer.crossings.size());
      for (const auto & [x, y, terms] : layer.crossings)
      {
        if ((terms & own) != 0)
        {
          scheme.crossings.emplace_back(-m_Frame.Displacement(x, y), terms);
        }
      }
    }
    return schemes;
  }

  /** Finds a row's costs, which go to \c cost. */
  RowData
  Prepare(int k, int row, Span window, float * values, float * cost) const
  {
    RowData data{ cost, values, nullptr, window, {} };
    if (IsCostInSlot())
    {
      std::copy_n(values + window.begin, window.Size(), cost + window.begin);
    }
    else
    {
      const Span own = (m_Order.byColumns ? *m_Work.transposedDomain : *m_Work.domain).Row(k, row);
      data.columns = { std::clamp(own.begin, window.begin, window.end), std::clamp(own.end, window.begin, window.end) };
      (m_Order.byColumns ? *m_Work.transposedCost : m_Work.cost).Row(k, row, data.columns, cost + data.columns.begin);
    }
    std::fill_n(cost + data.columns.end, MaximumLanes, Infinity);
    SetInfinite(values + window.begin, window.Size());
    m_Frame.AttachWalls(row, data);
    return data;
  }

  void
  Solve(int stage)
  {
    const int                    k = LayerOf(stage);
    const std::vector<RowScheme> schemes = SchemesOf(stage);
    const Output                 output = OutputOf(stage);
    const Window &               window = output.window;
    const Node &                 seed = m_Problem.seed;
    const Window                 seedAt = m_Frame.Orient({ { seed.x, seed.x + 1 }, { seed.y, seed.y + 1 } });
    float * const                slot = Slot(stage);
    Field                        costs = Field::Unset(static_cast<int>(m_Frame.Stride()), StripRows);
    if (IsCostInSlot())
    {
      TransposeCostIntoSlot(stage);
    }
    std::array<RowData, StripRows> strip;
    for (int first = 0; first < window.y.Size(); first += StripRows)
    {
      const int  count = std::min(StripRows, window.y.Size() - first);
      const auto rowOf = [&](int i) {
        return m_Order.descending ? window.y.end - 1 - first - i : window.y.begin + first + i;
      };
      for (int i = 0; i < count; ++i)
      {
        strip[i] = Prepare(k, rowOf(i), window.x, slot + m_Frame.RowStart(rowOf(i)), costs.Row(i));
      }
      const int finished = m_Order.descending ? m_Frame.Rows() - rowOf(count - 1) : rowOf(count - 1) + 1;
      m_Pipeline.Await(stage - 1, std::min(Solved(), finished + m_Problem.stencil->Layer(k).lookAhead));
      for (int i = 0; i < count; ++i)
      {
        for (const RowScheme & scheme : schemes)
        {
          RelaxRow(scheme, strip[i]);
        }
        if (k == seed.k && seedAt.y.Contains(rowOf(i)))
        {
          strip[i].values[seedAt.x.begin] = 0;
        }
      }
      m_Pipeline.Publish(stage, finished);
      for (int i = 0; output.columnStride == 1 && i < count; ++i)
      {
        std::copy_n(strip[i].values + window.x.begin, window.x.Size(), output.At(window.x.begin, rowOf(i)));
      }
    }
    m_Pipeline.Await(stage - 1, Solved());
    m_Pipeline.Publish(stage, Solved());
    FinishOutput(stage);
  }

  bool
  IsCostInSlot() const
  {
    return m_Order.byColumns && !m_Work.transposedCost;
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
    const Output output = OutputOf(stage);
    const auto [columns, rows] = output.window;
    for (int column = columns.begin; output.columnStride != 1 && column < columns.end; column += StripRows)
    {
      Transpose(SlotRow(stage, rows.begin) + column,
                m_Frame.Stride(),
                std::min(StripRows, columns.end - column),
                rows.Size(),
                output.At(column, rows.begin),
                output.columnStride);
    }
    if (!m_Work.writesAll)
    {
      return;
    }
    const Window & bounds = BoundsOf(stage);
    const auto     rowAt = [&](int y) { return m_Work.distance + m_Problem.grid.IndexOf({ 0, y, LayerOf(stage) }); };
    float *        next = rowAt(0);
    for (int y = bounds.y.begin; y < bounds.y.end; ++y)
    {
      std::fill(next, rowAt(y) + bounds.x.begin, Infinity);
      next = rowAt(y) + bounds.x.end;
    }
    std::fill(next, rowAt(m_Problem.grid.height), Infinity);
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

std::vector<StoredLayer>
LayOut(const Workspace & work)
{
  const LiftedGrid &       grid = work.problem.grid;
  std::vector<StoredLayer> layers(grid.orientations);
  std::ptrdiff_t           next = 0;
  for (int k = 0; k < grid.orientations; ++k)
  {
    const Window &       bounds = work.domain->Bounds(k);
    const bool           byColumns = work.problem.stencil->Layer(k).order.value().byColumns;
    const std::ptrdiff_t strideX = byColumns ? bounds.y.Size() : 1;
    const std::ptrdiff_t strideY = byColumns ? 1 : bounds.x.Size();
    layers[k] = work.writesAll
                  ? StoredLayer::OnGrid(grid, k, bounds)
                  : StoredLayer{ bounds, next - bounds.x.begin * strideX - bounds.y.begin * strideY, strideX, strideY };
    next += std::ptrdiff_t{ bounds.x.Size() } * bounds.y.Size();
  }
  return layers;
}

void
SweepInRuns(const Problem &            problem,
            const CostSource &         cost,
            float *                    distance,
            const Execution &          execution,
            std::vector<StoredLayer> * written)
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
  work.stored = LayOut(work);
  if (written != nullptr)
  {
    *written = work.stored;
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
Sweep(const Problem &            problem,
      const CostSource &         cost,
      float *                    distance,
      const Execution &          execution,
      std::vector<StoredLayer> * written)
{
  execution.WithTeam([&](const Execution & shared) { SweepInRuns(problem, cost, distance, shared, written); });
}
} // namespace cvg
