// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicMesh.h"

#include "itkTriangleCell.h"

namespace itk::ConvexGeodesicDetail
{
using MeshType = Mesh<float, 3>;

MeshType::Pointer
NewMesh()
{
  return MeshType::New();
}

void
WriteMesh(const cvg::PlacedMesh & surfaces, MeshType & mesh)
{
  mesh.Initialize();
  mesh.SetPoints(MeshType::PointsContainer::New());
  mesh.SetCells(MeshType::CellsContainer::New());
  for (std::size_t i = 0; i < surfaces.vertices.size(); ++i)
  {
    MeshType::PointType point;
    std::copy(surfaces.vertices[i].begin(), surfaces.vertices[i].end(), point.begin());
    mesh.SetPoint(i, point);
    mesh.SetPointData(i, static_cast<float>(surfaces.confidence[i]));
  }
  for (std::size_t i = 0; i < surfaces.faces.size(); ++i)
  {
    MeshType::CellAutoPointer cell;
    cell.TakeOwnership(new TriangleCell<MeshType::CellType>);
    for (int corner = 0; corner < 3; ++corner)
    {
      cell->SetPointId(corner, surfaces.faces[i][corner]);
    }
    mesh.SetCell(i, cell);
    mesh.SetCellData(i, static_cast<float>(surfaces.labels[i]));
  }
  mesh.SetBufferedRegion(mesh.GetRequestedRegion());
}
} // namespace itk::ConvexGeodesicDetail
