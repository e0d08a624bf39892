// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicEnums_h
#define itkConvexGeodesicEnums_h

#include "ConvexGeodesicExport.h"

#include <cstdint>
#include <ostream>

namespace itk
{
/** \class ConvexGeodesicEnums
 * \brief The choices that the ConvexGeodesic filters offer.
 * \ingroup ConvexGeodesic
 */
class ConvexGeodesicEnums
{
public:
  /** \class Model
   * How a path pays for its curvature.
   * \ingroup ConvexGeodesic */
  enum class Model : std::uint8_t
  {
    Elastica,   ///< quadratically, which gives the smoothest contours
    ReedsShepp, ///< about linearly, which allows corners
    Dubins,     ///< not at all, but the curvature radius bounds it, up to the relaxation of the scheme
    Randers     ///< not at all, and without convexity; for comparison
  };

  /** \class Cost
   * What a contour pays for where it runs.
   * \ingroup ConvexGeodesic */
  enum class Cost : std::uint8_t
  {
    Adaptive, ///< learnt from the marks, with a preference for the smooth shape through them
    Paper     ///< the paper's edge and region velocities
  };

  /** \class RegionModel
   * How the paper's region term describes the inside and the outside.
   * \ingroup ConvexGeodesic */
  enum class RegionModel : std::uint8_t
  {
    GaussianMixture,
    PiecewiseConstant
  };

  /** \class TurnLimit
   * What keeps a path of a convex model from turning more than once.
   * \ingroup ConvexGeodesic */
  enum class TurnLimit : std::uint8_t
  {
    AngularWall, ///< a wall at the seed's orientation, which allows the fast ordered sweep
    Accumulated, ///< the total curvature, carried along by fast marching
    Unlimited
  };

  /** \class Device
   * Where distances are computed. Auto takes a CUDA device where that should be faster, and the CPU if it fails.
   * \ingroup ConvexGeodesic */
  enum class Device : std::uint8_t
  {
    CPU,
    CUDA,
    Auto
  };

  /** \class Shape
   * What an object should be, or was, found as.
   * \ingroup ConvexGeodesic */
  enum class Shape : std::uint8_t
  {
    Auto,  ///< only a request: a solid, unless the marks, the settings or the image call for a stack
    Solid, ///< one convex solid
    Stack, ///< convex contours that follow each other from slice to slice
    Plane  ///< only a result: a contour in an image, or in each frame of a film
  };

  /** \class StopReason
   * Why an evolution ended.
   * \ingroup ConvexGeodesic */
  enum class StopReason : std::uint8_t
  {
    Stable,
    IterationLimit,
    NoFurtherLoop ///< an iteration found no loop near the previous contour, which was kept
  };

  /** \class Finding
   * What a later image shows of a lesion.
   * \ingroup ConvexGeodesic */
  enum class Finding : std::uint8_t
  {
    Found,
    Merged, ///< part of its boundary is lost in something like it
    Cut,    ///< the image ends within it
    Gone,
    OutOfView,
    NotFound, ///< neither it nor its surroundings were recognised
    Ambiguous ///< what was measured may be another object
  };

  /** \class Verdict
   * Whether a volume has changed by more than a factor of 1.25.
   * \ingroup ConvexGeodesic */
  enum class Verdict : std::uint8_t
  {
    Grown,
    Shrunk,
    Unchanged,
    Gone,
    Unclear
  };

  /** \class Response
   * RECIST 1.1's response of the target lesions.
   * \ingroup ConvexGeodesic */
  enum class Response : std::uint8_t
  {
    Complete,
    Partial,
    Stable,
    Progressive,
    NotEvaluable
  };
};

/** Print an enumerator's name. */
/**@{*/
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Model value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Cost value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::RegionModel value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::TurnLimit value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Device value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::StopReason value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Shape value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Finding value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Verdict value);
ConvexGeodesic_EXPORT std::ostream &
                      operator<<(std::ostream & out, ConvexGeodesicEnums::Response value);
/**@}*/
} // namespace itk

#endif
