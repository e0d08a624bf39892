// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicStage_h
#define itkConvexGeodesicStage_h

#include "itkConvexGeodesicAdaptors.h"
#include "itkConvexGeodesicHandover.h"
#include "itkConvexGeodesicPipeline.h"

namespace itk::ConvexGeodesicDetail
{
// What the stages share.

using Stage = Handover::Stage;

/** A copy of what the stage before handed over. Throws unless that was the \c expected stage. */
Handover
Take(Stage expected, const ConvexGeodesicState * state, const DataObject * image = nullptr);

void
HandOn(ProcessObject & filter, Handover handover, Stage stage);

/** Throws unless an image has the size and spacing of the one that a state was made for. */
void
CheckImage(const Handover & handover, const ImageBase<2> & image);

/** A later stage's input with the state's channels, unless it is a filtered copy that has only one. */
cvg::SeriesView
SeriesFor(const Pixels<2> & input, const cvg::Options & options);

/** Gives an image the place of a search's grid in physical space. */
void
PlaceOnGrid(const cvg::Search & search, const ImageBase<2> & image, ImageBase<2> & output);

cvg::LiftedGrid
GridOf(const ImageBase<3> & lifted);

/** The node nearest to a seed or an end, which is a physical point of a lifted image. The orientation wraps round. */
cvg::Node
NodeOf(const ProcessObject &           filter,
       const ImageBase<3> &            lifted,
       const ImageBase<3>::PointType & point,
       const char *                    name);

/** What to say if a lifted image's third axis is not in radians; else empty. */
std::string
WhyNotRadians(const ImageBase<3> & lifted);

/** Empty if there is no image. */
cvg::Mask
MaskOf(const MaskImage * image);

/** The last contour's mask, if one is given in place of a state. */
cvg::Mask
RegionOf(const MaskImage * image, cvg::Search & search);

/** Fills the mask and the path of a filter, and returns the contour's physical points. */
PointList<2>
Draw(ProcessObject & filter, const cvg::IndexPolygon & contour, bool closed, const Painter & paint);
} // namespace itk::ConvexGeodesicDetail

#endif
