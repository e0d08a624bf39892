// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgMarkups.h"

#include "base/cvgError.h"
#include "base/cvgJoined.h"
#include "marks/cvgDrawings.h"
#include "text/cvgJson.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"
#include "values/cvgUnits.h"


namespace cvg
{
namespace
{
/** A key's value, or \c otherwise if it is missing. Throws InputError, naming the key, for another type. */
template <typename T>
T
ValueOf(const Json & parent, const char * key, const char * form, const std::optional<T> & otherwise = std::nullopt)
{
  try
  {
    return otherwise && parent.is_object() && !parent.contains(key) ? *otherwise : parent.at(key).get<T>();
  }
  catch (const Json::exception &)
  {
    throw InputError(
      Text("this is not a valid markups file, as \"", key, "\" must be ", form, "; save it from 3D Slicer again"));
  }
}

std::string
TextOf(const Json & parent, const char * key, const std::string & otherwise)
{
  return ValueOf<std::string>(parent, key, "text", otherwise);
}

Space
SpaceNamed(const std::string & name)
{
  const std::string lower = Lower(name);
  if (lower != "lps" && lower != "1" && lower != "ras" && lower != "0")
  {
    throw InputError(Text("the coordinate system is ", Quoted(name), "; save the points in LPS or RAS"));
  }
  return lower == "lps" || lower == "1" ? Space::Lps : Space::Ras;
}

bool
IsPlaced(const Json & point)
{
  const std::string status = Lower(Trim(TextOf(point, "positionStatus", "defined")));
  if (status != "defined" && status != "undefined" && status != "preview" && status != "missing")
  {
    throw InputError(
      Text("a point's \"positionStatus\" is ", Quoted(status), "; write defined, or undefined to leave it out"));
  }
  return status == "defined" && point.contains("position");
}

/** A two-dimensional image has no position along its normal, so the point's is dropped. */
Position
Locate(std::vector<double> coordinates, Space space, const Geometry & geometry)
{
  if (coordinates.size() != 3)
  {
    throw InputError(
      Text("a point has ", coordinates.size(), " coordinates; save the file from 3D Slicer again, with three"));
  }
  coordinates.resize(std::min(3, geometry.dimension));
  return geometry.Locate(coordinates, space);
}

/** The box on the image's axes round the ellipsoid in an ROI, which is the ROI itself unless that is turned. */
std::vector<Position>
BoxOf(const Json & roi, double toImageUnit, Space space, const Geometry & geometry)
{
  const auto centre = ValueOf<std::array<double, 3>>(roi, "center", "three numbers");
  const auto size = ValueOf<std::array<double, 3>>(roi, "size", "three numbers");

  // By rows, with the ROI's axes as its columns.
  const auto orientation =
    ValueOf<std::array<double, 9>>(roi, "orientation", "nine numbers", { { 1, 0, 0, 0, 1, 0, 0, 0, 1 } });
  const auto locate = [&](int axis, double reach) {
    std::vector<double> point(3);
    for (int i = 0; i < 3; ++i)
    {
      point[i] = toImageUnit * (centre[i] + reach * orientation[3 * i + axis]);
    }
    return Locate(point, space, geometry);
  };
  const Position        middle = locate(0, 0);
  std::vector<Position> corners(2, middle);
  for (int i = 0; i < 3; ++i)
  {
    const auto   part = [&](int axis) { return locate(axis, size[axis] / 2)[i] - middle[i]; };
    const double half = std::hypot(part(0), part(1), part(2));
    corners[0][i] -= half;
    corners[1][i] += half;
  }
  return corners;
}

/** \c factor: from the markup's unit to the image's. */
Object
ObjectOf(const Json & markup, const Geometry & geometry, double factor)
{
  const Space space = SpaceNamed(TextOf(markup, "coordinateSystem", "LPS"));
  Object      object;
  object.name = TextOf(markup, "name", "");
  const std::string type = Lower(TextOf(markup, "type", ""));
  if (type == "roi")
  {
    object.box = markup.contains("center") ? BoxOf(markup, factor, space, geometry) : object.box;
    return object;
  }
  for (const Json & point : ValueOf<Json::array_t>(markup, "controlPoints", "a list", Json::array_t{}))
  {
    if (IsPlaced(point))
    {
      const auto position = ValueOf<std::vector<double>>(point, "position", "a list of numbers");
      object.boundary.push_back(Locate(Map(position, [=](double value) { return factor * value; }), space, geometry));
    }
  }
  if (type == "line" && object.boundary.size() == 2)
  {
    object.diameter.swap(object.boundary);
  }
  return object;
}

/** Slicer calls the numbers of any image millimetres, so those are converted only if they then lie on the image. */
Object
ObjectOf(const Json & markup, const Geometry & geometry)
{
  const bool        coded = markup.is_object() && markup.value("coordinateUnits", Json()).is_array();
  const std::string name = coded ? ValueOf<std::array<std::string, 1>>(markup, "coordinateUnits", "text")[0]
                                 : TextOf(markup, "coordinateUnits", "mm");
  const auto        unit = FindLengthUnit(name);
  if (!unit)
  {
    throw InputError(Text("the coordinates are in ", Quoted(name), "; save them in mm or um"));
  }
  Object                      object = ObjectOf(markup, geometry, unit->millimetres / geometry.MillimetresPerUnit());
  const std::vector<Position> all = Joined(Joined(object.boundary, object.diameter), object.box);
  const auto                  isNear = [&](const Position & p) {
    return std::abs(p[0]) < 2 * geometry.size[0] && std::abs(p[1]) < 2 * geometry.size[1];
  };
  return unit->millimetres == 1 && !std::all_of(all.begin(), all.end(), isNear) ? ObjectOf(markup, geometry, 1)
                                                                                : object;
}

/** What an .fcsv's comment lines say about its rows. */
struct FcsvLayout
{
  Space       space = Space::Ras;
  std::size_t firstCoordinate = 1;

