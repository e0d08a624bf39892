// SPDX-License-Identifier: Apache-2.0
#include "growth/cvgWarpFit.h"

#include "base/cvgQuantile.h"

#include <Eigen/Cholesky>

namespace cvg
{
namespace
{
/** Standard deviations of what is expected before the scans are compared. */
constexpr struct
{
  double move = 1; ///< in radii, for each step
  double turn = 0.1;
  double stretch = 0.08;
  double swelling = 0.18;
  double gain = 0.3;
  double blur = 0.15;   ///< a difference in sharpness, as a share of the second differences
  double click = 0.005; ///< in radii
} Expected{};

/** The variance of a sample's difference is that near it, plus these. */
constexpr struct
{
  double least = 0.0025; ///< as a share of the shell's variance
  double typical = 0.3;  ///< times the median over the directions
  double own = 0.25;     ///< times its own square
} Misfit{};

/** The factors on lengths that a warp stays within. */
constexpr struct
{
  double least = 0.2;
  double most = 3.5;
} Sizes{};

/** Where each kind of unknown begins. */
enum Unknown : int
{
  Offset = 0,
  Gain = 1,
  Blur = 2,
  Move = 5,
  Size = 8,
  Stretch = 9,
  Swelling = 18,
  Unknowns = Swelling + Knots::Count
};

float
SlopeProduct(const Shell::Reading & a, const Shell::Reading & b)
{
  return a.slope[0] * b.slope[0] + a.slope[1] * b.slope[1] + a.slope[2] * b.slope[2];
}

Knots::Values
AgreementIn(const Shell & shell, Span layers)
{
  const auto &  all = shell.samples;
  Knots::Values common =
    MeansNearKnots(shell, layers, [&](std::size_t i) { return 2 * SlopeProduct(all[i].first, all[i].later); });
  const Knots::Values each = MeansNearKnots(shell, layers, [&](std::size_t i) {
    return SlopeProduct(all[i].first, all[i].first) + SlopeProduct(all[i].later, all[i].later);
  });
  std::transform(
    common.begin(), common.end(), each.begin(), common.begin(), [](float a, float b) { return a > 0 ? a / b : 0; });
  return common;
}

struct WarpFitter
{
  const Lesion &                 lesion;
  Shell &                        shell;
  const std::vector<LaterMark> & marks;
  int                            unknowns;
  Warp &                         warp;

  /** The offset, the gain and the blurs, as last found. */
  Eigen::Matrix<float, Move, 1> look = Eigen::Matrix<float, Move, 1>::Zero();

  /** What each unknown of the warp takes from a difference that grows by \c slope with the later point. */
  void
  FillMotion(VolumePoint vector, VolumePoint slope, const Knots::Values & shares, float * column) const
  {
    const double swollen = std::exp(Knots::Blend(shares, warp.swelling));
    const auto   outward = static_cast<float>(-Dot(slope, vector));
    column[Size] = outward;
    for (int axis = 0; axis < 3; ++axis)
    {
      column[Move + axis] = static_cast<float>(-slope[axis] / swollen);
    }
    for (int i = 0; i < 9 && unknowns > Stretch; ++i)
    {
      column[Stretch + i] = static_cast<float>(-slope[i % 3] * vector[i / 3]);
    }
    for (int knot = 0; Swelling + knot < unknowns; ++knot)
    {
      column[Swelling + knot] = outward * shares[knot];
    }
  }

