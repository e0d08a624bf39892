// SPDX-License-Identifier: Apache-2.0
#ifndef cvgSolidMeasurements_h
#define cvgSolidMeasurements_h

#include "geometry/cvgMesh.h"

namespace cvg
{
/** The size and shape of a closed surface, in the units of the spacing, as the IBSI reference manual defines them. */
struct SolidMeasurements
{
  double volume = 0;
  double surfaceArea = 0;

  /** The greatest distance between two of its points. */
  double longestDiameter = 0;

  /** The area of the sphere with the same volume over its own. */
  double sphericity = 0;
};

SolidMeasurements
Measure(const TriangleMesh & mesh);

using Chord = std::array<PlanePoint, 2>;

/** The two vertices of a polygon that are farthest apart. */
Chord
LongestChord(const PlanePolygon & polygon);

/** The longest chord between two points of an outline at right angles to another chord. */
Chord
LongestChordAcross(const PlanePolygon & outline, const Chord & other);
} // namespace cvg

#endif
