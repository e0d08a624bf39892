// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgScaleSearch.h"

#include "base/cvgQuantile.h"
#include "geometry/cvgEllipse.h"
#include "geometry/cvgPolygon.h"
#include "segmentation/cvgPolarView.h"

#include <array>
#include <set>


namespace cvg
{
namespace
{
constexpr int Rays = PolarView::Rays;

/** A column for each ray. */
using Ring = std::vector<int>;

/** For each ray, the columns that the annotations and the image's edge allow. */
std::vector<Span>
AllowedColumns(const PolarView & view, const Annotations<PlaneSpace> & annotations)
{
  std::vector<Span>  allowed(Rays);
  const PlanePolygon held = ConvexHull(annotations.Held());
  for (int ray = 0; ray < Rays; ++ray)
  {
    const double inside = held.size() > 2 ? RayLength(held, view.Centre(), PolarView::Direction(ray)) : 0;
    allowed[ray] = { Round(view.ColumnOf(std::max(inside, view.Radius(0)))),
                     std::min(view.Columns(), view.End(ray) + 1) };
  }
  const auto place = [&](PlanePoint point) {
    const PlanePoint v = point - view.Centre();
    return std::pair{ &allowed[Wrap(Round(Angle(v) * Rays / (2 * Pi)), Rays)],
                      Round(view.ColumnOf(std::max(Norm(v), view.Radius(0)))) };
  };
  for (const PlanePoint & point : held)
  {
    const auto [span, column] = place(point);
    span->begin = std::max(span->begin, column - 1);
  }
  for (const PlanePoint & point : annotations.outside)
  {
    const auto [span, column] = place(point);
    span->end = std::min(span->end, column + 1);
  }
  for (const PlanePoint & point : annotations.boundary)
  {
    const auto [span, column] = place(point);
    span->end = std::min(span->end, column + 2);
  }
  return allowed;
}

int
Excess(Span allowed, int column)
{
  return std::max({ 0, allowed.begin - column, column + 1 - allowed.end });
}

/** The ring within a range of columns that collects most reward, by dynamic programming. It goes round twice and
 * keeps the middle lap, whose ends then nearly meet. */
Ring
BestRing(const Field & reward, Span range)
{
  constexpr int longestStep = 3;
  const int     width = range.Size();
  Field         best(width + 2 * longestStep, 2 * Rays + 1, -Infinity);
  std::fill_n(&best(longestStep, 0), width, 0.0F);
  const auto penalty = [](int step) { return 0.045F * static_cast<float>(step * step); };
  for (int t = 0; t < 2 * Rays; ++t)
  {
    float * next = &best(longestStep, t + 1);
    for (int step = -longestStep; step <= longestStep; ++step)
    {
      const float * from = &best(longestStep + step, t);
      const float   cost = penalty(step);
      for (int j = 0; j < width; ++j)
      {
        next[j] = std::max(next[j], from[j] - cost);
      }
    }
    for (int j = 0; j < width; ++j)
    {
      next[j] += reward(range.begin + j, t % Rays);
    }
  }
  Ring ring(Rays);
  int  column = static_cast<int>(std::max_element(best.Row(2 * Rays), best.Row(2 * Rays + 1)) - best.Row(2 * Rays));
  for (int t = 2 * Rays - 1; t >= Rays / 2; --t)
  {
    ring[t % Rays] = range.begin + column - longestStep;
    int taken = 0;
    for (int step = -longestStep; step <= longestStep; ++step)
    {
      taken = best(column + step, t) - penalty(step) > best(column + taken, t) - penalty(taken) ? step : taken;
    }
    column += taken;
  }
  return ring;
}

/** Rings along edges of either sign, along darkening ones and along brightening ones, at every scale. */
std::set<Ring>
CandidateRings(const PolarView & view, const std::vector<Span> & allowed)
{
  std::set<Ring> rings;
  for (const float sign : { 0.0F, 1.0F, -1.0F })
  {
    Field reward = view.Edges();
    for (int ray = 0; ray < Rays; ++ray)
    {
      for (int j = 0; j < view.Columns(); ++j)
      {
        reward(j, ray) = sign == 0 ? reward(j, ray) : std::max(0.0F, sign * view.Slopes()[0](j, ray));
        reward(j, ray) -= 2.0F * static_cast<float>(Excess(allowed[ray], j));
      }
    }
    for (int middle = 19; middle < view.Columns(); middle += 4)
    {
      for (const int reach : { 7, 18 })
      {
        rings.insert(BestRing(reward, { middle - reach, std::min(view.Columns(), middle + reach + 1) }));
      }
    }
  }
  return rings;
}

/** Each place's bin in a coarse histogram of colours. */
Raster<int>
ColourBins(const PolarView & view, int & total)
{
  Raster<int> bins(view.Columns(), Rays);
  const int   count = view.Values().size() == 1 ? 24 : 8;
  total = 1;
  for (const Field & channel : view.Values())
  {
    const std::vector<float> values(channel.begin(), channel.end());
    const float              low = Quantile(values, 0.01);
    const float              scale = static_cast<float>(count) / (Quantile(values, 0.99) - low + 1e-3F);
    for (std::size_t i = 0; i < bins.Size(); ++i)
    {
      bins[i] += total * std::clamp(static_cast<int>((channel[i] - low) * scale), 0, count - 1);
    }
    total *= count;
  }
  return bins;
}

/** The Hellinger distance between the colours of the outer half of a ring's inside and those just outside it. */
double
ColourContrast(const PolarView & view, const Raster<int> & bins, int total, const Ring & ring)
{
  const std::array<Span, 2>         sides{ { { -20, 0 }, { 1, 10 } } };
  std::array<std::vector<float>, 2> counts{ std::vector<float>(total), std::vector<float>(total) };
  std::array<double, 2>             sums{ 1e-9, 1e-9 };
  for (int side = 0; side < 2; ++side)
  {
    for (int ray = 0; ray < Rays; ++ray)
    {
      const int end = std::min({ ring[ray] + sides[side].end, view.End(ray), view.Columns() });
      for (int j = std::max(0, ring[ray] + sides[side].begin); j < end; ++j)
      {
        ++counts[side][bins(j, ray)];
        ++sums[side];
      }
    }
  }
  double overlap = 0;
  for (int bin = 0; bin < total; ++bin)
  {
    overlap += std::sqrt(counts[0][bin] * counts[1][bin]);
  }
  return sums[1] < Rays ? 0 : std::sqrt(std::max(0.0, 1 - overlap / std::sqrt(sums[0] * sums[1])));
}

/** The edge strength that four fifths of a ring reach: an object's boundary is present nearly all round. */
double
Closure(const PolarView & view, const Ring & ring)
{
  std::vector<float> edges(Rays);
  for (int ray = 0; ray < Rays; ++ray)
  {
    edges[ray] = view.Edges()(ring[ray], ray);
  }
  return Quantile(edges, 0.2);
}

/** The share of a ring that has exactly constant values outside it but not inside. That is the edge of a scanner's
 * field of view, not of an object. */
double
Padding(const PolarView & view, const Ring & ring)
{
  const auto isFlat = [&](int ray, int first) {
    const float * edges = view.Edges().Row(ray);
    return std::all_of(edges + std::clamp(first, 0, view.Columns()),
                       edges + std::clamp(first + 6, 0, view.Columns()),
                       [](float edge) { return edge < 1e-3F; });
  };
  int count = 0;
  for (int ray = 0; ray < Rays; ++ray)
  {
    count += isFlat(ray, ring[ray] + 5) && ring[ray] + 2 < view.End(ray) && !isFlat(ray, ring[ray] - 14) ? 1 : 0;
  }
  return 1.0 * count / Rays;
}

/** How unlike a smooth convex object, clicked near its middle, an outline is. */
double
Awkwardness(const PlanePolygon & outline, PlanePoint click)
{
  const Ellipse ellipse = Ellipse::OfMoments(outline);
  const Ellipse inverse = ellipse.Inverse();
  double        roughness = 0;
  for (const PlanePoint & point : outline)
  {
    roughness += std::abs(Norm(inverse.Stretch(point - ellipse.centre)) - 1) / Rays;
  }
  const double dents = 1 - Area(outline) / Area(ConvexHull(outline));
  // Rays meet a long object at a slant, which roughens its ring through no fault of the object.
  const double excuse = 0.1 * std::log(ellipse.semiMajor / ellipse.semiMinor);
  const double offCentre = std::pow(Norm(inverse.Stretch(click - ellipse.centre)), 2);
  return 7 * (roughness + 1.5 * dents - excuse) + 3 * offCentre / (1 + 3 * offCentre);
}

/** Sorts the readings, and drops each that is much like a better one. */
std::vector<Reading>
Distinct(std::vector<Reading> readings)
{
  constexpr std::size_t most = 5;
  constexpr double      leastSeparation = 0.3;
  std::stable_sort(
    readings.begin(), readings.end(), [](const Reading & a, const Reading & b) { return a.score > b.score; });
  std::vector<Reading> kept;
  for (Reading & reading : readings)
  {
    if (kept.size() < most && std::all_of(kept.begin(), kept.end(), [&](const Reading & better) {
          return Separation(better.outline, reading.outline) > leastSeparation * EquivalentRadius(better.outline);
        }))
    {
      kept.push_back(std::move(reading));
    }
  }
  return kept;
}
} // namespace

std::vector<Reading>
RoughOutlines(Pyramid & pyramid, const Annotations<PlaneSpace> & annotations)
{
  const PolarView         view(pyramid, CentreOf(annotations));
  const std::vector<Span> allowed = AllowedColumns(view, annotations);
  int                     total = 0;
  const Raster<int>       bins = ColourBins(view, total);
  std::vector<Reading>    readings;
  for (const Ring & ring : CandidateRings(view, allowed))
  {
    PlanePolygon outline;
    double       violations = 0;
    for (int ray = 0; ray < Rays; ++ray)
    {
      outline.push_back(view.Centre() + view.Radius(ring[ray]) * PolarView::Direction(ray));
      violations += Excess(allowed[ray], ring[ray]);
    }
    // Noise alone makes convincing rings a few pixels across.
    const double speck = 1.5 * pyramid.Image().spacing.Mean() / EquivalentRadius(outline);
    const double score = Closure(view, ring) + ColourContrast(view, bins, total, ring) -
                         Awkwardness(outline, view.Centre()) - 0.1 * violations - speck - 0.4 * Padding(view, ring);
    readings.push_back({ ConvexHull(outline), score });
  }
  return Distinct(std::move(readings));
}
} // namespace cvg
