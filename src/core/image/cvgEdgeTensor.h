// SPDX-License-Identifier: Apache-2.0
#ifndef cvgEdgeTensor_h
#define cvgEdgeTensor_h

#include "image/cvgPyramid.h"

namespace cvg
{
/** A symmetric 2 x 2 matrix at every pixel. */
struct TensorField
{
  Field xx;
  Field xy;
  Field yy;
};

/** The sum over the channels of gradient * gradient^T, after a Gaussian blur. \c sigma is in the spacing's units. */
TensorField
StructureTensor(const Channels & channels, const Spacing & spacing, double sigma);

/** A quantile of the gradient's magnitude. In a mostly flat image it is raised to a share of the maximum. */
double
GradientQuantile(const TensorField & structure, double fraction);

/** The paper's M: for a unit tangent n, sqrt(n^T M n) is 1 where there is no edge and falls towards 0 along one.
 * It is the inverse of I + structure / strength^2, turned a quarter so that it applies to the normal. */
TensorField
EdgeTensor(TensorField structure, double strength);
} // namespace cvg

#endif
