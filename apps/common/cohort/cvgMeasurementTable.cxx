// SPDX-License-Identifier: Apache-2.0
#include "cohort/cvgMeasurementTable.h"

#include "text/cvgTable.h"
#include "text/cvgText.h"

#include <iomanip>

namespace cvg
{
namespace
{
/** A record of version 3 names its columns. Versions 1 and 2 have the first of MeasurementColumns(), in that order. */
constexpr int RecordVersion = 3;

/** The programs that wrote those two both called themselves 1.0.0, so the later is told by its commit. */
constexpr std::array OlderWriters{ "1.0.0", "1.0.0+5f8ed57" };

std::string
RecordHeading(int version, const std::string & fingerprint)
{
  return Text("convex-geodesic record ", version, ' ', fingerprint, '\n');
}

std::string
CellOf(const Value & value)
{
  const auto figure = [](double number) { return Text(std::setprecision(7), number); };
  return std::visit(
    [&](const auto & held) -> std::string {
      using Held = std::decay_t<decltype(held)>;
      if constexpr (std::is_same_v<Held, double>)
      {
        return std::isnan(held) ? "" : figure(held);
      }
      else if constexpr (std::is_same_v<Held, std::vector<double>>)
      {
        return Join(Map(held, figure), " ");
      }
      else if constexpr (std::is_same_v<Held, std::string>)
      {
        return Disarmed(held);
      }
      else if constexpr (std::is_integral_v<Held>)
      {
        return Text(std::boolalpha, held);
      }
      return "";
    },
    value);
}
} // namespace

const std::vector<std::string> &
MeasurementColumns()
{
  static const std::vector<std::string> columns = [] {
    std::vector<std::string> names = Split(
      "id,image,status,mask,units,area,perimeter,longest_diameter,shortest_diameter,ellipse_circumference,support,"
      "contours,volume,volume_units,message,shape,surface_area,longest_diameter_3d,sphericity,surface_support,"
      "recist_long_axis,recist_short_axis,recist_slice,mesh,doubtful,alternatives,intensity_mean,intensity_sd,"
      "intensity_min,intensity_max,intensity_median,intensity_units,channels,contour,software_version",
      ",");
    for (const Quantity & quantity : AllQuantities())
    {
      if (std::find(names.begin(), names.end(), quantity.name) == names.end())
      {
        names.push_back(quantity.name);
      }
    }
    return names;
  }();
  return columns;
}

Cells
CellsOf(const Record & record)
{
  Cells cells;
  for (const auto & [name, value] : record)
  {
    cells[name] = CellOf(value);
  }
  return cells;
}

void
AddMessage(Cells & cells, const std::string & message)
{
  cells["message"] += (cells["message"].empty() ? "" : " | ") + message;
}

std::string
FormatStoredRow(const std::string & fingerprint, const Cells & cells)
{
  const std::vector<std::pair<std::string, std::string>> pairs(cells.begin(), cells.end());
  return RecordHeading(RecordVersion, fingerprint) + CsvLine(Map(pairs, [](const auto & p) { return p.first; })) +
         '\n' + CsvLine(Map(pairs, [](const auto & p) { return p.second; })) + '\n';
}

Cells
ParseStoredRow(const std::string & text, const std::string & fingerprint)
{
  Cells cells;
  for (int version = 1; version <= RecordVersion; ++version)
  {
    const std::string heading =
      RecordHeading(version, fingerprint.empty() ? Split(Split(text, "\n")[0], " ").back() : fingerprint);
    const auto rows = text.rfind(heading, 0) == 0 && text.back() == '\n' ? SplitRows(text.substr(heading.size()), ',')
                                                                         : std::vector<Row>{};
    if (rows.size() != (version < 3 ? 1U : 2U))
    {
      continue;
    }
    const std::vector<std::string> & names = version < 3 ? MeasurementColumns() : rows[0].cells;
    for (std::size_t i = 0; i < names.size(); ++i)
    {
      cells[names[i]] = rows.back().Cell(i);
    }
    if (version < 3)
    {
      cells["software_version"] = OlderWriters.at(version - 1);
    }
    if (version == 1)
    {
      cells["shape"] = NameOf(cells["volume"].empty() ? Shape::Plane : Shape::Stack);
    }
  }
  return cells;
}
} // namespace cvg
