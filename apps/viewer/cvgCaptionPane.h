// SPDX-License-Identifier: Apache-2.0
#ifndef cvgCaptionPane_h
#define cvgCaptionPane_h

#include "cvgCaptions.h"

#include <vtkNew.h>

class vtkRenderer;
class vtkTextActor;

namespace cvg::viewer
{
/** Renders the captions in bars above and below the images, and the help in their place. */
class CaptionPane
{
public:
  /** The heights of the bars, in pixels. */
  static constexpr int Top = 52;
  static constexpr int Bottom = 72;

  explicit CaptionPane(vtkRenderer & renderer);
  CaptionPane(const CaptionPane &) = delete;
  CaptionPane &
  operator=(const CaptionPane &) = delete;
  ~CaptionPane();

  void
  Show(const Captions & captions, int width, int height);

private:
  vtkRenderer &        m_Renderer;
  vtkNew<vtkTextActor> m_Status;
  vtkNew<vtkTextActor> m_Measurements;
  vtkNew<vtkTextActor> m_Message;
  vtkNew<vtkTextActor> m_Keys;
  vtkNew<vtkTextActor> m_HelpKeys;
  vtkNew<vtkTextActor> m_HelpActions;
  int                  m_Width = 0;
};
} // namespace cvg::viewer

#endif
