// SPDX-License-Identifier: Apache-2.0
#include "results/cvgMeshFile.h"

#include "base/cvgError.h"
#include "results/cvgContourPolyData.h"
#include "text/cvgText.h"

#include <algorithm>
#include <cstring>

namespace cvg
{
namespace
{
/** The words by which 3D Slicer knows a file's coordinate system. */
constexpr const char * SpaceNote = "ConvexGeodesic surface. SPACE=LPS";

std::string
FormatOf(const std::filesystem::path & path)
{
  const std::string extension = Lower(path.extension().u8string());
  return extension.substr(extension.empty() ? 0 : 1);
}

std::string
Coordinates(const std::array<double, 3> & point)
{
  return FormatNumber(point[0]) + ' ' + FormatNumber(point[1]) + ' ' + FormatNumber(point[2]);
}

std::string
Corners(const Triangle & face, int first)
{
  return std::to_string(first + face[0]) + ' ' + std::to_string(first + face[1]) + ' ' +
         std::to_string(first + face[2]);
}

std::string
FormatStl(const PlacedMesh & mesh)
{
  std::string bytes = SpaceNote;
  bytes.resize(80, ' ');
  const auto addWord = [&](std::uint32_t word) {
    for (unsigned int shift = 0; shift < 32; shift += 8)
    {
      bytes += static_cast<char>(word >> shift & 0xFFU);
    }
  };
  addWord(static_cast<std::uint32_t>(mesh.faces.size()));
  for (const Triangle & face : mesh.faces)
  {
    const auto corner = [&](int i) {
      const auto & [x, y, z] = mesh.vertices[face[i]];
      return VolumePoint{ x, y, z };
    };
    const VolumePoint normal = Unit(Cross(corner(1) - corner(0), corner(2) - corner(0)));
    for (const VolumePoint & vector : { normal, corner(0), corner(1), corner(2) })
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        const auto    value = static_cast<float>(vector[axis]);
        std::uint32_t word = 0;
        std::memcpy(&word, &value, sizeof(word));
        addWord(word);
      }
    }
    bytes.append(2, '\0');
  }
  return bytes;
}

std::string
FormatPly(const PlacedMesh & mesh)
{
  std::string text = Text("ply\nformat ascii 1.0\ncomment ", SpaceNote, "\nelement vertex ", mesh.vertices.size()) +
                     "\nproperty double x\nproperty double y\nproperty double z\nproperty float confidence\n" +
                     Text("element face ", mesh.faces.size()) +
                     "\nproperty list uchar int vertex_indices\nproperty int label\nend_header\n";
  for (std::size_t i = 0; i < mesh.vertices.size(); ++i)
  {
    text += Coordinates(mesh.vertices[i]) + ' ' + FormatNumber(Round(1000 * mesh.confidence[i]) / 1000.0) + '\n';
  }
  for (std::size_t i = 0; i < mesh.faces.size(); ++i)
  {
    text += "3 " + Corners(mesh.faces[i], 0) + ' ' + std::to_string(mesh.labels[i]) + '\n';
  }
  return text;
}

std::string
FormatObj(const PlacedMesh & mesh)
{
  std::string text = Text("# ", SpaceNote, '\n');
  for (const auto & vertex : mesh.vertices)
  {
    text += "v " + Coordinates(vertex) + '\n';
  }
  for (std::size_t i = 0; i < mesh.faces.size(); ++i)
  {
    text += i == 0 || mesh.labels[i] != mesh.labels[i - 1] ? Text("g label", mesh.labels[i], '\n') : "";
    text += "f " + Corners(mesh.faces[i], 1) + '\n';
  }
  return text;
}

VtpPiece
PieceOf(const PlacedMesh & mesh)
{
  VtpPiece piece{ "Polys", mesh.vertices.size(), mesh.faces.size() };
  for (std::size_t i = 0; i < mesh.vertices.size(); ++i)
  {
    piece.points += Coordinates(mesh.vertices[i]) + '\n';
    piece.confidence += FormatNumber(Round(1000 * mesh.confidence[i]) / 1000.0) + ' ';
  }
  for (std::size_t i = 0; i < mesh.faces.size(); ++i)
  {
    piece.connectivity += Corners(mesh.faces[i], 0) + '\n';
    piece.offsets += std::to_string(3 * (i + 1)) + ' ';
    piece.labels += std::to_string(mesh.labels[i]) + ' ';
  }
  return piece;
}
} // namespace

std::vector<std::string>
MeshFormats()
{
  return { "stl", "ply", "obj", "vtp" };
}

void
CheckMeshFormat(const std::filesystem::path & path)
{
  const std::vector<std::string> formats = MeshFormats();
  if (std::find(formats.begin(), formats.end(), FormatOf(path)) == formats.end())
  {
    throw InputError(Text("the mesh ", path.u8string(), " is in an unknown format; name it .stl, .ply, .obj or .vtp"));
  }
}

std::string
FormatMesh(const std::filesystem::path & path,
           const StudyResult &           result,
           const Geometry &              geometry,
           Warnings &                    warnings)
{
  CheckMeshFormat(path);
  const int        frame = result.MeshFrame();
  const PlacedMesh mesh = PlacedMesh::Of(result, geometry.InLps());
  if (mesh.faces.empty())
  {
    throw InputError("the image is not a volume, so there is no surface for a mesh; ask for the contour instead");
  }
  if (geometry.size[3] > 1 && !result.request.options.meshFrame)
  {
    warnings.push_back(Text("the mesh holds only frame ", frame, ", the first with clicks"));
  }
  const std::string format = FormatOf(path);
  return format == "stl"   ? FormatStl(mesh)
         : format == "ply" ? FormatPly(mesh)
         : format == "obj" ? FormatObj(mesh)
                           : FormatVtp(PieceOf(mesh));
}
} // namespace cvg
