// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgPointTable.h"

#include "base/cvgError.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"

#include <algorithm>
#include <map>

namespace cvg
{
namespace
{
/** The columns that hold the coordinates, and their space. */
std::pair<std::vector<std::size_t>, Space>
CoordinateColumns(const Table & table, Space space)
{
  for (const auto & [names, named] :
       { std::pair{ "xyzt", space }, { "ijkt", Space::Index }, { "lpst", Space::Lps }, { "rast", Space::Ras } })
  {
    std::vector<std::size_t> columns;
    for (int i = 0; i < 4; ++i)
    {
      const auto column = table.Column({ names[i] });
      if (!column)
      {
        break;
      }
      columns.push_back(*column);
    }
    if (columns.size() >= 2)
    {
      return { columns, named };
    }
  }
  return {};
}

auto
KindOf(const std::string & cell, bool isStroke)
{
  const auto * const kind = std::find_if(PointKinds.begin(), PointKinds.end(), [&](const auto & k) {
    return Lower(IsMissing(cell) ? "boundary" : cell) == k.name && k.isStroke == isStroke;
  });
  if (kind == PointKinds.end())
  {
    throw InputError(Text("the kind is ",
                          Quoted(cell),
                          isStroke
                            ? "; a stroke is inside or outside"
                            : "; write boundary, inside or outside, or box or diameter for the two points of those"));
  }
  return kind->points;
}

std::string
Coordinates(const Position & point, int count)
{
  std::string text;
  for (int i = 0; i < count; ++i)
  {
    text += (i > 0 ? "," : "") + FormatNumber(point[i]);
  }
  return text;
}

std::string
Header(const std::string & names, int count)
{
  return names.substr(0, 2 * count - 1);
}
} // namespace

double
ParseCoordinate(const std::string & cell)
{
  const auto value = ParseNumber(cell);
  if (!value)
  {
    throw InputError(
      Text("the coordinate ", Quoted(cell), " is not a number; write one such as 120.5, or remove the row"));
  }
  return *value;
}

std::vector<Object>
ParsePointTable(std::string_view text, const Geometry & geometry, Space space)
{
  const Table table(
    text,
    [space](const Table & t) { return !CoordinateColumns(t, space).first.empty(); },
    "the columns x and y, and z for a volume");
  const auto layout = CoordinateColumns(table, space);
  const auto kind = table.Column("kind");
  const auto name = table.Column("name");
  const auto stroke = table.Column("stroke");

  // In 3D Slicer's tables, which have a column "defined", a label is a point's name.
  const auto            defined = table.Column("defined");
  const auto            label = table.Column("label");
  std::map<int, Object> objects;
  for (const Row & row : table.Rows())
  {
    WithContext(Text("line ", row.line, ": "), [&] {
      table.CheckWidth(row);
      if (row.Cell(defined) == "0" || Lower(row.Cell(defined)) == "false")
      {
        return;
      }
      std::vector<double> coordinates;
      for (const std::size_t column : layout.first)
      {
        coordinates.push_back(ParseCoordinate(row.Cell(column)));
      }
      const auto number = label && !defined ? ParseInteger(row.Cell(label)) : 1;
      if (!number)
      {
        throw InputError(Text("the label ",
                              Quoted(row.Cell(label)),
                              " is not a whole number; number the objects from 1, and put text in a column \"name\""));
      }
      Object & object = objects[*number];
      object.label = *number;
      object.name = object.name.empty() ? CellText(row.Cell(name)) : object.name;
      (object.*KindOf(row.Cell(kind), ParseNumber(row.Cell(stroke)) == 1 || Lower(row.Cell(stroke)) == "true"))
        .push_back(geometry.Locate(coordinates, layout.second));
    });
  }
  if (objects.empty())
  {
    throw InputError("there are no points below the header; add a row for each");
  }
  std::vector<Object> list(objects.size());
  std::transform(objects.begin(), objects.end(), list.begin(), [](const auto & entry) { return entry.second; });
  return list;
}

std::string
FormatPointTable(const std::vector<Object> & objects, const Geometry & geometry)
{
  const int   count = geometry.Coordinates(Space::Index);
  std::string text = Header("i,j,k,t", count) + ",kind,label,name,stroke\n";
  for (const Object & object : objects)
  {
    for (const auto & [kind, member, isStroke] : PointKinds)
    {
      for (const Position & point : object.*member)
      {
        text += Text(Coordinates(point, count),
                     ',',
                     kind,
                     ',',
                     object.label,
                     ',',
                     TextCell(object.name),
                     isStroke ? ",1\n" : ",0\n");
      }
    }
  }
  return text;
}

std::string
FormatContourTable(const StudyResult & result, const Geometry & geometry, Space space)
{
  const int   count = geometry.Coordinates(space);
  const bool  labelled = result.objects.size() > 1;
  std::string text = Header("x,y,z,t", count) + (labelled ? ",label\n" : "\n");
  for (const ObjectResult & object : result.objects)
  {
    for (const Section & section : object.sections)
    {
      for (const Position & vertex : section.Contour())
      {
        text +=
          Coordinates(geometry.FromIndex(vertex, space), count) + (labelled ? Text(',', object.label, '\n') : "\n");
      }
    }
  }
  return text;
}
} // namespace cvg
