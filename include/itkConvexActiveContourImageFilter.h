// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexActiveContourImageFilter_h
#define itkConvexActiveContourImageFilter_h

#include "itkConvexAnnotatedImageFilter.h"
#include "itkLabelMap.h"
#include "itkMesh.h"
#include "itkStatisticsLabelObject.h"

#include <utility>

namespace itk
{
/** \class ConvexActiveContourImageFilter
 * \brief Segments convex objects from a few clicks.
 *
 * The input is a scalar, RGB or vector image of two, three or four dimensions. The output is a mask on its grid, with
 * each object's label inside and 0 elsewhere. One inside point is enough; a diameter, a box or three or
 * more boundary points are better. Another tool's mask or probabilities may stand in for them. Check GetDoubtful().
 *
 * Each contour is the cheapest closed convex curve that obeys the marks, found again with an improved cost
 * until it is stable. The solver runs on a grid of its own, so time follows the object and not the image.
 *
 * In a volume the object is one convex solid, and clicks in any slices and planes constrain its surface, which is the
 * output GetMeshOutput(). What has no rounded ends, such as a vessel or a ventricle on thick slices, is followed from
 * slice to slice as a stack of convex contours; SetShape() insists on either. A fourth axis is time.
 *
 * A getter that takes a contour's number describes the key contour, that of GetContourOutput(), if it is given none. In
 * a volume that is the marked slice, and GetVolume() describes the whole. ConvexAnnotatedImageFilter has the marks and
 * most options; with SetProbabilityImage() a solid takes evidence of your own.
 *
 * \code
 * auto filter = itk::ConvexActiveContourImageFilter<ImageType>::New();
 * filter->SetInput(image);
 * filter->SetBoundaryPoints(clicks);
 * filter->Update();
 * std::cout << filter->GetArea() << (filter->GetDoubtful() ? ", but look at it" : "");
 * \endcode
 *
 * The defaults suit any size and kind of image. Raise LandmarkTolerance for imprecise clicks, choose the model
 * ReedsShepp for an object with corners, and set Size when one click takes a part for the whole.
 *
 * An IterationEvent follows each iteration, with its contour in GetContourOutput(). After an edit of the points, an
 * update reuses the converted pixels and the other objects. Modified(), on the filter or its input, discards that
 * work, and releasing the mask's or the input's data frees it.
 *
 * In one plane this filter is the stages in a loop: see ConvexObstacleMaskImageFilter to take it apart.
 *
 * The method is that of Chen, Mirebeau, Shu, Tai and Cohen, "Geodesic Models with Convexity Shape Prior", IEEE TPAMI
 * 45(7), 2023.
 *
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned char, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT ConvexActiveContourImageFilter : public ConvexAnnotatedImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexActiveContourImageFilter);

  using Self = ConvexActiveContourImageFilter;
  using Superclass = ConvexAnnotatedImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexActiveContourImageFilter);

  static constexpr unsigned int ImageDimension = TInputImage::ImageDimension;
  static_assert(ImageDimension >= 2 && ImageDimension <= 4, "The input must have two to four dimensions.");
  static_assert(TOutputImage::ImageDimension == ImageDimension, "The mask must have the input's dimension.");

  using PointType = typename Superclass::PointType;
  using PointListType = typename Superclass::PointListType;
  using PathType = PolyLineParametricPath<ImageDimension>;
  using MeshType = Mesh<float, 3>;
  using LabelMapType = LabelMap<StatisticsLabelObject<SizeValueType, ImageDimension>>;
  using ShapeEnum = ConvexGeodesicEnums::Shape;
  using DeviceEnum = ConvexGeodesicEnums::Device;
  using StopReasonEnum = ConvexGeodesicEnums::StopReason;

  /** Where distances are computed. */
  itkConvexOptionMacro(Device, DeviceEnum, "device");

  /** What an object in a volume should be found as: Auto, Solid or Stack. */
  itkConvexOptionMacro(Shape, ShapeEnum, "shape");

  /** The frame whose surfaces the mesh holds. The default, -1, is that of GetContourOutput(). */
  itkConvexOptionMacro(MeshFrame, int, "mesh_frame");

  /** The index axis across the slices. The default, -1, finds it from the points. */
  itkConvexOptionMacro(SliceAxis, int, "axis");

  /** Exactly the slices to segment as a stack, counted from 0 wherever the region starts. The default, -1, finds the
   * ends. */
  /**@{*/
  virtual void
  SetFirstSlice(const int slice)
  {
    this->SetSlices(slice, this->GetLastSlice());
  }
  virtual void
  SetLastSlice(const int slice)
  {
    this->SetSlices(this->GetFirstSlice(), slice);
  }
  virtual int
  GetFirstSlice() const
  {
    return this->SliceAt(0);
  }
  virtual int
  GetLastSlice() const
  {
    return this->SliceAt(1);
  }
  /**@}*/

