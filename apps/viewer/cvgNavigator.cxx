// SPDX-License-Identifier: Apache-2.0
#include "cvgNavigator.h"

#include "results/cvgColours.h"

#include <algorithm>

namespace cvg::viewer
{
namespace
{
/** 1 if an index axis should run right or down, and -1 if the other way: towards the patient's left, back or feet. */
double
Sense(const std::array<double, 3> & axis)
{
  const auto * const main =
    std::max_element(axis.begin(), axis.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
  return (*main > 0) == (main != &axis[2]) ? 1 : -1;
}
} // namespace

Navigator::Navigator(SeriesView series, Geometry geometry, const Plane & plane)
  : m_Series(std::move(series))
  , m_Geometry(std::move(geometry))
  , m_Plane(plane)
{
  Reset();
}

void
Navigator::Step(int slices, int frames)
{
  m_Plane.slice = std::clamp(m_Plane.slice + slices, 0, m_Series.size[m_Plane.axis] - 1);
  m_Plane.frame = std::clamp(m_Plane.frame + frames, 0, m_Series.size[3] - 1);
}

void
Navigator::TurnAbout(const Position & position)
{
  m_Plane.axis = (m_Plane.axis + 2) % 3;
  m_Plane.slice = Round(position[m_Plane.axis]);
  Fit();
}

void
Navigator::LookAt(int axis, const Position & position, double reach)
{
  m_Plane = { axis, Round(position[axis]), m_Plane.frame };
  Fit();
  if (reach > 0)
  {
    const double scale = std::abs(Scale().x) / m_Series.spacing[m_Plane.AxisX()];
    m_Centre = m_Plane.Project(position);
    m_Zoom = std::max(1.0, std::min(m_Size.x, m_Size.y) / (2 * reach * scale));
  }
}

void
Navigator::Match(const Navigator & other)
{
  m_Plane.frame = other.m_Plane.frame;
  m_Window = other.m_Window;
  m_Level = other.m_Level;
}

IndexPoint
Navigator::LastPixel() const
{
  return { m_Series.size[m_Plane.AxisX()] - 1.0, m_Series.size[m_Plane.AxisY()] - 1.0 };
}

ScreenPoint
Navigator::Scale() const
{
  const Spacing    spacing{ m_Series.spacing[m_Plane.AxisX()], m_Series.spacing[m_Plane.AxisY()] };
  const PlanePoint whole = spacing.ToPlane(LastPixel() + IndexPoint{ 1, 1 });
  const double     scale = m_Zoom * std::min(m_Size.x / whole.x, m_Size.y / whole.y);
  return { scale * spacing.x * Sense(m_Geometry.axes[m_Plane.AxisX()]),
           -scale * spacing.y * Sense(m_Geometry.axes[m_Plane.AxisY()]) };
}

ScreenPoint
Navigator::ToScreen(IndexPoint point) const
{
  const ScreenPoint scale = Scale();
  return 0.5 * m_Size + ScreenPoint{ (point.x - m_Centre.x) * scale.x, (point.y - m_Centre.y) * scale.y };
}

IndexPoint
Navigator::ToIndex(ScreenPoint point) const
{
  const ScreenPoint scale = Scale();
  const ScreenPoint offset = point - 0.5 * m_Size;
  return m_Centre + IndexPoint{ offset.x / scale.x, offset.y / scale.y };
}

bool
Navigator::Covers(ScreenPoint point) const
{
  const IndexPoint last = LastPixel();
  const IndexPoint offset = ToIndex(point) - 0.5 * last;
  return point.x >= 0 && point.y >= 0 && point.x < m_Size.x && point.y < m_Size.y &&
         2 * std::abs(offset.x) <= last.x + 1 && 2 * std::abs(offset.y) <= last.y + 1;
}

IndexPoint
Navigator::Pick(ScreenPoint point) const
{
  const IndexPoint index = ToIndex(point);
  const auto snap = [](double value, double last) { return Round(10 * std::clamp(value, -0.4, last + 0.4)) / 10.0; };
  return { snap(index.x, LastPixel().x), snap(index.y, LastPixel().y) };
}

void
Navigator::Zoom(double factor, ScreenPoint fixed)
{
  const IndexPoint held = ToIndex(fixed);
  m_Zoom = std::clamp(m_Zoom * factor, 0.25, std::max(4.0, Norm(LastPixel()) / 8));
  Pan(fixed - ToScreen(held));
}

void
Navigator::Pan(ScreenPoint by)
{
  const IndexPoint centre = ToIndex(0.5 * m_Size - by);
  m_Centre = { std::clamp(centre.x, 0.0, LastPixel().x), std::clamp(centre.y, 0.0, LastPixel().y) };
}

void
Navigator::AdjustContrast(ScreenPoint by)
{
  constexpr double pixelsPerWindow = 300;
  m_Window *= std::exp(by.x / pixelsPerWindow);
  m_Level += m_Window * by.y / pixelsPerWindow;
}

void
Navigator::Fit()
{
  m_Centre = 0.5 * LastPixel();
  m_Zoom = 1;
}

void
Navigator::Reset()
{
  Fit();
  const auto [black, white] = DisplayRange(m_Series.Slice(m_Plane));
  m_Window = white - black;
  m_Level = black + m_Window / 2;
}
} // namespace cvg::viewer
