// SPDX-License-Identifier: Apache-2.0
#include "results/cvgContourPolyData.h"

#include "base/cvgError.h"
#include "text/cvgText.h"

namespace cvg
{
std::string
FormatVtp(const VtpPiece & piece)
{
  const auto array = [](const char * type, const char * name, const std::string & values, int components = 1) {
    return Text("<DataArray type=\"",
                type,
                "\" Name=\"",
                name,
                "\" NumberOfComponents=\"",
                components,
                "\" format=\"ascii\">\n",
                values,
                "\n</DataArray>\n");
  };

  // 3D Slicer reads the coordinate system from a string array, whose ASCII form is its bytes: "LPS".
  return Text(
    "<?xml version=\"1.0\"?>\n<!-- SPACE=LPS -->\n<VTKFile type=\"PolyData\" version=\"0.1\" "
    "byte_order=\"LittleEndian\">\n<PolyData>\n",
    "<FieldData><Array type=\"String\" Name=\"SPACE\" NumberOfTuples=\"1\" format=\"ascii\">76 80 83 "
    "0</Array></FieldData>\n",
    Text("<Piece NumberOfPoints=\"", piece.pointCount, "\" NumberOf", piece.kind, "=\"", piece.cellCount, "\">\n"),
    "<PointData>\n",
    array("Float32", "Confidence", piece.confidence),
    "</PointData>\n<CellData>\n",
    array("Int32", "Label", piece.labels),
    "</CellData>\n",
    "<Points>\n",
    array("Float64", "Points", piece.points, 3),
    Text("</Points>\n<", piece.kind, ">\n"),
    array("Int64", "connectivity", piece.connectivity),
    array("Int64", "offsets", piece.offsets),
    Text("</", piece.kind, ">\n</Piece>\n</PolyData>\n</VTKFile>\n"));
}

std::string
FormatVtp(const StudyResult & result, const Geometry & geometry)
{
  std::string points;
  std::string confidence;
  std::string connectivity;
  std::string offsets;
  std::string labels;
  std::size_t vertices = 0;
  std::size_t lines = 0;
  for (const ObjectResult & object : result.objects)
  {
    for (const Section & section : object.sections)
    {
      const std::vector<Position> contour = section.Contour();
      for (std::size_t i = 0; i < contour.size(); ++i)
      {
        const Position point = geometry.FromIndex(contour[i], Space::Lps);
        points += Text(FormatNumber(point[0]), ' ', FormatNumber(point[1]), ' ', FormatNumber(point[2]), '\n');
        confidence += Text(section.outline.confidence[i], ' ');
        connectivity += Text(vertices + i, ' ');
      }
      connectivity += Text(vertices, '\n');
      vertices += contour.size();
      offsets += Text(vertices + ++lines, ' ');
      labels += Text(object.label, ' ');
    }
  }
  return FormatVtp({ "Lines", vertices, lines, points, confidence, connectivity, offsets, labels });
}
} // namespace cvg
