// SPDX-License-Identifier: Apache-2.0
#include "values/cvgGeometry.h"

#include "base/cvgError.h"
#include "values/cvgUnits.h"

#include <algorithm>

namespace cvg
{
namespace
{
using Vector = std::array<double, 3>;

double
Determinant(const Vector & a, const Vector & b, const Vector & c)
{
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

double
Sign(Space space, int axis)
{
  return space == Space::Ras && axis < 2 ? -1 : 1;
}
} // namespace

Position
Geometry::FromIndex(const Position & index, Space space) const
{
  Position point = index;
  for (int i = 0; i < 3 && space != Space::Index; ++i)
  {
    point[i] = origin[i];
    for (int axis = 0; axis < 3; ++axis)
    {
      point[i] += index[axis] * spacing[axis] * axes[axis][i];
    }
    point[i] *= Sign(space, i);
  }
  return point;
}

Position
Geometry::ToIndex(const Position & point, Space space) const
{
  Position     index = point;
  const Vector offset{ Sign(space, 0) * point[0] - origin[0],
                       Sign(space, 1) * point[1] - origin[1],
                       point[2] - origin[2] };
  for (int axis = 0; axis < 3 && space != Space::Index; ++axis)
  {
    auto columns = axes;
    columns[axis] = offset;
    index[axis] =
      Determinant(columns[0], columns[1], columns[2]) / Determinant(axes[0], axes[1], axes[2]) / spacing[axis];
  }
  return index;
}

double
Geometry::MillimetresPerUnit() const
{
  return FindLengthUnit(unit).value().millimetres;
}

bool
Geometry::IsSheared() const
{
  return InLps().Uprightness() != std::array{ 1.0, 1.0, 1.0 };
}

void
Geometry::Apply(SeriesView & series) const
{
  series.axialAxis = InLps().AxialAxis();
  series.unit = LengthUnits();
  series.isUneven = isUneven;
  if (calibrated)
  {
    series.spacing = spacing;
    InLps().Apply(series);
  }
}

Affine
Geometry::IndicesTo(const Geometry & other) const
{
  return Affine::Near({}, 1, [&](VolumePoint p) {
    const Position index = other.ToIndex(FromIndex({ p.x, p.y, p.z }, Space::Lps), Space::Lps);
    return VolumePoint{ index[0], index[1], index[2] };
  });
}

int
Geometry::Coordinates(Space space) const
{
  return size[3] > 1 ? 4 : size[2] > 1 || (space != Space::Index && dimension > 2) ? 3 : 2;
}

Position
Geometry::Locate(const std::vector<double> & coordinates, Space space) const
{
  // Without a frame, a point belongs to the first.
  const auto needed = static_cast<std::size_t>(std::min(3, Coordinates(space)));
  if (coordinates.size() < needed || coordinates.size() > 4)
  {
    throw InputError(Text("a point has ",
                          coordinates.size(),
                          " coordinates, but this image needs ",
                          needed == 2             ? "X,Y"
                          : size[3] > 1           ? "X,Y,Z,T"
                          : space == Space::Index ? "X,Y,Z, where Z is the slice or frame"
                                                  : "X,Y,Z"));
  }
  Position point{};
  std::copy(coordinates.begin(), coordinates.end(), point.begin());
  return ToIndex(point, space);
}

bool
Geometry::Matches(const Geometry & other) const
{
  bool same = size == other.size;
  for (int axis = 0; axis < 4 && same; ++axis)
  {
    Position corner{};
    corner[axis] = size[axis] - 1;
    const Position found = ToIndex(other.FromIndex(corner, Space::Lps), Space::Lps);
    same = std::equal(
      corner.begin(), corner.end(), found.begin(), [](double a, double b) { return std::abs(a - b) < 0.05; });
  }
  return same;
}

void
Geometry::CheckSameGrid(const Geometry & other) const
{
  if (other.size != size || (other.calibrated && calibrated && !Matches(other)))
  {
    throw InputError(Text(
      "the file has ", other.Describe(), ", but the image has ", Describe(), "; resample it onto the image's grid"));
  }
}

std::string
Geometry::Describe() const
{
  const auto list = [](const auto & values, int count) {
    std::string text;
    for (int i = 0; i < count; ++i)
    {
      text += Text(i == 0 ? "(" : ", ", values[i]);
    }
    return text + ')';
  };
  std::string text = Text("size ",
                          list(size, dimension),
                          ", spacing ",
                          list(spacing, dimension),
                          ", origin ",
                          list(origin, dimension),
                          " and axes");
  for (int axis = 0; axis < std::min(3, dimension); ++axis)
  {
    text += ' ' + list(axes[axis], std::min(3, dimension));
  }
  return text;
}
} // namespace cvg
