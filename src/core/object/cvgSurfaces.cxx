// SPDX-License-Identifier: Apache-2.0
#include "object/cvgSurfaces.h"

#include "base/cvgRaster.h"
#include "geometry/cvgLoft.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgPolyhedron.h"
#include "geometry/cvgSlicing.h"

#include <map>

namespace cvg
{
Surface
MakeSurface(TriangleMesh mesh, std::vector<double> confidence)
{
  const SolidMeasurements size = Measure(mesh);
  double                  supported = 0;
  for (const Triangle & face : mesh.faces)
  {
    const double mean = (confidence[face[0]] + confidence[face[1]] + confidence[face[2]]) / 3;
    supported += IsClear(mean) ? Norm(mesh.AreaVector(face)) : 0;
  }
  return { std::move(mesh), std::move(confidence), std::min(1.0, supported / size.surfaceArea), size };
}

Surface
SurfaceOfStack(const std::vector<Section> & sections, int frame, const SeriesView & series)
{
  std::map<int, const Section *> bySlice;
  for (const Section & section : sections)
  {
    if (section.plane.frame == frame)
    {
      bySlice[section.plane.slice] = &section;
    }
  }
  TriangleMesh              mesh;
  std::vector<double>       confidence;
  std::vector<VolumePoints> outlines;
  double                    volume = 0;
  for (const auto & [slice, section] : bySlice)
  {
    outlines.push_back(Map(section->Contour(), [&](const Position & p) { return series.ToVolume(p); }));
    volume += section->outline.measurements.area * series.spacing[section->plane.axis];
    if (bySlice.count(slice + 1) > 0)
    {
      continue;
    }
    const Plane &      plane = section->plane;
    const TriangleMesh piece = Loft(outlines, series.spacing[plane.axis] * VolumePoint::Along(plane.axis));
    const auto         first = static_cast<int>(mesh.vertices.size());
    for (const Triangle & face : piece.faces)
    {
      mesh.faces.push_back({ first + face[0], first + face[1], first + face[2] });
    }
    for (const VolumePoint & vertex : piece.vertices)
    {
      const Position index = series.ToIndex(vertex);
      const int nearest = std::clamp(Round(index[plane.axis]), slice + 1 - static_cast<int>(outlines.size()), slice);
      mesh.vertices.push_back(vertex);
      confidence.push_back(ConfidenceNear(bySlice.at(nearest)->outline, plane.Project(index)));
    }
    outlines.clear();
  }
  Surface surface = MakeSurface(std::move(mesh), std::move(confidence));
  surface.volume = volume;
  return surface;
}

std::vector<Section>
SectionsOf(const TriangleMesh & mesh, bool isConvex, int axis, int frame, const SeriesView & series)
{
  const VolumePoint    step = (1 / series.spacing[axis]) * VolumePoint::Along(axis);
  std::vector<Section> sections;
  for (int slice = Round(-ReachAlong(mesh.vertices, -1 * step)); slice <= ReachAlong(mesh.vertices, step); ++slice)
  {
    const Plane     plane{ axis, slice, frame };
    const AxisPlane place = series.ToVolume(plane);
    const Spacing   spacing{ series.spacing[plane.AxisX()], series.spacing[plane.AxisY()] };
    for (const auto & [contour, seams] :
         isConvex ? std::vector{ CutPiece{ SectionOf(mesh, place) } } : PiecesOf(mesh, place))
    {
      if (contour.size() > 2 && Area(contour) > 1e-4 * spacing.x * spacing.y)
      {
        Outline & outline = sections.emplace_back(Section{ plane, {} }).outline;
        outline.contour = Map(contour, [&](PlanePoint p) { return spacing.ToIndex(p); });
        outline.contour = isConvex ? ConvexHull(outline.contour) : outline.contour;
        outline.measurements = Measure(contour);
        outline.measurements.perimeter -= seams;
      }
    }
  }
  return sections;
}

std::vector<CutSide>
CutThrough(const Surface & surface, const Plane & plane, const SeriesView & series)
{
  const VolumePoints & vertices = surface.mesh.vertices;
  const double         height = series.ToVolume(plane).height;
  std::vector<CutSide> sides;
  IndexPoint           sum;
  for (const Triangle & face : surface.mesh.faces)
  {
    IndexPolygon ends;
    double       confidence = 0;
    for (int i = 0; i < 3; ++i)
    {
      const int    a = face[i];
      const int    b = face[(i + 1) % 3];
      const double from = vertices[a][plane.axis] - height;
      const double to = vertices[b][plane.axis] - height;
      if ((from < 0) != (to < 0))
      {
        const double share = from / (from - to);
        ends.push_back(plane.Project(series.ToIndex(vertices[a] + share * (vertices[b] - vertices[a]))));
        confidence += ((1 - share) * surface.confidence[a] + share * surface.confidence[b]) / 2;
      }
    }
    if (!ends.empty())
    {
      sides.push_back({ ends[0], ends[1], IsClear(confidence) });
      sum = sum + ends[0];
    }
  }
  const IndexPoint middle = (1 / std::max(1.0, static_cast<double>(sides.size()))) * sum;
  for (CutSide & side : sides)
  {
    if (Cross(side.from - middle, side.to - middle) < 0)
    {
      std::swap(side.from, side.to);
    }
  }
  std::sort(sides.begin(), sides.end(), [&](const CutSide & a, const CutSide & b) {
    return Angle(a.from - middle) < Angle(b.from - middle);
  });
  return sides;
}

bool
IsCut(const TriangleMesh & mesh, int axis, int side, const SeriesView & series)
{
  const double edge = side < 0 ? 0.5 : series.size[axis] - 0.5;
  return ReachAlong(mesh.vertices, side * VolumePoint::Along(axis)) / series.spacing[axis] > edge - 0.01;
}

double
ConfidenceNear(const Outline & outline, IndexPoint point)
{
  const auto nearest =
    std::min_element(outline.contour.begin(), outline.contour.end(), [&](IndexPoint a, IndexPoint b) {
      return Dot(a - point, a - point) < Dot(b - point, b - point);
    });
  return outline.confidence[nearest - outline.contour.begin()];
}

RecistAxes
MeasureRecist(const ObjectResult & object, const SeriesView & series)
{
  const Section *      longest = &object.Key();
  const int            frame = longest->plane.frame;
  std::vector<Section> axial;
  if (object.shape == Shape::Solid && longest->plane.axis != series.axialAxis)
  {
    axial = SectionsOf(object.surfaces[frame].mesh, object.surfaces[frame].isConvex, series.axialAxis, frame, series);
    longest = axial.empty() ? longest : axial.data();
  }
  for (const Section & section : axial.empty() ? object.sections : axial)
  {
    if (object.shape != Shape::Plane && section.plane.frame == frame &&
        section.outline.measurements.longestDiameter > longest->outline.measurements.longestDiameter)
    {
      longest = &section;
    }
  }
  const Plane &      plane = longest->plane;
  const Spacing      spacing = series.Slice(plane).spacing;
  const PlanePolygon contour = Map(longest->outline.contour, [&](IndexPoint p) { return spacing.ToPlane(p); });
  const auto         axisOf = [&](const Chord & chord) {
    return RecistAxes::Axis{ Norm(chord[1] - chord[0]),
                             { plane.Lift(spacing.ToIndex(chord[0])), plane.Lift(spacing.ToIndex(chord[1])) } };
  };
  const Chord chord = LongestChord(ConvexHull(contour));
  return { plane, axisOf(chord), axisOf(LongestChordAcross(contour, chord)) };
}

RecistAxes
MeasureRecist(const TriangleMesh & mesh,
              int                  axis,
              double               step,
              const Affine &       onto,
              int                  frame,
              const SeriesView &   series)
{
  const VolumePoint across = VolumePoint::Along(axis);
  const double      middle = Mean(mesh.vertices)[axis];
  AxisPlane         best{ axis, middle };
  PlanePolygon      contour;
  Chord             longest{};
  const auto        consider = [&](const AxisPlane & plane) {
    for (const CutPiece & piece : PiecesOf(mesh, plane))
    {
      if (const Chord chord = LongestChord(ConvexHull(piece.outline));
          Norm(chord[1] - chord[0]) > Norm(longest[1] - longest[0]))
      {
        std::tie(best, contour, longest) = std::tie(plane, piece.outline, chord);
      }
    }
  };
  for (int slice = Round(-ReachAlong(mesh.vertices, -1 * across) / step);
       slice * step <= ReachAlong(mesh.vertices, across);
       ++slice)
  {
    consider({ axis, slice * step });
  }
  if (contour.empty())
  {
    consider({ axis, middle });
  }
  const auto axisOf = [&](const Chord & chord) {
    const std::array ends{ onto(best.Lift(chord[0])), onto(best.Lift(chord[1])) };
    return RecistAxes::Axis{ Norm(ends[1] - ends[0]),
                             { series.ToIndex(ends[0], frame), series.ToIndex(ends[1], frame) } };
  };
  RecistAxes recist{ {}, axisOf(longest), axisOf(contour.empty() ? longest : LongestChordAcross(contour, longest)) };
  const VolumePoint normal = onto.Turn(across);
  const int nearest = std::max({ 2, 1, 0 }, [&](int a, int b) { return std::abs(normal[a]) < std::abs(normal[b]); });
  const int slice = Round((recist.longAxis.ends[0][nearest] + recist.longAxis.ends[1][nearest]) / 2);
  recist.plane = { nearest, std::clamp(slice, 0, series.size[nearest] - 1), frame };
  return recist;
}
} // namespace cvg
