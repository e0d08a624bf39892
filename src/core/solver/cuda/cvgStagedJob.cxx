// SPDX-License-Identifier: Apache-2.0
#include "solver/cuda/cvgStagedJob.h"

#include "geometry/cvgPolygon.h"

#include <cstring>

namespace cvg
{
template <typename T>
std::optional<std::size_t>
StagedJob::Add(const T * values, std::size_t count)
{
  if (values == nullptr)
  {
    return std::nullopt;
  }
  constexpr std::size_t alignment = 16;
  const std::size_t     place = m_Input.size();
  m_Input.resize(place + (count * sizeof(T) / alignment + 1) * alignment);
  std::memcpy(&m_Input[place], values, count * sizeof(T));
  return place;
}

StagedJob::StagedJob(const Job & job)
  : m_Job(job)
{
  const Problem & problem = *job.problem;
  problem.Check();
  const Domain domain(problem);
  AddStencil(domain);
  AddCost(domain);
  m_Walls = Add(problem.walls.Empty() ? nullptr : problem.walls.begin(), problem.walls.Size());
  m_Progress = Add(std::vector<int>(m_Windows.size()).data(), m_Windows.size());
}

void
StagedJob::AddStencil(const Domain & domain)
{
  const Problem & problem = *m_Job.problem;
  const int       orientations = problem.grid.orientations;
  const auto      orderOf = [&](int k) { return IsSwept() ? problem.stencil->Layer(k).order.value() : SweepOrder{}; };
  for (int k = 0; k < orientations; ++k)
  {
    const auto [x, y] = domain.Bounds(k);
    m_Windows.push_back({ x.begin, y.begin, x.Size(), y.Size(), static_cast<int>(m_Nodes), orderOf(k).byColumns });
    m_Nodes += static_cast<std::size_t>(x.Size()) * y.Size();
  }
  std::vector<DeviceLayer> layers;
  std::vector<DeviceTerm>  terms;
  std::vector<Crossing>    crossings;
  const auto               count = [](const auto & list) { return static_cast<int>(list.size()); };
  for (int k = 0; k < orientations; ++k)
  {
    const LayerStencil & layer = problem.stencil->Layer(k);
    const GridPoint      tangent = EvenDirections<GridSpace>(orientations)[k];
    layers.push_back({ count(terms),
                       layer.groups[0].end,
                       count(layer.terms),
                       count(crossings),
                       count(layer.crossings),
                       m_Windows[k],
                       orderOf(k).descending,
                       layer.lookAhead,
                       static_cast<float>(tangent.x),
                       static_cast<float>(tangent.y) });
    for (const auto & [step, weight] : layer.terms)
    {
      const bool walled = problem.HasAngularWall() && step.k > problem.Turn(k);
      terms.push_back({ step,
                        static_cast<float>(std::sqrt(weight)),
                        walled ? DeviceWindow{} : m_Windows[Wrap(k - step.k, orientations)] });
    }
    crossings.insert(crossings.end(), layer.crossings.begin(), layer.crossings.end());
  }
  m_Layers = Add(layers.data(), layers.size());
  m_Terms = Add(terms.data(), terms.size());
  m_Crossings = Add(crossings.data(), crossings.size());
}

void
StagedJob::AddCost(const Domain & domain)
{
  const LiftedGrid & grid = m_Job.problem->grid;
  if (const std::optional<CostFields> fields = m_Job.cost->Fields())
  {
    std::transform(fields->planes.begin(), fields->planes.end(), m_Planes.begin(), [&](const float * plane) {
      return Add(plane, grid.Pixels());
    });
    m_EdgeWeight = fields->edgeWeight;
    m_Rows = Add(domain.Rows().begin(), domain.Rows().Size());
    return;
  }
  std::vector<float> cost(m_Nodes);
  Field              row(grid.width, 1);
  for (int k = 0; k < grid.orientations; ++k)
  {
    const DeviceWindow & window = m_Windows[k];
    for (int y = window.y; y < window.y + window.height; ++y)
    {
      domain.ReadCost(*m_Job.cost, k, y, row.begin());
      for (int i = 0; i < window.width; ++i)
      {
        cost[window.IndexOf(window.x + i, y)] = row[i];
      }
    }
  }
  m_Cost = Add(cost.data(), cost.size());
}

DeviceProblem
StagedJob::At(char * input, float * distance) const
{
  const Problem & problem = *m_Job.problem;
  const auto      at = [input](const std::optional<std::size_t> & place) -> void * {
    return place ? input + *place : nullptr;
  };
  CostFields fields{ {}, m_EdgeWeight };
  std::transform(m_Planes.begin(), m_Planes.end(), fields.planes.begin(), [&](const auto & place) {
    return static_cast<const float *>(at(place));
  });
  return { problem.grid,
           problem.seed,
           problem.stencil->Reach(),
           problem.stencil->Depth(),
           static_cast<const DeviceLayer *>(at(m_Layers)),
           static_cast<const DeviceTerm *>(at(m_Terms)),
           static_cast<const Crossing *>(at(m_Crossings)),
           static_cast<const std::uint8_t *>(at(m_Walls)),
           static_cast<const float *>(at(m_Cost)),
           fields,
           static_cast<const Span *>(at(m_Rows)),
           distance,
           static_cast<int *>(at(m_Progress)) };
}

void
StagedJob::Deliver(const float * distances) const
{
  const LiftedGrid & grid = m_Job.problem->grid;
  std::fill_n(m_Job.distance, m_Job.written == nullptr ? grid.Size() : 0, Infinity);
  std::vector<StoredLayer> written;
  for (int k = 0; k < grid.orientations; ++k)
  {
    const DeviceWindow & window = m_Windows[k];
    const Span           columns{ window.x, window.x + window.width };
    const Span           rows{ window.y, window.y + window.height };
    written.push_back(StoredLayer::OnGrid(grid, k, { columns, rows }));
    for (int y = rows.begin; y < rows.end; ++y)
    {
      for (int x = columns.begin; x < columns.end; ++x)
      {
        m_Job.distance[grid.IndexOf({ x, y, k })] = distances[window.IndexOf(x, y)];
      }
    }
  }
  if (m_Job.written != nullptr)
  {
    *m_Job.written = std::move(written);
  }
}
} // namespace cvg
