// SPDX-License-Identifier: Apache-2.0
#include "cost/cvgGivenMask.h"

#include "base/cvgQuantile.h"
#include "cost/cvgAppearanceWeights.h"

namespace cvg
{
namespace
{
/** How much weaker than the image's own choice a given boundary's edge may be, as a logarithm. A solid that is found
 * without clicks is far less sure than a contour, unless it plainly fits better. These were chosen on labels, on
 * results and on spoilt labels, real and generated. */
constexpr struct
{
  double inPlane = 0.55;
  double perMove = 4; ///< less, for each logarithm by which the two lie apart
  double inVolume = 1.4;
  double besidePlain = 0.15; ///< the same beside a solid that plainly fits better
  double blend = 0.2;        ///< the width within which both count

  std::pair<double, double> wander{ 0.8, 0.6 }; ///< it begins to, and does, when its edge keeps this close, in columns
  std::pair<double, double> unevenness{ 3, 4.5 };  ///< or when the given one's intensity scatters this many times more
  std::pair<double, double> wanderRatio{ 2, 2.8 }; ///< or its edge wanders this many times more
} Keeping{};

/** How well a boundary fits the samples along the rays. */
struct BoundaryFit
{
  /** Of the edge on it. */
  double strength = 0;

  /** The deviation, from ray to ray, of where the strongest edge near it lies. */
  double wander = 0;

  /** The mean distance of its intensity from the median. */
  double scatter = 1e-12;

  explicit BoundaryFit(const Channels & samples)
  {
    constexpr int nearby = 8;
    const int     rays = samples[0].Height();
    const auto    squaredStep = [&](int ray, int column, int reach) {
      double squares = 0;
      for (const Field & channel : samples)
      {
        squares += std::pow(channel(column + reach, ray) - channel(column - reach, ray), 2);
      }
      return squares;
    };

    // Roots keep a few strong edges from deciding.
    double                root = 1e-12;
    std::array<double, 3> moments{ 1e-12 };
    for (int ray = 0; ray < rays; ++ray)
    {
      root += std::pow(squaredStep(ray, SurfaceColumn, 2), 0.25);
      double most = 0;
      double total = 1e-30;
      double sum = 0;
      for (int offset = -nearby; offset <= nearby; ++offset)
      {
        const double squares = squaredStep(ray, SurfaceColumn + offset, 1);
        most = std::max(most, squares);
        total += squares * squares;
        sum += squares * squares * offset;
      }
      for (int power = 0; power < 3; ++power)
      {
        moments[power] += std::sqrt(most) * std::pow(sum / total, power);
      }
    }
    strength = root * root;
    wander = std::sqrt(std::max(0.0, moments[2] / moments[0] - std::pow(moments[1] / moments[0], 2)));
    for (const Field & channel : samples)
    {
      std::vector<double> levels(rays);
      for (int ray = 0; ray < rays; ++ray)
      {
        levels[ray] = channel(SurfaceColumn, ray);
      }
      const double median = Quantile(levels, 0.5);
      for (const double level : levels)
      {
        scatter += std::abs(level - median);
      }
    }
  }
};

/** From 0 at the first of two values to 1 at the second. */
double
Ramp(const std::pair<double, double> & ends, double value)
{
  return std::clamp((value - ends.first) / (ends.second - ends.first), 0.0, 1.0);
}
} // namespace

GivenMask::GivenMask(const VolumePoints & rim)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    m_Origin[axis] = Round(-ReachAlong(rim, -1 * VolumePoint::Along(axis))) - 1;
    m_Size[axis] = Round(ReachAlong(rim, VolumePoint::Along(axis)) - m_Origin[axis]) + 2;
  }

  // The outside is flooded from the margin. The rim of a mask in one slice encloses nothing across the slices.
  constexpr std::uint8_t   unknown = 2;
  const std::array<int, 3> strides{ 1, m_Size[0], m_Size[0] * m_Size[1] };
  const int                axes = m_Size[2] == 3 ? 2 : 3;
  m_Inside = Mask(m_Size[0], m_Size[1] * m_Size[2], unknown);
  for (const VolumePoint & point : rim)
  {
    const VolumePoint p = point - m_Origin;
    m_Inside(Round(p.x), Round(p.y) + m_Size[1] * Round(p.z)) = 1;
  }
  std::vector<int> front{ 0, strides[2], 2 * strides[2] };
  while (!front.empty())
  {
    const int i = front.back();
    front.pop_back();
    if (m_Inside[i] != unknown)
    {
      continue;
    }
    m_Inside[i] = 0;
    for (int axis = 0; axis < axes; ++axis)
    {
      const int index = i / strides[axis] % m_Size[axis];
      for (const int step : { -1, 1 })
      {
        if (Span{ 0, m_Size[axis] }.Contains(index + step) && m_Inside[i + step * strides[axis]] == unknown)
        {
          front.push_back(i + step * strides[axis]);
        }
      }
    }
  }
  std::replace(m_Inside.begin(), m_Inside.end(), unknown, std::uint8_t{ 1 });
  m_Pixels = std::count(m_Inside.begin(), m_Inside.end(), 1);
}

double
GivenMask::At(VolumePoint point) const
{
  std::array<int, 3> low{};
  VolumePoint        share;
  for (int axis = 0; axis < 3; ++axis)
  {
    const double index = point[axis] - m_Origin[axis];
    if (!(index > 0 && index < m_Size[axis] - 1))
    {
      return 0;
    }
    low[axis] = static_cast<int>(index);
    share[axis] = index - low[axis];
  }
  const auto mix = [](double t, double a, double b) { return a + t * (b - a); };
  const auto line = [&](int row) { return mix(share.x, m_Inside(low[0], row), m_Inside(low[0] + 1, row)); };
  const auto square = [&](int z) {
    return mix(share.y, line(low[1] + z * m_Size[1]), line(low[1] + 1 + z * m_Size[1]));
  };
  return mix(share.z, square(low[2]), square(low[2] + 1));
}

Scales
GivenMask::Exits(VolumePoint centre, const VolumePoints & spokes) const
{
  constexpr int    steps = 48;
  constexpr int    farthest = 5;
  constexpr double least = 0.1;
  return Map(spokes, [&](VolumePoint spoke) {
    double exit = least;
    double best = -Infinity;
    double gain = 0;
    double before = At(centre) - 0.5;
    for (int i = 1; i <= farthest * steps; ++i)
    {
      const double now = At(centre + (1.0 * i / steps) * spoke) - 0.5;
      if (before > 0 && now <= 0 && gain > best)
      {
        best = gain;
        exit = std::max(least, (i - 1 + before / (before - now)) / steps);
      }
      gain += now;
      before = now;
    }
    return exit;
  });
}

double
TrustInGiven(const Channels & given, const Channels & found, const Scales & exits, bool isSolid)
{
  double moved = 0;
  for (const double exit : exits)
  {
    moved += std::abs(std::log(exit)) / static_cast<double>(exits.size());
  }
  const BoundaryFit own(found);
  const BoundaryFit other(given);
  const double      plain = std::max({ Ramp(Keeping.wander, own.wander),
                                       Ramp(Keeping.unevenness, other.scatter / own.scatter),
                                       Ramp(Keeping.wanderRatio, other.wander / (own.wander + 1e-9)) });
  const double      allowed = isSolid ? Keeping.inVolume + plain * (Keeping.besidePlain - Keeping.inVolume)
                                      : Keeping.inPlane - Keeping.perMove * moved;
  return std::clamp(0.5 + (allowed - std::log(own.strength / other.strength)) / Keeping.blend, 0.0, 1.0);
}
} // namespace cvg
