// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidScene_h
#define cvgSolidScene_h

#include "cvgTestSupport.h"
#include "geometry/cvgPolyhedron.h"
#include "study/cvgStudy.h"

#include <map>

namespace cvg::test
{
inline Options
As(ShapeRequest shape)
{
  return Options().With({ { "shape", static_cast<int>(shape) } });
}

/** An ellipsoid in physical space, tilted about y. */
struct Egg
{
  VolumePoint centre;
  VolumePoint radii;
  double      tilt = 0;

  /** 0 at the centre and 1 on the surface. */
  double
  Level(VolumePoint point) const
  {
    const VolumePoint v = point - centre;
    const double      c = std::cos(tilt);
    const double      s = std::sin(tilt);
    return Norm(VolumePoint{ (c * v.x + s * v.z) / radii.x, v.y / radii.y, (c * v.z - s * v.x) / radii.z });
  }
  bool
  Holds(VolumePoint point) const
  {
    return Level(point) < 1;
  }
  double
  Volume() const
  {
    return 4 * Pi / 3 * radii.x * radii.y * radii.z;
  }

  /** Where a ray from a point inside leaves it. */
  VolumePoint
  Exit(VolumePoint from, VolumePoint direction) const
  {
    double step = Norm(radii);
    for (int i = 0; i < 30; ++i, step /= 2)
    {
      from = Holds(from + step * Unit(direction)) ? from + step * Unit(direction) : from;
    }
    return from;
  }
};

/** A volume, or a series of them, whose voxels are the means of a function of place and frame, with noise. */
struct SolidScene
{
  using Paint = std::function<double(VolumePoint, int)>;

  std::array<int, 4>    size;
  std::array<double, 4> spacing;
  std::vector<float>    voxels;

  SolidScene(std::array<int, 4> shape, VolumePoint voxel, const Paint & paint, double noise = 0.05)
    : size(shape)
    , spacing{ voxel.x, voxel.y, voxel.z, 1 }
    , voxels(View().Pixels())
  {
    Random random(3);
    for (std::size_t i = 0; i < voxels.size(); ++i)
    {
      const Position index = IndexOf(i);
      double         sum = 0;
      for (int corner = 0; corner < 8; ++corner)
      {
        const auto shift = [&](int axis) { return index[axis] + ((corner >> axis) % 2 == 0 ? -0.25 : 0.25); };
        sum += paint(View().ToVolume(Position{ shift(0), shift(1), shift(2), 0 }), Round(index[3]));
      }
      voxels[i] = static_cast<float>(sum / 8 + noise * random.Normal());
    }
  }

  SolidScene(std::array<int, 4> shape, VolumePoint voxel, const Egg & egg, double noise = 0.05)
    : SolidScene(
        shape,
        voxel,
        [&egg](VolumePoint p, int /*frame*/) { return egg.Holds(p) ? 1 : 0; },
        noise)
  {}

  SeriesView
  View() const
  {
    SeriesView view = SeriesView::Packed(voxels.data(), &ImageView::Read<float>, sizeof(float), 1, size);
    view.spacing = spacing;
    return view;
  }

  Position
  IndexOf(std::size_t i) const
  {
    Position index{};
    for (int axis = 0; axis < 4; i /= size[axis++])
    {
      index[axis] = static_cast<double>(i % size[axis]);
    }
    return index;
  }

  /** Four boundary points in the slice across z that is nearest to the centre, or some slices from that. */
  Object
  FourClicks(const Egg & egg, int slicesOff = 0, double phase = 0.4) const
  {
    const VolumePoint from{ egg.centre.x, egg.centre.y, (Round(egg.centre.z / spacing[2]) + slicesOff) * spacing[2] };
    Object            object;
    for (int i = 0; i < 4; ++i)
    {
      const PlanePoint direction = PlanePoint::Direction(phase + i * Pi / 2);
      object.boundary.push_back(View().ToIndex(egg.Exit(from, { direction.x, direction.y, 0 })));
    }
    return object;
  }

  StudyResult
  Segment(const std::vector<Object> & objects, ShapeRequest shape = ShapeRequest::Auto) const
  {
    return Study(View()).Segment({ objects, As(shape) });
  }

  std::vector<int>
  Labels(const StudyResult & result) const
  {
    std::vector<int> labels(voxels.size());
    result.Paint(labels.data());
    return labels;
  }

  double
  Dice(const StudyResult & result, const Egg & egg, int label = 1) const
  {
    const std::vector<int> labels = Labels(result);
    double                 both = 0;
    double                 sum = 0;
    for (std::size_t i = 0; i < labels.size(); ++i)
    {
      const int found = labels[i] == label ? 1 : 0;
      const int truth = egg.Holds(View().ToVolume(IndexOf(i))) ? 1 : 0;
      both += 2 * found * truth;
      sum += found + truth;
    }
    return both / sum;
  }
};

/** Every edge is used once in each direction. */
inline void
ExpectClosed(const TriangleMesh & mesh)
{
  ASSERT_GE(mesh.faces.size(), 4U);
  std::map<std::pair<int, int>, int> uses;
  for (const Triangle & face : mesh.faces)
  {
    for (int k = 0; k < 3; ++k)
    {
      ++uses[{ face[k], face[(k + 1) % 3] }];
    }
  }
  for (const auto & [edge, count] : uses)
  {
    ASSERT_EQ(count, 1);
    ASSERT_EQ(uses.count({ edge.second, edge.first }), 1U);
  }
}

/** Every vertex lies behind every face. */
inline void
ExpectConvex(const TriangleMesh & mesh)
{
  ExpectClosed(mesh);
  for (const Triangle & face : mesh.faces)
  {
    const VolumePoint normal = Unit(mesh.AreaVector(face));
    ASSERT_LT(ReachAlong(mesh.vertices, normal) - Dot(mesh.vertices[face[0]], normal), 1e-5);
  }
}

inline bool
Warns(const StudyResult & result, const std::string & phrase)
{
  const Warnings all = result.AllWarnings();
  return std::any_of(
    all.begin(), all.end(), [&](const std::string & w) { return w.find(phrase) != std::string::npos; });
}
} // namespace cvg::test

#endif
