// SPDX-License-Identifier: Apache-2.0
#include "marks/cvgTransformFile.h"

#include "text/cvgText.h"

namespace cvg
{
namespace
{
/** The lines of an elastix file, such as (GridSize 4 5 6). */
class ElastixParameters
{
public:
  explicit ElastixParameters(const std::string & text)
  {
    for (const std::string & line : Map(Split(text, "\r\n"), Trim))
    {
      const std::size_t gap = line.find_first_of(" \t");
      if (const std::size_t end = line.rfind(')', line.find("//", line.rfind('"') + 1));
          line.rfind('(', 0) == 0 && gap < end && end < line.size())
      {
        m_Values[line.substr(1, gap - 1)] = Trim(line.substr(gap, end - gap));
      }
    }
  }

  std::string
  Word(const std::string & name) const
  {
    const auto found = m_Values.find(name);
    const auto parts = Split(found == m_Values.end() ? "" : found->second, "\"");
    return parts[parts.size() > 1 ? 1 : 0];
  }

  std::vector<double>
  Numbers(const std::string & name, double count) const
  {
    std::vector<double> numbers;
    for (const std::string & word : Split(Word(name), " \t"))
    {
      word.empty() ? void() : numbers.push_back(ParseNumber(word).value_or(NAN));
    }
    if (static_cast<double>(numbers.size()) != count ||
        std::any_of(numbers.begin(), numbers.end(), [](double n) { return std::isnan(n); }))
    {
      throw InputError(Text("its ", name, " is not ", count, " numbers; give elastix's whole file, for volumes"));
    }
    return numbers;
  }

  VolumePoint
  Point(const std::string & name) const
  {
    const std::vector<double> numbers = Numbers(name, 3);
    return { numbers[0], numbers[1], numbers[2] };
  }

private:
  std::map<std::string, std::string> m_Values;
};

Affine
TurnAbout(VolumePoint axis, double angle)
{
  return Affine::Near({}, 1, [&](VolumePoint v) {
    return std::cos(angle) * v + std::sin(angle) * Cross(axis, v) + (1 - std::cos(angle)) * Dot(axis, v) * axis;
  });
}

/** Cubic B-splines. Beyond their grid nothing moves. */
PointMap
SplineOf(const ElastixParameters & file)
{
  const VolumePoint size = file.Point("GridSize");
  if (!(std::min({ size.x, size.y, size.z }) >= 1) ||
      size.x + size.y + size.z != Floor(size.x) + Floor(size.y) + Floor(size.z))
  {
    throw InputError("its GridSize is not three counts; give elastix's own file");
  }
  const std::vector<double> moves = file.Numbers("TransformParameters", 3 * size.x * size.y * size.z);
  const std::vector<double> direction = file.Numbers("GridDirection", 9);
  Affine                    grid{ {}, file.Point("GridOrigin") };
  for (int i = 0; i < 9; ++i)
  {
    grid.axes[i / 3][i % 3] = file.Point("GridSpacing")[i / 3] * direction[i];
  }
  return [moves, size, toIndex = grid.Inverse(), first = file.Point("GridIndex")](VolumePoint point) {
    const VolumePoint index = toIndex(point) - first;
    VolumePoint       moved = point;
    for (int corner = 0; corner < 64; ++corner)
    {
      double weight = 1;
      double knot = 0;
      for (int axis = 2; axis >= 0; --axis)
      {
        const double own = std::floor(index[axis]) - 1 + (corner >> 2 * axis & 3);
        const double d = std::abs(index[axis] - own);
        if (!(own >= 0 && own < size[axis]))
        {
          return point;
        }
        weight *= d < 1 ? 2.0 / 3 - d * d + d * d * d / 2 : std::pow(2 - d, 3) / 6;
        knot = knot * size[axis] + own;
      }
      for (int axis = 0; axis < 3; ++axis)
      {
        moved[axis] += weight * moves[axis * (moves.size() / 3) + static_cast<std::size_t>(knot)];
      }
    }
    return moved;
  };
}

PointMap
OwnTransformOf(const ElastixParameters & file)
{
  const std::string kind = file.Word("Transform");
  if (kind == "BSplineTransform" || kind == "RecursiveBSplineTransform")
  {
    return SplineOf(file);
  }
  if (kind == "TranslationTransform")
  {
    return Affine().Taking({}, file.Point("TransformParameters"));
  }
  const std::map<std::string, int> counts{ { "EulerTransform", 6 },
                                           { "SimilarityTransform", 7 },
                                           { "AffineTransform", 12 } };
  if (counts.count(kind) == 0)
  {
    throw InputError("elastix's " + Quoted(kind) +
                     " is not known; give its translation, Euler, similarity, affine or B-spline transform");
  }
  const std::vector<double> p = file.Numbers("TransformParameters", counts.at(kind));
  const auto                three = [&](std::size_t i) { return VolumePoint{ p[i], p[i + 1], p[i + 2] }; };
  Affine                    linear;
  if (kind == "AffineTransform")
  {
    linear = Affine::Near({}, 1, [&](VolumePoint v) {
      return VolumePoint{ Dot(three(0), v), Dot(three(3), v), Dot(three(6), v) };
    });
  }
  else if (kind == "SimilarityTransform")
  {
    linear = TurnAbout(Unit(three(0)), 2 * std::asin(std::min(1.0, Norm(three(0)))))
               .After({ { { { p[6], 0, 0 }, { 0, p[6], 0 }, { 0, 0, p[6] } } } });
  }
  else
  {
    const auto turn = [&](int axis) { return TurnAbout(VolumePoint::Along(axis), p[axis]); };
    linear = turn(2).After(file.Word("ComputeZYX") == "true" ? turn(1).After(turn(0)) : turn(0).After(turn(1)));
  }
  const VolumePoint centre = file.Point("CenterOfRotationPoint");
  return linear.Taking(centre, centre + three(kind == "AffineTransform" ? 9 : 3));
}

PointMap
TransformIn(const std::filesystem::path & path, const Codecs & codecs, int depth)
{
  constexpr int           mostFiles = 16;
  const bool              isText = Lower(path.extension().u8string()) == ".txt";
  const ElastixParameters file(isText ? ReadText(path) : "");
  if (!std::filesystem::is_regular_file(path) || depth > mostFiles)
  {
    throw InputError(depth > mostFiles ? "its initial transforms name each other; mend them"
                                       : "there is no such file; check the path");
  }
  if (file.Word("Transform").empty())
  {
    return codecs.readTransform(path);
  }
  PointMap    own = OwnTransformOf(file);
  std::string name = file.Word("InitialTransformParametersFileName") + file.Word("InitialTransformParameterFileName");
  if (name.empty() || name == "NoInitialTransform")
  {
    return own;
  }

  // The name is as it was typed where elastix ran, and its results are mostly moved together.
  const std::filesystem::path beside = path.parent_path() / std::filesystem::u8path(Split(name, "/\\").back());
  const bool                  isBeside = beside != path && std::filesystem::exists(beside);
  const PointMap              initial = WithContext(
    name + ": ", [&] { return TransformIn(isBeside ? beside : std::filesystem::u8path(name), codecs, depth + 1); });
  return [own, initial, adds = file.Word("HowToCombineTransforms") == "Add"](VolumePoint p) {
    return adds ? own(p) + initial(p) - p : own(initial(p));
  };
}
} // namespace

PointMap
ReadTransform(const std::filesystem::path & path, const Codecs & codecs)
{
  return WithContext("the transform " + path.u8string() + ": ", [&] { return TransformIn(path, codecs, 0); });
}
} // namespace cvg
