// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgShell.h"

namespace cvg
{
namespace
{
/** What a cell's own length and the interpolation between cells blur by. */
VolumePoint
BlurOfCells(VolumePoint step)
{
  return 0.25 * VolumePoint{ step.x * step.x, step.y * step.y, step.z * step.z };
}

/** Variances along three axes, along those into which a map turns them. */
VolumePoint
Turned(VolumePoint variance, const Affine & map)
{
  VolumePoint turned;
  for (int i = 0; i < 9; ++i)
  {
    turned[i % 3] += variance[i / 3] * map.axes[i / 3][i % 3] * map.axes[i / 3][i % 3];
  }
  return turned;
}

/** Equal areas of the surface. */
std::vector<Shell::Ray>
RaysTo(const Lesion & lesion, int count)
{
  const TriangleMesh &    mesh = lesion.mesh;
  const double            area = SurfaceArea(mesh) / count;
  std::vector<Shell::Ray> rays;
  double                  passed = 0;
  for (const Triangle & face : mesh.faces)
  {
    const VolumePoint normal = mesh.AreaVector(face);
    for (passed += Norm(normal); (static_cast<double>(rays.size()) + 0.5) * area < passed;)
    {
      // A sequence that covers the triangle evenly, however few it gets.
      const auto        number = static_cast<double>(rays.size());
      const double      out = std::sqrt(std::fmod(0.7548776662 * number, 1));
      const double      across = std::fmod(0.5698402910 * number, 1);
      const VolumePoint point = (1 - out) * mesh.vertices[face[0]] + out * (1 - across) * mesh.vertices[face[1]] +
                                out * across * mesh.vertices[face[2]];
      const VolumePoint spoke = point - lesion.frame.centre;
      rays.push_back({ spoke, Knots::SharesAt(lesion.frame.ToBall(point)), area * Dot(spoke, Unit(normal)) / 3, area });
    }
  }
  return rays;
}

/** Shifts and scales one scan's readings, and returns the deviation that they had. */
double
Equalise(std::vector<Shell::Sample> & samples, Shell::Reading Shell::Sample::*scan)
{
  VolumePoint moments;
  for (const Shell::Sample & sample : samples)
  {
    const double value = (sample.*scan).value;
    moments = moments + sample.weight * VolumePoint{ 1, value, value * value };
  }
  const double mean = moments.x > 0 ? moments.y / moments.x : 0;
  const double variance = moments.x > 0 ? moments.z / moments.x - mean * mean : 0;
  const bool   varies = variance > 1e-10 * mean * mean && variance > 0;
  const auto   scale = static_cast<float>(varies ? 1 / std::sqrt(variance) : 1);
  for (Shell::Sample & sample : samples)
  {
    auto & [value, slope, bend] = sample.*scan;
    value = scale * (value - static_cast<float>(mean));
    for (int axis = 0; axis < 3; ++axis)
    {
      slope[axis] *= scale;
      bend[axis] *= scale;
    }
  }
  return varies ? std::sqrt(variance) : 0;
}

double
CellFor(const Lesion & lesion, const Shell::Form & form)
{
  return 0.9 * form.blur * lesion.frame.Radius();
}

/** Room for the shell, and for the warp to change. */
VolumePoint
RoomFor(VolumePoint halfWidths, const SeriesView & series, const Shell::Form & form)
{
  return (1.5 + form.depth + 2 * form.blur) * halfWidths + 4 * series.ToVolume(Position{ 1, 1, 1 });
}
} // namespace

Shell::Shell(const Lesion & lesion, const SeriesView & later, const Warp & rough, const Form & form)
  : rays(RaysTo(lesion, form.rays))
  , m_Later(later,
            rough.place,
            RoomFor(lesion.HalfWidths(rough.Linear()), later, form),
            rough.Size() * CellFor(lesion, form))
{
  Block first(
    lesion.series, lesion.frame.centre, RoomFor(lesion.HalfWidths(), lesion.series, form), CellFor(lesion, form));
  const Affine      linear = rough.Linear();
  const VolumePoint own = BlurOfCells(first.step);
  const VolumePoint other = Turned(BlurOfCells(m_Later.step), linear.Inverse());
  const double      finest = std::min({ std::max(own.x, other.x), std::max(own.y, other.y), std::max(own.z, other.z) });
  VolumePoint       wanted;
  for (int axis = 0; axis < 3; ++axis)
  {
    wanted[axis] = std::max(own[axis], other[axis]) + std::max(finest, std::pow(form.blur * lesion.frame.Radius(), 2));
    resolution[axis] = std::sqrt(wanted[axis]);
  }
  first.Blur(wanted - own);
  m_Later.Blur(Turned(wanted, linear) - BlurOfCells(m_Later.step));

  for (Ray & ray : rays)
  {
    const VolumePoint way = Unit(ray.spoke);
    const double      blur = Norm(VolumePoint{ way.x * resolution.x, way.y * resolution.y, way.z * resolution.z });
    const double      depth = std::clamp(2.5 * blur / Norm(ray.spoke), form.depth, 0.95);
    ray.sampleVolume *= 2 * depth * Norm(ray.spoke) / (Layers - 1);
    for (int layer = 0; layer < Layers; ++layer)
    {
      const double out = 2.0 * layer / (Layers - 1) - 1;
      Sample &     sample = samples.emplace_back(Sample{ (1 + out * depth) * ray.spoke });
      sample.window = first.Holds(lesion.frame.centre + sample.vector) ? static_cast<float>(std::exp(-out * out)) : 0;
      sample.first = ReadAt(first, lesion.frame.centre + sample.vector, {}, 1);
    }
  }
}

Shell::Reading
Shell::ReadAt(const Block & block, VolumePoint point, const Affine & axes, double scale) const
{
  Reading reading{ block(point) };
  for (int axis = 0; axis < 3; ++axis)
  {
    const VolumePoint step = scale * resolution[axis] * axes.axes[axis];
    const float       before = block(point - step);
    const float       after = block(point + step);
    reading.slope[axis] = (after - before) / static_cast<float>(2 * resolution[axis]);
    reading.bend[axis] = after + before - 2 * reading.value;
  }
  return reading;
}

void
Shell::Read(const Warp & warp)
{
  const Affine linear = warp.Linear();
  Sample *     sample = samples.data();
  for (const Ray & ray : rays)
  {
    const double scale = std::exp(Knots::Blend(ray.shares, warp.swelling));
    for (int layer = 0; layer < Layers; ++layer, ++sample)
    {
      const VolumePoint point = warp.place + scale * linear.Turn(sample->vector);
      sample->later = ReadAt(m_Later, point, linear, scale);
      sample->weight = m_Later.Holds(point) ? sample->window : 0;
    }
  }
  const double rescaled = Equalise(samples, &Sample::first);
  m_FirstDeviation *= rescaled > 0 ? rescaled : 1;
  gain = Equalise(samples, &Sample::later) / m_FirstDeviation;
}

double
Shell::Likeness() const
{
  double products = 0;
  double weights = 0;
  for (const Sample & sample : samples)
  {
    products += sample.weight * sample.first.value * sample.later.value;
    weights += sample.weight;
  }
  return weights > 0 ? products / weights : 0;
}
} // namespace cvg
