// SPDX-License-Identifier: Apache-2.0
#include "proposal/cvgPolarView.h"

#include "base/cvgQuantile.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgSmoothing.h"
#include "image/cvgStandardize.h"

namespace cvg
{
namespace
{
/** Sharp edges. */
constexpr struct
{
  double leastRadius = 1.5;  ///< of the view, in pixels
  double across = 0.8;       ///< the blur across columns
  double along = 0.6;        ///< and along rays
  int    typicalAcross = 8;  ///< the blur of a radius's typical edge
  float  overTypical = 1.6F; ///< an edge of this many typical ones counts half
  float  leastEdge = 0.07F;  ///< keeps the noise of a flat area from counting
} Fine{};

/** Edges that are several columns wide. Blurs are across columns, then along rays. */
constexpr struct
{
  double across = 1.8;      ///< of the values
  double along = 1.5;       ///< of the values
  int    scatterAcross = 8; ///< of the scatter round them
  int    scatterAlong = 4;  ///< of that scatter
  int    overScatter = 3;   ///< a slope of this many scatters counts half
  float  leastSlope = 0.1F; ///< added to that
} Broad{};

/** The columns that are read at one resolution: about an octave. */
constexpr int Octave = 20;
} // namespace

PolarView::PolarView(Pyramid & pyramid, const Ellipse & frame)
  : m_Frame(frame)
  , m_LeastRadius(Fine.leastRadius * pyramid.Image().spacing.Mean())
{
  const ImageView &  image = pyramid.Image();
  const PlanePolygon edge = Map(image.Frame(), [this](PlanePoint p) { return ToRound(p); });
  for (int ray = 0; ray < PolarRays; ++ray)
  {
    m_Spokes.push_back(frame.Stretch(Direction(ray)));
    m_Ends.push_back(Round(ColumnOf(std::max(m_LeastRadius, RayLength(edge, {}, Direction(ray))))));
  }
  const int octaves = *std::max_element(m_Ends.begin(), m_Ends.end()) / Octave + 1;
  Channels  values(image.channels, Field(octaves * Octave, PolarRays));
  for (int column = 0; column < octaves * Octave; ++column)
  {
    m_Radii.push_back(Radius(1.0 * column));
  }
  PlanePolygon halves;
  for (int half = 0; half < 2 * PolarRays; ++half)
  {
    halves.push_back(frame.Stretch(PlanePoint::Direction(Pi * (half - 0.5) / PolarRays)));
  }
  for (int first = 0; first < octaves * Octave; first += Octave)
  {
    // Two rays for each row, averaged, since the rays are farther apart than the columns.
    IndexPolygon points;
    for (const PlanePoint & direction : halves)
    {
      for (int j = 0; j < Octave; ++j)
      {
        points.push_back(image.spacing.ToIndex(frame.centre + Radius(first + j) * direction));
      }
    }
    const Channels part =
      pyramid.Sample(points, 2 * Octave, 2 * Step * Radius(first) / std::max(image.spacing.x, image.spacing.y));
    for (int c = 0; c < image.channels; ++c)
    {
      for (int ray = 0; ray < PolarRays; ++ray)
      {
        for (int j = 0; j < Octave; ++j)
        {
          values[c](first + j, ray) = (part[c](j, ray) + part[c](j + Octave, ray)) / 2;
        }
      }
    }
  }
  FillGaps(values);
  m_Values = Standardize(values);
  FindEdges();
  FindBroadSlopes();
}

void
PolarView::FindBroadSlopes()
{
  constexpr int reach = 3;
  const int     last = Columns() - 1;
  Field         scatter(Columns(), PolarRays);
  Field         lengths(Columns(), PolarRays);
  for (const Field & channel : m_Values)
  {
    const Field smooth = Smooth(channel, Broad.across, Broad.along, Rows::Periodic);
    Field &     slope = m_BroadSlopes.emplace_back(Columns(), PolarRays);
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      for (int j = 0; j <= last; ++j)
      {
        slope(j, ray) = j < End(ray) ? smooth(std::min(last, j + reach), ray) - smooth(std::max(0, j - reach), ray) : 0;
        lengths(j, ray) += slope(j, ray) * slope(j, ray);
        scatter(j, ray) += (channel(j, ray) - smooth(j, ray)) * (channel(j, ray) - smooth(j, ray));
      }
    }
  }
  scatter = Smooth(scatter, Broad.scatterAcross, Broad.scatterAlong, Rows::Periodic);
  for (Field & slope : m_BroadSlopes)
  {
    for (std::size_t i = 0; i < slope.Size(); ++i)
    {
      slope[i] /= std::sqrt(lengths[i]) + Broad.overScatter * std::sqrt(scatter[i]) + Broad.leastSlope;
    }
  }
}

void
PolarView::FindEdges()
{
  const int columns = Columns();
  m_Edges = Field(columns, PolarRays);
  for (const Field & channel : m_Values)
  {
    const Field smooth = Smooth(channel, Fine.across, Fine.along, Rows::Periodic);
    Field &     slope = m_Slopes.emplace_back(columns, PolarRays);
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      for (int j = 1; j + 1 < std::min(columns, End(ray)); ++j)
      {
        slope(j, ray) = smooth(j + 1, ray) - smooth(j - 1, ray);
        m_Edges(j, ray) += slope(j, ray) * slope(j, ray);
      }
    }
  }
  Field typical(columns, 1);
  for (int j = 0; j < columns; ++j)
  {
    std::vector<float> ring;
    for (int ray = 0; ray < PolarRays; ++ray)
    {
      m_Edges(j, ray) = std::sqrt(m_Edges(j, ray));
      if (j < End(ray))
      {
        ring.push_back(m_Edges(j, ray));
      }
    }
    typical[j] = ring.empty() && j > 0 ? typical[j - 1] : Quantile(ring, 0.5);
  }
  m_Grain = m_Edges;

  typical = Smooth(typical, Fine.typicalAcross, 0);
  for (std::size_t i = 0; i < m_Edges.Size(); ++i)
  {
    const float scale = 1 / (m_Edges[i] + Fine.overTypical * typical[i % columns] + Fine.leastEdge);
    m_Edges[i] *= scale;
    for (Field & slope : m_Slopes)
    {
      slope[i] *= scale;
    }
  }
}
} // namespace cvg
