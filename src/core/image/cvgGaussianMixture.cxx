// SPDX-License-Identifier: Apache-2.0
#include "image/cvgGaussianMixture.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include <cmath>

namespace cvg
{
namespace
{
constexpr int Rounds = 5;

/** Keeps a component on a flat patch from collapsing. The channels have about unit variance. */
constexpr double LeastVariance = 0.003;

constexpr double LeastDensity = 1e-30;
} // namespace

struct GaussianMixture::Moments
{
  double                               weight = 0;
  std::array<double, 3>                sum{};
  std::array<std::array<double, 3>, 3> products{};

  void
  Add(const Colour & colour, double share)
  {
    weight += share;
    for (int a = 0; a < 3; ++a)
    {
      sum[a] += share * colour[a];
      for (int b = 0; b <= a; ++b)
      {
        products[a][b] += share * colour[a] * colour[b];
      }
    }
  }
};

double
GaussianMixture::Component::Density(const Colour & colour) const
{
  const double a = colour[0] - mean[0];
  const double b = colour[1] - mean[1];
  const double c = colour[2] - mean[2];
  const double u = whitening[0] * a;
  const double v = whitening[1] * a + whitening[2] * b;
  const double w = whitening[3] * a + whitening[4] * b + whitening[5] * c;
  const double squared = u * u + v * v + w * w;
  return squared < 140 ? scale * std::exp(static_cast<float>(-squared / 2)) : 0;
}

GaussianMixture::GaussianMixture(std::vector<Colour> samples, int components)
{
  std::sort(samples.begin(), samples.end());
  std::vector<Moments> moments(components);
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    moments[i * components / samples.size()].Add(samples[i], 1);
  }
  Maximise(moments, static_cast<double>(samples.size()));
  for (int round = 0; round < Rounds; ++round)
  {
    moments.assign(m_Components.size(), {});
    std::vector<double> densities(m_Components.size());
    for (const Colour & sample : samples)
    {
      double total = LeastDensity;
      for (std::size_t i = 0; i < densities.size(); ++i)
      {
        total += densities[i] = m_Components[i].Density(sample);
      }
      for (std::size_t i = 0; i < densities.size(); ++i)
      {
        moments[i].Add(sample, densities[i] / total);
      }
    }
    Maximise(moments, static_cast<double>(samples.size()));
  }
}

void
GaussianMixture::Maximise(const std::vector<Moments> & moments, double samples)
{
  m_Components.clear();
  for (const Moments & m : moments)
  {
    if (m.weight < 1e-3)
    {
      continue;
    }
    Component &     component = m_Components.emplace_back();
    Eigen::Matrix3d covariance = Eigen::Matrix3d::Zero();
    for (int a = 0; a < 3; ++a)
    {
      component.mean[a] = m.sum[a] / m.weight;
      for (int b = 0; b <= a; ++b)
      {
        covariance(a, b) =
          m.products[a][b] / m.weight - component.mean[a] * component.mean[b] + (a == b ? LeastVariance : 0);
      }
    }
    const Eigen::Matrix3d w = Eigen::Matrix3d(covariance.llt().matrixL()).inverse();
    component.whitening = { w(0, 0), w(1, 0), w(1, 1), w(2, 0), w(2, 1), w(2, 2) };
    component.scale = m.weight / samples * w.diagonal().prod();
  }
}

double
GaussianMixture::LogDensity(const Colour & colour) const
{
  double density = LeastDensity;
  for (const Component & component : m_Components)
  {
    density += component.Density(colour);
  }
  return std::log(density);
}
} // namespace cvg