  /** Whether a three-dimensional input is a loop of frames, all of which are then segmented. */
  itkConvexSwitchMacro(ThirdAxisIsTime, "time");

  /** The key contour, in continuous indices: the first object's, in its first marked plane. Its first vertex is
   * repeated. */
  PathType *
  GetContourOutput()
  {
    return this->template NamedOutput<PathType>("Contour");
  }

  /** Any of the GetNumberOfContours() contours in the same form. One beyond them is empty, and throws if it is
   * evaluated. */
  PathType *
  GetContourOutput(unsigned int contour)
  {
    return this->template NamedOutput<PathType>("Contour" + std::to_string(contour));
  }

  /** The mask as a label map, which holds any label. Its objects have ShapeLabelMapFilter's attributes, which count
   * pixels. Unless the input runs in time, they also have the first channel's mean, deviation, variance, sum, minimum,
   * maximum and median. */
  LabelMapType *
  GetLabelMapOutput()
  {
    return this->template NamedOutput<LabelMapType>("LabelMap");
  }

  /** Every object's closed surface in physical space, as triangles that face outwards. The point data are the
   * confidence, and the cell data the labels. It is empty unless the input is a volume. */
  MeshType *
  GetMeshOutput()
  {
    return this->template NamedOutput<MeshType>("Mesh");
  }

  /** One for each object in each plane: by label, then by frame, then by slice. */
  unsigned int
  GetNumberOfContours() const
  {
    return m_Results.contours;
  }

  /** A contour in physical points. The first is not repeated. */
  PointListType
  GetContourPoints(unsigned int contour = ~0U) const
  {
    return ConvexGeodesicDetail::AsPoints<ImageDimension>(m_Results.OfContour(*this, "points", contour));
  }

  /** For each point of a contour, from 0 (the shape prior bridged a gap) to 1 (the image shows a clear boundary). */
  std::vector<double>
  GetConfidence(unsigned int contour = ~0U) const
  {
    return m_Results.OfContour(*this, "confidence", contour);
  }

  /** The share of a contour's length that lies on a clear edge. */
  itkConvexContourGetterMacro(Support, double, "support");

  /** Where a contour belongs. A slice is an index of the input, and a frame is counted from 0. */
  /**@{*/
  itkConvexContourGetterMacro(Label, int, "label");
  itkConvexContourGetterMacro(Slice, int, "slice");
  itkConvexContourGetterMacro(Frame, int, "frame");
  /**@}*/

  /** A contour's measurements, in physical units. The ellipse has its second moments; its axes are whole lengths, and
   * its angle is in degrees from the plane's first index axis towards the second. */
  /**@{*/
  itkConvexContourGetterMacro(Area, double, "area");
  itkConvexContourGetterMacro(Perimeter, double, "perimeter");
  itkConvexContourGetterMacro(LongestDiameter, double, "longest_diameter");
  itkConvexContourGetterMacro(ShortestDiameter, double, "shortest_diameter");
  itkConvexContourGetterMacro(EllipseMajorAxis, double, "ellipse_major_axis");
  itkConvexContourGetterMacro(EllipseMinorAxis, double, "ellipse_minor_axis");
  itkConvexContourGetterMacro(EllipseAngle, double, "ellipse_angle");
  itkConvexContourGetterMacro(EllipseCircumference, double, "ellipse_circumference");
  /**@}*/

  /** Why a contour's evolution ended. */
  itkConvexContourGetterMacro(StopReason, StopReasonEnum, "stopped");

  /** What an object was found as: Plane, Solid or Stack. */
  itkConvexObjectGetterMacro(FoundShape, ShapeEnum, "shape");

  /** An object's volume and surface in one frame, in physical units, as the IBSI reference manual defines them. */
  /**@{*/
  itkConvexPartGetterMacro(Volume, frame, "volume");
  itkConvexPartGetterMacro(SurfaceArea, frame, "surface_area");
  itkConvexPartGetterMacro(LongestDiameter3D, frame, "longest_diameter_3d");
  itkConvexPartGetterMacro(Sphericity, frame, "sphericity");
  /**@}*/

  /** An object's volume, or in a plane its area, over that of its convex hull. */
  itkConvexPartGetterMacro(Solidity, frame, "solidity");

  /** The share of an object's surface that lies on a clear edge. */
  itkConvexPartGetterMacro(SurfaceSupport, frame, "surface_support");

  /** RECIST's measures in an object's first marked frame: the longest diameter in any axial slice, and the longest
   * chord at right angles to it there. The slice is an index of the input. */
  /**@{*/
  itkConvexObjectGetterMacro(RecistLongAxis, double, "recist_long_axis");
  itkConvexObjectGetterMacro(RecistShortAxis, double, "recist_short_axis");
  itkConvexObjectGetterMacro(RecistSlice, int, "recist_slice");
  /**@}*/

