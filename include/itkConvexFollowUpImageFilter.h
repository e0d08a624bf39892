// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexFollowUpImageFilter_h
#define itkConvexFollowUpImageFilter_h

#include "itkConvexGeodesicImageFilterBase.h"
#include "itkTransform.h"

namespace itk
{
/** \class ConvexFollowUpImageFilter
 * \brief Finds the lesions of an earlier volume in a later one, and tells how they changed.
 *
 * The inputs are the earlier image, its mask on the same grid, and the later image, which is the primary input. Each
 * label of the mask is a lesion, convex or not. The output is their mask on the later image's grid. The images need
 * share no coordinates, and may differ in extent, direction, spacing, sharpness, noise and gain. Lengths are taken to
 * be millimetres.
 *
 * Each lesion is found by its surroundings. Its surface is then carried along by the warp that makes the two images
 * agree round it, so that where the earlier mask was drawn cancels in the ratio of the volumes.
 *
 * \code
 * auto filter = itk::ConvexFollowUpImageFilter<ImageType>::New();
 * filter->SetEarlierImage(march);
 * filter->SetEarlierMask(segmenter->GetOutput());
 * filter->SetLaterImage(june);
 * filter->SetDays(90);
 * filter->Update();
 * std::cout << filter->GetVolumeRatio() << ' ' << filter->GetVerdict();
 * \endcode
 *
 * Check GetFinding() and GetDoubtful(). If the wrong object was found, give an inside point or a transform; if part of
 * the surface is wrong, give a boundary point there. A patient who is turned by more than about 10 degrees needs a
 * transform.
 *
 * \sa ConvexActiveContourImageFilter
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned char, 3>>
class ITK_TEMPLATE_EXPORT ConvexFollowUpImageFilter : public ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexFollowUpImageFilter);

  using Self = ConvexFollowUpImageFilter;
  using Superclass = ConvexGeodesicImageFilterBase<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexFollowUpImageFilter);

  static_assert(TInputImage::ImageDimension == 3 && TOutputImage::ImageDimension == 3, "The images must be volumes.");

  using PointType = Point<SpacePrecisionType, 3>;
  using PointListType = std::vector<PointType>;
  using TransformType = Transform<double, 3, 3>;
  using FindingEnum = ConvexGeodesicEnums::Finding;
  using VerdictEnum = ConvexGeodesicEnums::Verdict;
  using ResponseEnum = ConvexGeodesicEnums::Response;

  /** The three inputs. The later image is also SetInput()'s. */
  /**@{*/
  itkSetInputMacro(EarlierImage, TInputImage);
  itkGetInputMacro(EarlierImage, TInputImage);
  itkSetInputMacro(EarlierMask, TOutputImage);
  itkGetInputMacro(EarlierMask, TOutputImage);
  itkSetInputMacro(LaterImage, TInputImage);
  itkGetInputMacro(LaterImage, TInputImage);
  /**@}*/

  /** From the earlier image to the later, for the doubling time. The default, 0, is unknown. */
  /**@{*/
  itkSetMacro(Days, double);
  itkGetConstMacro(Days, double);
  /**@}*/

  /** Takes physical points of the earlier image to the later one's, as a registration with the earlier as its fixed
   * image does. It need only be right within about 30 voxels. Without one, all of the later image is searched. */
  /**@{*/
  itkSetConstObjectMacro(Transform, TransformType);
  itkGetConstObjectMacro(Transform, TransformType);
  /**@}*/

  /** Whether a lesion is a lymph node, whose short axis counts in RECIST's sum. */
  /**@{*/
  void
  SetNode(bool isNode, int label = 1)
  {
    if (isNode ? m_Nodes.insert(label).second : m_Nodes.erase(label) > 0)
    {
      this->Modified();
    }
  }
  bool
  GetNode(int label = 1) const
  {
    return m_Nodes.count(label) > 0;
  }
  /**@}*/

  /** Corrections: physical points on the later image. */
  /**@{*/
  void
  SetBoundaryPoints(const PointListType & points, int label = 1)
  {
    this->SetPoints(0, points, label);
  }
  void
  SetInsidePoints(const PointListType & points, int label = 1)
  {
    this->SetPoints(1, points, label);
  }
  void
  SetOutsidePoints(const PointListType & points, int label = 1)
  {
    this->SetPoints(2, points, label);
  }
  /**@}*/

  /** What the later image shows of a lesion. One that is gone, out of view or not found has no mask. */
  itkConvexObjectGetterMacro(Finding, FindingEnum, "finding");

  /** The later volume over the earlier: 0 if it is gone, and NaN if it was not measured. */
  itkConvexObjectGetterMacro(VolumeRatio, double, "volume_ratio");

  /** Where that lies nine times in ten; empty if it was not measured. */
  std::vector<double>
  GetVolumeRatioInterval(int label = 1) const
  {
    return m_Results.OfObject(*this, "volume_ratio_interval", label);
  }

  /** Negative for halving, and NaN without SetDays(). */
  itkConvexObjectGetterMacro(DoublingDays, double, "doubling_days");

  /** Grown or Shrunk if the ratio is beyond 1.25 either way and its interval excludes 1, and Unchanged if the whole
   * interval lies within 1.25. */
  itkConvexObjectGetterMacro(Verdict, VerdictEnum, "verdict");

  /** A lesion's later size, in physical units. RECIST's axes lie in the earlier image's slices. */
  /**@{*/
  itkConvexObjectGetterMacro(Volume, double, "volume");
  itkConvexObjectGetterMacro(RecistLongAxis, double, "recist_long_axis");
  itkConvexObjectGetterMacro(RecistShortAxis, double, "recist_short_axis");
  /**@}*/

  /** Any other number of it, by the name of its column in a cohort's table. */
  double
  GetMeasurement(const std::string & name, int label = 1) const
  {
    return m_Results.OfObject(*this, name, label).at(0);
  }

  /** RECIST's sum over all lesions at each visit, which is NaN unless all were measured, and their response. New and
   * other lesions are not seen. */
  /**@{*/
  double
  GetEarlierRecistSum() const
  {
    return m_Targets.earlierSum;
  }
  double
  GetRecistSum() const
  {
    return m_Targets.laterSum;
  }
  ResponseEnum
  GetTargetResponse() const
  {
    return m_Targets.response;
  }
  /**@}*/

  /** Whether a lesion should be looked at before it is used. GetWarnings() says why. */
  itkConvexObjectGetterMacro(Doubtful, bool, "doubtful");

  std::vector<std::string>
  GetWarnings() const
  {
    return m_Results.warnings;
  }

  /** Includes the transform's. */
  ModifiedTimeType
  GetMTime() const override
  {
    return std::max(Superclass::GetMTime(), m_Transform ? m_Transform->GetMTime() : 0);
  }

protected:
  ConvexFollowUpImageFilter();
  ~ConvexFollowUpImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override;

  void
  Compute() override;

private:
  void
  SetPoints(std::size_t kind, const PointListType & points, int label);

  double                                      m_Days{ 0 };
  typename TransformType::ConstPointer        m_Transform;
  std::set<int>                               m_Nodes;
  std::map<int, std::array<PointListType, 3>> m_Points;
  ConvexGeodesicDetail::Results               m_Results;
  ConvexGeodesicDetail::Targets               m_Targets;
};
} // namespace itk

#ifndef ITK_MANUAL_INSTANTIATION
#  include "itkConvexFollowUpImageFilter.hxx"
#endif

#endif
