// SPDX-License-Identifier: Apache-2.0
#include "cvgSurfacePane.h"

#include "results/cvgColours.h"
#include "vtk/cvgPolyData.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellData.h>
#include <vtkMath.h>
#include <vtkPolyDataMapper.h>
#include <vtkPolyDataNormals.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTubeFilter.h>
#include <vtkUnsignedCharArray.h>

#include <utility>

namespace cvg::viewer
{
namespace
{
vtkProperty &
AddActor(vtkRenderer & renderer, vtkPolyDataMapper * mapper, const Rgb & colour)
{
  const vtkNew<vtkActor> actor;
  actor->SetMapper(mapper);
  renderer.AddActor(actor);
  vtkProperty & look = *actor->GetProperty();
  look.SetColor(colour[0] / 255.0, colour[1] / 255.0, colour[2] / 255.0);
  look.SetAmbient(0.15);
  look.SetDiffuse(0.75);
  return look;
}

vtkSmartPointer<vtkPolyData>
ShadedSurface(const PlacedMesh & mesh)
{
  const vtkNew<vtkPolyDataNormals> normals;
  normals->SetInputData(MeshToPolyData(mesh));
  normals->SetFeatureAngle(70);
  normals->ConsistencyOff();
  normals->Update();
  return normals->GetOutput();
}

/** Colours a surface as the contours are: by whether the image supports it. */
void
ShowConfidence(vtkPolyDataMapper & mapper, const PlacedMesh & mesh)
{
  const vtkNew<vtkUnsignedCharArray> colours;
  colours->SetNumberOfComponents(3);
  for (const Triangle & face : mesh.faces)
  {
    const double sum = mesh.confidence[face[0]] + mesh.confidence[face[1]] + mesh.confidence[face[2]];
    colours->InsertNextTypedTuple((sum >= 1.5 ? Colours::Supported : Colours::Bridged).data());
  }
  mapper.GetInput()->GetCellData()->SetScalars(colours);
}

/** Tubes, since a plain line would sink into the surface. */
vtkSmartPointer<vtkPolyData>
Rings(const std::vector<PhysicalContour> & contours)
{
  const auto                  lines = ContoursToPolyData(contours);
  const vtkNew<vtkTubeFilter> tubes;
  tubes->SetInputData(lines);
  tubes->SetRadius(contours.empty() ? 1 : lines->GetLength() / 150);
  tubes->SetNumberOfSides(6);
  tubes->Update();
  return tubes->GetOutput();
}
} // namespace

SurfacePane::SurfacePane(vtkRenderer & renderer, const Geometry & geometry, const Navigator & navigator)
  : m_Renderer(renderer)
  , m_Geometry(geometry)
{
  // Surfaces are in the units of the measurements, and the rings must match them.
  m_Geometry.spacing = navigator.Series().spacing;
  AddActor(renderer, m_Focused, Colours::Supported);
  AddActor(renderer, m_Others, { 170, 180, 195 });
  vtkProperty & ring = AddActor(renderer, m_Rings, Colours::Boundary);
  ring.SetAmbient(1);
  ring.SetDiffuse(0);

  // From the side and a little above, with the slices stacked upward, and left and right as in the slice.
  const Vector3 & up = geometry.axes[navigator.Shown().axis];
  Vector3         side{};
  vtkMath::Cross(geometry.axes[navigator.Shown().AxisX()].data(), up.data(), side.data());
  vtkMath::MultiplyScalar(side.data(), std::copysign(1.0, navigator.Scale().x));
  vtkCamera & camera = *renderer.GetActiveCamera();
  camera.SetPosition(side.data());
  camera.SetViewUp(up.data());
  camera.ParallelProjectionOn();
  Turn({ 0, -50 });
}

SurfacePane::~SurfacePane() = default;

void
SurfacePane::Show(const Session & session, const Focus & focus)
{
  const auto       toPhysical = [this](const Position & index) { return m_Geometry.FromIndex(index, Space::Lps); };
  const std::array wanted{ session.Revision(), focus.label, focus.plane.frame };
  if (std::exchange(m_Built, wanted) != wanted)
  {
    PlacedMesh focused;
    PlacedMesh others;
    for (const ObjectResult & object : session.Result().objects)
    {
      (object.label == focus.label ? focused : others).Add(object, focus.plane.frame, m_Geometry.InLps());
    }
    m_Focused->SetInputData(ShadedSurface(focused));
    m_Others->SetInputData(ShadedSurface(others));
    ShowConfidence(*m_Focused, focused);
  }
  StudyResult shown;
  for (const ObjectResult & object : session.Result().objects)
  {
    if (const Outline * outline = session.OutlineAt({ object.label, focus.plane }))
    {
      shown.objects.emplace_back().sections.push_back({ focus.plane, *outline });
    }
  }
  m_Rings->SetInputData(Rings(ContoursOf(shown, toPhysical)));
  Frame();
}

void
SurfacePane::Frame()
{
  if (m_Focused->GetInput()->GetNumberOfPoints() + m_Others->GetInput()->GetNumberOfPoints() > 0)
  {
    m_Renderer.ResetCamera();
    // VTK fits the bounding sphere to the height alone.
    m_Renderer.GetActiveCamera()->Zoom(m_Zoom * std::min(1.0, 1.4 * m_Renderer.GetTiledAspectRatio()));
  }
}

void
SurfacePane::Turn(ScreenPoint by)
{
  constexpr double degreesPerPixel = 0.4;
  vtkCamera &      camera = *m_Renderer.GetActiveCamera();
  camera.Azimuth(-degreesPerPixel * by.x);
  camera.Elevation(std::clamp(-degreesPerPixel * by.y, -80.0, 80.0));
  camera.OrthogonalizeViewUp();
}

void
SurfacePane::Zoom(int notches)
{
  m_Zoom = std::clamp(m_Zoom * std::pow(1.15, notches), 0.3, 10.0);
}
} // namespace cvg::viewer
