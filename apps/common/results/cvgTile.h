// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTile_h
#define cvgTile_h

#include "base/cvgRaster.h"
#include "contour/cvgOutline.h"
#include "results/cvgColours.h"

namespace cvg
{
using Picture = Raster<Rgb>;

/** Draws part of one plane into its part of a picture. */
struct Tile
{
  Picture & picture;
  Window    window;
  ImageView image;

  /** The image's pixels that fill the window. */
  Window shown;

  void
  DrawImage() const;

  /** A line that the image does not support is dashed. \c travelled carries the dashes on to the next line. */
  void
  DrawLine(IndexPoint from, IndexPoint to, bool supported, double & travelled) const;

  void
  DrawContour(const Outline & outline) const;

  /** Clicks are drawn as ringed dots, and the many points of a scribble as paint. */
  void
  DrawPoints(const IndexPolygon & points, const Rgb & colour) const;


  GridPoint
  ToPicture(IndexPoint p) const
  {
    return { window.x.begin + (p.x - shown.x.begin + 0.5) * Scale().x - 0.5,
             window.y.begin + (p.y - shown.y.begin + 0.5) * Scale().y - 0.5 };
  }

private:
  /** Picture pixels for each image pixel. */
  IndexPoint
  Scale() const
  {
    return { 1.0 * window.x.Size() / shown.x.Size(), 1.0 * window.y.Size() / shown.y.Size() };
  }

  double
  Stroke() const
  {
    return std::max(0.9, std::max(window.x.Size(), window.y.Size()) / 800.0);
  }

  void
  DrawDisc(GridPoint centre, double radius, const Rgb & colour) const;
};
} // namespace cvg

#endif
