// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgSolidMeasurements.h"

#include "base/cvgRaster.h"
#include "geometry/cvgPolyhedron.h"

namespace cvg
{
namespace
{
template <typename TPoint>
std::array<TPoint, 2>
FarthestPair(std::vector<TPoint> points)
{
  // Two points are no farther apart than the sum of their distances from the middle, which ends the search early.
  TPoint middle;
  for (const TPoint & point : points)
  {
    middle = middle + (1 / static_cast<double>(points.size())) * point;
  }
  std::stable_sort(points.begin(), points.end(), [&](TPoint a, TPoint b) {
    return Dot(a - middle, a - middle) > Dot(b - middle, b - middle);
  });
  const std::vector<double> reach = Map(points, [&](TPoint p) { return Norm(p - middle); });
  std::array<TPoint, 2>     best{ points.at(0), points.at(0) };
  double                    longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i)
  {
    for (std::size_t j = 0; j < i && reach[i] + reach[j] > longest; ++j)
    {
      if (const TPoint chord = points[i] - points[j]; Dot(chord, chord) > longest * longest)
      {
        longest = Norm(chord);
        best = { points[j], points[i] };
      }
    }
  }
  return best;
}
} // namespace

SolidMeasurements
Measure(const TriangleMesh & mesh)
{
  constexpr std::size_t many = 20000;
  const double          volume = Volume(mesh);
  const double          area = SurfaceArea(mesh);
  const auto [from, to] =
    FarthestPair(mesh.vertices.size() > many ? ConvexHull(mesh.vertices).vertices : mesh.vertices);
  return { volume, area, Norm(to - from), std::cbrt(36 * Pi * volume * volume) / area };
}

Chord
LongestChord(const PlanePolygon & polygon)
{
  return FarthestPair(polygon);
}

Chord
LongestChordAcross(const PlanePolygon & outline, const Chord & other)
{
  // The length changes linearly between vertices, so the longest chord ends at one.
  const PlanePoint along = Unit(other[1] - other[0]);
  Chord            best{ outline.at(0), outline.at(0) };
  for (const PlanePoint & vertex : outline)
  {
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
      const PlanePoint a = outline[i];
      const PlanePoint b = outline[(i + 1) % outline.size()];
      const double     before = Dot(a - vertex, along);
      const double     after = Dot(b - vertex, along);
      if (before * after <= 0 && before != after)
      {
        const PlanePoint end = a + before / (before - after) * (b - a);
        best = Norm(end - vertex) > Norm(best[1] - best[0]) ? Chord{ vertex, end } : best;
      }
    }
  }
  return best;
}
} // namespace cvg
