// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicImageFilterBase_h
#define itkConvexGeodesicImageFilterBase_h

#include "itkConvexGeodesicDetail.h"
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

  /** After an error or an abort upstream, the next update runs again without a call of ResetPipeline(). A loop over
   * the stages would otherwise never end. */
  /**@{*/
  void
  UpdateOutputInformation() override
  {
    this->ResetIfItThrows([this] { Superclass::UpdateOutputInformation(); });
  }
  void
  UpdateOutputData(DataObject * output) override
  {
    this->ResetIfItThrows([this, output] { Superclass::UpdateOutputData(output); });
  }
  /**@}*/

protected:
  ConvexGeodesicImageFilterBase() = default;
  ~ConvexGeodesicImageFilterBase() override = default;

  /** The options that were set. One that a stage leaves unset is that of the filter that began its state. */
  const ConvexGeodesicDetail::Choices &
  GetOptions() const
  {
    return m_Options;
  }
  void
  SetOption(const std::string & name, const ConvexGeodesicDetail::Choice & value)
  {
    const bool replacesState = m_Options.count(name) == 0 && this->ProcessObject::GetInput("State") != nullptr;
    if (ConvexGeodesicDetail::Choose(m_Options, name, value) || replacesState)
    {
      this->Modified();
    }
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    for (const auto & line : m_Lines)
    {
      line(os << indent);
      os << '\n';
    }
  }

  /** Adds a line to PrintSelf(). It returns a value so that it can initialise a member. */
  bool
  AddLine(std::function<void(std::ostream &)> line)
  {
    m_Lines.push_back(std::move(line));
    return true;
  }

  /** Computes the allocated, zeroed output. */
  virtual void
  Compute() = 0;

  /** Whether the output must be zeroed before Compute(). */
  virtual bool
  NeedsZeroedOutput() const
  {
    return true;
  }

  void
  GenerateData() override
  {
    TOutputImage * output = this->GetOutput();
    output->SetBufferedRegion(output->GetLargestPossibleRegion());
    output->Allocate();
    if (this->NeedsZeroedOutput())
    {
      output->FillBuffer({});
    }
    this->Compute();
  }

  ConvexGeodesicDetail::Painter
  MakePainter()
  {
    return
      [pixels = this->GetOutput()->GetBufferPointer()](std::size_t first, std::size_t stride, int count, int label) {
        for (int i = 0; i < count; ++i)
        {
          pixels[first + i * stride] = static_cast<typename TOutputImage::PixelType>(label);
        }
      };
  }

  using Superclass::MakeOutput;
  DataObject::Pointer
  MakeOutput(const ProcessObject::DataObjectIdentifierType & name) override
  {
    const auto output = ConvexGeodesicDetail::NewOutput<TOutputImage::ImageDimension>(name);
    return output ? output : Superclass::MakeOutput(name);
  }

  /** The output of this name, which is made if it is new. */
  template <typename TOutput = DataObject>
  TOutput *
  NamedOutput(const std::string & name)
  {
    if (!this->HasOutput(name))
    {
      this->ProcessObject::SetOutput(name, ConvexGeodesicDetail::NewOutput<TOutputImage::ImageDimension>(name));
    }
    return static_cast<TOutput *>(this->ProcessObject::GetOutput(name));
  }

  /** Brings an input up to date early, for an output whose grid depends on it. */
  static void
  UpdateWhole(DataObject * input)
  {
    if (input)
    {
      input->SetRequestedRegionToLargestPossibleRegion();
      input->PropagateRequestedRegion();
      input->UpdateOutputData();
    }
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
  EnlargeOutputRequestedRegion(DataObject * output) override
  {
    output->SetRequestedRegionToLargestPossibleRegion();
    this->GetOutput()->SetRequestedRegionToLargestPossibleRegion();
  }

  /** Every output is whole, whichever was asked for. */
  void
  GenerateOutputRequestedRegion(DataObject * /*output*/) override
  {}

  /** Each filter compares its inputs' grids itself, with a tolerance in pixels. */
  void
  VerifyInputInformation() const override
  {}

private:
  void
  ResetIfItThrows(const std::function<void()> & update)
  {
    try
    {
      update();
    }
    catch (...)
    {
      this->ResetPipeline();
      throw;
    }
  }

  ConvexGeodesicDetail::Choices                    m_Options;
  std::vector<std::function<void(std::ostream &)>> m_Lines;
};
} // namespace itk

#endif
