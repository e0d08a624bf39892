// SPDX-License-Identifier: Apache-2.0
#include "results/cvgTile.h"

#include "image/cvgPyramid.h"

namespace cvg
{
void
Tile::DrawImage() const
{
  ImageView part = image;
  part.data += shown.x.begin * image.strideX + shown.y.begin * image.strideY;
  part.width = shown.x.Size();
  part.height = shown.y.Size();
  const auto [black, white] = DisplayRange(part);
  const IndexPoint scale = Scale();
  IndexPolygon     points;
  for (int y = 0; y < window.y.Size(); ++y)
  {
    for (int x = 0; x < window.x.Size(); ++x)
    {
      points.push_back({ shown.x.begin + (x + 0.5) / scale.x - 0.5, shown.y.begin + (y + 0.5) / scale.y - 0.5 });
    }
  }
  const Channels values = Pyramid(image).Sample(points, window.x.Size(), 1 / std::max(scale.x, scale.y));
  for (int y = 0; y < window.y.Size(); ++y)
  {
    for (int x = 0; x < window.x.Size(); ++x)
    {
      for (int c = 0; c < 3; ++c)
      {
        const float level = (values[image.channels >= 3 ? c : 0](x, y) - black) / (white - black);
        picture(window.x.begin + x, window.y.begin + y)[c] =
          level > 0 ? static_cast<std::uint8_t>(255 * std::min(1.0F, level)) : 0;
      }
    }
  }
}

void
Tile::DrawDisc(GridPoint centre, double radius, const Rgb & colour) const
{
  for (int y = Round(centre.y - radius); y <= Round(centre.y + radius); ++y)
  {
    for (int x = Round(centre.x - radius); x <= Round(centre.x + radius); ++x)
    {
      const double cover = std::clamp(radius + 0.5 - Norm(GridPoint{ 1.0 * x, 1.0 * y } - centre), 0.0, 1.0);
      for (int c = 0; c < 3 && window.x.Contains(x) && window.y.Contains(y); ++c)
      {
        picture(x, y)[c] = static_cast<std::uint8_t>(Round(cover * colour[c] + (1 - cover) * picture(x, y)[c]));
      }
    }
  }
}

void
Tile::DrawLine(IndexPoint from, IndexPoint to, bool supported, double & travelled) const
{
  const GridPoint side = ToPicture(to) - ToPicture(from);
  const int       steps = static_cast<int>(Norm(side) / 0.7) + 1;
  for (int step = 0; step < steps; ++step)
  {
    travelled += Norm(side) / steps / Stroke();
    if (supported || std::fmod(travelled, 11) < 6)
    {
      DrawDisc(
        ToPicture(from) + (1.0 * step / steps) * side, Stroke(), supported ? Colours::Supported : Colours::Bridged);
    }
  }
}

void
Tile::DrawContour(const Outline & outline) const
{
  double travelled = 0;
  for (std::size_t i = 0; i < outline.contour.size(); ++i)
  {
    DrawLine(outline.contour[i], outline.contour[(i + 1) % outline.contour.size()], outline.IsSupported(i), travelled);
  }
}

void
Tile::DrawPoints(const IndexPolygon & points, const Rgb & colour) const
{
  const bool scribble = points.size() > 30;
  for (const IndexPoint & point : points)
  {
    if (!scribble)
    {
      DrawDisc(ToPicture(point), 4.5 * Stroke(), { 0, 0, 0 });
    }
    DrawDisc(ToPicture(point), scribble ? std::max(0.7, Scale().x * 0.7) : 3.3 * Stroke(), colour);
  }
}
} // namespace cvg
