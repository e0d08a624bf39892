// SPDX-License-Identifier: Apache-2.0
#include "cvgSlicePane.h"

#include <vtkCamera.h>
#include <vtkCellData.h>
#include <vtkImageActor.h>
#include <vtkImageData.h>
#include <vtkImageMapper3D.h>
#include <vtkImageProperty.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper2D.h>
#include <vtkRenderer.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>
#include <vtkUnsignedCharArray.h>

namespace cvg::viewer
{
namespace
{
/** The first three channels as colours, or else the first as greys. A pixel that is not a number is black. */
vtkSmartPointer<vtkImageData>
ToImageData(const ImageView & image)
{
  const int channels = image.channels >= 3 ? 3 : 1;
  auto      data = vtkSmartPointer<vtkImageData>::New();
  data->SetDimensions(image.width, image.height, 1);
  data->AllocateScalars(VTK_FLOAT, channels);
  std::vector<float> row(image.width);
  for (int y = 0; y < image.height; ++y)
  {
    auto * const pixels = static_cast<float *>(data->GetScalarPointer(0, y, 0));
    for (int c = 0; c < channels; ++c)
    {
      image.ReadRow(c, 0, y, image.width, row.data());
      for (int x = 0; x < image.width; ++x)
      {
        pixels[x * channels + c] = std::isnan(row[x]) ? VTK_FLOAT_MIN : row[x];
      }
    }
  }
  return data;
}
} // namespace

SlicePane::SlicePane(vtkRenderer & renderer)
  : m_Renderer(renderer)
{
  const vtkNew<vtkActor2D> shapes;
  shapes->SetMapper(m_Shapes);
  renderer.AddViewProp(m_Image);
  renderer.AddViewProp(shapes);
  renderer.GetActiveCamera()->ParallelProjectionOn();
  m_Image->ForceOpaqueOn();

  // Otherwise the image ends at the centres of its outermost pixels.
  m_Image->GetMapper()->BorderOn();
}

SlicePane::~SlicePane() = default;

void
SlicePane::Show(const Navigator & navigator, const Drawing & drawing)
{
  if (!(m_Loaded == navigator.Shown()))
  {
    m_Loaded = navigator.Shown();
    m_Image->SetInputData(ToImageData(navigator.Series().Slice(navigator.Shown())));
  }
  const ScreenPoint origin = navigator.ToScreen({});
  m_Image->SetPosition(origin.x, origin.y, 0);
  m_Image->SetScale(navigator.Scale().x, navigator.Scale().y, 1);
  m_Image->GetProperty()->SetColorWindow(navigator.ContrastWindow());
  m_Image->GetProperty()->SetColorLevel(navigator.ContrastLevel());

  const ScreenPoint middle = 0.5 * navigator.Size();
  vtkCamera &       camera = *m_Renderer.GetActiveCamera();
  camera.SetPosition(middle.x, middle.y, 10);
  camera.SetFocalPoint(middle.x, middle.y, 0);
  camera.SetParallelScale(middle.y);
  camera.SetClippingRange(1, 20);

  ShowShapes(drawing.shapes);
  ShowLabels(drawing.labels);
}

void
SlicePane::ShowShapes(const std::vector<Drawing::Shape> & shapes)
{
  const vtkNew<vtkPoints>            points;
  const vtkNew<vtkCellArray>         cells;
  const vtkNew<vtkUnsignedCharArray> colours;
  colours->SetNumberOfComponents(3);
  for (const Drawing::Shape & shape : shapes)
  {
    cells->InsertNextCell(static_cast<int>(shape.corners.size()));
    for (const ScreenPoint & corner : shape.corners)
    {
      cells->InsertCellPoint(points->InsertNextPoint(corner.x, corner.y, 0));
    }
    colours->InsertNextTypedTuple(shape.colour.data());
  }
  const vtkNew<vtkPolyData> data;
  data->SetPoints(points);
  data->SetPolys(cells);
  data->GetCellData()->SetScalars(colours);
  m_Shapes->SetInputData(data);
}

void
SlicePane::ShowLabels(const std::vector<std::pair<int, ScreenPoint>> & labels)
{
  while (m_Labels.size() < labels.size())
  {
    vtkTextActor *    actor = m_Labels.emplace_back(vtkSmartPointer<vtkTextActor>::New());
    vtkTextProperty & style = *actor->GetTextProperty();
    style.SetFontSize(15);
    style.BoldOn();
    style.SetBackgroundOpacity(0.6);
    style.SetJustificationToCentered();
    m_Renderer.AddViewProp(actor);
  }
  for (std::size_t i = 0; i < m_Labels.size(); ++i)
  {
    m_Labels[i]->SetVisibility(i < labels.size() ? 1 : 0);
    if (i < labels.size())
    {
      m_Labels[i]->SetInput(std::to_string(labels[i].first).c_str());
      m_Labels[i]->SetPosition(Round(labels[i].second.x), Round(labels[i].second.y));
    }
  }
}
} // namespace cvg::viewer
