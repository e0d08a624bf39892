// SPDX-License-Identifier: Apache-2.0
#include "study/cvgLabelRuns.h"

#include "base/cvgError.h"
#include "geometry/cvgGauge.h"
#include "geometry/cvgEllipsoid.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "geometry/cvgRasterize.h"

#include <map>
#include <numeric>

namespace cvg
{
namespace
{
/** When one object lies within another, and so keeps its pixels. */
constexpr struct
{
  double radius = 0.9;     ///< its radius is below this share of the other's
  double area = 0.8;       ///< or, in a plane, its area
  double depth = 0.7;      ///< its centre lies this many of its radii deep in the other
  double notedLoss = 0.05; ///< an object that loses this share of its pixels gets a warning
} Nesting{};

/** A solid, in which depth does not depend on the slicing. */
struct Body
{
  const SeriesView & series;
  Ellipsoid          moments;
  Gauge              gauge;

  Body(const SeriesView & view, const Surface & surface)
    : series(view)
    , moments(Ellipsoid::OfMoments(surface.mesh))
    , gauge(surface.isConvex ? surface.mesh : ConvexHull(surface.mesh.vertices), moments.centre)
  {}

  bool
  IsNestedIn(const Body & other) const
  {
    const double share = moments.Radius() / other.moments.Radius();
    return share < Nesting.radius && 1 - other.gauge(moments.centre) > Nesting.depth * share;
  }
};

/** A section as a claim on pixels. */
struct Claim
{
  const Section *     section;
  std::size_t         object;
  IndexPolygon        hull;
  std::array<Span, 4> box;

  /** Null unless the section is a solid's. */
  const Body * body;

  Claim(const Section & from, std::size_t index, const Body * solid)
    : section(&from)
    , object(index)
    , hull(ConvexHull(from.outline.contour))
    , body(solid)
  {
    for (const Position & position : from.Contour())
    {
      for (int axis = 0; axis < 4; ++axis)
      {
        box[axis].Include({ Round(position[axis]), Round(position[axis]) + 1 });
      }
    }
  }

  bool
  MayOverlap(const Claim & other) const
  {
    return object != other.object && std::equal(box.begin(), box.end(), other.box.begin(), [](Span a, Span b) {
             return a.begin < b.end && b.begin < a.end;
           });
  }

  /** How deep a pixel lies as a fraction of the radius; negative outside. */
  double
  Depth(const Position & pixel) const
  {
    for (int axis = 0; axis < 4; ++axis)
    {
      if (!box[axis].Contains(Round(pixel[axis])))
      {
        return -1;
      }
    }
    if (!Holds(section->outline.contour, section->plane.Project(pixel)))
    {
      return -1;
    }
    const double depth = -SignedDistance(hull, section->plane.Project(pixel)) / EquivalentRadius(hull);
    return body != nullptr && depth > 0 ? std::max(1e-12, 1 - body->gauge(body->series.ToVolume(pixel))) : depth;
  }

  bool
  IsNestedIn(const Claim & other) const
  {
    if (body != nullptr && other.body != nullptr)
    {
      return body->IsNestedIn(*other.body);
    }
    return section->plane == other.section->plane && Area(hull) < Nesting.area * Area(other.hull) &&
           SignedDistance(other.hull, Centroid(hull)) < -Nesting.depth * EquivalentRadius(hull);
  }
};

struct Rival
{
  const Claim * claim;

