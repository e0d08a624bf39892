// SPDX-License-Identifier: Apache-2.0
#include "solver/stencils/cvgStencil.h"

#include "base/cvgError.h"

namespace cvg
{
namespace
{
int
RowsAdvanced(const Offset & step, SweepOrder order)
{
  return (order.byColumns ? step.x : step.y) * (order.descending ? -1 : 1);
}

/** Rows come first, since a sweep by columns must transpose its layers. */
std::optional<SweepOrder>
FindOrder(const std::vector<Term> & terms, PlanePoint heading)
{
  for (const SweepOrder order : { SweepOrder{ false, heading.y < 0 }, SweepOrder{ true, heading.x < 0 } })
  {
    const auto advances = [order](const Term & term) {
      return term.offset.k > 0 || (term.offset.k == 0 && RowsAdvanced(term.offset, order) > 0);
    };
    if (std::all_of(terms.begin(), terms.end(), advances))
    {
      return order;
    }
  }
  return std::nullopt;
}

void
Check(const ModelSettings & settings)
{
  CheckOrientations(settings.orientations);
  if (settings.model == Model::Randers)
  {
    throw InputError("the Randers model has no distance on orientations; choose elastica, reeds-shepp or dubins");
  }
  const Spacing & spacing = settings.spacing;
  if (!(spacing.x > 0 && spacing.y > 0 && std::isfinite(spacing.x * spacing.y)))
  {
    throw InputError(Text("the spacing is ", spacing.x, " x ", spacing.y, "; give positive, finite values"));
  }
  const double pixels = settings.radius / spacing.Mean();
  if (!(pixels >= 1e-3 && pixels <= 1e5))
  {
    throw InputError(Text(
      "the curvature radius is ", pixels, " pixels; give one from 0.001 to 100000, such as half the object's radius"));
  }
}
} // namespace

void
AddCrossings(const Offset & offset, std::uint32_t bit, std::vector<Crossing> & crossings)
{
  for (int y = std::min(0, offset.y); y <= std::max(0, offset.y); ++y)
  {
    for (int x = std::min(0, offset.x); x <= std::max(0, offset.x); ++x)
    {
      if (2 * std::abs(x * offset.y - y * offset.x) > std::abs(offset.x) + std::abs(offset.y))
      {
        continue;
      }
      const auto same =
        std::find_if(crossings.begin(), crossings.end(), [&](const Crossing & c) { return c.x == x && c.y == y; });
      if (same == crossings.end())
      {
        crossings.push_back({ x, y, bit });
      }
      else
      {
        same->terms |= bit;
      }
    }
  }
}

void
CheckOrientations(long long orientations)
{
  if (orientations < 8 || orientations > 1024)
  {
    throw InputError(Text("there are ", orientations, " orientations; use 8 to 1024 (the paper has 60)"));
  }
}

Stencil::Stencil(const ModelSettings & settings)
  : m_Settings(settings)
{
  Check(settings);
  m_Layers.resize(settings.orientations);
  for (int k = 0; k < settings.orientations; ++k)
  {
    LayerStencil & layer = m_Layers[k];
    const double   angle = 2 * Pi * k / settings.orientations;
    for (const Group & group : SchemeOf(settings, angle))
    {
      const int begin = static_cast<int>(layer.terms.size());
      for (const Term & term : group)
      {
        AddCrossings(term.offset, 1U << layer.terms.size(), layer.crossings);
        layer.terms.push_back(term);
        m_Reach = std::max({ m_Reach, std::abs(term.offset.x), std::abs(term.offset.y) });
        m_Depth = std::max(m_Depth, std::abs(term.offset.k));
      }
      layer.groups.push_back({ begin, static_cast<int>(layer.terms.size()) });
      m_CanBeSwept = m_CanBeSwept && layer.groups.back().Size() <= MaximumSweptTerms;
    }
    layer.order = FindOrder(layer.terms, PlanePoint::Direction(angle));
    m_CanBeSwept = m_CanBeSwept && layer.order.has_value();
    for (const Term & term : layer.terms)
    {
      layer.lookAhead = std::max(layer.lookAhead, -RowsAdvanced(term.offset, layer.order.value_or(SweepOrder{})));
    }
  }
}
} // namespace cvg
