// SPDX-License-Identifier: Apache-2.0
#include "cvgBindings.h"

#include "base/cvgJoined.h"
#include "results/cvgOverlay.h"
#include "results/cvgRecord.h"
#include "results/cvgReport.h"

#include <nanobind/stl/pair.h>

namespace cvg::python
{
namespace
{
template <typename T>
void
Paint(const Outcome & outcome, const nb::ndarray<T, nb::c_contig, nb::device::cpu> & mask)
{
  if (mask.size() != SeriesView::Packed(nullptr, nullptr, 1, 1, outcome.image.geometry.size).Pixels())
  {
    throw InputError("the mask is not on the image's grid; segment the image again");
  }
  outcome.result.Paint(mask.data());
}

/** One row for each point, in the request's space. */
nb::object
PointRows(const std::vector<Position> & indices, const Outcome & outcome)
{
  const Space         space = outcome.result.request.options.space;
  const auto          coordinates = static_cast<std::size_t>(outcome.image.geometry.Coordinates(space));
  std::vector<double> values;
  for (const Position & index : indices)
  {
    const Position point = outcome.image.geometry.FromIndex(index, space);
    values.insert(values.end(), point.begin(), point.begin() + coordinates);
  }
  return ToArray(std::move(values), { indices.size(), coordinates });
}

template <typename T, typename TRow>
nb::object
Triples(const std::vector<TRow> & rows)
{
  std::vector<T> values;
  std::for_each(
    rows.begin(), rows.end(), [&](const TRow & row) { values.insert(values.end(), row.begin(), row.end()); });
  return ToArray(std::move(values), { rows.size(), 3 });
}

nb::dict
QuantitiesOf(const Subject & subject, bool ofSection, const Geometry & geometry)
{
  nb::dict values;
  for (const Quantity & quantity : AllQuantities())
  {
    if (quantity.ofSection == ofSection)
    {
      values[quantity.name.c_str()] = Reported(quantity, subject, geometry);
    }
  }
  return values;
}

/** What the report lacks of an object: its arrays, every frame's quantities, and its row of a table. */
nb::dict
Describe(const ObjectResult & object, const Outcome & outcome)
{
  const Geometry & geometry = outcome.image.geometry;
  nb::list         sections;
  for (const Section & section : object.sections)
  {
    const std::vector<double> & confidence = section.outline.confidence;
    sections.append(nb::make_tuple(PointRows(section.Contour(), outcome),
                                   ToArray(confidence, { confidence.size() }),
                                   QuantitiesOf({ object, section }, true, geometry)));
  }
  nb::list surfaces;
  for (int frame = 0; frame < static_cast<int>(object.surfaces.size()); ++frame)
  {
    PlacedMesh mesh;
    mesh.Add(object, frame, geometry.InLps());
    surfaces.append(nb::make_tuple(Triples<double>(mesh.vertices),
                                   Triples<std::int64_t>(mesh.faces),
                                   ToArray(mesh.confidence, { mesh.confidence.size() }),
                                   QuantitiesOf({ object, object.Key(), frame }, false, geometry)));
  }
  const auto & [plane, longAxis, shortAxis] = object.recist;
  nb::dict fields;
  fields["sections"] = sections;
  fields["surfaces"] = surfaces;
  fields["recist_ends"] =
    PointRows({ longAxis.ends[0], longAxis.ends[1], shortAxis.ends[0], shortAxis.ends[1] }, outcome);
  fields["record"] = FlatRecord(object, outcome.image);
  return fields;
}

nb::object
Overlay(const Outcome & outcome, const Pixels & pixels)
{
  const Picture picture = DrawOverlay(ViewOf(pixels, outcome.image), outcome.result);
  const auto *  first = picture.begin()->data();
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
         [](const Outcome & self) {
           return Map(self.result.objects, [&](const ObjectResult & object) { return Describe(object, self); });
         })
    .def("report",
         [](const Outcome & self) {
           return FormatReport(
             ReportOf(self.result, self.image, Joined(self.image.warnings, self.result.AllWarnings())));
         })
    .def("overlay", &Overlay)
    .def("largest_label", [](const Outcome & self) { return self.result.LargestLabel(); });
}
} // namespace cvg::python