  void
  Read(const Row & comment)
  {
    const std::vector<std::string> parts = Split(comment.cells[0].substr(1), "=");
    const std::string              key = Lower(Trim(parts[0]));
    if (key == "coordinatesystem" && parts.size() > 1)
    {
      space = SpaceNamed(Trim(parts[1]));
    }
    const auto x = std::find_if(
      comment.cells.begin(), comment.cells.end(), [](const std::string & cell) { return Lower(cell) == "x"; });
    if (key == "columns" && x != comment.cells.end())
    {
      firstCoordinate = x - comment.cells.begin();
    }
  }
};

/** A spreadsheet may have saved the file with another delimiter, which its data rows then hold most of. */
char
FcsvDelimiter(std::string_view text)
{
  const auto count = [&](char c) { return std::count(text.begin(), text.end(), c); };
  const char other = count(';') > count('\t') ? ';' : '\t';
  return count(other) >= count(',') && count(other) > 0 ? other : ',';
}
} // namespace

std::vector<Object>
ParseMarkupsJson(std::string_view text, const Geometry & geometry)
{
  std::vector<Object> objects;
  try
  {
    const Json document = ParseJson(text);
    for (const Json & markup : ValueOf<Json::array_t>(document, "markups", "a list"))
    {
      Object object = ObjectOf(markup, geometry);
      object.label = static_cast<int>(objects.size()) + 1;
      // We write an object in a volume as a closed curve for each slice, named after both.
      const std::size_t suffix =
        TextOf(markup, "type", "") == "ClosedCurve" ? object.name.rfind(" slice ") : std::string::npos;
      object.name = object.name.substr(0, suffix);
      if (suffix != std::string::npos && !objects.empty() && objects.back().name == object.name)
      {
        objects.back().boundary = Joined(std::move(objects.back().boundary), object.boundary);
      }
      else if (!object.boundary.empty() || !object.diameter.empty() || !object.box.empty())
      {
        objects.push_back(std::move(object));
      }
    }
  }
  catch (const Json::exception & error)
  {
    throw InputError(Text("this is not a valid markups file (",
                          std::string_view(error.what()).substr(0, 200),
                          "); save it from 3D Slicer again"));
  }
  if (objects.empty())
  {
    throw InputError("no point in it has been placed; place the points in 3D Slicer and save again");
  }
  return WithAxesJoined(objects);
}

Object
ParseFcsv(std::string_view text, const Geometry & geometry)
{
  // Some versions of Slicer leave a carriage return inside a row, so one ends a row only in a file without line feeds.
  const std::string_view lineEnds = text.find('\n') == std::string_view::npos ? "\r" : "\n";
  FcsvLayout             layout;
  Object                 object;
  for (const Row & row : SplitRows(text, FcsvDelimiter(text), lineEnds))
  {
    WithContext(Text("line ", row.line, ": "), [&] {
      if (!row.cells[0].empty() && row.cells[0][0] == '#')
      {
        layout.Read(row);
        return;
      }
      // From Slicer 5 the fifteenth cell is the position's status, in which 2 means defined.
      if (ParseInteger(row.Cell(14)).value_or(2) != 2)
      {
        return;
      }
      std::vector<double> coordinates;
      for (std::size_t column = layout.firstCoordinate; column < layout.firstCoordinate + 3; ++column)
      {
        const auto value = ParseNumber(row.Cell(column));
        if (!value)
        {
          throw InputError(
            Text("the coordinate ", Quoted(row.Cell(column)), " is not a number; save the file from 3D Slicer again"));
        }
        coordinates.push_back(*value);
      }
      object.boundary.push_back(Locate(coordinates, layout.space, geometry));
    });
  }
  if (object.boundary.empty())
  {
    throw InputError("it has no points; place the points in 3D Slicer and save again");
  }
  return object;
}

std::string
FormatMarkupsJson(const StudyResult & result, const Geometry & geometry)
{
  nlohmann::ordered_json document;
  document["@schema"] = "https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/Markups/Resources/"
                        "Schema/markups-schema-v1.0.3.json#";
  for (const ObjectResult & object : result.objects)
  {
    for (const Section & section : object.sections)
    {
      const std::string name = object.name.empty() ? Text("Label ", object.label) : object.name;
      const std::string place = (object.sections.size() > 1 ? Text(" slice ", section.plane.slice) : "") +
                                (geometry.size[3] > 1 ? Text(" frame ", section.plane.frame) : "");
      auto & curve = document["markups"].emplace_back();
      curve = { { "type", "ClosedCurve" },
                { "name", name + place },
                { "coordinateSystem", "LPS" },
                { "coordinateUnits", geometry.calibrated ? geometry.unit : "mm" },
                { "display", { { "pointLabelsVisibility", false }, { "glyphScale", 1.0 } } } };
      for (const Position & vertex : section.Contour())
      {
        const Position point = geometry.FromIndex(vertex, Space::Lps);
        curve["controlPoints"].push_back(
          { { "position", { point[0], point[1], point[2] } }, { "positionStatus", "defined" } });
      }
    }
  }
  return document.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}
} // namespace cvg