  /** For each sample, one over the standard deviation of its difference, allowing for its likeness to its neighbours.
   */
  std::vector<float>
  Precisions(const Eigen::RowVectorXf & residuals) const
  {
    const auto squared = [&](std::size_t i) {
      return residuals[static_cast<Eigen::Index>(i)] * residuals[static_cast<Eigen::Index>(i)];
    };
    const Knots::Values overall = MeansNearKnots(shell, { 0, Shell::Layers }, squared);
    const double least = Misfit.typical * Quantile(std::vector(overall.begin(), overall.end()), 0.5) + Misfit.least;
    const double cell = std::pow(2 * std::sqrt(Pi), 3) * shell.resolution.x * shell.resolution.y * shell.resolution.z;
    std::vector<float> precisions(shell.samples.size());
    for (int first = 0; first < Shell::Layers; first += 3)
    {
      const Knots::Values variances = MeansNearKnots(shell, { first, first + 3 }, squared);
      const Knots::Values agreement = AgreementIn(shell, { first, first + 3 });
      for (std::size_t ray = 0; ray < shell.rays.size(); ++ray)
      {
        const Shell::Ray & own = shell.rays[ray];
        const double       variance = least + Knots::Blend(own.shares, variances);
        const double       share = std::min(1.0, own.sampleVolume / cell) * Knots::Blend(own.shares, agreement);
        for (std::size_t i = ray * Shell::Layers + first; i < ray * Shell::Layers + first + 3; ++i)
        {
          precisions[i] =
            static_cast<float>(std::sqrt(share * shell.samples[i].weight / (variance + Misfit.own * squared(i))));
        }
      }
    }
    return precisions;
  }

  /** A column for each sample and mark: what the unknowns take from it, and last its difference. */
  Eigen::MatrixXf
  Equations() const
  {
    const auto         count = static_cast<Eigen::Index>(shell.samples.size());
    Eigen::MatrixXf    columns = Eigen::MatrixXf::Zero(unknowns + 1, count + static_cast<Eigen::Index>(marks.size()));
    Eigen::RowVectorXf residuals(count);
    for (Eigen::Index i = 0; i < count; ++i)
    {
      // With the mean of the two scans as the model, neither one's noise biases the gain or the blur.
      const auto & [vector, window, first, later, weight] = shell.samples[i];
      float *     column = &columns(0, i);
      VolumePoint slope;
      column[Offset] = 1;
      column[Gain] = (first.value + later.value) / 2;
      for (int axis = 0; axis < 3; ++axis)
      {
        column[Blur + axis] = (first.bend[axis] + later.bend[axis]) / 2;
        slope[axis] = (first.slope[axis] + later.slope[axis]) / 2;
      }
      FillMotion(vector, slope, shell.rays[i / Shell::Layers].shares, column);
      column[unknowns] = later.value - first.value;
      residuals[i] = column[unknowns] - look.dot(columns.col(i).head<Move>());
    }
    const std::vector<float> precisions = Precisions(residuals);
    for (Eigen::Index i = 0; i < count; ++i)
    {
      columns.col(i) *= precisions[i];
    }
    for (std::size_t i = 0; i < marks.size(); ++i)
    {
      FillMark(marks[i], &columns(0, count + static_cast<Eigen::Index>(i)));
    }
    return columns;
  }

  void
  FillMark(const LaterMark & mark, float * column) const
  {
    const auto [onSurface, beyond] = lesion.Nearest(warp.Back(mark.point));
    const VolumePoint spoke = onSurface - lesion.frame.centre;
    const double      radius = lesion.frame.Radius();

    // An inside or an outside point is cleared by a little, and held there.
    const double margin = 0.05 * radius;
    const double miss = beyond + (mark.side == Side::Inside ? margin : mark.side == Side::Outside ? -margin : 0);
    if (mark.side == Side::Inside ? miss > -margin / 2 : mark.side != Side::Outside || miss < margin / 2)
    {
      const double precision = 1 / (Expected.click * radius);
      FillMotion(spoke, -precision * Unit(spoke), Knots::SharesAt(lesion.frame.ToBall(onSurface)), column);
      column[unknowns] = static_cast<float>(precision * miss);
    }
  }