  /** Added to the rival's depth, so that the inner of two nested objects always wins. */
  double advantage;
};

/** For each claim, those that may overlap it. */
std::vector<std::vector<Rival>>
RivalsOf(const std::vector<Claim> & claims)
{
  std::vector<std::size_t> order(claims.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(
    order.begin(), order.end(), [&](auto a, auto b) { return claims[a].box[0].begin < claims[b].box[0].begin; });
  std::vector<std::vector<Rival>> rivals(claims.size());
  const auto                      add = [&](std::size_t to, const Claim & other) {
    rivals[to].push_back({ &other, other.IsNestedIn(claims[to]) ? 1e9 : claims[to].IsNestedIn(other) ? -1e9 : 0 });
  };
  for (auto a = order.begin(); a != order.end(); ++a)
  {
    for (auto b = a + 1; b != order.end() && claims[*b].box[0].begin < claims[*a].box[0].end; ++b)
    {
      if (claims[*a].MayOverlap(claims[*b]))
      {
        add(*a, claims[*b]);
        add(*b, claims[*a]);
      }
    }
  }
  return rivals;
}

bool
Wins(const Claim & claim, const std::vector<Rival> & rivals, const Position & pixel)
{
  return std::none_of(rivals.begin(), rivals.end(), [&](const Rival & rival) {
    const double depth = rival.claim->Depth(pixel);
    return depth > 0 &&
           std::pair(depth + rival.advantage, claim.object) > std::pair(claim.Depth(pixel), rival.claim->object);
  });
}

/** The parts of a run of pixels in row \c y that a claim keeps. */
std::vector<Span>
KeptParts(const Claim & claim, const std::vector<Rival> & rivals, int y, Span run)
{
  if (rivals.empty() && run.Size() > 0)
  {
    return { run };
  }
  std::vector<Span> parts;
  for (int x = run.begin; x < run.end; ++x)
  {
    if (Wins(claim, rivals, claim.section->plane.Lift({ 1.0 * x, 1.0 * y })))
    {
      const bool continues = !parts.empty() && parts.back().end == x;
      (continues ? parts.back() : parts.emplace_back()).Include({ x, x + 1 });
    }
  }
  return parts;
}
} // namespace

void
AssignPixels(StudyResult & result, const SeriesView & series)
{
  std::map<int, std::vector<Claim>> frames;
  std::map<const Surface *, Body>   bodies;
  for (std::size_t i = 0; i < result.objects.size(); ++i)
  {
    const ObjectResult & object = result.objects[i];
    for (const Section & section : object.sections)
    {
      const Body * body = nullptr;
      if (object.shape == Shape::Solid)
      {
        const Surface & surface = object.surfaces[section.plane.frame];
        body = &bodies.try_emplace(&surface, series, surface).first->second;
      }
      frames[section.plane.frame].emplace_back(section, i, body);
    }
  }
  const auto                         strides = SeriesView::Packed(nullptr, nullptr, 1, 1, series.size).strides;
  std::vector<std::array<double, 2>> claimedAndKept(result.objects.size());
  for (const auto & frame : frames)
  {
    const std::vector<std::vector<Rival>> allRivals = RivalsOf(frame.second);
    for (const Claim & claim : frame.second)
    {
      const std::vector<Rival> & rivals = allRivals[&claim - frame.second.data()];
      const Plane &              plane = claim.section->plane;
      ForEachRun(
        claim.section->outline.contour, series.size[plane.AxisX()], series.size[plane.AxisY()], [&](int y, Span run) {
          const auto        stride = static_cast<std::size_t>(strides[plane.AxisX()]);
          const std::size_t row =
            y * strides[plane.AxisY()] + plane.slice * strides[plane.axis] + plane.frame * strides[3];
          claimedAndKept[claim.object][0] += run.Size();
          for (const Span & part : KeptParts(claim, rivals, y, run))
          {
            result.runs.push_back(
              { row + part.begin * stride, stride, part.Size(), result.objects[claim.object].label });
            claimedAndKept[claim.object][1] += part.Size();
          }
        });
    }
  }
  for (std::size_t i = 0; i < result.objects.size(); ++i)
  {
    const auto [claimed, kept] = claimedAndKept[i];
    const double lost = claimed - kept;
    if (claimed == 0 && !result.objects[i].IsAbsent())
    {
      throw NoContourError(Text("the contour of label ",
                                result.objects[i].label,
                                " holds no pixel centre; spread its points over a larger object"));
    }
    if (lost > Nesting.notedLoss * claimed)
    {
      result.objects[i].warnings.push_back(
        Text(Round(100 * lost / claimed),
             "% of its pixels went to overlapping objects; its measurements are those of its whole contour"));
    }
  }
}
} // namespace cvg
