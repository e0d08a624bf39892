// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexObstacleMaskImageFilter_h
#define itkConvexObstacleMaskImageFilter_h

#include "itkConvexAnnotatedImageFilter.h"

namespace itk
{
/** \class ConvexObstacleMaskImageFilter
 * \brief Draws the walls that turn a minimal path into a closed contour that obeys the marks.
 *
 * This is the first stage of an iteration. It takes a two-dimensional image and the marks of one object, with any of
 * ConvexAnnotatedImageFilter's options, which the state carries to the later stages. The output is 1 on the cut, a ray
 * from a point inside across which the loop closes; on either side of a gap at each boundary point; on and behind other
 * points; and, after the first iteration, off a tube round the last contour. Any filter may edit it: more walls forbid
 * more places, but fewer do not free the loop from the marks.
 *
 * With UseImageGridOff() the output lies on the working grid, on which the object is a circle of radius 45 pixels. Its
 * spacing and sheared direction place it in physical space, so ResampleImageFilter brings any map onto it. The stages
 * then repeat ConvexActiveContourImageFilter:
 *
 * \code
 * walls->SetInput(image);
 * walls->SetBoundaryPoints(clicks);
 * walls->UseImageGridOff();
 * cost->SetInput(image);
 * cost->SetState(walls->GetStateOutput());
 * distance->SetInput(cost->GetOutput());
 * distance->SetWallImage(walls->GetOutput());
 * distance->SetState(walls->GetStateOutput());
 * path->SetInput(distance->GetOutput());
 * path->SetState(distance->GetStateOutput());
 * for (path->Update(); !path->GetStateOutput()->IsFinished(); path->Update())
 * {
 *   walls->SetState(path->GetStateOutput()->Clone());
 * }
 * refinement->SetInput(image);
 * refinement->SetState(path->GetStateOutput());
 * \endcode
 *
 * By default the output lies on the image's own pixels, and the stages give the paper's method. That needs a boundary
 * point, at which every loop starts.
 *
 * \sa OrientationLiftedCostImageFilter ConvexGeodesicDistanceImageFilter ConvexGeodesicPathImageFilter
 * \sa ConvexContourRefinementImageFilter
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage = Image<unsigned char, 2>>
class ITK_TEMPLATE_EXPORT ConvexObstacleMaskImageFilter : public ConvexAnnotatedImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexObstacleMaskImageFilter);

  using Self = ConvexObstacleMaskImageFilter;
  using Superclass = ConvexAnnotatedImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexObstacleMaskImageFilter);

  static_assert(TInputImage::ImageDimension == 2 && TOutputImage::ImageDimension == 2, "Walls are two-dimensional.");

  using RegionImageType = Image<unsigned char, 2>;

  /** In place of a state, on the image's own pixels: the last contour's mask. Optional. */
  /**@{*/
  itkSetInputMacro(RegionImage, RegionImageType);
  itkGetInputMacro(RegionImage, RegionImageType);
  /**@}*/

  /** The path filter's state after the last iteration. Without it, or with other marks than it had, a new contour
   * begins. With it the filter needs no marks. */
  /**@{*/
  itkSetInputMacro(State, ConvexGeodesicState);
  itkGetInputMacro(State, ConvexGeodesicState);
  /**@}*/

  /** For the cost filter and the distance filter. */
  ConvexGeodesicState *
  GetStateOutput()
  {
    return this->template NamedOutput<ConvexGeodesicState>("State");
  }

protected:
  ConvexObstacleMaskImageFilter()
  {
    this->AddOptionalInputName("RegionImage");
    this->AddOptionalInputName("State");
    this->NamedOutput("State");
    this->SetOption("use_image_grid", 1.0);
  }
  ~ConvexObstacleMaskImageFilter() override = default;

  /** Where the working grid lies depends on the inputs' content, so they are updated here. */
  void
  GenerateOutputInformation() override
  {
    this->GetOutput()->CopyInformation(this->GetInput());
    m_Planned = nullptr;
    if (!this->GetUseImageGrid() || this->GetState())
    {
      for (const auto & input : this->GetInputs())
      {
        this->UpdateWhole(input);
      }
      this->Plan();
    }
  }

  void
  Compute() override
  {
    if (!m_Planned)
    {
      this->Plan();
    }
    ConvexGeodesicDetail::DrawWalls(*this, *m_Planned, this->MakePainter());
  }

private:
  void
  Plan()
  {
    const auto planned = ConvexGeodesicState::New();
    ConvexGeodesicDetail::PlanWalls(*this,
                                    ConvexGeodesicDetail::Pixels<2>(*this->GetInput()),
                                    this->GetRequest(),
                                    this->GetRegionImage(),
                                    this->GetState(),
                                    *this->GetOutput(),
                                    *planned);
    m_Planned = planned;
  }


  ConvexGeodesicState::Pointer m_Planned;
};
} // namespace itk

#endif
