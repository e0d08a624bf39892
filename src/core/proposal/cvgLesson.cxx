// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgLesson.h"

#include "cost/cvgAppearance.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgStandardize.h"

#include <numeric>

namespace cvg
{
namespace
{
/** How far a lesson counts. `tools/benchmark teaching` scores it. */
constexpr struct
{
  double gain = 5;         ///< for each unit of Appearance's cost
  double likeCost = 3.5;   ///< an outline that costs more is unlike the examples
  double sizeSpread = 0.7; ///< of the logarithm of the radius, round each example's
} Teaching{};

constexpr int LessonRays = 16;

/** Appends the rays from an outline's centroid, which meet it at the SurfaceColumn. */
void
AppendRays(Pyramid & pyramid, const PlanePolygon & convex, std::vector<std::vector<float>> & values)
{
  const Spacing &           spacing = pyramid.Image().spacing;
  const PlanePoint          centre = Centroid(convex);
  const std::vector<double> lengths = RayLengths(convex, centre, LessonRays);
  IndexPolygon              places;
  for (int ray = 0; ray < LessonRays; ++ray)
  {
    for (int j = 0; j < ExampleColumns; ++j)
    {
      places.push_back(
        spacing.ToIndex(centre + lengths[ray] * j / SurfaceColumn * EvenDirections<PlaneSpace>(LessonRays)[ray]));
    }
  }
  Channels samples =
    pyramid.Sample(places, ExampleColumns, 2 * EquivalentRadius(convex) / spacing.Mean() / SurfaceColumn);
  FillGaps(samples);

  // In an order that does not follow the axes.
  std::vector<int> rays(LessonRays);
  std::iota(rays.begin(), rays.end(), 0);
  std::sort(rays.begin(), rays.end(), [&](int a, int b) {
    return samples[0](SurfaceColumn, a) < samples[0](SurfaceColumn, b);
  });
  values.resize(samples.size());
  for (std::size_t c = 0; c < samples.size(); ++c)
  {
    for (const int ray : rays)
    {
      values[c].insert(values[c].end(), samples[c].Row(ray), samples[c].Row(ray + 1));
    }
  }
}

Field
RowsOf(const float * values, std::size_t rows)
{
  Field field(ExampleColumns, static_cast<int>(rows));
  std::copy_n(values, field.Size(), field.begin());
  return field;
}
} // namespace

void
Lesson::Add(Pyramid & pyramid, const PlanePolygon & outline)
{
  AppendRays(pyramid, ConvexHull(outline), m_Examples);
  m_Radii.push_back(EquivalentRadius(outline));
}

std::vector<double>
Lesson::Gains(Pyramid & pyramid, const std::vector<PlanePolygon> & outlines) const
{
  std::vector<std::vector<float>> values = m_Examples;
  for (const PlanePolygon & outline : outlines)
  {
    AppendRays(pyramid, outline, values);
  }
  const std::size_t taught = m_Radii.size() * LessonRays;
  const std::size_t asked = outlines.size() * LessonRays;
  const Channels   all = Standardize(Map(values, [&](const auto & own) { return RowsOf(own.data(), taught + asked); }));
  const Appearance appearance(Map(all, [&](const Field & own) { return RowsOf(own.begin(), taught); }));
  const Field      costs = appearance.Cost(
    Map(all, [&](const Field & own) { return RowsOf(own.Row(static_cast<int>(taught)), asked); }), {}, {});

  std::vector<double> gains;
  int                 row = 0;
  for (const PlanePolygon & outline : outlines)
  {
    double cost = 0;
    for (int ray = 0; ray < LessonRays; ++ray)
    {
      cost += costs(SurfaceColumn, row++) / LessonRays;
    }
    double sameSize = 0;
    for (const double radius : m_Radii)
    {
      sameSize += std::exp(-std::pow(std::log(EquivalentRadius(outline) / radius) / Teaching.sizeSpread, 2) / 2) /
                  static_cast<double>(m_Radii.size());
    }
    gains.push_back(std::log1p(sameSize * std::exp(Teaching.gain * (Teaching.likeCost - cost))));
  }
  return gains;
}
} // namespace cvg
