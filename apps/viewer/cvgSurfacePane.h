// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSurfacePane_h
#define cvgSurfacePane_h

#include "cvgNavigator.h"
#include "cvgSession.h"

#include <vtkNew.h>

class vtkPolyDataMapper;
class vtkRenderer;

namespace cvg::viewer
{
/** Renders the objects' surfaces in physical space, with a ring where the shown slice has a contour. */
class SurfacePane
{
public:
  SurfacePane(vtkRenderer & renderer, const Geometry & geometry, const Navigator & navigator);
  SurfacePane(const SurfacePane &) = delete;
  SurfacePane &
  operator=(const SurfacePane &) = delete;
  ~SurfacePane();

  void
  Show(const Session & session, const Focus & focus);

  void
  Turn(ScreenPoint by);
  void
  Zoom(int notches);

private:
  void
  Frame();

  vtkRenderer &             m_Renderer;
  Geometry                  m_Geometry;
  vtkNew<vtkPolyDataMapper> m_Focused;
  vtkNew<vtkPolyDataMapper> m_Others;
  vtkNew<vtkPolyDataMapper> m_Rings;
  double                    m_Zoom = 1;

  /** The revision, label and frame of the surfaces. */
  std::array<int, 3> m_Built{ -1, 0, 0 };
};
} // namespace cvg::viewer

#endif
