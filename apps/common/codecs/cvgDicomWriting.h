// SPDX-License-Identifier: Apache-2.0
#ifndef cvgDicomWriting_h
#define cvgDicomWriting_h

#include "images/cvgDicomImage.h"

#include "gdcmDataSet.h"

namespace cvg
{
/** Builds a data set with GDCM. Each element takes its type from the dictionary. */
class DicomItem
{
public:
  /** Several values are separated by backslashes. */
  DicomItem &
  Set(std::uint32_t tag, std::string text);

  /** For the binary types US, UL and AT. */
  DicomItem &
  SetWholes(std::uint32_t tag, std::initializer_list<std::uint64_t> values);

  DicomItem &
  SetDecimals(std::uint32_t tag, const std::vector<double> & values);

  DicomItem &
  SetItems(std::uint32_t tag, const std::vector<DicomItem> & items);

  DicomItem &
  Remove(std::uint32_t tag);

  /** Takes all elements of another. */
  DicomItem &
  Add(const DicomItem & other);

  /** Repeats the series' date and time under two other tags. */
  DicomItem &
  SetCreationTime(std::uint32_t date, std::uint32_t time);

  /** Throws std::runtime_error unless the whole file reached the disk. Only the implicit syntax holds decimals of more
   * than 64 KiB. */
  void
  Write(const std::filesystem::path & path, bool explicitTypes) const;

private:
  gdcm::DataSet m_Data;
};

/** A coded concept. */
struct DicomCode
{
  std::string value;
  std::string scheme;
  std::string meaning;

  /** As a sequence holds it. */
  std::vector<DicomItem>
  Items() const;
};

std::string
NewUid();

/** The identifier that a text always gives. */
std::string
UidOf(const std::string & text);

/** Throws InputError, naming the fault, unless an image is DICOM whose identifiers a \c what can refer to. */
void
CheckReferences(const ImageFile & image, const std::string & what, bool needsPlaces);


/** A new instance in a new series, of the source's patient and study. */
DicomItem
NewInstance(const DicomSource & source, const std::string & sopClass, const std::string & modality);

/** The class, the instance and, for a file of several, the frame. */
DicomItem
ReferenceTo(const DicomSource & source, const DicomSource::Slice & slice, bool withFrame = true);

/** UTF-8 in the character set of such an instance, with _ for what that lacks. */
std::string
DicomText(std::string text, const DicomSource & source);

/** An object's name as one value of 64 characters in the source's character set, with a warning if that changed it. */
std::string
DicomName(const ObjectResult & object, const DicomSource & source, Warnings & warnings);
} // namespace cvg

#endif
