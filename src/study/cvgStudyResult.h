// SPDX-License-Identifier: Apache-2.0
#ifndef cvgStudyResult_h
#define cvgStudyResult_h

#include "segmentation/cvgOutline.h"
#include "study/cvgSeriesView.h"

namespace cvg
{
/** An object's outline in one plane. */
struct Section
{
  Plane   plane;
  Outline outline;

  /** Whether the annotations in this plane started it, and not a neighbour. */
  bool annotated = false;

  std::vector<Position>
  Contour() const
  {
    return Map(outline.contour, [this](IndexPoint p) { return plane.Lift(p); });
  }
};

struct ObjectResult
{
  int         label = 1;
  std::string name;

  /** By frame, then by slice. Each is convex; the solid that they form need not be. */
  std::vector<Section> sections;

  /** For each frame, the sections' areas times the slice spacing. Empty unless the series has slices. */
  std::vector<double> volumes;

  Warnings warnings;

  /** The first annotated section. */
  const Section &
  Key() const;
};

/** A volume as users get it: millilitres if the spacing is in millimetres, else voxels. */
inline double
ReportedVolume(double volume, bool calibrated)
{
  return calibrated ? volume / 1000 : volume;
}

/** Pixels of one label: \c count of them, \c stride apart, in an array with x running fastest. */
struct LabelRun
{
  std::size_t first = 0;
  std::size_t stride = 1;
  int         count = 0;
  int         label = 0;
};

struct StudyResult
{
  std::vector<ObjectResult> objects;

  /** Disjoint. A pixel inside several contours goes to the object that it lies deepest in, or to one nested there. */
  std::vector<LabelRun> runs;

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
