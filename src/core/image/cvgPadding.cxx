// SPDX-License-Identifier: Apache-2.0
#include "image/cvgPadding.h"
#include "base/cvgRaster.h"
#include "geometry/cvgPolygon.h"
#include "image/cvgTurn.h"

namespace cvg
{
namespace
{
/** How a cut is recognised. */
constexpr struct
{
  double gap = 0.75;      ///< the outline comes this near the edge, in pixels
  double nearPadding = 2; ///< and this near padding, whose edge it follows less exactly
  double beyond = 0.3;    ///< the line is read this share of the outline's width past each of its ends
  double shown = 0.9;     ///< the share of the last row that differs from the padding
} Cutting{};
} // namespace

std::optional<int>
CutAt(const ImageView & image, const IndexPolygon & outline, int axis, int side)
{
  // After the turn, that side is the last row.
  const Turn turn{ side < 0 && axis == 0 ? image.width - 1 : -1,
                   side < 0 && axis == 1 ? image.height - 1 : -1,
                   axis == 0 };
  const ImageView    view = turn.Of(image);
  const IndexPolygon points = Map(outline, [&](IndexPoint p) { return turn.Forward(p); });
  const double       end = ReachAlong(points, { 0, 1 });
  const auto         stored = [&](int row) { return side < 0 ? view.height - 1 - row : row; };
  const double       left = -ReachAlong(points, { -1, 0 });
  const double       right = ReachAlong(points, { 1, 0 });
  const int          first = std::max(0, Round(left - Cutting.beyond * (right - left)));
  const int          count = std::min(view.width - 1, Round(right + Cutting.beyond * (right - left))) - first + 1;
  const auto         read = [&](int row) {
    std::vector<float> values(std::max(1, count));
    view.ReadRow(0, std::min(first, view.width - 1), std::clamp(row, 0, view.height - 1), count, values.data());
    return Map(values, [](float value) { return std::isnan(value) ? Infinity : value; });
  };
  const float padding = read(view.height - 1)[0];
  const auto  shown = [&](int row) {
    const auto values = read(row);
    return 1.0 * std::count_if(values.begin(), values.end(), [&](float value) { return value != padding; }) / count;
  };

  // From beyond the outline towards its middle, up to the first row that shows anything.
  const int start = std::min(view.height - 1, Round(end + Cutting.nearPadding));
  int       row = start;
  while (row > Centroid(points).y && shown(row) == 0)
  {
    --row;
  }
  if (row < start && shown(row) >= Cutting.shown)
  {
    return stored(row);
  }
  return end > view.height - 0.5 - Cutting.gap ? std::optional(stored(view.height - 1)) : std::nullopt;
}
} // namespace cvg
