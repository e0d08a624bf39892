// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicPipeline_h
#define itkConvexGeodesicPipeline_h

#include "itkMetaDataObject.h"
#include "itkProcessObject.h"

#include "base/cvgExecution.h"

#include <memory>

#ifndef itkOverrideGetNameOfClassMacro
/** Part of ITK from 5.4. */
#  define itkOverrideGetNameOfClassMacro(thisClass) itkTypeMacro(thisClass, Superclass)
#endif

/** How the filters reach the numerical core. Not part of the public interface. */

namespace itk::ConvexGeodesicDetail
{
/** Runs part of the core for a filter: on its threads, with its progress and abort, and with the core's errors turned
 * into InvalidArgumentError (bad input) or ExceptionObject (no contour, or a device failed). */
void
RunCore(ProcessObject & filter, const std::function<void(cvg::Execution &)> & work);

[[noreturn]] void
ThrowInvalidArgument(const ProcessObject & filter, const std::string & message);

/** The key under which a stage leaves, in its output's dictionary, what the next stage must know. */
constexpr const char * RecordKey = "ConvexGeodesicRecord";

template <typename TRecord>
void
AttachRecord(DataObject & output, TRecord record)
{
  EncapsulateMetaData<std::shared_ptr<const TRecord>>(
    output.GetMetaDataDictionary(), RecordKey, std::make_shared<const TRecord>(std::move(record)));
}

/** Null if the input did not come from the stage that leaves such a record. */
template <typename TRecord>
std::shared_ptr<const TRecord>
FindRecord(const DataObject & input)
{
  std::shared_ptr<const TRecord> record;
  ExposeMetaData(input.GetMetaDataDictionary(), RecordKey, record);
  return record;
}
} // namespace itk::ConvexGeodesicDetail

#endif
