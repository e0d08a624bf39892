// SPDX-License-Identifier: Apache-2.0
#ifndef cvgTestSupport_h
#define cvgTestSupport_h

#include "geometry/cvgEllipse.h"
#include "geometry/cvgPolygon.h"
#include "geometry/cvgRasterize.h"
#include "image/cvgImageView.h"

#include <gtest/gtest.h>

#include <random>

namespace cvg::test
{
template <typename T>
ImageView
ViewOf(const Raster<T> & pixels, Spacing spacing = {})
{
  const std::ptrdiff_t size = sizeof(T);
  return { reinterpret_cast<const char *>(pixels.begin()),
           &ImageView::Read<T>,
           pixels.Width(),
           pixels.Height(),
           1,
           size,
           size * pixels.Width(),
           size,
           spacing };
}

/** Expects an exception whose message holds a phrase. */
template <typename TError, typename TFunction>
void
ExpectError(const TFunction & function, const std::string & phrase)
{
  try
  {
    function();
    ADD_FAILURE() << "no error; expected one about: " << phrase;
  }
  catch (const TError & error)
  {
    EXPECT_NE(std::string(error.what()).find(phrase), std::string::npos) << error.what();
  }
}

/** Seeded numbers that are the same with every standard library. */
class Random
{
public:
  explicit Random(unsigned int seed)
    : m_Engine(seed)
  {}

  double
  Uniform(double low, double high)
  {
    return low + (high - low) * (static_cast<double>(m_Engine()) + 0.5) / 4294967296.0;
  }
  int
  Integer(int low, int high)
  {
    return static_cast<int>(std::floor(Uniform(low, high + 1)));
  }

  double
  Normal()
  {
    const double radius = std::sqrt(-2 * std::log(Uniform(0, 1)));
    return radius * std::cos(Uniform(0, 2 * Pi));
  }

private:
  std::mt19937 m_Engine;
};

inline PlanePoint
OnEllipse(const Ellipse & ellipse, double angle, double scale = 1)
{
  return ellipse.centre + scale * ellipse.Stretch(PlanePoint::Direction(angle));
}

/** A bright ellipse on a dark ground, antialiased, with Gaussian noise. */
struct Scene
{
  Ellipse ellipse;
  Field   pixels;
  Spacing spacing;

  Scene(int width, int height, const Ellipse & shape, double noise = 0, Spacing pixelSize = {}, unsigned int seed = 1)
    : ellipse(shape)
    , pixels(width, height)
    , spacing(pixelSize)
  {
    constexpr int fine = 4;
    const auto    toFine = [&](PlanePoint p) {
      return fine * (spacing.ToIndex(p) + IndexPoint{ 0.5, 0.5 }) - IndexPoint{ 0.5, 0.5 };
    };
    ForEachRun(Map(ellipse.Outline(720), toFine), fine * width, fine * height, [&](int y, Span run) {
      for (int x = run.begin; x < run.end; ++x)
      {
        pixels(x / fine, y / fine) += 1.0F / (fine * fine);
      }
    });
    Random random(seed);
    for (float & value : pixels)
    {
      value += noise > 0 ? static_cast<float>(noise * random.Normal()) : 0;
    }
  }

  ImageView
  View() const
  {
    return ViewOf(pixels, spacing);
  }
  IndexPoint
  At(double angle, double scale = 1) const
  {
    return spacing.ToIndex(OnEllipse(ellipse, angle, scale));
  }
  IndexPolygon
  FourClicks() const
  {
    return { At(0.5), At(3.7), At(2.0), At(5.2) };
  }
  IndexPolygon
  Truth() const
  {
    return Map(ellipse.Outline(720), [&](PlanePoint p) { return spacing.ToIndex(p); });
  }
};

/** Of two convex polygons. */
template <typename S>
double
Jaccard(const Polygon<S> & a, const Polygon<S> & b)
{
  Polygon<S> both = a;
  for (std::size_t i = 0; i < b.size(); ++i)
  {
    const Point<S> normal = TurnRight(b[(i + 1) % b.size()] - b[i]);
    both = Clip(both, normal, Dot(b[i], normal));
  }
  return Area(both) / (Area(a) + Area(b) - Area(both));
}

/** A polygon that only turns left, and by 2 pi in all, is closed, simple and convex. */
template <typename S>
void
ExpectConvex(const Polygon<S> & polygon)
{
  ASSERT_GE(polygon.size(), 3U);
  double total = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i)
  {
    const Point<S> in = polygon[(i + 1) % polygon.size()] - polygon[i];
    const Point<S> out = polygon[(i + 2) % polygon.size()] - polygon[(i + 1) % polygon.size()];
    ASSERT_GT(Cross(in, out), 0) << "at vertex " << i;
    total += std::atan2(Cross(in, out), Dot(in, out));
  }
  EXPECT_NEAR(total, 2 * Pi, 1e-6);
}
} // namespace cvg::test

#endif
