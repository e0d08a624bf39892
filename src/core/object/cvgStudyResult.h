// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStudyResult_h
#define cvgStudyResult_h

#include "contour/cvgOutline.h"
#include "geometry/cvgSolidMeasurements.h"
#include "object/cvgChange.h"
#include "object/cvgObject.h"

namespace cvg
{
/** An object's outline in one plane. */
struct Section
{
  Plane   plane;
  Outline outline;

  /** Whether the marks in this plane started it, and not a neighbour. */
  bool annotated = false;

  std::vector<Position>
  Contour() const
  {
    return Map(outline.contour, [this](IndexPoint p) { return plane.Lift(p); });
  }
};

inline const char *
NameOf(Shape shape)
{
  return shape == Shape::Plane ? "plane" : shape == Shape::Solid ? "solid" : "stack";
}

/** An object's closed surface in one frame. */
struct Surface
{
  TriangleMesh mesh;

  /** For each vertex, as in Outline. */
  std::vector<double> confidence;

  /** The share of the area with a confidence of at least one half. */
  double support = 0;

  SolidMeasurements measurements;

  /** Within a solid's surface, or a stack's areas times the slice spacing. */
  double volume = measurements.volume;

  /** Whether it is sure to be. */
  bool isConvex = false;

  /** Its places are the vertices. */
  Uncertainty uncertainty{};
};

/** RECIST's measures: the longest diameter in any axial slice, and the longest chord at right angles to it there. */
struct RecistAxes
{
  struct Axis
  {
    double                  length = 0;
    std::array<Position, 2> ends{};
  };

  Plane plane;
  Axis  longAxis;
  Axis  shortAxis;
};

/** Of one channel's finite values in an object's pixels. The deviation is the population's, as IBSI defines it. */
struct Intensity
{
  double mean = NAN;
  double deviation = NAN;
  double minimum = NAN;
  double maximum = NAN;
  double median = NAN;
};

/** What PET shows of an object. */
struct Uptake
{
  /** The highest mean SUV in a ball of 1 mL round any of its voxels: IBSI's global intensity peak. */
  double peak = NAN;
  /** Of its voxels that reach the threshold, and that times their mean SUV. */
  double metabolicVolume = 0;
  double glycolysis = 0;
};

struct ObjectResult
{
  int         label = 1;
  std::string name;

  /** By frame, then by slice. With dents a slice may have several, the largest first. */
  std::vector<Section> sections{};

  Warnings warnings{};

  Shape shape = Shape::Plane;

  /** One for each frame. Empty unless the series has slices. */
  std::vector<Surface> surfaces{};

  /** In the frame of Key(). A stack is measured in its own slices, and a plane in Key() alone. */
  RecistAxes recist{};

  /** Whether the user should look at it before using it. The warnings say why. */
  bool doubtful = false;

  /** Where one more boundary point would help most: an index for each axis of the image. */
  std::vector<double> nextClick{};

  /** Another alternative of the marks: its number, and its rough longest diameter in the plane of Key(). */
  struct Unchosen
  {
    int    number = 1;
    double longestDiameter = 0;
  };

  /** Best first. */
  std::vector<Unchosen> alternatives{};

  /** For every channel, chosen or not, in the frame of Key(). */
  std::vector<Intensity> intensity{};

  /** In the same frame, if the image is a volume in SUV. */
  std::optional<Uptake> uptake{};

  /** In a follow-up, a text that the lesion has at every visit, and that no other has. */
  std::string identity{};

  /** At a later visit. */
  std::optional<Change> change{};

  /** Whether a later visit has nothing to measure. It then has no sections and no surfaces, and its key is empty. */
  bool
  IsAbsent() const
  {
    return sections.empty();
  }

  void
  Doubt(const std::string & why)
  {
    doubtful = true;
    warnings.push_back(why);
  }

  /** The key section: the first that marks started. An object's measurements are of this plane and its frame. */
  const Section &
  Key() const;

  /** The surface in the frame of Key(); null for a plane. */
  const Surface *
  KeySurface() const
  {
    return surfaces.empty() ? nullptr : &surfaces[Key().plane.frame];
  }
};

/** Pixels of one label: \c count of them, \c stride apart, in an array with x running fastest. */
struct LabelRun
{
  std::size_t first = 0;
  std::size_t stride = 1;
  int         count = 0;
  int         label = 0;
};

/** What every interface presents. */
struct StudyResult
{
  std::vector<ObjectResult> objects;

  /** Disjoint. A pixel inside several contours goes to the object that it lies deepest in, or to one nested there. */
  std::vector<LabelRun> runs;

  /** What made it, and how long that took. */
  Request request{};
  double  seconds = 0;

  /** If it is a visit of a follow-up: the days since the first, which may be NaN, and what RECIST makes of it. */
  struct Visit
  {
    double     days = NAN;
    Assessment assessment{};
    /** The file of the transform that led to it, if any. */
    std::string transform{};
  };
  std::optional<Visit> visit{};

  /** The frame whose surfaces a mesh holds. */
  int
  MeshFrame() const
  {
    return request.options.meshFrame.value_or(objects.at(0).Key().plane.frame);
  }

  bool
  AnyDoubtful() const
  {
    return std::any_of(objects.begin(), objects.end(), [](const ObjectResult & object) { return object.doubtful; });
  }

  /** The options that hold for one of the objects. */
  Options
  OptionsOf(const ObjectResult & object) const
  {
    return request.options.With(request.objects.at(&object - objects.data()).own);
  }

  /** Every object's warnings, each naming its object if there are several. */
  Warnings
  AllWarnings() const;

  int
  LargestLabel() const;

  /** Writes the labels into an array of zeros. */
  template <typename TLabel>
  void
  Paint(TLabel * labels) const
  {
    for (const LabelRun & run : runs)
    {
      for (int i = 0; i < run.count; ++i)
      {
        labels[run.first + i * run.stride] = static_cast<TLabel>(run.label);
      }
    }
  }
};
} // namespace cvg

#endif
