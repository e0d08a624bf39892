// SPDX-License-Identifier: Apache-2.0
#include "geometry/cvgEllipse.h"

#include "geometry/cvgPolygon.h"

#include <Eigen/Cholesky>

namespace cvg
{
namespace
{
/** What keeps the conic through a few points an ellipse. */
constexpr struct
{
  double elongationRidge = 0.02; ///< the penalty on its elongation
  double shiftRidge = 0.25;      ///< and on its shift from the centre
  double farthestReach = 1.65;   ///< its longest semi-axis, in mean distances of the points
} Conic{};

/** The ellipse whose squared semi-axes are the eigenvalues of a symmetric matrix. */
Ellipse
FromShapeMatrix(PlanePoint centre, double xx, double xy, double yy)
{
  const double mean = (xx + yy) / 2;
  const double half = std::hypot((xx - yy) / 2, xy);
  return { centre, std::sqrt(mean + half), std::sqrt(std::max(0.0, mean - half)), std::atan2(2 * xy, xx - yy) / 2 };
}
} // namespace

Ellipse
Ellipse::OfMoments(const PlanePolygon & polygon)
{
  const PlanePoint centre = Centroid(polygon);
  const double     area = Area(polygon);
  double           xx = 0;
  double           xy = 0;
  double           yy = 0;
  for (std::size_t i = 0; i < polygon.size() && area != 0; ++i)
  {
    const PlanePoint a = polygon[i] - centre;
    const PlanePoint b = polygon[(i + 1) % polygon.size()] - centre;
    const double     weight = Cross(a, b) / (3 * area);
    xx += weight * (a.x * a.x + a.x * b.x + b.x * b.x);
    xy += weight * (a.x * a.y + (a.x * b.y + b.x * a.y) / 2 + b.x * b.y);
    yy += weight * (a.y * a.y + a.y * b.y + b.y * b.y);
  }
  return FromShapeMatrix(centre, xx, xy, yy);
}

Ellipse
Ellipse::Through(const PlanePolygon & points, PlanePoint centre)
{
  double scale = 0;
  for (const PlanePoint & point : points)
  {
    scale += Norm(point - centre) / static_cast<double>(points.size());
  }

  // The conic a (x^2 + y^2) + b (x^2 - y^2) + 2 c x y + 2 d x + 2 e y = 1, with a slight ridge on the
  // elongation (b, c) and a firmer one on the shift (d, e).
  using Vector = Eigen::Matrix<double, 5, 1>;
  Eigen::Matrix<double, 5, 5> products = Eigen::Matrix<double, 5, 5>::Zero();
  Vector                      right = Vector::Zero();
  for (const PlanePoint & point : points)
  {
    const auto [x, y] = (1 / scale) * (point - centre);
    const Vector row = (Vector() << x * x + y * y, x * x - y * y, 2 * x * y, 2 * x, 2 * y).finished();
    products += row * row.transpose();
    right += row;
  }
  for (int attempt = 0; attempt < 8; ++attempt)
  {
    auto normal = products;
    for (int i = 1; i < 5; ++i)
    {
      normal(i, i) += std::pow(4, attempt) * (i < 3 ? Conic.elongationRidge : Conic.shiftRidge);
    }
    const Vector c = normal.llt().solve(right);
    const double determinant = c[0] * c[0] - c[1] * c[1] - c[2] * c[2];
    if (c[0] <= 0 || determinant <= 0)
    {
      continue;
    }
    const double     xx = (c[0] - c[1]) / determinant;
    const double     xy = -c[2] / determinant;
    const double     yy = (c[0] + c[1]) / determinant;
    const PlanePoint shift{ -(xx * c[3] + xy * c[4]), -(xy * c[3] + yy * c[4]) };
    const double     size = scale * scale * (1 - Dot(shift, { c[3], c[4] }));
    const Ellipse    ellipse = FromShapeMatrix(centre + scale * shift, size * xx, size * xy, size * yy);
    // A nearly parabolic fit reaches far beyond any point.
    if (ellipse.semiMajor < Conic.farthestReach * scale)
    {
      return ellipse;
    }
  }
  return { centre, scale, scale, 0 };
}

double
Ellipse::Circumference() const
{
  // Ramanujan's second approximation.
  const double h = semiMajor > 0 ? std::pow((semiMajor - semiMinor) / (semiMajor + semiMinor), 2) : 0;
  return Pi * (semiMajor + semiMinor) * (1 + 3 * h / (10 + std::sqrt(4 - 3 * h)));
}

PlanePoint
Ellipse::Stretch(PlanePoint v) const
{
  const PlanePoint major = PlanePoint::Direction(angle);
  return semiMinor * v + (semiMajor - semiMinor) * Dot(v, major) * major;
}

PlanePolygon
Ellipse::Outline(int vertices) const
{
  PlanePolygon outline(vertices);
  for (int i = 0; i < vertices; ++i)
  {
    outline[i] = centre + Stretch(PlanePoint::Direction(2 * Pi * i / vertices));
  }
  return outline;
}
} // namespace cvg
