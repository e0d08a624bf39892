// SPDX-License-Identifier: Apache-2.0
#ifndef itkCudaConvexGeodesicDistanceImageFilter_h
#define itkCudaConvexGeodesicDistanceImageFilter_h

#include "itkConvexGeodesicDistanceImageFilter.h"

namespace itk
{
/** \class CudaConvexGeodesicDistanceImageFilter
 * \brief ConvexGeodesicDistanceImageFilter on a CUDA device.
 *
 * It takes and gives plain images, and can be created without a device. Convex models run as a wavefront over layers
 * and rows, and classical ones by the fast iterative method. TurnLimit::Accumulated needs fast marching's order, so it
 * runs on the CPU.
 *
 * \code
 * auto distance = itk::CudaConvexGeodesicDistanceImageFilter<>::New();
 * distance->SetDevice(itk::ConvexGeodesicEnums::Device::Auto); // the CPU, unless a device should be faster
 * \endcode
 *
 * \ingroup ConvexGeodesic
 */
template <typename TInputImage = Image<float, 3>, typename TOutputImage = TInputImage>
class ITK_TEMPLATE_EXPORT CudaConvexGeodesicDistanceImageFilter
  : public ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(CudaConvexGeodesicDistanceImageFilter);

  using Self = CudaConvexGeodesicDistanceImageFilter;
  using Superclass = ConvexGeodesicDistanceImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(CudaConvexGeodesicDistanceImageFilter);

  using DeviceEnum = ConvexGeodesicEnums::Device;

  /** Whether this build has CUDA and this machine a device and a driver. */
  static bool
  IsDeviceAvailable()
  {
    return ConvexGeodesicDetail::IsDeviceAvailable();
  }

  /** The default, CUDA, throws if there is no device; Auto uses the CPU then, and wherever that should be faster. */
  /**@{*/
  itkSetMacro(Device, DeviceEnum);
  itkGetConstMacro(Device, DeviceEnum);
  /**@}*/

protected:
  CudaConvexGeodesicDistanceImageFilter() = default;
  ~CudaConvexGeodesicDistanceImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "Device: " << m_Device << '\n';
  }

  DeviceEnum
  DeviceToUse() const override
  {
    return m_Device;
  }

private:
  DeviceEnum m_Device{ DeviceEnum::CUDA };
};
} // namespace itk

#endif
