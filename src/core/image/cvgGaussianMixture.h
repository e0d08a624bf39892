// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGaussianMixture_h
#define cvgGaussianMixture_h

#include <array>
#include <vector>

namespace cvg
{
/** A pixel's standardised channels; those that the image lacks are zero. */
using Colour = std::array<float, 3>;

/** A mixture of Gaussians with full covariances, fitted by expectation maximisation from a deterministic start. */
class GaussianMixture
{
public:
  GaussianMixture(std::vector<Colour> samples, int components);

  /** Up to a constant that all mixtures share. */
  double
  LogDensity(const Colour & colour) const;

private:
  struct Moments;

  struct Component
  {
    std::array<double, 3> mean{};

    /** The inverse of the covariance's Cholesky factor: the lower triangle, row by row. */
    std::array<double, 6> whitening{};
    double                scale = 0;

    double
    Density(const Colour & colour) const;
  };

  void
  Maximise(const std::vector<Moments> & moments, double samples);

  std::vector<Component> m_Components;
};
} // namespace cvg

#endif
