// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSeriesView_h
#define cvgSeriesView_h

#include "geometry/cvgPoint3.h"
#include "image/cvgImageView.h"

#include <array>
#include <string>

namespace cvg
{
/** A continuous index (x, y, z, t). Axes that an image lacks are 0. */
using Position = std::array<double, 4>;

/** A plane of whole index along one of the first three axes, in one frame. */
struct Plane
{
  int axis = 2;
  int slice = 0;
  int frame = 0;

  /** The axes that are x and y within the plane, in increasing order. */
  int
  AxisX() const
  {
    return FirstAxisIn(axis);
  }
  int
  AxisY() const
  {
    return SecondAxisIn(axis);
  }

  IndexPoint
  Project(const Position & position) const
  {
    return { position[AxisX()], position[AxisY()] };
  }

  Position
  Lift(IndexPoint point) const
  {
    Position position{ 0, 0, 0, 1.0 * frame };
    position[AxisX()] = point.x;
    position[AxisY()] = point.y;
    position[axis] = slice;
    return position;
  }

  bool
  Holds(const Position & position) const
  {
    return Round(position[axis]) == slice && Round(position[3]) == frame;
  }

  friend bool
  operator==(const Plane & a, const Plane & b)
  {
    return a.axis == b.axis && a.slice == b.slice && a.frame == b.frame;
  }
};

/** The caller's image, volume or time series of either. Nothing is copied or owned. */
struct SeriesView
{
  /** A view of pixels stored with x running fastest and their channels side by side. */
  static SeriesView
  Packed(const void *               data,
         ImageView::Reader          reader,
         std::ptrdiff_t             componentSize,
         int                        channels,
         const std::array<int, 4> & size);

  const char *       data = nullptr;
  ImageView::Reader  reader = nullptr;
  int                channels = 1;
  std::array<int, 4> size{ 1, 1, 1, 1 };

  /** In bytes. */
  std::array<std::ptrdiff_t, 4> strides{};
  std::ptrdiff_t                strideChannel = 0;

  std::array<double, 4> spacing{ 1, 1, 1, 1 };

  /** The axis that runs most nearly from foot to head. RECIST measures in the slices across it. */
  int axialAxis = 2;

  /** On a sheared grid, the spacing is the distance between rows and between slices, and a point (x, y, z) lies at
   * (x + shear[0] y + shear[1] z, y + shear[2] z, z). */
  std::array<double, 3> shear{};

  /** After Choose(): a bit for each channel that is used, and how many are stored. */
  std::uint64_t chosen = 0;
  int           storedChannels = 0;

  /** Of lengths, for messages; empty if it is not known. */
  std::string unit{};

  /** Whether the slices across z really lie at uneven distances, as when one is missing. */
  bool isUneven = false;

  /** What the values must be multiplied by to be SUV; 0 unless they are known to be that. */
  double toSuv = 0;

  /** Leaves only these channels, counted from 0; all if the list is empty. Throws InputError if one is missing. */
  void
  Choose(const std::vector<int> & numbers);

  SeriesView
  WithAllChannels() const;

  /** 2, 3 or 4: up to the last axis that is longer than one. */
  int
  Dimension() const
  {
    return size[3] > 1 ? 4 : size[2] > 1 ? 3 : 2;
  }
  std::size_t
  Pixels() const
  {
    return static_cast<std::size_t>(size[0]) * size[1] * size[2] * size[3];
  }

  ImageView
  Slice(const Plane & plane) const;

  VolumePoint
  ToVolume(const Position & index) const
  {
    return { index[0] * spacing[0], index[1] * spacing[1], index[2] * spacing[2] };
  }

  Position
  ToIndex(VolumePoint point, int frame = 0) const
  {
    return { point.x / spacing[0], point.y / spacing[1], point.z / spacing[2], 1.0 * frame };
  }

  AxisPlane
  ToVolume(const Plane & plane) const
  {
    return { plane.axis, plane.slice * spacing[plane.axis] };
  }

  /** Such as "512 x 512 x 40". */
  std::string
  DescribeSize() const;

  /** Such as "(12, 40.5, 7)". */
  std::string
  Describe(const Position & position) const;
};
} // namespace cvg

#endif
