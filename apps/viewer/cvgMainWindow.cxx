// SPDX-License-Identifier: Apache-2.0
#include "cvgMainWindow.h"

#include "cvgCaptionPane.h"
#include "cvgCrossViews.h"
#include "cvgSlicePane.h"
#include "cvgSurfacePane.h"

#include <vtkCommand.h>
#include <vtkRenderWindow.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkRenderer.h>

#include <map>
#include <utility>

namespace cvg::viewer
{
namespace
{
constexpr unsigned long TickMilliseconds = 15;

/** The slice's share of the width, when a surface stands beside it. */
constexpr double SliceShare = 0.6;

/** The share of the height that the two cross slices take, above the surface. */
constexpr double CrossShare = 0.42;

/** Lays out the panes and hands VTK's events on. Rendering waits for the next tick, so that events never queue up. */
class MainWindow
{
public:
  MainWindow(std::string           name,
             const Geometry &      geometry,
             Session &             session,
             Navigator &           navigator,
             std::function<bool()> interrupted)
    : m_Name(std::move(name))
    , m_Geometry(geometry)
    , m_Solid(geometry.size[2] > 1 && !session.Current().options.thirdAxisIsTime)
    , m_Session(session)
    , m_Navigator(navigator)
    , m_Interrupted(std::move(interrupted))
    , m_Controller(session, navigator)
    , m_CrossViews(navigator)
    , m_Captions(*m_Backdrop)
    , m_Slice(*m_SliceRenderer)
    , m_CrossSlices{ SlicePane(*m_CrossRenderers[0]), SlicePane(*m_CrossRenderers[1]) }
    , m_Surface(*m_SurfaceRenderer, geometry, navigator)
  {
    m_Backdrop->SetBackground(0.12, 0.13, 0.16);
    m_SliceRenderer->SetBackground(0.04, 0.045, 0.06);
    m_SurfaceRenderer->SetBackground(0.075, 0.085, 0.11);
    for (vtkRenderer * renderer : { m_Backdrop.Get(), m_SliceRenderer.Get(), m_SurfaceRenderer.Get() })
    {
      m_Window->AddRenderer(renderer);
    }
    for (vtkRenderer * renderer : m_CrossRenderers)
    {
      renderer->SetBackground(0.04, 0.045, 0.06);
      m_Window->AddRenderer(renderer);
    }
    m_Window->SetSize(m_Solid ? 1100 : 900, 740);
    m_Window->SetMultiSamples(4);
    m_Window->SetWindowName("convex-geodesic");
    m_Interactor->SetRenderWindow(m_Window);
    m_Interactor->SetInteractorStyle(nullptr);
    Listen();
  }

  void
  Run()
  {
    Update();
    m_Interactor->Initialize();
    m_Interactor->CreateRepeatingTimer(TickMilliseconds);
    m_Interactor->Start();
  }

private:
  using Handler = std::function<void(ScreenPoint pointer)>;

  void
  Listen()
  {
    using Event = vtkCommand::EventIds;
    On({ Event::LeftButtonPressEvent, Event::LeftButtonDoubleClickEvent },
       [this](ScreenPoint at) { Press(m_Interactor->GetShiftKey() != 0 ? Button::Middle : Button::Left, at); });
    On({ Event::MiddleButtonPressEvent, Event::MiddleButtonDoubleClickEvent },
       [this](ScreenPoint at) { Press(Button::Middle, at); });
    On({ Event::RightButtonPressEvent, Event::RightButtonDoubleClickEvent },
       [this](ScreenPoint at) { Press(Button::Right, at); });
    On({ Event::LeftButtonReleaseEvent, Event::MiddleButtonReleaseEvent, Event::RightButtonReleaseEvent },
       [this](ScreenPoint at) {
         m_Turning.reset();
         m_Controller.Release(at - m_AimedCorner);
       });
    On({ Event::MouseWheelForwardEvent }, [this](ScreenPoint at) { Wheel(1, at); });
    On({ Event::MouseWheelBackwardEvent }, [this](ScreenPoint at) { Wheel(-1, at); });
    On({ Event::KeyPressEvent }, [this](ScreenPoint at) {
      m_Controller.Key(m_Interactor->GetKeySym() != nullptr ? m_Interactor->GetKeySym() : "", Aim(at));
    });

    // With an observer for this event, VTK leaves the decision to close to it.
    On({ Event::ExitEvent }, [this](ScreenPoint /*at*/) { m_Session.Close(); });

    // Layout comes before VTK's own rendering of a resized window.
    On({ Event::ConfigureEvent }, [this](ScreenPoint /*at*/) { Update(); });
    m_Interactor->AddObserver(Event::MouseMoveEvent, this, &MainWindow::Move);
    m_Interactor->AddObserver(Event::TimerEvent, this, &MainWindow::Tick);
  }

