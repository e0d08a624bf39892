// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicMesh_h
#define itkConvexGeodesicMesh_h

#include "itkMesh.h"
#include "study/cvgPlacedMesh.h"

// Compiled once, since a mesh's templates are slow to instantiate.
namespace itk::ConvexGeodesicDetail
{
Mesh<float, 3>::Pointer
NewMesh();

/** Replaces a mesh's content: triangles with their labels as cell data, and the confidence as point data. */
void
WriteMesh(const cvg::PlacedMesh & surfaces, Mesh<float, 3> & mesh);
} // namespace itk::ConvexGeodesicDetail

#endif
