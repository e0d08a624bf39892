// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgRingTraits.h"

#include "base/cvgQuantile.h"
#include "geometry/cvgMeasurements.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgColourBins.h"
#include "proposal/cvgRingRewards.h"

#include <numeric>

namespace cvg
{
namespace
{
/** Where a ring's traits are measured, in columns outwards from it. */
constexpr struct
{
  Span shell{ -14, 0 };        ///< just inside
  Span core{ -44, -20 };       ///< deep inside
  Span body{ -30, -2 };        ///< for the unevenness
  Span outside{ 1, 10 };       ///< just outside
  Span clutter{ 3, 10 };       ///< for other edges
  Span strokesInside{ -8, 0 }; ///< for the strokes' colours
  Span strokesOutside{ 1, 9 }; ///< the same outside
} Zones{};

/** The scales of the traits, whose weights are fitted with these as they stand. */
constexpr struct
{
  int    greyBins = 24;       ///< in the histogram of one channel
  int    colourBins = 8;      ///< for each of several
  double darkest = 0.01;      ///< the quantile where the bins start
  double brightest = 0.99;    ///< and where they end
  float  padding = 0.04F;     ///< a colour this near is the padding's
  float  rareColour = 0.005F; ///< a share of the strokes that says little
  double closure = 0.2;       ///< the quantile of a ring's edges that says how closed it is
  double leastGrain = 0.03;   ///< added to the sharpness
  double sharpness = 0.4;     ///< the quantile of the raw edges that gives it
  int    offCentre = 3;       ///< the inverse of the squared shift that counts half
  double leastField = 0.45;   ///< a field of view spans at least this share of the image
  double fieldRange = 0.3;    ///< and fully counts with this much more
  double busyField = 0.3;     ///< the unevenness at which it fully counts
  double usualWidth = 0.8;    ///< over the diameter
  double mostOverreach = 0.3; ///< beyond the diameter, as a share of it
} Scales{};

using Floats = std::vector<float>;
using Sums = Raster<double>;

double
MeanOf(const Floats & values)
{
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double
Hellinger(const Floats & a, const Floats & b)
{
  double overlap = 0;
  double sumA = 0;
  double sumB = 0;
  for (std::size_t bin = 0; bin < a.size(); ++bin)
  {
    overlap += std::sqrt(a[bin] * b[bin]);
    sumA += a[bin];
    sumB += b[bin];
  }
  return std::min(sumA, sumB) < PolarRays ? 0 : std::sqrt(std::max(0.0, 1 - overlap / std::sqrt(sumA * sumB)));
}

/** Measures rings in one view. */
class Examiner
{
public:
  Examiner(Pyramid & pyramid, const Marks<PlaneSpace> & marks)
    : m_Image(pyramid.Image())
    , m_Marks(marks)
    , m_View(pyramid, FrameFor(marks, m_Image.spacing.Mean()))
    , m_Allowed(AllowedColumns(m_View, marks))
    , m_Bins{ { m_View.Columns(), PolarRays } }
  {
    BinColours();
    FindPadding();
    LearnStrokes();
    m_EdgeSums = SumsOf(m_View.Edges());
    m_InsidenessSums = SumsOf(m_Insideness);
    m_ValueSums =
      Map(m_View.Values(), [](const Field & channel) { return std::pair(SumsOf(channel), SumsOf(channel, 2)); });
  }

  std::vector<Candidate>
  Run() const
  {
    return Map(CandidateRings(m_View, m_Allowed, RewardsOfGestures(m_View, m_Allowed, m_Insideness, m_Marks.diameter)),
               [this](const Ring & ring) {
                 PlanePolygon outline(PolarRays);
                 Candidate    candidate{ {}, Floats(PolarRays) };
                 for (int ray = 0; ray < PolarRays; ++ray)
                 {
                   outline[ray] = m_View.ToPlane(ray, ring[ray]);
                   candidate.areas[ray] = static_cast<float>(std::pow(m_View.Radius(ring[ray]) / m_View.Radius(0), 2));
                 }
                 candidate.outline = ConvexHull(outline);
                 ExamineEdges(ring, candidate.traits);
                 ExamineRegions(ring, candidate.traits);
                 ExamineShape(outline, candidate.traits);
                 ExaminePlace(ring, outline, candidate.traits);
                 ExamineStrokes(ring, candidate.traits);
                 ExamineDiameter(candidate.outline, candidate.traits);
                 return candidate;
               });
  }

private:
  void
  BinColours()
  {
    const int count = m_View.Values().size() == 1 ? Scales.greyBins : Scales.colourBins;
    for (const Field & channel : m_View.Values())
    {
      const Floats values(channel.begin(), channel.end());
      m_Bins.Add(channel, Quantile(values, Scales.darkest), Quantile(values, Scales.brightest), count);
    }
  }

  /** A scanner pads its field of view with one colour, on which it may write. On each ray the padding starts where
   * most of what follows has that colour. */
  void
  FindPadding()
  {
    const Field & first = m_View.Values()[0];
    const auto    end = [&](int ray) { return std::clamp(m_View.End(ray), 1, m_View.Columns()); };
    Floats        last(PolarRays);
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      last[ray] = first(end(ray) - 1, ray);
    }
    const auto sharing = [&](float colour) {
      return std::count_if(last.begin(), last.end(), [=](float v) { return std::abs(v - colour) < Scales.padding; });
    };
    const float colour =
      *std::max_element(last.begin(), last.end(), [&](float a, float b) { return sharing(a) < sharing(b); });
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      int lead = 0;
      int best = 0;
      m_PaddingStarts.push_back(end(ray));
      for (int j = end(ray) - 1; j >= 0; --j)
      {
        lead += std::abs(first(j, ray) - colour) < Scales.padding ? 1 : -1;
        m_PaddingStarts[ray] = lead > best ? j : m_PaddingStarts[ray];
        best = std::max(best, lead);
      }
    }
  }