  /** Handles events after which the window is drawn again. */
  void
  On(std::initializer_list<unsigned long> events, const Handler & handler)
  {
    for (const unsigned long event : events)
    {
      m_Handlers[event] = handler;
      m_Interactor->AddObserver(event, this, &MainWindow::Dispatch);
    }
  }

  void
  Dispatch(vtkObject * /*caller*/, unsigned long event, void * /*data*/)
  {
    m_Handlers.at(event)(Pointer());
    m_Stale = true;
  }

  ScreenPoint
  Pointer() const
  {
    const int * pixel = m_Interactor->GetEventPosition();
    return { pixel[0] + 0.5, pixel[1] + 0.5 - CaptionPane::Bottom };
  }

  bool
  OnSurface(ScreenPoint at) const
  {
    return at.x > m_Navigator.Size().x && at.y < m_CrossCorners[0].y;
  }

  /** Points the controller at the slice under the pointer, and returns the place within that. */
  ScreenPoint
  Aim(ScreenPoint at)
  {
    if (!m_Controller.Dragging())
    {
      const bool        across = m_Solid && at.x > m_Navigator.Size().x && !OnSurface(at);
      const std::size_t i = at.x < m_CrossCorners[1].x ? 0 : 1;
      m_Controller.Aim(across ? m_CrossViews[i] : m_Navigator);
      m_AimedCorner = across ? m_CrossCorners[i] : ScreenPoint{};
    }
    return at - m_AimedCorner;
  }

  void
  Press(Button button, ScreenPoint at)
  {
    if (OnSurface(at))
    {
      m_Turning = at;
    }
    else
    {
      m_Controller.Press(button, Aim(at));
    }
  }

  void
  Move()
  {
    if (m_Turning)
    {
      m_Surface.Turn(Pointer() - std::exchange(*m_Turning, Pointer()));
    }
    m_Stale = m_Controller.Move(Pointer() - m_AimedCorner) || m_Turning || m_Stale;
  }

  void
  Wheel(int notches, ScreenPoint at)
  {
    if (OnSurface(at))
    {
      m_Surface.Zoom(notches);
    }
    else
    {
      m_Controller.Wheel(notches, m_Interactor->GetControlKey() != 0, Aim(at));
    }
  }

  void
  Tick()
  {
    m_Stale = m_Session.Poll() || m_Stale;
    if (m_Session.Closed() || m_Interrupted())
    {
      m_Interactor->TerminateApp();
    }
    else if (std::exchange(m_Stale, false))
    {
      const std::string title = Update();
      m_Window->Render();
      m_Window->WaitForCompletion();
      m_Window->SetWindowName(title.c_str());
    }
  }

