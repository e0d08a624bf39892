// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgDicomMarks.h"

#include "dicom/cvgDicomTags.h"
#include "images/cvgDicomImage.h"
#include "text/cvgText.h"

#include <set>

namespace cvg
{
namespace
{
/** Empty for a shape that marks no object, such as an angle. */
Drawing
DrawingOfGraphic(const std::string & type, const std::vector<Position> & p)
{
  const auto reach = [&](std::size_t from, std::size_t to) {
    return IndexPoint{ p[to][0] - p[from][0], p[to][1] - p[from][1] };
  };
  if (type == "CIRCLE" && p.size() == 2)
  {
    return EllipseOf(p[0], { Norm(reach(0, 1)), 0 }, { 0, Norm(reach(0, 1)) });
  }
  if (type == "POINT" || type == "MULTIPOINT" || type == "ELLIPSOID" ||
      (type == "ELLIPSE" && p.size() == 4 && Round(p[0][2]) + Round(p[2][2]) != 2 * Round(p[1][2])))
  {
    return { type == "POINT" ? Drawing::Inside : Drawing::Points, p };
  }
  if (type == "ELLIPSE" && p.size() == 4)
  {
    return EllipseOf(
      { (p[0][0] + p[1][0]) / 2, (p[0][1] + p[1][1]) / 2, p[0][2], p[0][3] }, 0.5 * reach(0, 1), 0.5 * reach(2, 3));
  }
  return p.size() == 2 ? Drawing{ Drawing::Line, p } : p.size() > 3 ? Drawing{ Drawing::Outline, p } : Drawing{};
}

struct GraphicsReader
{
  const ImageFile &    image;
  std::vector<Drawing> drawings{};
  int                  elsewhere = 0;

  /** Several measurements of a group may repeat one shape. Coordinates in an image count from its corner. */
  void
  Add(const DataSet &          graphic,
      const std::string &      type,
      const std::vector<int> & planes,
      bool                     inPatient,
      std::size_t              group,
      const std::string &      name)
  {
    const Geometry & grid = image.stored;
    if (inPatient ? !grid.calibrated || !MayShareFrame(image, graphic.TextOf(tag::RoiFrameOfReference))
                  : planes.size() != 1)
    {
      ++elsewhere;
      return;
    }
    const std::vector<double> numbers = graphic.BinariesOf(tag::GraphicData, 4);
    const std::div_t          place = std::div(inPatient ? 0 : planes[0], grid.size[2]);
    std::vector<Position>     points;
    for (std::size_t i = 0, step = inPatient ? 3 : 2; i + step <= numbers.size(); i += step)
    {
      const Position & p = points.emplace_back(
        inPatient ? grid.ToIndex({ numbers[i], numbers[i + 1], numbers[i + 2] }, Space::Lps)
                  : Position{ numbers[i] - 0.5, numbers[i + 1] - 0.5, 1.0 * place.rem, 1.0 * place.quot });
      if (!(std::abs(p[0]) + std::abs(p[1]) + std::abs(p[2]) < 1e7))
      {
        throw InputError(CutShortMessage);
      }
    }
    Drawing drawing = DrawingOfGraphic(type, points);
    drawing.name = name;
    drawing.label = drawings.size() > group ? Drawing::AsBefore : 0;
    if (!drawing.points.empty() && std::none_of(drawings.begin(), drawings.end(), [&](const Drawing & other) {
          return other.points == drawing.points;
        }))
    {
      drawings.push_back(std::move(drawing));
    }
  }

  /** \c group: where the drawings of the measurement group round the item begin, if there is one. */
  void
  Walk(const DataSet & item, std::size_t group, std::string name)
  {
    const auto codeOf = [](const DataSet & of) { return of.Item(tag::ConceptName).TextOf(tag::CodeValue); };
    group = codeOf(item) == "125007" ? drawings.size() : group;
    std::vector<int> planes;
    for (const DataSet & child : item.Items(tag::Content))
    {
      name = codeOf(child) == "112039" ? Decode(child.TextOf(tag::TextValue)) : name; // the tracking identifier
      planes = planes.empty() ? ReferencedPlanes(image, child.Item(tag::ReferencedSop)) : planes;
    }
    if (const std::string type = item.TextOf(tag::ValueType); type == "SCOORD" || type == "SCOORD3D")
    {
      Add(item, item.TextOf(tag::GraphicType), planes, type == "SCOORD3D", group, name);
    }
    for (const DataSet & child : item.Items(tag::Content))
    {
      Walk(child, group, name);
    }
  }

  /** An annotation that names no image holds for all that its presentation state does. */
  void
  TakeAnnotation(const DataSet & annotation, const DataSet & state)
  {
    std::vector<int> planes;
    for (const DataSet & reference :
         (annotation.Count(tag::ReferencedImages) > 0 ? annotation : state.Item(tag::ReferencedSeries))
           .Items(tag::ReferencedImages))
    {
      const std::vector<int> more = ReferencedPlanes(image, reference);
      planes.insert(planes.end(), more.begin(), more.end());
    }
    const auto add = [&](const DataSet & graphic, const std::string & units, const std::string & type) {
      Add(graphic, type, units == "PIXEL" ? planes : std::vector<int>(), false, SIZE_MAX, "");
    };

    // A compound shape is repeated as simple ones, among which a ruler's ticks and an arrow's head mark nothing.
    std::set<std::optional<std::uint32_t>> drawn;
    for (const DataSet & compound : annotation.Items(tag::CompoundGraphics))
    {
      const std::string type = compound.TextOf(tag::CompoundType);
      if (type == "RULER")
      {
        add(compound, compound.TextOf(tag::CompoundUnits), "POLYLINE");
      }
      if (type != "ELLIPSE" && type != "RECTANGLE" && type != "MULTILINE" && compound.WholeOf(tag::CompoundId))
      {
        drawn.insert(compound.WholeOf(tag::CompoundId));
      }
    }
    for (const DataSet & graphic : annotation.Items(tag::GraphicObjects))
    {
      if (drawn.count(graphic.WholeOf(tag::CompoundId)) == 0)
      {
        add(graphic, graphic.TextOf(tag::GraphicUnits), graphic.TextOf(tag::GraphicType));
      }
    }
  }
};
} // namespace

std::vector<Drawing>
DrawingsInDicom(const DataSet & data, const ImageFile & image, Warnings & warnings)
{
  GraphicsReader reader{ image };
  reader.Walk(data, SIZE_MAX, "");
  for (const DataSet & annotation : data.Items(tag::GraphicAnnotations))
  {
    reader.TakeAnnotation(annotation, data);
  }
  const std::string lost =
    Text(reader.elsewhere, " of its marks lie on other images, on no single slice, or on the screen and not on pixels");
  if (reader.drawings.empty())
  {
    throw InputError(reader.elsewhere > 0
                       ? lost + "; give the DICOM files that they were drawn on"
                       : "it is a DICOM file without lines, points or outlines; give a Structured Report or a "
                         "presentation state with some, or give a Segmentation or a structure set as the initial mask");
  }
  if (reader.elsewhere > 0)
  {
    warnings.push_back("in the DICOM file of marks, " + lost + ", and were left out");
  }
  return reader.drawings;
}
} // namespace cvg
