// SPDX-License-Identifier: Apache-2.0
#ifndef itkConvexGeodesicState_h
#define itkConvexGeodesicState_h

#include "ConvexGeodesicExport.h"
#include "itkDataObject.h"

#include <memory>

#ifndef itkOverrideGetNameOfClassMacro
/** Part of ITK from 5.4. */
#  define itkOverrideGetNameOfClassMacro(thisClass) itkTypeMacro(thisClass, Superclass)
#endif

namespace itk
{
namespace ConvexGeodesicDetail
{
struct Handover;
}

/** \class ConvexGeodesicState
 * \brief What one stage of a ConvexGeodesic pipeline tells the next, beside its image.
 *
 * It holds the marks, the working grid, where the loop starts and ends, the model, and the contour so far. Each
 * stage takes it with SetState() and hands it on with GetStateOutput(), so any filter may stand between the stages'
 * images.
 *
 * To take another iteration, give a Clone() of the path filter's state to the wall filter. To go on later, store
 * ToString() beside the stage's image.
 *
 * \sa ConvexObstacleMaskImageFilter
 * \ingroup ConvexGeodesic
 */
class ConvexGeodesic_EXPORT ConvexGeodesicState : public DataObject
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(ConvexGeodesicState);

  using Self = ConvexGeodesicState;
  using Superclass = DataObject;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);
  itkOverrideGetNameOfClassMacro(ConvexGeodesicState);

  /** Whether the contour is stable, or the wall filter's MaximumNumberOfIterations is reached. Two boundary points with
   * an inside point between them can be read in two ways, and are then searched twice. */
  bool
  IsFinished() const;

  /** The iterations that have been taken. */
  unsigned int
  GetElapsedIterations() const;

  /** The state as text. FromString() throws InvalidArgumentError for any other text, or one that was changed. */
  /**@{*/
  std::string
  ToString() const;
  void
  FromString(const std::string & text);
  /**@}*/

  void
  Initialize() override;
  void
  Graft(const DataObject * data) override;

protected:
  ConvexGeodesicState() = default;
  ~ConvexGeodesicState() override = default;

  LightObject::Pointer
  InternalClone() const override;
  void
  PrintSelf(std::ostream & os, Indent indent) const override;

private:
  friend struct ConvexGeodesicDetail::Handover;

  std::shared_ptr<const ConvexGeodesicDetail::Handover> m_Handover;
};
} // namespace itk

#endif
