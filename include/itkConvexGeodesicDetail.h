// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicDetail_h
#define itkConvexGeodesicDetail_h

#include "itkConvexGeodesicEnums.h"
#include "itkConvexGeodesicMacros.h"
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
#include <set>
#include <variant>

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

/** The options that were set, by the names that all interfaces share. */
using Choice =
  std::variant<std::monostate, bool, int, double, std::string, std::vector<double>, std::vector<std::string>>;
using Choices = std::map<std::string, Choice>;

/** An option as it was set, or else its default. A word counts by its place, and none as -1. */
ConvexGeodesic_EXPORT double
NumberOf(const Choices & choices, const std::string & name);

/** A list that was set, or else an empty one. */
template <typename T>
std::vector<T>
ListOf(const Choices & choices, const std::string & name)
{
  const auto found = choices.find(name);
  return found != choices.end() && found->second != Choice() ? std::get<std::vector<T>>(found->second)
                                                             : std::vector<T>();
}

/** Sets an option, and returns whether that changed its value. */
ConvexGeodesic_EXPORT bool
Choose(Choices & choices, const std::string & name, const Choice & value);

ConvexGeodesic_EXPORT std::string
                      SoftwareVersion();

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

/** The marks and options of a ConvexAnnotatedImageFilter. */
template <unsigned int VDimension>
struct GivenRequest
{
  /** By label: the boundary, inside and outside points, and the box. */
  const std::map<int, std::array<PointList<VDimension>, 4>> & points;
  std::array<const PointSet<float, VDimension> *, 3>          pointSets;
  const Image<unsigned char, VDimension> *                    scribbles;
  const DataObject *                                          markers;
  const DataObject *                                          initial;
  const Image<float, VDimension> *                            probability;
  std::optional<Point<SpacePrecisionType, VDimension>>        center;
  std::optional<Vector<SpacePrecisionType, VDimension>>       tangent;
  const Choices &                                             options;
  const std::map<int, Choices> &                              ownOptions;

  bool
  IsEmpty() const
  {
    return points.empty() && pointSets == decltype(pointSets){} && !scribbles && !markers && !initial && !probability &&
           !center;
  }
};

struct Findings;

/** What an update found. A measurement is a list of numbers, and throws InvalidArgumentError if there is none. */
struct ConvexGeodesic_EXPORT Results
{
  std::shared_ptr<const Findings> findings{};
  unsigned int                    contours = 0;
  std::vector<std::string>        warnings{};
  unsigned int                    iterations = 0;

  /** The greatest number stands for the first object's key contour. */
  std::vector<double>
  OfContour(const Object & filter, const std::string & name, unsigned int contour) const;

  /** \c part is a frame or a channel; by default the key contour's frame, and the first channel. */
  std::vector<double>
  OfObject(const Object & filter, const std::string & name, int label, std::optional<unsigned int> part = {}) const;
};

template <unsigned int VDimension>
PointList<VDimension>
AsPoints(const std::vector<double> & coordinates)
{
  PointList<VDimension> points(coordinates.size() / VDimension);
  for (std::size_t i = 0; i < coordinates.size(); ++i)
  {
    points[i / VDimension][i % VDimension] = coordinates[i];
  }
  return points;
}

/** Converted pixels and finished objects, which a later update may reuse. */
struct Memory;

/** Fills the filter's outputs "Contour", "Mesh" and "LabelMap", and sends its iteration events. \c contourOutput
 * gives the path for each contour. */
template <unsigned int VDimension>
ConvexGeodesic_EXPORT void
Segment(ProcessObject &                                                           filter,
        const Pixels<VDimension> &                                                input,
        const GivenRequest<VDimension> &                                          given,
        double                                                                    largestLabel,
        std::shared_ptr<Memory> &                                                 memory,
        const Painter &                                                           paint,
        const std::function<PolyLineParametricPath<VDimension> *(unsigned int)> & contourOutput,
        Results &                                                                 results);

/** What a ConvexFollowUpImageFilter is given. */
struct GivenVisit
{
  Pixels<3> earlier;
  Pixels<3> mask;
  Pixels<3> later;
  /** By label: the boundary, inside and outside points on the later image. */
  const std::map<int, std::array<PointList<3>, 3>> & points;
  const std::set<int> &                              nodes;
  /** May be empty. */
  std::function<Point<double, 3>(const Point<double, 3> &)> transform;
  double                                                    days;
};

/** RECIST's sums at the two visits, and the response. */
struct Targets
{
  double          earlierSum = NAN;
  double          laterSum = NAN;
  Enums::Response response = Enums::Response::NotEvaluable;
};

ConvexGeodesic_EXPORT std::pair<Results, Targets>
                      Follow(ProcessObject & filter, const GivenVisit & given, const Painter & paint);

/** Plans an iteration into \c planned, and gives \c output its grid. */
ConvexGeodesic_EXPORT void
PlanWalls(ProcessObject &             filter,
          const Pixels<2> &           input,
          const GivenRequest<2> &     given,
          const MaskImage *           region,
          const ConvexGeodesicState * previous,

          ImageBase<2> &        output,
          ConvexGeodesicState & planned);

ConvexGeodesic_EXPORT void
DrawWalls(ProcessObject & filter, const ConvexGeodesicState & planned, const Painter & paint);

/** The size of the cost's third axis. */
ConvexGeodesic_EXPORT int
OrientationsFor(const ConvexGeodesicState * state, const Choices & own);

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
            const Choices &             own,
            LiftedImage &               output);

ConvexGeodesic_EXPORT void
CheckCostAndWalls(ProcessObject & filter, const LiftedImage & cost, const MaskImage * walls);

ConvexGeodesic_EXPORT void
ComputeDistance(ProcessObject &                               filter,
                const LiftedImage &                           cost,
                const MaskImage *                             walls,
                const ConvexGeodesicState *                   state,
                const std::optional<LiftedImage::PointType> & seed,
                Enums::TurnLimit                              turnLimit,
                const Choices &                               own,
                LiftedImage &                                 output);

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

ConvexGeodesic_EXPORT Results
FinishContour(ProcessObject &             filter,
              const Pixels<2> &           input,
              const ConvexGeodesicState * state,
              const Painter &             paint);
} // namespace ConvexGeodesicDetail
} // namespace itk

#endif
