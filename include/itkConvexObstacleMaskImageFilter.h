// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexObstacleMaskImageFilter_h
#define itkConvexObstacleMaskImageFilter_h

#include "itkConvexAnnotatedImageFilter.h"

namespace itk
{
/** \class ConvexObstacleMaskImageFilter
 * \brief Draws the walls that turn a minimal path into a closed contour that honours the annotations.
 *
 * This is the first stage of a step. It takes a two-dimensional image and the annotations of one object. The output is
 * 1 on the cut, a ray from a point inside across which the loop closes; on either side of a gap at each boundary point;
 * on and behind other points; and, after the first step, off a tube round the last contour. Any filter may edit it:
 * more walls forbid more places, but fewer do not free the loop from the annotations.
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

  /** The path filter's state after the last step. Without it, or with other annotations than it had, a new contour
   * begins. With it the filter needs no annotations. */
  /**@{*/
  itkSetInputMacro(State, ConvexGeodesicState);
  itkGetInputMacro(State, ConvexGeodesicState);
  /**@}*/

  /** Whether the walls lie on the image's own pixels, as in the paper, and not on the working grid. On by default. */
  /**@{*/
  itkSetMacro(UseImageGrid, bool);
  itkGetConstMacro(UseImageGrid, bool);
  itkBooleanMacro(UseImageGrid);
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
  }
  ~ConvexObstacleMaskImageFilter() override = default;

  bool
  HasOtherStart() const override
  {
    return this->GetState() != nullptr;
  }

  /** Where the working grid lies depends on the inputs' content, so they are updated here. */
  void
  GenerateOutputInformation() override
  {
    this->GetOutput()->CopyInformation(this->GetInput());
    m_Planned = nullptr;
    if (!m_UseImageGrid || this->GetState())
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

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "UseImageGrid: " << m_UseImageGrid << '\n';
  }

private:
  void
  Plan()
  {
    const auto planned = ConvexGeodesicState::New();
    ConvexGeodesicDetail::PlanWalls(*this,
                                    ConvexGeodesicDetail::Pixels<2>(*this->GetInput()),
                                    this->GetMarks(),
                                    this->GetRegionImage(),
                                    this->GetState(),
                                    m_UseImageGrid,
                                    *this->GetOutput(),
                                    *planned);
    m_Planned = planned;
  }

  bool                         m_UseImageGrid{ true };
  ConvexGeodesicState::Pointer m_Planned;
};
} // namespace itk

#endif
