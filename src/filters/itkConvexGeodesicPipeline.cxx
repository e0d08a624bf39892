// SPDX-License-Identifier: Apache-2.0
#include "itkConvexGeodesicPipeline.h"

#include "base/cvgError.h"
#include "base/cvgVersion.h"
#include "itkMultiThreaderBase.h"
#include "itkOutputWindow.h"
#include "solver/cuda/cvgDeviceQueue.h"

namespace itk::ConvexGeodesicDetail
{
void
ThrowInvalidArgument(const Object & object, const std::string & message)
{
  InvalidArgumentError error(__FILE__, __LINE__);
  error.SetDescription(cvg::Text(object.GetNameOfClass(), ": ", message));
  throw InvalidArgumentError(error);
}

void
Warn(const Object & object, const std::string & message)
{
  if (Object::GetGlobalWarningDisplay())
  {
    OutputWindow::GetInstance()->DisplayWarningText(cvg::Text(object.GetNameOfClass(), ": ", message, '\n').c_str());
  }
}

std::string
SoftwareVersion()
{
  return cvg::Version;
}

void
RunCore(ProcessObject & filter, const std::function<void(cvg::Execution &)> & work)
{
  MultiThreaderBase * threader = filter.GetMultiThreader();
  cvg::Execution      execution;
  execution.threads = std::min({ filter.GetNumberOfWorkUnits(),
                                 threader->GetMaximumNumberOfThreads(),
                                 MultiThreaderBase::GetGlobalDefaultNumberOfThreads() });
  execution.launcher = [threader](unsigned int count, const std::function<void()> & worker) {
    threader->SetNumberOfWorkUnits(count);
    threader->SetSingleMethod(
      [](void * info) {
        (*static_cast<const std::function<void()> *>(static_cast<MultiThreaderBase::WorkUnitInfo *>(info)->UserData))();
        return ITK_THREAD_RETURN_DEFAULT_VALUE;
      },
      const_cast<std::function<void()> *>(&worker));
    threader->SingleMethodExecute();
  };
  execution.progress = [&filter](double fraction) {
    if (fraction >= filter.GetProgress() + 0.01)
    {
      filter.UpdateProgress(static_cast<float>(fraction));
    }
    if (filter.GetAbortGenerateData())
    {
      throw ProcessAborted(__FILE__, __LINE__);
    }
  };

  try
  {
    work(execution);
    if (const std::string notice = cvg::DeviceQueue::Current()->TakeNotice(); !notice.empty())
    {
      Warn(filter, notice);
    }
  }
  catch (const cvg::InputError & error)
  {
    ThrowInvalidArgument(filter, error.what());
  }
  catch (const std::runtime_error & error)
  {
    throw ExceptionObject(__FILE__, __LINE__, cvg::Text(filter.GetNameOfClass(), ": ", error.what()));
  }
}
} // namespace itk::ConvexGeodesicDetail
