// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgLocating.h"

#include "base/cvgQuantile.h"
#include "growth/cvgCorrelation.h"

namespace cvg
{
namespace
{
constexpr struct
{
  double      finestCell = 0.5;  ///< in radii; each wider view has cells twice as long
  double      viewCells = 5.5;   ///< the radius of a view of the surroundings
  double      ownZone = 1.4;     ///< in radii: what the lesion and its growth may fill
  double      ownView = 1.7;     ///< the radius of the view of the lesion itself
  double      wideCells = 1e5;   ///< the most cells in which surroundings are sought everywhere
  double      ownCells = 1.5e6;  ///< and the lesion itself
  std::size_t peaks = 6;         ///< that each such search passes on
  double      stepCost = 0.04;   ///< of correlation, for moving by a cell, squared
  double      ownWeight = 0.7;   ///< of the lesion's look, beside each view of its surroundings
  double      recognised = 0.85; ///< surroundings that correlate so well end the search
  double      tie = 0.4;         ///< in evidence
  std::size_t fewCells = 60;     ///< surroundings with fewer in the first scan say nothing
  double      bare = 0.3;        ///< nor do those whose range is below this share of the lesion's
  double      inView = 0.8;      ///< the share of the nearest that makes a place certain
} Locating{};

/** The lesion, or its surroundings at one scale, in the later scan's cells. */
struct View
{
  double cell = 0;
  double reach = 0;
  /** The lesion is seen at several sizes; the first is its own. */
  std::vector<Pattern> patterns{};
  /** All of the later scan, if that is few enough cells. */
  std::optional<Block> whole{};
};

struct Candidate
{
  VolumePoint place;
  /** Views with wider cells than this judge it, but do not move it. */
  double      precision = 0;
  double      evidence = 0;
  Resemblance own{};
  VolumePoint expected{};
  /** One for each view of the surroundings. */
  std::vector<Resemblance> around{};
};

VolumePoint
ExtentOf(const SeriesView & series)
{
  return series.ToVolume(Position{ 1.0 * series.size[0], 1.0 * series.size[1], 1.0 * series.size[2] });
}

double
RangeOf(const Pattern & pattern)
{
  const auto [low, high] = std::minmax_element(
    pattern.begin(), pattern.end(), [](const auto & a, const auto & b) { return a.second < b.second; });
  return pattern.empty() ? 0 : high->second - low->second;
}

Block
Softened(const SeriesView & series, VolumePoint centre, double reach, double cell)
{
  Block        block(series, centre, { reach, reach, reach }, cell);
  const double variance = 0.2 * cell * cell;
  block.Blur({ variance, variance, variance });
  return block;
}

class Locator
{
public:
  Locator(const Lesion & lesion, const SeriesView & later, const Affine & pose, const Execution & execution)
    : m_Lesion(lesion)
    , m_Later(later)
    , m_Back(pose.Inverse())
    , m_Execution(execution)
  {
    const auto middleSide = [](const SeriesView & series) {
      const auto [x, y, z] = ExtentOf(series);
      return Quantile(std::vector{ x, y, z }, 0.5);
    };
    const double finest =
      std::max(Locating.finestCell * Radius(), *std::min_element(later.spacing.begin(), later.spacing.begin() + 3));
    m_Own = OwnView(finest, { 1, 0.7, 1.35 });
    for (double cell = finest;
         m_Around.empty() || Locating.viewCells * cell < std::min(middleSide(lesion.series), middleSide(later));
         cell *= 2)
    {
      m_Around.push_back({ cell, Locating.viewCells * cell });
    }
    execution.ForEach(m_Around.size(), [&](std::size_t i, const Execution & /*part*/) {
      View &       view = m_Around[i];
      const double hole = Locating.ownZone + 0.5 * view.cell / Radius();
      view.patterns = { PatternOf(view, 1, [&](VolumePoint v) { return Norm(v) <= view.reach && InRadii(v) > hole; }) };
    });
  }

  Whereabouts
  Near(const Hint & hint) const
  {
    return SightingOf({ Judged({ hint.place, hint.reach / 2 }) });
  }

  Whereabouts
  Anywhere()
  {
    std::vector<Candidate> candidates;
    m_Execution.ForEach(m_Around.size(), [&](std::size_t i, const Execution & /*part*/) {
      const double most = i + 1 == m_Around.size() ? Locating.ownCells / 4 : Locating.wideCells;
      m_Around[i].whole = CellsFor(m_Around[i].cell) <= most ? std::optional(Whole(m_Around[i].cell)) : std::nullopt;
    });
    std::for_each(m_Around.begin(), m_Around.end(), [&](const View & view) { AddPeaks(view, candidates); });
    if (candidates.empty() || !IsRecognised(SightingOf(candidates)))
    {
      double cell = m_Own.cell;
      while (CellsFor(cell) > Locating.ownCells)
      {
        cell *= 1.2;
      }
      View own = OwnView(cell, { 1 });
      own.whole = Whole(cell);
      AddPeaks(own, candidates);
    }
    if (candidates.empty())
    {
      candidates.push_back(Judged({ 0.5 * ExtentOf(m_Later) }));
    }
    return SightingOf(candidates);
  }

private:
  double
  Radius() const
  {
    return m_Lesion.frame.Radius();
  }