  /** How much more often each place's colour lies under the inside strokes than under the outside ones, from -1 to 1.
   */
  void
  LearnStrokes()
  {
    if (m_Marks.insideStrokes.empty() || m_Marks.outsideStrokes.empty())
    {
      return;
    }
    const auto shares = [&](const PlanePolygon & stroke) {
      Floats counts(m_Bins.total);
      for (const PlanePoint & point : stroke)
      {
        const auto [column, ray] = m_View.Locate(m_View.ToRound(point));
        counts[m_Bins.index(std::min(column, m_View.Columns() - 1), ray)] += 1.0F / static_cast<float>(stroke.size());
      }
      return counts;
    };
    const Floats inside = shares(m_Marks.insideStrokes);
    const Floats outside = shares(m_Marks.outsideStrokes);
    m_Insideness = Field(m_View.Columns(), PolarRays);
    for (std::size_t i = 0; i < m_Insideness.Size(); ++i)
    {
      m_Insideness[i] = (inside[m_Bins.index[i]] - outside[m_Bins.index[i]]) /
                        (inside[m_Bins.index[i]] + outside[m_Bins.index[i]] + Scales.rareColour);
    }
  }

  /** The values on a ring. */
  static Floats
  Along(const Field & field, const Ring & ring)
  {
    Floats values(PolarRays);
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      values[ray] = field(ring[ray], ray);
    }
    return values;
  }

  /** Each ray's slope in the direction of the ring's mean slope. */
  static Floats
  Aligned(const Channels & slopes, const Ring & ring)
  {
    Floats aligned(PolarRays);
    double squares = 1e-12;
    for (const Field & slope : slopes)
    {
      const Floats along = Along(slope, ring);
      const auto   mean = static_cast<float>(MeanOf(along));
      std::transform(along.begin(), along.end(), aligned.begin(), aligned.begin(), [=](float v, float sum) {
        return sum + v * mean;
      });
      squares += mean * mean;
    }
    return Map(aligned, [=](float v) { return v / static_cast<float>(std::sqrt(squares)); });
  }