  void
  AddExpectations(Eigen::MatrixXd & normal, Eigen::VectorXd & right) const
  {
    const auto expect = [&](int unknown, double deviation, double present) {
      normal(unknown, unknown) += 1 / (deviation * deviation);
      right[unknown] -= present / (deviation * deviation);
    };
    expect(Offset, 1, 0);
    expect(Gain, Expected.gain, 0);
    expect(Size, 1, 0);
    for (int axis = 0; axis < 3; ++axis)
    {
      expect(Blur + axis, Expected.blur, 0);
      expect(Move + axis, Expected.move * lesion.frame.Radius(), 0);
    }
    for (int i = 0; i < 9 && unknowns > Stretch; ++i)
    {
      const double present = warp.stretch.axes[i / 3][i % 3] / warp.Size() - (i / 3 == i % 3 ? 1 : 0);
      expect(Stretch + i, i / 3 == i % 3 ? Expected.stretch : Expected.turn, present);
    }
    for (int knot = 0; Swelling + knot < unknowns; ++knot)
    {
      expect(Swelling + knot, Expected.swelling, warp.swelling[knot]);
    }
  }

  /** What each unknown adds to the logarithm of the volume. */
  Eigen::VectorXd
  VolumeSlopes() const
  {
    Eigen::VectorXd slopes = Eigen::VectorXd::Zero(Unknowns);
    slopes[Size] = 3;
    slopes[Stretch] = slopes[Stretch + 4] = slopes[Stretch + 8] = 1;
    const double volume = Volume(lesion.mesh);
    for (const Shell::Ray & ray : shell.rays)
    {
      for (int knot = 0; knot < Knots::Count; ++knot)
      {
        slopes[Swelling + knot] += 3 * ray.volume / volume * ray.shares[knot];
      }
    }
    return slopes.head(unknowns);
  }

  /** Returns the deviation of the volume's logarithm. */
  double
  Step()
  {
    const Eigen::MatrixXf columns = Equations();
    Eigen::MatrixXf       products = Eigen::MatrixXf::Zero(unknowns + 1, unknowns + 1);
    products.selfadjointView<Eigen::Lower>().rankUpdate(columns);
    Eigen::MatrixXd normal = products.topLeftCorner(unknowns, unknowns).cast<double>();
    Eigen::VectorXd right = products.row(unknowns).head(unknowns).transpose().cast<double>();
    AddExpectations(normal, right);
    const Eigen::LDLT<Eigen::MatrixXd> factors(normal);
    Eigen::VectorXd                    step = Eigen::VectorXd::Zero(Unknowns);
    step.head(unknowns) = factors.solve(right);
    if (!step.allFinite())
    {
      return Infinity;
    }
    look = step.head<Move>().cast<float>();

    // The slopes only hold for about as far as the scans are blurred.
    const double most = std::max(0.15, Norm(shell.resolution) / lesion.frame.Radius());
    step *= std::min(1.0,
                     std::min(most, 0.3) / std::max(step.segment<3>(Move).norm() / lesion.frame.Radius(),
                                                    step.tail(Unknowns - Size).cwiseAbs().maxCoeff()));
    step[Size] = std::clamp(step[Size], std::log(Sizes.least / warp.Size()), std::log(Sizes.most / warp.Size()));
    warp.place = warp.place + warp.Linear().Turn({ step[Move], step[Move + 1], step[Move + 2] });
    Affine change;
    for (int i = 0; i < 9; ++i)
    {
      change.axes[i / 3][i % 3] = (change.axes[i / 3][i % 3] + step[Stretch + i]) * std::exp(step[Size]);
    }
    warp.stretch = warp.stretch.After(change);
    for (int knot = 0; knot < Knots::Count; ++knot)
    {
      warp.swelling[knot] += static_cast<float>(step[Swelling + knot]);
    }
    const Eigen::VectorXd slopes = VolumeSlopes();
    return std::sqrt(slopes.dot(factors.solve(slopes)));
  }
};
} // namespace

double
FitWarp(const Lesion & lesion, Shell & shell, const std::vector<LaterMark> & marks, const FitPlan & plan, Warp & warp)
{
  WarpFitter fitter{ lesion, shell, marks, plan.bends ? Unknowns : Stretch, warp };
  double     deviation = Infinity;
  shell.Read(warp);
  for (int i = 0; i < plan.iterations; ++i)
  {
    deviation = fitter.Step();
    shell.Read(warp);
  }
  return deviation;
}

Knots::Values
Agreement(const Shell & shell)
{
  return AgreementIn(shell, { 0, Shell::Layers });
}
} // namespace cvg
