// SPDX-License-Identifier: Apache-2.0
#ifndef cvgShell_h
#define cvgShell_h

#include "growth/cvgBlock.h"
#include "growth/cvgWarp.h"

namespace cvg
{
/** Both scans in a shell round a lesion's surface, equally blurred, along rays from its centre. */
class Shell
{
public:
  struct Form
  {
    /** In radii: the blur beyond the scans' own, and how far the shell reaches to either side. */
    double blur;
    double depth;
    int    rays;
  };

  /** Along each ray, from the inside out. */
  static constexpr int Layers = 9;

  struct Ray
  {
    /** From the centre to the surface. */
    VolumePoint   spoke;
    Knots::Values shares;
    /** The volume that it stands for, in the lesion and for each of its samples. */
    double volume;
    double sampleVolume;
  };

  /** A value, and its slopes and second differences along the first scan's axes. */
  struct Reading
  {
    float                value = 0;
    std::array<float, 3> slope{};
    std::array<float, 3> bend{};
  };

  struct Sample
  {
    /** From the centre. */
    VolumePoint vector;
    /** Greatest on the surface, and 0 if the first scan does not reach it. */
    float   window = 0;
    Reading first{};
    Reading later{};
    /** The same, but 0 if either does not. */
    float weight = 0;
  };

  /** \c rough: about where the warp will lie. */
  Shell(const Lesion & lesion, const SeriesView & later, const Warp & rough, const Form & form);

  /** Reads the later scan through a warp. Both scans' readings then have no mean and unit variance. */
  void
  Read(const Warp & warp);

  /** The correlation of the two. */
  double
  Likeness() const;

  /** The standard deviation of the blur along each of the first scan's axes. */
  VolumePoint resolution;

  std::vector<Ray>    rays;
  std::vector<Sample> samples;

  /** The later scan's standard deviation over the first's, before they were made equal. */
  double gain = 1;

private:
  Reading
  ReadAt(const Block & block, VolumePoint point, const Affine & axes, double scale) const;

  Block  m_Later;
  double m_FirstDeviation = 1;
};

/** Means over the rays near each knot, and over some layers, of what \c of gives for a sample. */
template <typename TFunction>
Knots::Values
MeansNearKnots(const Shell & shell, Span layers, const TFunction & of)
{
  Knots::Values sums{};
  Knots::Values weights{};
  for (std::size_t ray = 0; ray < shell.rays.size(); ++ray)
  {
    float sum = 0;
    float weight = 0;
    for (std::size_t i = ray * Shell::Layers + layers.begin; i < ray * Shell::Layers + layers.end; ++i)
    {
      sum += shell.samples[i].weight * of(i);
      weight += shell.samples[i].weight;
    }
    for (int knot = 0; knot < Knots::Count; ++knot)
    {
      sums[knot] += shell.rays[ray].shares[knot] * sum;
      weights[knot] += shell.rays[ray].shares[knot] * weight;
    }
  }
  std::transform(sums.begin(), sums.end(), weights.begin(), sums.begin(), [](float sum, float weight) {
    return sum / (weight + 1e-6F);
  });
  return sums;
}
} // namespace cvg

#endif
