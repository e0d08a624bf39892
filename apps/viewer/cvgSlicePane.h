// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSlicePane_h
#define cvgSlicePane_h

#include "cvgDrawing.h"

#include <vtkNew.h>
#include <vtkSmartPointer.h>

class vtkImageActor;
class vtkPolyDataMapper2D;
class vtkRenderer;
class vtkTextActor;

namespace cvg::viewer
{
/** Renders a slice and the drawing over it. Its world coordinates are screen pixels. */
class SlicePane
{
public:
  explicit SlicePane(vtkRenderer & renderer);
  SlicePane(const SlicePane &) = delete;
  SlicePane &
  operator=(const SlicePane &) = delete;
  ~SlicePane();

  void
  Show(const Navigator & navigator, const Drawing & drawing);

private:
  void
  ShowShapes(const std::vector<Drawing::Shape> & shapes);
  void
  ShowLabels(const std::vector<std::pair<int, ScreenPoint>> & labels);

  vtkRenderer &                              m_Renderer;
  vtkNew<vtkImageActor>                      m_Image;
  vtkNew<vtkPolyDataMapper2D>                m_Shapes;
  std::vector<vtkSmartPointer<vtkTextActor>> m_Labels;
  std::optional<Plane>                       m_Loaded;
};
} // namespace cvg::viewer

#endif
