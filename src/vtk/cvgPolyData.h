// SPDX-License-Identifier: Apache-2.0
#ifndef cvgPolyData_h
#define cvgPolyData_h

#include "object/cvgPlacedMesh.h"
#include "vtk/cvgPhysicalContour.h"

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace cvg
{
/** One closed line for each contour, with the point array "Confidence" and the cell array "Label".
 *
 * \code
 * filter->Update();
 * mapper->SetInputData(cvg::ContoursToPolyData(cvg::ContoursOf(*filter)));
 * \endcode
 *
 * Throws InputError for a contour with fewer than three points, or with confidences that do not match them. */
vtkSmartPointer<vtkPolyData>
ContoursToPolyData(const std::vector<PhysicalContour> & contours);

/** The closed surfaces through one frame's contours, as outward-facing triangles with the cell array "Label".
 *
 * Contours of one label in neighbouring slices are joined. A solid ends half a slice beyond its last contour, as its
 * mask does. Throws as ContoursToPolyData() does. */
vtkSmartPointer<vtkPolyData>
SurfaceToPolyData(const std::vector<PhysicalContour> & contours, int frame = 0);

/** The surfaces that were found and measured, with the point array "Confidence" and the cell array "Label". */
vtkSmartPointer<vtkPolyData>
MeshToPolyData(const PlacedMesh & surfaces);
} // namespace cvg

#endif
