// SPDX-License-Identifier: Apache-2.0
#include "cvgCaptionPane.h"

#include <vtkRenderer.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

#include <algorithm>

namespace cvg::viewer
{
namespace
{
constexpr int Margin = 12;
constexpr int FontSize = 15;

/** By Captions::Tone. */
constexpr std::array<std::array<double, 3>, 3> ToneColours{ { { 0.9, 0.9, 0.9 }, { 1, 0.8, 0.4 }, { 1, 0.5, 0.45 } } };

/** Breaks a long text at the space after its middle. */
std::string
OnTwoLines(std::string text, int width)
{
  const std::size_t space = text.find(' ', text.size() / 2);
  if (static_cast<int>(text.size()) * FontSize / 2 > width && space != std::string::npos)
  {
    text[space] = '\n';
  }
  return text;
}
} // namespace

CaptionPane::CaptionPane(vtkRenderer & renderer)
  : m_Renderer(renderer)
{
  for (vtkTextActor * actor :
       { m_Status.Get(), m_Measurements.Get(), m_Message.Get(), m_Keys.Get(), m_HelpKeys.Get(), m_HelpActions.Get() })
  {
    actor->SetInput("");
    actor->GetTextProperty()->SetVerticalJustificationToTop();
    renderer.AddViewProp(actor);
  }
  m_Message->GetTextProperty()->SetVerticalJustificationToCentered();
  m_Status->GetTextProperty()->SetColor(0.75, 0.8, 0.88);
  m_Keys->GetTextProperty()->SetColor(0.62, 0.67, 0.75);
  m_HelpKeys->GetTextProperty()->SetColor(0.62, 0.78, 1);
  m_HelpKeys->GetTextProperty()->SetLineSpacing(1.6);
  m_HelpActions->GetTextProperty()->SetLineSpacing(1.6);
}

CaptionPane::~CaptionPane() = default;

void
CaptionPane::Show(const Captions & captions, int width, int height)
{
  // A text that is too wide for the window is set smaller.
  const auto write = [&](vtkTextActor * actor, const std::string & text, int x, int y) {
    actor->SetPosition(x, y);
    actor->SetVisibility(text.empty() ? 0 : 1);
    if (!text.empty() && (width != m_Width || text != actor->GetInput()))
    {
      actor->SetInput(text.c_str());
      actor->GetTextProperty()->SetFontSize(FontSize);
      std::array<double, 2> size{};
      actor->GetSize(&m_Renderer, size.data());
      const auto fitting = static_cast<int>(FontSize * (width - x - Margin) / std::max(1.0, size[0]));
      actor->GetTextProperty()->SetFontSize(std::clamp(fitting, 8, FontSize));
    }
  };
  write(m_Status, captions.status, Margin, height - 8);
  write(m_Measurements, captions.measurements, Margin, height - 30);
  write(m_Message, OnTwoLines(captions.message, width), Margin, Bottom - 24);
  write(m_Keys, captions.keys, Margin, 23);
  write(m_HelpKeys, captions.helpKeys, 3 * Margin, height - Top - 2 * Margin);
  write(m_HelpActions, captions.helpActions, 20 * Margin, height - Top - 2 * Margin);
  m_Message->GetTextProperty()->SetColor(ToneColours[static_cast<std::size_t>(captions.tone)].data());
  m_Width = width;
}
} // namespace cvg::viewer
