// SPDX-License-Identifier: Apache-2.0
#include "segmentation/cvgPolarView.h"

#include "base/cvgQuantile.h"
#include "features/cvgSmoothing.h"
#include "features/cvgStandardize.h"
#include "geometry/cvgPolygon.h"

namespace cvg
{
namespace
{
/** The columns that are read at one resolution: about an octave. */
constexpr int Octave = 20;
} // namespace

PolarView::PolarView(Pyramid & pyramid, PlanePoint centre)
  : m_Centre(centre)
  , m_LeastRadius(1.5 * pyramid.Image().spacing.Mean())
{
  const ImageView & image = pyramid.Image();
  for (int ray = 0; ray < Rays; ++ray)
  {
    m_Ends.push_back(Round(ColumnOf(std::max(m_LeastRadius, RayLength(image.Frame(), centre, Direction(ray))))));
  }
  const int octaves = *std::max_element(m_Ends.begin(), m_Ends.end()) / Octave + 1;
  Channels  values(image.channels, Field(octaves * Octave, Rays));
  for (int first = 0; first < octaves * Octave; first += Octave)
  {
    // Two rays for each row, averaged, since the rays are farther apart than the columns.
    IndexPolygon points;
    for (int half = 0; half < 2 * Rays; ++half)
    {
      const PlanePoint direction = PlanePoint::Direction(Pi * (half - 0.5) / Rays);
      for (int j = 0; j < Octave; ++j)
      {
        points.push_back(image.spacing.ToIndex(centre + Radius(first + j) * direction));
      }
    }
    const Channels part =
      pyramid.Sample(points, 2 * Octave, 2 * Step * Radius(first) / std::max(image.spacing.x, image.spacing.y));
    for (int c = 0; c < image.channels; ++c)
    {
      for (int ray = 0; ray < Rays; ++ray)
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
}

void
PolarView::FindEdges()
{
  const int columns = Columns();
  m_Edges = Field(columns, Rays);
  for (const Field & channel : m_Values)
  {
    const Field smooth = Smooth(channel, 0.8, 0.6, Rows::Periodic);
    Field &     slope = m_Slopes.emplace_back(columns, Rays);
    for (int ray = 0; ray < Rays; ++ray)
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
    for (int ray = 0; ray < Rays; ++ray)
    {
      m_Edges(j, ray) = std::sqrt(m_Edges(j, ray));
      if (j < End(ray))
      {
        ring.push_back(m_Edges(j, ray));
      }
    }
    typical[j] = ring.empty() && j > 0 ? typical[j - 1] : Quantile(ring, 0.5);
  }
  // What is typical is averaged over nearby radii. The constant keeps the noise of a flat area from counting as edges.
  typical = Smooth(typical, 8, 0);
  for (std::size_t i = 0; i < m_Edges.Size(); ++i)
  {
    const float scale = 1 / (m_Edges[i] + 1.6F * typical[i % columns] + 0.07F);
    m_Edges[i] *= scale;
    for (Field & slope : m_Slopes)
    {
      slope[i] *= scale;
    }
  }
}
} // namespace cvg