  /** Brings the panes up to date, and returns the title. */
  std::string
  Update()
  {
    const int    width = std::max(1, m_Window->GetSize()[0]);
    const int    height = std::max(CaptionPane::Top + CaptionPane::Bottom + 1, m_Window->GetSize()[1]);
    const int    sliceWidth = m_Solid ? Round(SliceShare * width) : width;
    const double bottom = 1.0 * CaptionPane::Bottom / height;
    const double top = 1 - 1.0 * CaptionPane::Top / height;
    m_SliceRenderer->SetViewport(0, bottom, 1.0 * sliceWidth / width, top);
    m_SurfaceRenderer->SetViewport(SliceShare, bottom, 1, top - CrossShare * (top - bottom));
    m_SliceRenderer->SetDraw(m_Controller.ShowsHelp() ? 0 : 1);
    m_SurfaceRenderer->SetDraw(m_Controller.ShowsHelp() || !m_Solid ? 0 : 1);
    m_Navigator.Resize({ 1.0 * sliceWidth, 1.0 * (height - CaptionPane::Top - CaptionPane::Bottom) });

    const Focus    focus = m_Controller.Focused();
    const Captions captions(m_Name, m_Geometry, m_Session, m_Navigator, m_Controller);
    m_Captions.Show(captions, width, height);
    m_Slice.Show(m_Navigator, Drawing(m_Session, m_Navigator, focus.label));
    if (m_Solid)
    {
      m_Surface.Show(m_Session, focus);
    }
    UpdateCrossSlices(width, height);
    return captions.title;
  }

  void
  UpdateCrossSlices(int width, int height)
  {
    constexpr double  gap = 2;
    const ScreenPoint main = m_Navigator.Size();
    const ScreenPoint size{ std::max(1.0, std::floor((width - main.x) / 2) - gap),
                            std::max(1.0, std::floor(CrossShare * main.y) - gap) };
    for (std::size_t i = 0; i < 2; ++i)
    {
      m_CrossCorners[i] = { main.x + gap + static_cast<double>(i) * (size.x + gap), main.y - size.y };
      const ScreenPoint low = m_CrossCorners[i] + ScreenPoint{ 0, CaptionPane::Bottom };
      m_CrossRenderers[i]->SetViewport(
        low.x / width, low.y / height, (low.x + size.x) / width, (low.y + size.y) / height);
      m_CrossRenderers[i]->SetDraw(m_Controller.ShowsHelp() || !m_Solid ? 0 : 1);
      m_CrossViews[i].Resize(size);
    }
    if (!m_Solid)
    {
      return;
    }

    // The image must not move under a point that is being dragged in it.
    const int label = m_Controller.Focused().label;
    if (!m_Controller.Dragging() || m_AimedCorner == ScreenPoint{})
    {
      m_CrossViews.Follow(m_Navigator, m_Session.Result(), label);
    }
    for (std::size_t i = 0; i < 2; ++i)
    {
      Drawing drawing(m_Session, m_CrossViews[i], label);
      drawing.MarkPlane(m_CrossViews[i], m_Navigator.Shown());
      m_CrossSlices[i].Show(m_CrossViews[i], drawing);
    }
  }

  std::string           m_Name;
  Geometry              m_Geometry;
  bool                  m_Solid;
  Session &             m_Session;
  Navigator &           m_Navigator;
  std::function<bool()> m_Interrupted;
  Controller            m_Controller;
  CrossViews            m_CrossViews;

  vtkNew<vtkRenderWindow>            m_Window;
  vtkNew<vtkRenderer>                m_Backdrop;
  vtkNew<vtkRenderer>                m_SliceRenderer;
  vtkNew<vtkRenderer>                m_SurfaceRenderer;
  std::array<vtkNew<vtkRenderer>, 2> m_CrossRenderers;
  CaptionPane                        m_Captions;
  SlicePane                          m_Slice;
  std::array<SlicePane, 2>           m_CrossSlices;
  SurfacePane                        m_Surface;

  /** The lower left corners of the cross slices, and of the slice that the controller is aimed at. */
  std::array<ScreenPoint, 2> m_CrossCorners{};
  ScreenPoint                m_AimedCorner;

  std::map<unsigned long, Handler>  m_Handlers;
  std::optional<ScreenPoint>        m_Turning;
  bool                              m_Stale = true;
  vtkNew<vtkRenderWindowInteractor> m_Interactor;
};
} // namespace

void
RunWindow(const std::string &           name,
          const Geometry &              geometry,
          Session &                     session,
          Navigator &                   navigator,
          const std::function<bool()> & interrupted)
{
  MainWindow(name, geometry, session, navigator, interrupted).Run();
}
} // namespace cvg::viewer
