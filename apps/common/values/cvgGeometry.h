// SPDX-License-Identifier: Apache-2.0
#ifndef cvgGeometry_h
#define cvgGeometry_h

#include "object/cvgPlacedMesh.h"

namespace cvg
{
/** Where an image file's pixels lie. A frame is always given by its index. */
struct Geometry
{
  /** As the file has it, so a single DICOM slice has three. */
  int dimension = 2;

  std::array<int, 4>    size{ 1, 1, 1, 1 };
  std::array<double, 4> spacing{ 1, 1, 1, 1 };
  std::array<double, 4> origin{};

  /** The unit vector of each of the first three index axes, in LPS. */
  std::array<std::array<double, 3>, 3> axes{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };

  /** Whether the spacing is the subject's, and not a default or a picture's dots per inch. */
  bool calibrated = false;

  /** The symbol of the unit of the spacing and the origin, and so of every size, if it is calibrated. */
  std::string unit = "mm";

  /** As in SeriesView. */
  bool isUneven = false;

  std::string
  LengthUnits() const
  {
    return calibrated ? unit : "pixels";
  }
  std::string
  VolumeUnits() const
  {
    return !calibrated ? "voxels" : unit == "mm" ? "mL" : unit + "^3";
  }

  double
  MillimetresPerUnit() const;

  bool
  IsSheared() const;

  /** A volume in cubed lengths, as VolumeUnits(). */
  double
  ReportedVolume(double volume) const
  {
    return calibrated && unit == "mm" ? volume / 1000 : volume;
  }

  /** Gives a series on this grid its spacing, which is 1 unless it is calibrated, its axial axis and any shear. */
  void
  Apply(SeriesView & series) const;

  Position
  FromIndex(const Position & index, Space space) const;
  Position
  ToIndex(const Position & point, Space space) const;

  /** From its indices to those of the same places in another. */
  Affine
  IndicesTo(const Geometry & other) const;

  /** The index of a point of which a user gave only the first coordinates. Throws InputError if they are too few. */
  Position
  Locate(const std::vector<double> & coordinates, Space space) const;

  /** How many coordinates a point needs. */
  int
  Coordinates(Space space) const;

  Placement
  InLps() const
  {
    return { { origin[0], origin[1], origin[2] }, axes };
  }

  /** Whether every pixel lies within a twentieth of a pixel of the other's. */
  bool
  Matches(const Geometry & other) const;

  /** Throws InputError unless another image lies on this one's grid. A picture has no geometry to disagree with. */
  void
  CheckSameGrid(const Geometry & other) const;

  std::string
  Describe() const;
};
} // namespace cvg

#endif
