// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicImageFilterBase_h
#define itkConvexGeodesicImageFilterBase_h

#include "itkConvexGeodesicEnums.h"
#include "itkConvexGeodesicPipeline.h"
#include "itkImageToImageFilter.h"

namespace itk
{
/** \class ConvexGeodesicImageFilterBase
 * \brief What the ConvexGeodesic filters share: a geodesic is global, so they read and write whole images.
 *
 * Bad input throws InvalidArgumentError, and a problem without a solution throws ExceptionObject. Each message names
 * the cause and the remedy.
 *
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage, typename TOutputImage>
class ITK_TEMPLATE_EXPORT ConvexGeodesicImageFilterBase : public ImageToImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexGeodesicImageFilterBase);

  using Self = ConvexGeodesicImageFilterBase;
  using Superclass = ImageToImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkOverrideGetNameOfClassMacro(ConvexGeodesicImageFilterBase);

protected:
  ConvexGeodesicImageFilterBase() = default;
  ~ConvexGeodesicImageFilterBase() override = default;

  /** Computes the allocated, zeroed output. It may throw the core's errors. */
  virtual void
  Compute(const cvg::Execution & execution) = 0;

  /** Whether the output must be zeroed before Compute(). */
  virtual bool
  NeedsZeroedOutput() const
  {
    return true;
  }

  void
  GenerateData() override
  {
    ConvexGeodesicDetail::RunCore(*this, [this](const cvg::Execution & execution) {
      TOutputImage * output = this->GetOutput();
      output->SetBufferedRegion(output->GetLargestPossibleRegion());
      output->Allocate();
      if (this->NeedsZeroedOutput())
      {
        output->FillBuffer({});
      }
      this->Compute(execution);
    });
  }

  void
  GenerateInputRequestedRegion() override
  {
    for (const auto & input : this->GetInputs())
    {
      if (input)
      {
        input->SetRequestedRegionToLargestPossibleRegion();
      }
    }
  }

  void
  EnlargeOutputRequestedRegion(DataObject * /*output*/) override
  {
    this->GetOutput()->SetRequestedRegionToLargestPossibleRegion();
  }

  /** Each filter compares its inputs' grids itself, with a tolerance in pixels. */
  void
  VerifyInputInformation() const override
  {}
};
} // namespace itk

#endif
