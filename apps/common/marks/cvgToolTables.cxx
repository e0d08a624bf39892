// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgToolTables.h"

#include "marks/cvgImageJRoi.h"
#include "marks/cvgPointTable.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"

namespace cvg
{
namespace
{
double
NumberIn(const Row & row, std::optional<std::size_t> column)
{
  return WithContext(Text("line ", row.line, ": "), [&] { return ParseCoordinate(row.Cell(column)); });
}

std::optional<Table>
TableWith(std::string_view text, const std::function<bool(const Table &)> & isHeader)
{
  try
  {
    return Table(text, isHeader, "");
  }
  catch (const InputError &)
  {
    return std::nullopt; // the plain table's reader says what is wrong
  }
}

bool
LiesOn(const Geometry & geometry, const Position & p)
{
  return p[0] >= -0.5 && p[1] >= -0.5 && p[0] <= geometry.size[0] && p[1] <= geometry.size[1];
}

/** Its axes are an array's, the slowest first, with a pixel's centre at whole numbers. */
std::vector<Object>
OfNapari(const Table & table, const Geometry & geometry)
{
  std::vector<std::size_t> columns;
  while (const auto column = table.Column(Text("axis-", columns.size())))
  {
    columns.push_back(*column);
  }

  // An array may have been read without its axes of one pixel.
  std::vector<int> axes{ 0, 1 };
  for (const int axis : { 2, 3 })
  {
    if (geometry.size[axis] > 1 ||
        (static_cast<int>(columns.size()) == geometry.dimension && axis < geometry.dimension))
    {
      axes.push_back(axis);
    }
  }
  if (columns.size() != axes.size())
  {
    throw InputError(
      Text("napari saved ",
           columns.size(),
           " axes, but the image has ",
           axes.size(),
           " besides its channels; open the image with its channels as separate layers, and mark it again"));
  }
  std::map<std::string, std::pair<std::string, std::vector<Position>>> shapes;
  std::vector<std::string>                                             order;
  const auto                                                           type = table.Column("shape-type");
  for (const Row & row : table.Rows())
  {
    const std::string number = type ? row.Cell(table.Column("index")) : "";
    if (shapes.count(number) == 0)
    {
      order.push_back(number);
    }
    shapes[number].first = Lower(row.Cell(type));
    Position & point = shapes[number].second.emplace_back();
    for (std::size_t i = 0; i < axes.size(); ++i)
    {
      point[axes[i]] = NumberIn(row, columns[columns.size() - 1 - i]);
    }
  }
  return ObjectsOf(Map(order, [&](const std::string & number) {
    const auto & [word, points] = shapes.at(number);
    return word == "rectangle" || word == "ellipse" ? EllipseIn(points)
                                                    : Drawing{ word == "line" ? Drawing::Line

                                                               : word == "path" || word == "polyline" ? Drawing::Stroke
                                                               : word == "polygon"                    ? Drawing::Outline
                                                                                                      : Drawing::Points,
                                                               points };
  }));
}

/** X and Y are in the image's unit, and slices count from 1. The centroid of an area counts from a pixel's corner. */
Object
OfImageJResults(const Table & table, const ImageFile & image)
{
  const Geometry &       geometry = image.geometry;
  const std::vector<int> order = ImageJOrder(image);
  Object                 object;
  double                 reach = 0;
  for (const Row & row : table.Rows())
  {
    Position & point = object.boundary.emplace_back();
    for (int axis = 0; axis < 2; ++axis)
    {
      const double value = NumberIn(row, table.Column({ "xy"[axis] }));
      const double origin = geometry.unit == "mm" ? 0 : geometry.origin[axis];
      point[axis] = (geometry.calibrated ? (value - origin) / geometry.spacing[axis] : value) -
                    (ParseNumber(row.Cell(table.Column("area"))).value_or(0) > 0 ? 0.5 : 0);
      reach = std::max(reach, value / (geometry.size[axis] * geometry.spacing[axis] / 10));
    }
    const auto slice = table.Column("slice");
    const auto frame = table.Column("frame");
    if (geometry.size[2] > 1 && !slice && !frame)
    {
      throw InputError(
        "ImageJ's table does not say which slice its points are on; tick \"Stack position\" in Set Measurements");
    }
    point[2] = geometry.size[2] > 1 ? NumberIn(row, slice ? slice : frame) - 1 : 0;
    point[3] = geometry.size[3] > 1 && frame ? NumberIn(row, frame) - 1 : 0;
    if (image.dicom && point[3] == 0 && point[2] >= 0 && point[2] <= static_cast<double>(order.size() - 1))
    {
      const std::div_t place = std::div(order[Round(point[2])], geometry.size[2]);
      point = { point[0], point[1], 1.0 * place.rem, 1.0 * place.quot };
    }
    if (geometry.calibrated && !LiesOn(geometry, point))
    {
      throw InputError(Text("line ",
                            row.line,
                            ": ImageJ's X and Y are in the image's unit, ",
                            geometry.unit,
                            ", and this point is then off the image; if they are pixels, name the columns i and j"));
    }
  }
  if (!geometry.calibrated && geometry.spacing[0] != 1 && reach > 0 && reach <= 1)
  {
    throw InputError("ImageJ's X and Y may be in the inches or centimetres of the picture's resolution; remove the "
                     "scale in ImageJ and measure again, or name the columns i and j if they are pixels");
  }
  return object;
}

/** ImageJ saves them with tabs, in the image's unit. */
std::vector<Object>
OfBareColumns(std::string_view text, const ImageFile & image, Space space, Warnings & warnings)
{
  const Geometry & geometry = image.geometry;
  for (const char delimiter : { '\t', ';', '|', ' ', ',' })
  {
    std::vector<Row> rows = SplitRows(text, delimiter);
    for (Row & row : rows)
    {
      row.cells.erase(std::remove(row.cells.begin(), row.cells.end(), ""), row.cells.end());
    }
    const auto isPair = [](const Row & row) {
      return row.cells.size() == 2 && ParseNumber(row.cells[0]) && ParseNumber(row.cells[1]) &&
             row.cells[0].back() != ',';
    };
    if (rows.empty() || !std::all_of(rows.begin(), rows.end(), isPair))
    {
      continue;
    }
    const auto located = [&](Space in) {
      return Map(rows, [&](const Row & row) { return geometry.Locate({ NumberIn(row, 0), NumberIn(row, 1) }, in); });
    };
    if (delimiter == '\t' && space == Space::Index && image.isMicroscopyTiff && geometry.calibrated &&
        geometry.spacing[0] != 1)
    {
      const std::vector<Position> scaled = located(Space::Lps);
      if (std::all_of(scaled.begin(), scaled.end(), [&](const Position & p) { return LiesOn(geometry, p); }))
      {
        warnings.push_back("the two bare columns of points were taken in " + geometry.unit +
                           ", as ImageJ saves them; if they are pixels, head them i and j");
        return { { 1, "", scaled } };
      }
    }
    return { { 1, "", located(space) } };
  }
  return {};
}
} // namespace

std::vector<Object>
ParseToolTable(std::string_view text, const ImageFile & image, Space space, Warnings & warnings)
{
  if (const auto table = TableWith(text, [](const Table & t) { return t.Column("axis-0") && t.Column("axis-1"); }))
  {
    return OfNapari(*table, image.geometry);
  }
  // ImageJ numbers its rows in a column without a name, as pandas does, but has measurements of its own.
  const auto isResults = [](const Table & t) {
    const std::array own{ "area", "mean", "min", "max", "slice", "ch", "counter" };
    return t.Column("x") && t.Column("y") && !t.Column("z") && !t.Column("kind") && t.HasRowNumbers() &&
           std::any_of(own.begin(), own.end(), [&](const char * name) { return t.Column(name).has_value(); });
  };
  if (const auto table = space == Space::Index ? TableWith(text, isResults) : std::nullopt;
      table && !table->Rows().empty())
  {
    return { OfImageJResults(*table, image) };
  }
  return OfBareColumns(text, image, space, warnings);
}
} // namespace cvg
