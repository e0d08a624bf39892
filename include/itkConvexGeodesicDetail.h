// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicDetail_h
#define itkConvexGeodesicDetail_h

#include "itkConvexGeodesicEnums.h"
#include "itkConvexGeodesicState.h"
#include "itkDefaultConvertPixelTraits.h"
#include "itkImage.h"
#include "itkPointSet.h"
#include "itkPolyLineParametricPath.h"
#include "itkProcessObject.h"
#include "itkRGBAPixel.h"

#include <array>
#include <functional>
#include <map>
#include <optional>

namespace itk // NOLINT(modernize-concat-nested-namespaces): KWStyle needs this name alone
{
/** All that the filters' templates need of the compiled library. Not part of the public interface.
 *
 * Each function runs on the filter's threads, with its progress and abort, and throws as the filters do. */
namespace ConvexGeodesicDetail
{
using Enums = ConvexGeodesicEnums;
using LiftedImage = Image<float, 3>;
using MaskImage = Image<unsigned char, 2>;

/** The core's defaults, which the library checks these against. */
/**@{*/
constexpr int    DefaultOrientations = 48;
constexpr int    DefaultIterations = 6;
constexpr double DefaultContrast = 3;
constexpr double DefaultRegionWeight = 0.4;
constexpr double DefaultEdgeScale = 1.5;
constexpr double DefaultTubeHalfWidth = 10;
/**@}*/

[[noreturn]] ConvexGeodesic_EXPORT void
ThrowInvalidArgument(const Object & object, const std::string & message);

/** A new "State", "Mesh", "LabelMap" or "Contour..." output; null for any other name. */
template <unsigned int VDimension>
ConvexGeodesic_EXPORT DataObject::Pointer
                      NewOutput(const std::string & name);

/** An image of any pixel type. An alpha channel is left out. */
template <unsigned int VDimension>
struct Pixels
{
  template <typename TImage,
            typename TComponent = typename DefaultConvertPixelTraits<typename TImage::InternalPixelType>::ComponentType>
  explicit Pixels(const TImage & source)
    : image(source)
    , buffer(source.GetBufferPointer())
    , bytes(sizeof(TComponent))
    , isReal(std::is_floating_point_v<TComponent>)
    , isSigned(std::is_signed_v<TComponent>)
    , hasAlpha(std::is_same_v<typename TImage::PixelType, RGBAPixel<TComponent>>)
  {}

  const ImageBase<VDimension> & image;
  const void *                  buffer;
  int                           bytes;
  bool                          isReal;
  bool                          isSigned;
  bool                          hasAlpha;
};

/** Gives a label to \c count pixels of the output's buffer that lie \c stride apart. */
using Painter = std::function<void(std::size_t first, std::size_t stride, int count, int label)>;

template <unsigned int VDimension>
using PointList = std::vector<Point<SpacePrecisionType, VDimension>>;

/** The annotations of a ConvexAnnotatedImageFilter. */
template <unsigned int VDimension>
struct GivenMarks
{
  /** By label: the boundary, inside and outside points, and the box. */
  const std::map<int, std::array<PointList<VDimension>, 4>> & points;
  std::array<const PointSet<float, VDimension> *, 3>          pointSets;
  const Image<unsigned char, VDimension> *                    scribbles;
  const Image<unsigned short, VDimension> *                   markers;
  const Image<unsigned short, VDimension> *                   initial;
  std::optional<Point<SpacePrecisionType, VDimension>>        center;
  std::optional<Vector<SpacePrecisionType, VDimension>>       tangent;
  double                                                      size;
  int                                                         alternative;
  double                                                      landmarkTolerance;
  double                                                      tubeHalfWidth;

  bool
  IsEmpty() const
  {
    return points.empty() && pointSets == decltype(pointSets){} && !scribbles && !markers && !initial && !center;
  }
};

/** The parameters of a ConvexActiveContourImageFilter. */
struct Method
{
  Enums::Model       model;
  bool               convex;
  double             curvatureRadius;
  int                orientations, iterations;
  Enums::Cost        cost;
  double             contrast, regionWeight;
  Enums::RegionModel regionModel;
  bool               refine, useImageGrid;
  Enums::Device      device;
  Enums::Shape       shape;
  int                meshFrame, sliceAxis, firstSlice, lastSlice;
  bool               thirdAxisIsTime;
  double             largestLabel;
  std::vector<int>   channels;
};

template <unsigned int VDimension>
struct Contour
{
  PointList<VDimension> points;
  std::vector<double>   confidence;
  int                   label, slice, frame;
  double                support, area, perimeter, longestDiameter, shortestDiameter, majorAxis, minorAxis;
  Enums::StopReason     stopReason;
};

struct Surface
{
  double volume, area, longestDiameter, sphericity, support;
};

template <unsigned int VDimension>
struct Finding
{
  Enums::Shape          shape;
  std::vector<Surface>  surfaces;
  double                longAxis, shortAxis;
  int                   recistSlice;
  PointList<VDimension> recistPoints;
  bool                  doubtful;
  std::vector<double>   alternatives;

