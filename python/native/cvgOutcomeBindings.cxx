// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "results/cvgOverlay.h"
#include "values/cvgNames.h"

namespace cvg::python
{
namespace
{
template <typename T>
void
Paint(const Outcome & outcome, const Labels<T> & mask)
{
  CheckCount(mask, outcome.image.geometry);
  outcome.result.Paint(mask.data());
}

nb::dict
Describe(const Section & section, const Geometry & geometry, Space space)
{
  const Outline &     outline = section.outline;
  const auto          coordinates = static_cast<std::size_t>(geometry.Coordinates(space));
  std::vector<double> contour;
  for (const Position & index : section.Contour())
  {
    const Position point = geometry.FromIndex(index, space);
    contour.insert(contour.end(), point.begin(), point.begin() + coordinates);
  }
  const Measurements & size = outline.measurements;
  nb::dict             measurements;
  measurements["area"] = size.area;
  measurements["perimeter"] = size.perimeter;
  measurements["longest_diameter"] = size.longestDiameter;
  measurements["shortest_diameter"] = size.shortestDiameter;
  measurements["ellipse_major_axis"] = 2 * size.ellipse.semiMajor;
  measurements["ellipse_minor_axis"] = 2 * size.ellipse.semiMinor;
  measurements["ellipse_angle"] = size.ellipse.angle * 180 / Pi;
  measurements["ellipse_circumference"] = size.ellipse.Circumference();
  nb::dict fields;
  fields["axis"] = std::string(1, static_cast<char>('x' + section.plane.axis));
  fields["slice"] = section.plane.slice;
  fields["frame"] = section.plane.frame;
  fields["annotated"] = section.annotated;
  fields["contour"] = ToArray(std::move(contour), { outline.contour.size(), coordinates });
  fields["confidence"] = ToArray(outline.confidence, { outline.confidence.size() });
  fields["support"] = outline.support;
  fields["measurements"] = measurements;
  fields["iterations"] = outline.iterations;
  fields["stopped"] = NameOf(outline.stopReason);
  return fields;
}

nb::dict
Describe(const ObjectResult & object, const Geometry & geometry, int frame)
{
  PlacedMesh mesh;
  mesh.Add(object, frame, geometry.InLps());
  std::vector<double>       vertices;
  std::vector<std::int64_t> faces;
  for (const auto & vertex : mesh.vertices)
  {
    vertices.insert(vertices.end(), vertex.begin(), vertex.end());
  }
  for (const Triangle & face : mesh.faces)
  {
    faces.insert(faces.end(), face.begin(), face.end());
  }
  const Surface & surface = object.surfaces[frame];
  nb::dict        fields;
  fields["vertices"] = ToArray(std::move(vertices), { mesh.vertices.size(), 3 });
  fields["faces"] = ToArray(std::move(faces), { mesh.faces.size(), 3 });
  fields["confidence"] = ToArray(mesh.confidence, { mesh.confidence.size() });
  fields["support"] = surface.support;
  fields["area"] = surface.measurements.surfaceArea;
  fields["longest_diameter"] = surface.measurements.longestDiameter;
  fields["sphericity"] = surface.measurements.sphericity;
  return fields;
}

nb::dict
Describe(const RecistAxes & recist, const Geometry & geometry, Space space)
{
  const auto coordinates = static_cast<std::size_t>(geometry.Coordinates(space));
  const auto ends = [&](const RecistAxes::Axis & axis) {
    std::vector<double> values;
    for (const Position & index : axis.ends)
    {
      const Position point = geometry.FromIndex(index, space);
      values.insert(values.end(), point.begin(), point.begin() + coordinates);
    }
    return ToArray(std::move(values), { 2, coordinates });
  };
  nb::dict fields;
  fields["axis"] = std::string(1, static_cast<char>('x' + recist.plane.axis));
  fields["slice"] = recist.plane.slice;
  fields["long_axis"] = recist.longAxis.length;
  fields["short_axis"] = recist.shortAxis.length;
  fields["long_axis_ends"] = ends(recist.longAxis);
  fields["short_axis_ends"] = ends(recist.shortAxis);
  return fields;
}

nb::dict
Describe(const ObjectResult & object, const ImageFile & image, Space space)
{
  const Geometry & geometry = image.geometry;
  nb::list         sections;
  nb::list         volumes;
  nb::list         surfaces;
  nb::list         alternatives;
  nb::list         intensity;
  for (const Section & section : object.sections)
  {
    sections.append(Describe(section, geometry, space));
  }
  for (const double volume : object.volumes)
  {
    surfaces.append(Describe(object, geometry, static_cast<int>(surfaces.size())));
    volumes.append(geometry.ReportedVolume(volume));
  }
  for (const auto & [number, longestDiameter] : object.alternatives)
  {
    alternatives.append(nb::make_tuple(number, longestDiameter));
  }
  for (const auto & [mean, deviation, minimum, maximum, median] : image.IntensityOf(object))
  {
    const auto channel = static_cast<int>(intensity.size());
    intensity.append(nb::make_tuple(
      channel, image.ChannelName(channel), mean, deviation, minimum, maximum, median, image.intensity.units));
  }
  nb::dict fields;
  fields["label"] = object.label;
  fields["name"] = object.name;
  fields["sections"] = sections;
  fields["volumes"] = volumes;
  fields["shape"] = WordFor(object.shape);
  fields["surfaces"] = surfaces;
  fields["recist"] = Describe(object.recist, geometry, space);
  fields["doubtful"] = object.doubtful;
  fields["alternatives"] = alternatives;
  fields["intensity"] = intensity;
  return fields;
}

nb::object
Overlay(const Outcome & outcome, const Pixels & pixels)
{
  const ImageFile & image = outcome.image;
  const Picture     picture =
    DrawOverlay(ViewOf(pixels, image.geometry, image.chosenChannels), outcome.objects, outcome.result);
  const auto * first = picture.begin()->data();
  return ToArray(std::vector(first, first + 3 * picture.Size()),
                 { static_cast<std::size_t>(picture.Height()), static_cast<std::size_t>(picture.Width()), 3 });
}
} // namespace

void
BindOutcome(nb::module_ & module)
{
  nb::class_<Outcome>(module, "Outcome")
    .def("paint", &Paint<std::uint8_t>, nb::arg("mask").noconvert())
    .def("paint", &Paint<std::uint16_t>, nb::arg("mask").noconvert())
    .def("objects",
         [](const Outcome & self, const std::string & space) {
           return Map(self.result.objects, [&](const ObjectResult & object) {
             return Describe(object, self.image, Named<Space>("space", space));
           });
         })
    .def("overlay", &Overlay)
    .def("largest_label", [](const Outcome & self) { return self.result.LargestLabel(); })
    .def("warnings", [](const Outcome & self) { return self.result.AllWarnings(); });
}
} // namespace cvg::python