  double
  InRadii(VolumePoint vector) const
  {
    return Norm(m_Lesion.frame.ToBall(m_Lesion.frame.centre + vector));
  }

  static bool
  IsRecognised(const Whereabouts & sighting)
  {
    return sighting.likeness > Locating.recognised && !sighting.rival;
  }

  double
  CellsFor(double cell) const
  {
    const VolumePoint extent = ExtentOf(m_Later);
    const VolumePoint step = Block::StepFor(m_Later, cell);
    return extent.x / step.x * extent.y / step.y * extent.z / step.z;
  }

  Block
  Whole(double cell) const
  {
    return Softened(m_Later, {}, Norm(ExtentOf(m_Later)), cell);
  }

  /** The first scan, enlarged by \c size, at those vectors from the lesion's centre that are wanted. */
  Pattern
  PatternOf(const View & view, double size, const std::function<bool(VolumePoint)> & wanted) const
  {
    const Block       first = Softened(m_Lesion.series, m_Lesion.frame.centre, view.reach / size, view.cell / size);
    const VolumePoint step = Block::StepFor(m_Later, view.cell);
    const std::array  reach{ Floor(view.reach / step.x), Floor(view.reach / step.y), Floor(view.reach / step.z) };
    Pattern           pattern;
    for (int z = -reach[2]; z <= reach[2]; ++z)
    {
      for (int y = -reach[1]; y <= reach[1]; ++y)
      {
        for (int x = -reach[0]; x <= reach[0]; ++x)
        {
          const VolumePoint vector = 1 / size * m_Back.Turn({ x * step.x, y * step.y, z * step.z });
          if (wanted(vector) && first.Holds(m_Lesion.frame.centre + vector))
          {
            pattern.push_back({ { x, y, z }, first(m_Lesion.frame.centre + vector) });
          }
        }
      }
    }
    return pattern;
  }

  View
  OwnView(double cell, const std::vector<double> & sizes) const
  {
    const VolumePoint widths = m_Lesion.HalfWidths();
    const double      least = 2.5 * cell;
    View view{ cell, 1.35 * std::max(least, Locating.ownView * std::max({ widths.x, widths.y, widths.z })) };
    view.patterns = Map(sizes, [&](double size) {
      return PatternOf(
        view, size, [&](VolumePoint v) { return InRadii(v) <= Locating.ownView || size * Norm(v) <= least; });
    });
    return view;
  }

  /** The best within some cells of a place, and the nearer the better. */
  Resemblance
  BestNear(const View & view, VolumePoint place, int cells) const
  {
    std::optional<Block> local;
    const Block &        block =
      view.whole ? *view.whole : local.emplace(Softened(m_Later, place, view.reach + cells * view.cell, view.cell));
    const VolumePoint index = block.IndexOf(place);
    const auto span = [&](int axis) { return Span::Inclusive(Round(index[axis]) - cells, Round(index[axis]) + cells); };
    const auto score = [&](const Resemblance & one) {
      const VolumePoint move = block.IndexOf(one.place) - index;
      return one.correlation * std::sqrt(std::sqrt(one.overlap)) - Locating.stepCost * Dot(move, move);
    };
    Resemblance best{ place };
    for (const Pattern & pattern : view.patterns)
    {
      for (int z = span(2).begin; z < span(2).end; ++z)
      {
        for (int y = span(1).begin; y < span(1).end; ++y)
        {
          for (const Resemblance & one : Correlate(pattern, block, span(0), y, z))
          {
            best = score(one) > score(best) ? one : best;
          }
        }
      }
    }
    return best;
  }

  /** From the widest view to the lesion itself. What does not correlate does not move it. */
  Candidate
  Judged(Candidate candidate) const
  {
    constexpr double telling = 0.5;
    candidate.around.resize(m_Around.size());
    double     blur = candidate.precision;
    const auto look = [&](const View & view) {
      const bool        moves = view.cell <= candidate.precision;
      const Resemblance best = BestNear(view, candidate.place, moves ? std::clamp(Round(blur / view.cell), 2, 4) : 1);
      if (moves && best.correlation > telling)
      {
        candidate.place = best.place;
        blur = view.cell;
      }
      return best;
    };
    for (std::size_t i = m_Around.size(); i-- > 0;)
    {
      candidate.around[i] = look(m_Around[i]);
      candidate.evidence += candidate.around[i].Evidence();
    }
    candidate.expected = candidate.place;
    candidate.own = look(m_Own);
    candidate.evidence += Locating.ownWeight * candidate.own.Evidence();
    return candidate;
  }