  /** For each channel: the mean, deviation, minimum, maximum and median. */
  std::vector<std::array<double, 5>> intensity{};
};

template <unsigned int VDimension>
struct Results
{
  std::vector<Contour<VDimension>>   contours;
  std::map<int, Finding<VDimension>> objects;
  std::vector<std::string>           warnings;
  unsigned int                       iterations = 0;
};

/** Converted pixels and finished objects, which a later update may reuse. */
struct Memory;

/** Fills the filter's outputs "Contour", "Mesh" and "LabelMap", and sends its iteration events. \c contourOutput
 * gives the path for each contour. */
template <unsigned int VDimension>
ConvexGeodesic_EXPORT void
Segment(ProcessObject &                                                           filter,
        const Pixels<VDimension> &                                                input,
        const GivenMarks<VDimension> &                                            marks,
        const Image<float, VDimension> *                                          probability,
        const Method &                                                            method,
        std::shared_ptr<Memory> &                                                 memory,
        const Painter &                                                           paint,
        const std::function<PolyLineParametricPath<VDimension> *(unsigned int)> & contourOutput,
        Results<VDimension> &                                                     results);

/** Plans a step into \c planned, and gives \c output its grid. */
ConvexGeodesic_EXPORT void
PlanWalls(ProcessObject &             filter,
          const Pixels<2> &           input,
          const GivenMarks<2> &       marks,
          const MaskImage *           region,
          const ConvexGeodesicState * previous,
          bool                        useImageGrid,
          ImageBase<2> &              output,
          ConvexGeodesicState &       planned);

ConvexGeodesic_EXPORT void
DrawWalls(ProcessObject & filter, const ConvexGeodesicState & planned, const Painter & paint);

struct CostSettings
{
  double             contrast, regionWeight, edgeScale;
  Enums::RegionModel regionModel;
  double             tubeHalfWidth;
};

/** The size of the cost's third axis, unless it is set. */
ConvexGeodesic_EXPORT int
OrientationsFor(const ConvexGeodesicState * state);

ConvexGeodesic_EXPORT void
DescribeCost(ProcessObject &             filter,
             const ImageBase<2> &        input,
             const MaskImage *           region,
             const ConvexGeodesicState * state,
             int                         orientations,
             LiftedImage &               output);

ConvexGeodesic_EXPORT void
ComputeCost(ProcessObject &             filter,
            const Pixels<2> &           input,
            const MaskImage *           region,
            const ConvexGeodesicState * state,
            const CostSettings &        settings,
            LiftedImage &               output);

struct DistanceSettings
{
  std::optional<LiftedImage::PointType> seed;
  Enums::Model                          model;
  bool                                  convex;
  double                                curvatureRadius;
  Enums::TurnLimit                      turnLimit;
  Enums::Device                         device;
};

ConvexGeodesic_EXPORT void
CheckCostAndWalls(ProcessObject & filter, const LiftedImage & cost, const MaskImage * walls);

ConvexGeodesic_EXPORT void
ComputeDistance(ProcessObject &             filter,
                const LiftedImage &         cost,
                const MaskImage *           walls,
                const ConvexGeodesicState * state,
                const DistanceSettings &    settings,
                LiftedImage &               output);

ConvexGeodesic_EXPORT bool
IsDeviceAvailable();

/** Gives an image the geometry of the first two axes of another. */
template <unsigned int VFrom, unsigned int VTo>
ConvexGeodesic_EXPORT void
CopyPlaneGeometry(const ImageBase<VFrom> & from, ImageBase<VTo> & to);

/** Returns the contour and the distance at its end. */
ConvexGeodesic_EXPORT std::pair<PointList<2>, double>
                      TracePath(ProcessObject &                               filter,
                                const LiftedImage &                           distance,
                                const ConvexGeodesicState *                   state,
                                const std::optional<LiftedImage::PointType> & end,
                                const Painter &                               paint);

ConvexGeodesic_EXPORT Results<2>
                      FinishContour(ProcessObject &             filter,
                                    const Pixels<2> &           input,
                                    const ConvexGeodesicState * state,
                                    const Painter &             paint);
} // namespace ConvexGeodesicDetail
} // namespace itk

#endif
