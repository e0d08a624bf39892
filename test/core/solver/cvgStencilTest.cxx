// SPDX-License-Identifier: Apache-2.0
#include "solver/stencils/cvgStencil.h"

#include "base/cvgError.h"
#include "core/solver/cvgTestProblems.h"
#include "solver/stencils/cvgSelling.h"

namespace cvg::test
{
template <std::size_t D>
void
ExpectDecomposes(Random & random)
{
  SymmetricMatrix<D> matrix{};
  for (std::size_t n = 0; n < D; ++n)
  {
    std::array<double, D> v{};
    std::generate(v.begin(), v.end(), [&] { return random.Normal() * (n == 0 ? 1 : 0.05); });
    for (std::size_t i = 0; i < D * D; ++i)
    {
      matrix[i / D][i % D] += v[i / D] * v[i % D];
    }
  }
  for (const auto & [offset, weight] : SellingDecomposition<D>(matrix))
  {
    EXPECT_GE(weight, 0);
    for (std::size_t i = 0; i < D * D; ++i)
    {
      matrix[i / D][i % D] -= weight * offset[i / D] * offset[i % D];
    }
  }
  for (std::size_t i = 0; i < D * D; ++i)
  {
    EXPECT_NEAR(matrix[i / D][i % D], 0, 1e-8);
  }
}

TEST(Selling, RebuildsAnisotropicMatrices)
{
  Random random(1);
  for (int i = 0; i < 200; ++i)
  {
    ExpectDecomposes<2>(random);
    ExpectDecomposes<3>(random);
  }
}

TEST(Stencil, ConvexModelsHaveNoCyclesAndClassicalOnesDo)
{
  for (const Model model : Models)
  {
    for (const int orientations : { 16, 32, 48, 60, 64, 96, 128 })
    {
      for (const double radius : { 1.0, 4.0, 9.55, 25.0, 160.0 })
      {
        EXPECT_TRUE(Stencil({ model, true, radius, orientations }).CanBeSwept()) << orientations << ' ' << radius;
      }
    }
    EXPECT_FALSE(Stencil({ model, false }).CanBeSwept());
  }
}

TEST(Stencil, RefusesImpossibleSettings)
{
  ExpectError<InputError>([] { Stencil({ Model::Dubins, true, -1 }); }, "curvature radius");
  ExpectError<InputError>([] { Stencil({ Model::Dubins, true, 5, 3 }); }, "3 orientations");
  ExpectError<InputError>([] { Stencil({ Model::Dubins, true, 5, 60, { 0, 1 } }); }, "spacing");
}
} // namespace cvg::test
