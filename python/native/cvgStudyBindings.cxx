// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "cohort/cvgCohortRun.h"
#include "results/cvgMeshFile.h"
#include "results/cvgOverlay.h"
#include "study/cvgStudy.h"
#include "values/cvgNames.h"

namespace cvg::python
{
namespace
{
/** Indexed by frame, z, y, x and channel, in any layout. */
using Pixels = nb::ndarray<nb::ro, nb::ndim<5>, nb::device::cpu>;
using Points = std::vector<std::vector<double>>;

template <typename T>
using Labels = nb::ndarray<T, nb::c_contig, nb::device::cpu>;

ImageView::Reader
ReaderOf(const Pixels & pixels)
{
  using Code = nb::dlpack::dtype_code;
  const auto code = static_cast<Code>(pixels.dtype().code);
  const auto reader =
    code <= Code::Float ? ImageView::ReaderFor(pixels.itemsize(), code == Code::Float, code == Code::Int) : nullptr;
  if (reader == nullptr)
  {
    throw nb::type_error("the pixel type is not supported; convert the image to integers or floats");
  }
  return reader;
}

SeriesView
ViewOf(const Pixels & pixels, const Geometry & geometry)
{
  const auto bytes = static_cast<std::ptrdiff_t>(pixels.itemsize());
  SeriesView view;
  view.data = static_cast<const char *>(pixels.data());
  view.reader = ReaderOf(pixels);
  view.channels = static_cast<int>(pixels.shape(4));
  view.strideChannel = pixels.stride(4) * bytes;
  for (int axis = 0; axis < 4; ++axis)
  {
    view.size[axis] = static_cast<int>(pixels.shape(3 - axis));
    view.strides[axis] = pixels.stride(3 - axis) * bytes;
    view.spacing[axis] = geometry.calibrated ? geometry.spacing[axis] : 1;
  }
  view.axialAxis = geometry.InLps().AxialAxis();
  if (view.size != geometry.size)
  {
    throw InputError("the image has changed size since it was segmented; segment it again");
  }
  return view;
}

template <typename T>
void
CheckCount(const Labels<T> & labels, const Geometry & geometry)
{
  if (labels.size() != SeriesView::Packed(nullptr, nullptr, 1, 1, geometry.size).Pixels())
  {
    throw InputError("the labels are not on the image's grid; resample them onto it");
  }
}

/** A study's result, with what it takes to present it. */
struct Outcome
{
  Geometry            geometry;
  std::vector<Object> objects;
  StudyResult         result;

  template <typename T>
  void
  Paint(const Labels<T> & mask) const
  {
    CheckCount(mask, geometry);
    result.Paint(mask.data());
  }

  nb::dict
  Describe(const Section & section, Space space) const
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
  Describe(const ObjectResult & object, int frame) const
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
  Describe(const RecistAxes & recist, Space space) const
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

  nb::list
  DescribeObjects(const std::string & space) const
  {
    nb::list all;
    for (const ObjectResult & object : result.objects)
    {
      nb::list sections;
      nb::list volumes;
      nb::list surfaces;
      for (const Section & section : object.sections)
      {
        sections.append(Describe(section, Named<Space>("space", space)));
      }
      for (const double volume : object.volumes)
      {
        surfaces.append(Describe(object, static_cast<int>(surfaces.size())));
        volumes.append(ReportedVolume(volume, geometry.calibrated));
      }
      nb::list alternatives;
      for (const auto & [number, longestDiameter] : object.alternatives)
      {
        alternatives.append(nb::make_tuple(number, longestDiameter));
      }
      all.append(nb::make_tuple(object.label,
                                object.name,
                                sections,
                                volumes,
                                WordFor(object.shape),
                                surfaces,
                                Describe(object.recist, Named<Space>("space", space)),
                                object.doubtful,
                                alternatives));
    }
    return all;
  }