  /** The columns of a ray that lie on the image and within a span of offsets from a ring. */
  Span
  Beside(const Ring & ring, int ray, Span offsets) const
  {
    const int end = std::clamp(ring[ray] + offsets.end, 0, std::min(m_View.End(ray), m_View.Columns()));
    return { std::clamp(ring[ray] + offsets.begin, 0, end), end };
  }

  /** For each ray, the sums of a power of a field's values before each column. */
  static Sums
  SumsOf(const Field & field, int power = 1)
  {
    Sums sums(field.Width() + 1, field.Height());
    for (int ray = 0; ray < field.Height(); ++ray)
    {
      for (int j = 0; j < field.Width(); ++j)
      {
        sums(j + 1, ray) = sums(j, ray) + double{ field(j, ray) } * (power == 2 ? field(j, ray) : 1);
      }
    }
    return sums;
  }

  /** The total beside a ring, and the number of places. */
  std::pair<double, int>
  SumBeside(const Sums & sums, const Ring & ring, Span offsets) const
  {
    std::pair<double, int> total{};
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      const Span columns = Beside(ring, ray, offsets);
      total = { total.first + sums(columns.end, ray) - sums(columns.begin, ray), total.second + columns.Size() };
    }
    return total;
  }

  double
  MeanBeside(const Sums & sums, const Ring & ring, Span offsets) const
  {
    const auto [sum, count] = SumBeside(sums, ring, offsets);
    return sum / std::max(1, count);
  }

  Floats
  ColoursBeside(const Ring & ring, Span offsets) const
  {
    std::vector<int> counts(m_Bins.total);
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      const Span columns = Beside(ring, ray, offsets);
      std::for_each(
        m_Bins.index.Row(ray) + columns.begin, m_Bins.index.Row(ray) + columns.end, [&](int bin) { ++counts[bin]; });
    }
    return { counts.begin(), counts.end() };
  }

  void
  ExamineEdges(const Ring & ring, Traits & traits) const
  {
    traits[Trait::Closure] = Quantile(Along(m_View.Edges(), ring), Scales.closure);
    traits[Trait::BroadClosure] = Quantile(Aligned(m_View.BroadSlopes(), ring), Scales.closure);
    traits[Trait::Sharpness] = std::log(Scales.leastGrain + Quantile(Along(m_View.Grain(), ring), Scales.sharpness));
    traits[Trait::Clutter] = MeanBeside(m_EdgeSums, ring, Zones.clutter);
  }

  void
  ExamineRegions(const Ring & ring, Traits & traits) const
  {
    const Floats shell = ColoursBeside(ring, Zones.shell);
    const Floats core = ColoursBeside(ring, Zones.core);
    const Floats outside = ColoursBeside(ring, Zones.outside);
    traits[Trait::Contrast] = Hellinger(shell, outside);
    traits[Trait::CoreContrast] = Hellinger(core, outside);
    traits[Trait::Layering] = Hellinger(core, shell);
    double variance = 0;
    for (const auto & [values, squares] : m_ValueSums)
    {
      const auto [sum, count] = SumBeside(values, ring, Zones.body);
      variance +=
        std::max(0.0, SumBeside(squares, ring, Zones.body).first - sum * sum / std::max(1, count)) / (count + 1);
    }
    traits[Trait::Unevenness] = std::sqrt(variance);
    if (!m_Insideness.Empty())
    {
      traits[Trait::StrokeColours] = MeanBeside(m_InsidenessSums, ring, Zones.strokesInside) -
                                     MeanBeside(m_InsidenessSums, ring, Zones.strokesOutside);
    }
  }

  void
  ExamineShape(const PlanePolygon & outline, Traits & traits) const
  {
    const Ellipse    ellipse = Ellipse::OfMoments(outline);
    const Ellipse    inverse = ellipse.Inverse();
    const PlanePoint x = inverse.Stretch({ 1, 0 });
    const PlanePoint y = inverse.Stretch({ 0, 1 });
    for (const PlanePoint & point : outline)
    {
      traits[Trait::Roughness] +=
        std::abs(Norm((point.x - ellipse.centre.x) * x + (point.y - ellipse.centre.y) * y) - 1) / PolarRays;
    }
    const double offCentre = std::pow(Norm(inverse.Stretch(CentreOf(m_Marks) - ellipse.centre)), 2);
    traits[Trait::Elongation] = std::log(ellipse.semiMajor / ellipse.semiMinor);
    traits[Trait::OffCentre] = Scales.offCentre * offCentre / (1 + Scales.offCentre * offCentre);
    traits[Trait::Speck] = m_Image.spacing.Mean() / EquivalentRadius(outline);
    traits[Trait::Size] = -std::log(traits[Trait::Speck]);
  }

  void
  ExaminePlace(const Ring & ring, const PlanePolygon & outline, Traits & traits) const
  {
    double padded = 0;
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      const bool atBorder = ring[ray] + 2 >= m_View.End(ray);
      padded += !atBorder && ring[ray] + 3 >= m_PaddingStarts[ray] ? 1.0 / PolarRays : 0;
      traits[Trait::Border] += atBorder ? 1.0 / PolarRays : 0;
    }

    // Unlike an object on a plain ground, a field of view spans most of the image and has much going on in it.
    const PlanePolygon frame = m_Image.Frame();
    double             span = 0;
    for (const PlanePoint & axis : { PlanePoint{ 1, 0 }, PlanePoint{ 0, 1 } })
    {
      const auto width = [&](const PlanePolygon & points) {
        return ReachAlong(points, axis) + ReachAlong(points, -1 * axis);
      };
      span = std::max(span, width(outline) / width(frame));
    }
    traits[Trait::FieldOfView] = padded * std::clamp((span - Scales.leastField) / Scales.fieldRange, 0.0, 1.0) *
                                 std::min(1.0, traits[Trait::Unevenness] / Scales.busyField);
  }

  void
  ExamineDiameter(const PlanePolygon & hull, Traits & traits) const
  {
    if (const PlanePolygon & ends = m_Marks.diameter; !ends.empty())
    {
      const double     length = Norm(ends[1] - ends[0]);
      const PlanePoint across = TurnRight(Unit(ends[1] - ends[0]));
      const double     width = ReachAlong(hull, across) + ReachAlong(hull, -1 * across);
      traits[Trait::Narrowness] = std::abs(std::log(width / length / Scales.usualWidth));
      traits[Trait::Overreach] = std::min(Scales.mostOverreach, std::abs(Measure(hull).longestDiameter / length - 1));
    }
  }

  void
  ExamineStrokes(const Ring & ring, Traits & traits) const
  {
    for (int ray = 0; ray < PolarRays && !m_Marks.insideStrokes.empty(); ++ray)
    {
      const double radius = m_View.Radius(ring[ray]);
      const double inner = m_View.Radius(m_Allowed[ray].begin);
      const double outer = m_View.Radius(m_Allowed[ray].end);
      traits[Trait::StrokeMargin] += std::pow(std::max(0.0, 1 - inner / radius), 2) / PolarRays;
      if (m_Allowed[ray].end <= m_View.End(ray) && outer > inner)
      {
        const double share = std::clamp((radius - inner) / (outer - inner), 0.0, 1.0);
        traits[Trait::StrokeGap] += std::pow(share - 0.5, 2) / PolarRays;
        traits[Trait::StrokeReach] += share / PolarRays;
      }
    }
  }

  const ImageView &         m_Image;
  const Marks<PlaneSpace> & m_Marks;
  PolarView                 m_View;
  std::vector<Span>         m_Allowed;

  ColourBins       m_Bins;
  std::vector<int> m_PaddingStarts;

  /** Empty without strokes of both kinds. */
  Field m_Insideness;

  Sums                               m_EdgeSums;
  Sums                               m_InsidenessSums;
  std::vector<std::pair<Sums, Sums>> m_ValueSums;
};
} // namespace

std::vector<Candidate>
FindCandidates(Pyramid & pyramid, const Marks<PlaneSpace> & marks)
{
  return Examiner(pyramid, marks).Run();
}
} // namespace cvg
