// SPDX-License-Identifier: Apache-2.0
#include "results/cvgThumbnail.h"

#include "object/cvgSurfaces.h"
#include "results/cvgOverlay.h"
#include "results/cvgPng.h"

namespace cvg
{
namespace
{
/** A page holds thousands, so each has few pixels and 64 levels, and its lines are drawn by the browser. */
constexpr int          ThumbnailSide = 80;
constexpr unsigned int KeptBits = 0xFC;
constexpr int          LineUnits = 8;

std::string
PngOf(const Picture & picture, bool inColour, const Codecs & codecs)
{
  // Each value is stored as its difference from the one to its left.
  std::string rows;
  for (int y = 0; y < picture.Height(); ++y)
  {
    rows += '\1';
    for (int i = 0; i < 3 * picture.Width(); i += inColour ? 1 : 3)
    {
      rows += static_cast<char>((picture(i / 3, y)[i % 3] & KeptBits) -
                                (i < 3 ? 0 : picture(i / 3 - 1, y)[i % 3] & KeptBits));
    }
  }
  ImageFile layout;
  layout.geometry.size = { picture.Width(), picture.Height(), 1, 1 };
  layout.components = inColour ? 3 : 1;
  return FormatPng(layout, { rows, 0 }, codecs);
}

std::string
Base64(const std::string & bytes)
{
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string                text;
  for (std::size_t i = 0; i < bytes.size(); i += 3)
  {
    std::uint32_t group = 0;
    for (std::size_t k = i; k < i + 3; ++k)
    {
      group = group << 8U | (k < bytes.size() ? static_cast<unsigned char>(bytes[k]) : 0U);
    }
    for (std::size_t k = 0; k < 4; ++k)
    {
      text += i + k <= bytes.size() ? digits[group >> (18 - 6 * k) & 63U] : '=';
    }
  }
  return text;
}

std::vector<CutSide>
SidesIn(const ObjectResult & object, const Plane & plane, const SeriesView & series)
{
  if (const Surface * surface = object.KeySurface())
  {
    return CutThrough(*surface, plane, series);
  }
  const Outline &      outline = object.Key().outline;
  std::vector<CutSide> sides;
  for (std::size_t i = 0; i < outline.contour.size(); ++i)
  {
    sides.push_back({ outline.contour[i], outline.contour[(i + 1) % outline.contour.size()], outline.IsSupported(i) });
  }
  return sides;
}
} // namespace

std::string
FormatThumbnail(const ObjectResult & object, const SeriesView & series, double field, const Codecs & codecs)
{
  const std::vector<Panel> panels =
    PanelsRound(object, series, std::max(field, 0.75 * FieldRound(object)), ThumbnailSide);
  Picture                    picture(ThumbnailSide * static_cast<int>(panels.size()), ThumbnailSide);
  std::array<std::string, 2> paths;
  for (const auto & [plane, shown, window] : panels)
  {
    const Tile tile{ picture, window, series.Slice(plane), shown };
    tile.DrawImage();
    const auto place = [&](IndexPoint p) { return LineUnits * (tile.ToPicture(p) + GridPoint{ 0.5, 0.5 }); };
    const auto draw = [&](char command, GridPoint p) { return Text(command, Round(p.x), ' ', Round(p.y)); };
    const std::vector<CutSide> sides = SidesIn(object, plane, series);
    const auto                 continues = [&](std::size_t i) {
      return i > 0 && i < sides.size() && sides[i].supported == sides[i - 1].supported &&
             Norm(place(sides[i].from) - place(sides[i - 1].to)) < 1;
    };
    GridPoint pen;
    for (std::size_t i = 0; i < sides.size(); ++i)
    {
      std::string & path = paths[sides[i].supported ? 0 : 1];
      path += continues(i) ? "" : draw('M', pen = place(sides[i].from));
      path +=
        continues(i + 1) && Norm(place(sides[i].to) - pen) < 2 * LineUnits ? "" : draw('L', pen = place(sides[i].to));
    }
  }
  return Text(R"(<div class="sections"><img alt="sections" loading="lazy" width=")",
              2 * picture.Width(),
              R"(" height=")",
              2 * picture.Height(),
              R"(" src="data:image/png;base64,)",
              Base64(PngOf(picture, series.channels >= 3, codecs)),
              R"("><svg viewBox="0 0 )",
              LineUnits * picture.Width(),
              ' ',
              LineUnits * picture.Height(),
              R"("><path class="clear" d=")",
              paths[0],
              R"("/><path class="guessed" d=")",
              paths[1],
              R"("/></svg></div>)");
}
} // namespace cvg