  nb::object
  Overlay(const Pixels & pixels) const
  {
    const Picture picture = DrawOverlay(ViewOf(pixels, geometry), objects, result);
    const auto *  first = picture.begin()->data();
    return ToArray(std::vector(first, first + 3 * picture.Size()),
                   { static_cast<std::size_t>(picture.Height()), static_cast<std::size_t>(picture.Width()), 3 });
  }
};

Outcome
Segment(const Pixels &              pixels,
        const Geometry &            geometry,
        const std::vector<Object> & objects,
        const Settings &            settings,
        const Extent &              extent,
        const Execution &           execution)
{
  const SeriesView             view = ViewOf(pixels, geometry);
  const nb::gil_scoped_release released;
  return { geometry, objects, Study(view).Segment(objects, settings, extent, execution) };
}

void
MakeObject(Object *            self,
           int                 label,
           const std::string & name,
           const Points &      boundary,
           const Points &      inside,
           const Points &      outside,
           const Points &      box,
           double              size,
           int                 alternative,
           const Geometry &    geometry,
           const std::string & spaceName)
{
  new (self) Object(TypedObject{ label, name, boundary, inside, outside, {}, box, size, alternative }.Locate(
    geometry, Named<Space>("space", spaceName)));
}

void
MakeSettings(Settings *          self,
             const std::string & model,
             bool                convex,
             const std::string & cost,
             double              radius,
             double              tolerance,
             std::optional<int>  iterations)
{
  Settings settings;
  settings.model = Named<Model>("model", model);
  settings.convex = convex;
  settings.cost = Named<CostModel>("cost", cost);
  settings.curvatureRadius = radius;
  settings.landmarkTolerance = tolerance;
  settings.maximumIterations = iterations.value_or(settings.maximumIterations);
  settings.Check();
  new (self) Settings(settings);
}

void
MakeExtent(Extent *                                  self,
           std::optional<int>                        axis,
           const std::optional<std::array<int, 2>> & slices,
           bool                                      time,
           const std::string &                       shape)
{
  new (self) Extent{ axis,
                     slices ? std::optional(Span::Inclusive((*slices)[0], (*slices)[1])) : std::nullopt,
                     time,
                     Named<ShapeRequest>("shape", shape) };
}
} // namespace

void
BindStudy(nb::module_ & module)
{
  using nb::arg;
  using Four = std::array<double, 4>;
  nb::class_<Geometry>(module, "Geometry")
    .def(nb::init<int, std::array<int, 4>, Four, Four, decltype(Geometry::axes), bool>())
    .def_ro("dimension", &Geometry::dimension)
    .def_ro("size", &Geometry::size)
    .def_ro("spacing", &Geometry::spacing)
    .def_ro("origin", &Geometry::origin)
    .def_ro("axes", &Geometry::axes)
    .def_ro("calibrated", &Geometry::calibrated)
    .def("matches", &Geometry::Matches)
    .def("describe", &Geometry::Describe);
  nb::class_<Object>(module, "Object")
    .def("__init__", &MakeObject)
    .def_rw("size", &Object::size)
    .def_rw("alternative", &Object::alternative)
    .def("add_scribbles", [](Object & self, const Labels<const std::uint8_t> & labels, const Geometry & geometry) {
      CheckCount(labels, geometry);
      self.AddScribbles(labels.data(), geometry.size);
    });
  nb::class_<Settings>(module, "Settings")
    .def("__init__",
         &MakeSettings,
         arg("model"),
         arg("convex"),
         arg("cost"),
         arg("radius"),
         arg("tolerance"),
         arg("iterations").none());
  nb::class_<Extent>(module, "Extent")
    .def("__init__", &MakeExtent, arg("axis").none(), arg("slices").none(), arg("time"), arg("shape"));
  nb::class_<Outcome>(module, "Outcome")
    .def("paint", &Outcome::Paint<std::uint8_t>, arg("mask").noconvert())
    .def("paint", &Outcome::Paint<std::uint16_t>, arg("mask").noconvert())
    .def("objects", &Outcome::DescribeObjects)
    .def("overlay", &Outcome::Overlay)
    .def("largest_label", [](const Outcome & self) { return self.result.LargestLabel(); })
    .def("warnings", [](const Outcome & self) { return self.result.AllWarnings(); })
    .def("has_surface", [](const Outcome & self) { return self.result.objects.at(0).KeySurface() != nullptr; })
    .def("mesh_file",
         [](const Outcome & self, const std::string & name) {
           Warnings          warnings;
           const std::string bytes = FormatMesh(name, self.result, self.geometry, warnings);
           return nb::make_tuple(nb::bytes(bytes.data(), bytes.size()), warnings);
         })
    .def("store", [](const Outcome & self, const RowFiles & row, const Warnings & warnings) {
      return row.Store(self.result.objects.at(0), self.geometry.calibrated, warnings);
    });
  module.def("with_initial", [](std::vector<Object> objects, const Pixels & labels, const Geometry & geometry) {
    WithContext("the initial mask: ", [&] { AddRoughMasks(objects, PiecesOfLabels(ViewOf(labels, geometry))); });
    return objects;
  });
  module.def("with_probability", [](std::vector<Object> objects, const Pixels & values, const Geometry & geometry) {
    WithContext("the probability map: ", [&] { AddProbability(objects, ViewOf(values, geometry)); });
    return objects;
  });
  module.def("segment", &Segment);
  module.def("check_space", [](const std::string & space) { Named<Space>("space", space); });
}
} // namespace cvg::python