  /** The ends of RECIST's long axis, then those of the short one. */
  PointListType
  GetRecistPoints(int label = 1) const
  {
    return ConvexGeodesicDetail::AsPoints<ImageDimension>(m_Results.OfObject(*this, "recist_points", label));
  }

  /** The statistics of any channel, chosen or not, over an object's pixels in its first marked frame. The deviation is
   * the population's. */
  /**@{*/
  itkConvexPartGetterMacro(IntensityMean, channel, "intensity_mean");
  itkConvexPartGetterMacro(IntensityStandardDeviation, channel, "intensity_sd");
  itkConvexPartGetterMacro(IntensityMinimum, channel, "intensity_min");
  itkConvexPartGetterMacro(IntensityMaximum, channel, "intensity_max");
  itkConvexPartGetterMacro(IntensityMedian, channel, "intensity_median");
  /**@}*/

  /** After SetThreshold(): the highest mean SUV in a ball of 1 mL round any of an object's voxels, the volume of those
   * that reach the threshold, in cubic millimetres, and that times their mean SUV. */
  /**@{*/
  itkConvexObjectGetterMacro(SuvPeak, double, "suv_peak");
  itkConvexObjectGetterMacro(MetabolicVolume, double, "metabolic_volume");
  itkConvexObjectGetterMacro(TotalLesionGlycolysis, double, "total_lesion_glycolysis");
  /**@}*/

  /** Whether an object should be looked at before it is used. GetWarnings() says why, and which click would settle it.
   */
  itkConvexObjectGetterMacro(Doubtful, bool, "doubtful");

  /** Whether any object is. */
  bool
  GetAnyDoubtful() const
  {
    return m_Results.OfContour(*this, "any_doubtful", ~0U)[0] != 0;
  }

  /** The low and the high end of where whoever made the marks would put a size by outlining carefully, nine times in
   * ten. */
  /**@{*/
  std::vector<double>
  GetAreaInterval(unsigned int contour = ~0U) const
  {
    return m_Results.OfContour(*this, "area_interval", contour);
  }
  std::vector<double>
  GetVolumeInterval(int label = 1, unsigned int frame = 0) const
  {
    return m_Results.OfObject(*this, "volume_interval", label, frame);
  }
  /**@}*/

  /** The physical point where one more boundary point would help an object most. */
  PointType
  GetNextClick(int label = 1) const
  {
    return ConvexGeodesicDetail::AsPoints<ImageDimension>(m_Results.OfObject(*this, "next_click", label)).at(0);
  }

  /** The rough longest diameters of an object's other alternatives, likeliest first. */
  std::vector<double>
  GetAlternatives(int label = 1) const
  {
    return m_Results.OfObject(*this, "alternatives", label);
  }

  /** Any number of an object by the name of its column in a cohort's table, such as "area", but in physical units. */
  double
  GetMeasurement(const std::string & name, int label = 1) const
  {
    return m_Results.OfObject(*this, name, label).at(0);
  }

  /** The version of the library, which belongs beside every number that is kept. */
  static std::string
  GetSoftwareVersion()
  {
    return ConvexGeodesicDetail::SoftwareVersion();
  }

  /** The iterations of the last update so far, over all planes. */
  unsigned int
  GetElapsedIterations() const
  {
    return m_Results.iterations;
  }

  /** What the user should know about the last update, such as a contour that the image did not support. */
  std::vector<std::string>
  GetWarnings() const
  {
    return m_Results.warnings;
  }

  /** Also discards the work that an update would reuse. */
  void
  Modified() const override
  {
    m_IsStale = true;
    Superclass::Modified();
  }

protected:
  ConvexActiveContourImageFilter();
  ~ConvexActiveContourImageFilter() override = default;

  /** Only the mask and the label map take the input's information; a mesh would refuse it. */
  void
  GenerateOutputInformation() override;
  void
  PrintSelf(std::ostream & os, Indent indent) const override;
  void
  Compute() override;

private:
  void
  SetSlices(int first, int last)
  {
    using Choice = ConvexGeodesicDetail::Choice;
    this->SetOption("slices", first == -1 && last == -1 ? Choice() : std::vector<double>{ 1.0 * first, 1.0 * last });
  }
  int
  SliceAt(std::size_t end) const
  {
    const auto ends = ConvexGeodesicDetail::ListOf<double>(this->GetOptions(), "slices");
    return ends.empty() ? -1 : static_cast<int>(ends[end]);
  }

  /** The mask's pixel container may outlive the filter, and empties this when it goes. */
  struct Kept
  {
    std::shared_ptr<ConvexGeodesicDetail::Memory> memory;
    const Object *                                container = nullptr;
  };

  std::shared_ptr<Kept>         m_Kept{ std::make_shared<Kept>() };
  mutable bool                  m_IsStale{ false };
  ConvexGeodesicDetail::Results m_Results;
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexActiveContourImageFilter.hxx"
#endif

#endif
