// SPDX-License-Identifier: Apache-2.0
#include "object/cvgQuantities.h"

#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"

namespace cvg
{
namespace
{
template <typename T>
constexpr ValueKind QuantityKind = std::is_same_v<T, bool>                  ? ValueKind::Switch
                                   : std::is_same_v<T, int>                 ? ValueKind::Integer
                                   : std::is_same_v<T, double>              ? ValueKind::Number
                                   : std::is_same_v<T, std::vector<double>> ? ValueKind::Numbers
                                                                            : ValueKind::Word;

/** A row from a function of an Outline, a Surface, an Uptake or an ObjectResult. */
template <typename TFunction>
Quantity
Row(const char * name, Dimension dimension, const char * help, TFunction of)
{
  if constexpr (std::is_invocable_v<TFunction, Outline>)
  {
    return { name,      help,
             dimension, QuantityKind<std::invoke_result_t<TFunction, Outline>>,
             true,      [of](const Subject & s) { return s.object.IsAbsent() ? Value() : Value(of(s.section.outline)); } };
  }
  else if constexpr (std::is_invocable_v<TFunction, Surface>)
  {
    return { name,
             help,
             dimension,
             QuantityKind<std::invoke_result_t<TFunction, Surface>>,
             false,
             [of](const Subject & s) {
               return s.object.surfaces.empty() ? Value() : Value(of(s.object.surfaces.at(s.frame)));
             } };
  }
  else if constexpr (std::is_invocable_v<TFunction, Uptake>)
  {
    return { name,      help,
             dimension, ValueKind::Number,
             false,     [of](const Subject & s) { return s.object.uptake ? Value(of(*s.object.uptake)) : Value(); } };
  }
  else
  {
    return { name,      help,
             dimension, QuantityKind<std::invoke_result_t<TFunction, ObjectResult>>,
             false,     [of](const Subject & s) { return s.object.IsAbsent() ? Value() : Value(of(s.object)); } };
  }
}

Value
Solidity(const Subject & subject)
{
  if (subject.object.IsAbsent())
  {
    return {};
  }
  if (subject.object.surfaces.empty())
  {
    const IndexPolygon & contour = subject.section.outline.contour;
    return std::min(1.0, std::abs(Area(contour)) / Area(ConvexHull(contour)));
  }
  const Surface & surface = subject.object.surfaces.at(subject.frame);
  return surface.isConvex ? 1 : std::min(1.0, surface.measurements.volume / Volume(ConvexHull(surface.mesh.vertices)));
}

/** The same row, but 0 for a lesion that is gone. */
Quantity
OrGone(Quantity row)
{
  row.of = [of = row.of](const Subject & s) {
    return s.object.change && s.object.change->finding == Finding::Gone ? Value(0.0) : of(s);
  };
  return row;
}
} // namespace

const std::vector<Quantity> &
AllQuantities()
{
  using D = Dimension;
  static const std::vector<Quantity> rows{
    Row("area", D::Area, "The area within the contour", [](const Outline & o) { return o.measurements.area; }),
    Row("perimeter", D::Length, "The contour's length", [](const Outline & o) { return o.measurements.perimeter; }),
    Row("longest_diameter",
        D::Length,
        "The greatest distance between parallel tangents of the contour",
        [](const Outline & o) { return o.measurements.longestDiameter; }),
    Row("shortest_diameter",
        D::Length,
        "The least distance between parallel tangents of the contour",
        [](const Outline & o) { return o.measurements.shortestDiameter; }),
    Row("ellipse_major_axis",
        D::Length,
        "The length of the ellipse with the contour's second moments",
        [](const Outline & o) { return 2 * o.measurements.ellipse.semiMajor; }),
    Row("ellipse_minor_axis",
        D::Length,
        "That ellipse's width",
        [](const Outline & o) { return 2 * o.measurements.ellipse.semiMinor; }),
    Row("ellipse_angle",
        D::None,
        "Its direction, in degrees from the plane's first index axis towards the second",
        [](const Outline & o) { return o.measurements.ellipse.angle * 180 / Pi; }),
    Row("ellipse_circumference",
        D::Length,
        "Its circumference",
        [](const Outline & o) { return o.measurements.ellipse.Circumference(); }),
    Row("support",
        D::None,
        "The share of the contour that lies on a clear edge",
        [](const Outline & o) { return o.support; }),
    Row("shape",
        D::None,
        "What the object was found as: plane, solid or stack",
        [](const ObjectResult & o) { return std::string(NameOf(o.shape)); }),
    OrGone(Row("volume",
               D::Volume,
               "Within a solid's surface, or a stack's areas times the slice spacing",
               [](const Surface & s) { return s.volume; })),
    Row(
      "surface_area", D::Area, "The area of the surface", [](const Surface & s) { return s.measurements.surfaceArea; }),
    Row("longest_diameter_3d",
        D::Length,
        "The greatest distance between two points of the surface",
        [](const Surface & s) { return s.measurements.longestDiameter; }),
    Row("sphericity",
        D::None,
        "1 for a ball, and less for any other shape",
        [](const Surface & s) { return s.measurements.sphericity; }),
    Row("surface_support",
        D::None,
        "The share of the surface that lies on a clear edge",
        [](const Surface & s) { return s.support; }),
    OrGone(Row("recist_long_axis",
               D::Length,
               "The longest diameter in any axial slice",
               [](const ObjectResult & o) { return o.recist.longAxis.length; })),
    OrGone(Row("recist_short_axis",
               D::Length,
               "The longest chord at right angles to that, in its slice",
               [](const ObjectResult & o) { return o.recist.shortAxis.length; })),
    Row("recist_slice", D::None, "That slice", [](const ObjectResult & o) { return o.recist.plane.slice; }),
    { "doubtful",
      "Whether to look at the result before using it; the warnings say why",
      D::None,
      ValueKind::Switch,
      false,
      [](const Subject & s) { return Value(s.object.doubtful); } },
    Row("area_interval",
        D::Area,
        "Where whoever made the marks would put the area by outlining carefully, nine times in ten",
        [](const Outline & o) { return o.uncertainty.Interval(o.measurements.area); }),
    Row("volume_interval",
        D::Volume,
        "The same for the volume",
        [](const Surface & s) { return s.uncertainty.Interval(s.volume); }),
    Row("next_click",
        D::None,
        "The place, as indices, where one more boundary point would help most",
        [](const ObjectResult & o) { return o.nextClick; }),
    { "solidity",
      "The volume, or in a plane the area, over that of the convex hull",
      D::None,
      ValueKind::Number,
      false,
      Solidity },
    Row("suv_peak",
        D::None,
        "For PET in SUV: the highest mean in a ball of 1 mL round any of the object's voxels",
        [](const Uptake & u) { return u.peak; }),
    Row("metabolic_volume",
        D::Volume,
        "For PET in SUV: the volume of the object's voxels that reach the threshold",
        [](const Uptake & u) { return u.metabolicVolume; }),
    Row("total_lesion_glycolysis",
        D::Volume,
        "That volume times its mean SUV",
        [](const Uptake & u) { return u.glycolysis; }),
  };
  return rows;
}
} // namespace cvg