  /** Adds the best few places in all of the scan, judged, and sorts all by their evidence. */
  void
  AddPeaks(const View & view, std::vector<Candidate> & candidates) const
  {
    if (!view.whole)
    {
      return;
    }
    // The lesion may lie beyond the scan.
    constexpr int                         margin = 2;
    const std::array<int, 3> &            size = view.whole->size;
    std::vector<std::vector<Resemblance>> slices(size[2] + 2 * margin);
    m_Execution.ForEach(slices.size(), [&](std::size_t z, const Execution & /*part*/) {
      for (int y = -margin; y < size[1] + margin; ++y)
      {
        const auto row =
          Correlate(view.patterns[0], *view.whole, { -margin, size[0] + margin }, y, static_cast<int>(z) - margin);
        std::copy_if(row.begin(), row.end(), std::back_inserter(slices[z]), [](const Resemblance & one) {
          return one.correlation > 0.3;
        });
      }
    });
    std::vector<std::pair<double, VolumePoint>> places;
    for (const auto & slice : slices)
    {
      std::for_each(
        slice.begin(), slice.end(), [&](const Resemblance & one) { places.emplace_back(one.Evidence(), one.place); });
    }
    const std::size_t known = candidates.size();
    for (std::size_t peak = 0; peak < Locating.peaks && !places.empty(); ++peak)
    {
      const VolumePoint best = std::max_element(places.begin(), places.end(), [](const auto & a, const auto & b) {
                                 return a.first < b.first;
                               })->second;
      candidates.push_back({ best, view.cell });
      places.erase(std::remove_if(places.begin(),
                                  places.end(),
                                  [&](const auto & other) { return Norm(other.second - best) < 2.5 * view.cell; }),
                   places.end());
    }
    m_Execution.ForEach(candidates.size() - known, [&](std::size_t i, const Execution & /*part*/) {
      candidates[known + i] = Judged(candidates[known + i]);
    });
    std::stable_sort(candidates.begin(), candidates.end(), [](const Candidate & a, const Candidate & b) {
      return a.evidence > b.evidence;
    });
  }

  /** Each view counts as much as the first scan varies in it. */
  Whereabouts
  SightingOf(const std::vector<Candidate> & candidates) const
  {
    const Candidate & best = candidates[0];
    Whereabouts       sighting{ best.place, best.expected };
    double            all = 0;
    double            seen = 0;
    double            later = 0;
    for (std::size_t i = 0; i < m_Around.size(); ++i)
    {
      const Pattern & pattern = m_Around[i].patterns[0];
      const double    variance = pattern.size() < Locating.fewCells ? 0 : VarianceOf(pattern);
      all += variance;
      seen += best.around[i].overlap > 0 ? variance : 0;
      later += variance > 0 ? best.around[i].variance : 0;
      sighting.likeness += variance * best.around[i].correlation;
      sighting.landmarks = std::max(sighting.landmarks, std::sqrt(variance / VarianceOf(m_Own.patterns[0])));
    }
    sighting.likeness = all > 0 ? sighting.likeness / all : 0;
    sighting.gain = seen > 0 && later > 0 ? std::sqrt(later / seen) : 1;
    const auto sizeOf = [](const SeriesView & series) {
      return ExtentOf(series).x * ExtentOf(series).y * ExtentOf(series).z;
    };
    sighting.isBare = sizeOf(m_Later) > 0.6 * sizeOf(m_Lesion.series) &&
                      std::all_of(m_Around.begin(), m_Around.end(), [&](const View & view) {
                        return RangeOf(view.patterns[0]) < Locating.bare * RangeOf(m_Own.patterns[0]);
                      });
    sighting.isCertain = best.around[0].overlap > Locating.inView;
    for (const Candidate & other : candidates)
    {
      const bool isTied = other.evidence > best.evidence - Locating.tie;
      sighting.isCertain = sighting.isCertain && !(isTied && InRadii(m_Back.Turn(other.expected - best.expected)) > 2);
      if (!sighting.rival && isTied && other.own.correlation > 0.8 * best.own.correlation &&
          InRadii(m_Back.Turn(other.place - best.place)) > 2)
      {
        sighting.rival = other.place;
      }
    }
    return sighting;
  }

  const Lesion &     m_Lesion;
  const SeriesView & m_Later;
  Affine             m_Back;
  const Execution &  m_Execution;
  View               m_Own;
  std::vector<View>  m_Around;
};
} // namespace

Whereabouts
Locate(const Lesion &              lesion,
       const SeriesView &          later,
       const Affine &              pose,
       const std::optional<Hint> & hint,
       const Execution &           execution)
{
  Locator locator(lesion, later, pose, execution);
  return hint ? locator.Near(*hint) : locator.Anywhere();
}
} // namespace cvg
