// SPDX-License-Identifier: Apache-2.0
#include "codecs/cvgDicomWriting.h"

#include "base/cvgDigest.h"
#include "base/cvgVersion.h"
#include "dicom/cvgDicomGeometry.h"
#include "dicom/cvgDicomTags.h"
#include "results/cvgLabelPlanes.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

#include "gdcmDicts.h"
#include "gdcmGlobal.h"
#include "gdcmSequenceOfItems.h"
#include "gdcmWriter.h"

#include <iomanip>
#include <mutex>
#include <random>
#include <set>

namespace cvg
{
namespace
{
gdcm::DataElement
ElementOf(std::uint32_t tag)
{
  gdcm::DataElement element{ gdcm::Tag(tag) };
  element.SetVR(tag >> 16U == 0x7FE0 ? gdcm::VR(gdcm::VR::OB)
                                     : gdcm::Global::GetInstance().GetDicts().GetDictEntry(element.GetTag()).GetVR());
  return element;
}

/** Numbers without leading zeros, separated by dots. */
bool
IsUid(const std::string & text)
{
  const std::vector<std::string> parts = Split(text, ".");
  return text.size() <= 64 && std::all_of(parts.begin(), parts.end(), [](const std::string & part) {
           return !part.empty() && part.find_first_not_of("0123456789") == std::string::npos &&
                  (part[0] != '0' || part.size() == 1);
         });
}

/** What is wrong with the values of an identifier in so many files; empty if nothing is. */
std::string
FaultOf(const std::set<std::string> & values, bool isEachFilesOwn, std::size_t files)
{
  if (values.count("") > 0)
  {
    return " is missing";
  }
  if (values.size() != (isEachFilesOwn ? files : 1))
  {
    return isEachFilesOwn ? " is shared by several files" : " differs from file to file";
  }
  const auto bad = std::find_if_not(values.begin(), values.end(), IsUid);
  return bad == values.end() ? "" : ' ' + Quoted(Decode(*bad)) + " is not a valid identifier";
}

/** Text in these sets is written again as UTF-8. Any other is copied with its set. */
bool
IsConvertible(const DicomSource & source)
{
  const std::string set = source.files[0].data.TextOf(tag::CharacterSet);
  return set.empty() || set == "ISO_IR 6" || set == "ISO_IR 100" || set == "ISO_IR 192";
}
} // namespace

DicomItem &
DicomItem::Set(std::uint32_t tag, std::string text)
{
  gdcm::DataElement element = ElementOf(tag);
  text.append(text.size() % 2, element.GetVR() == gdcm::VR::UI || element.GetVR() == gdcm::VR::OB ? '\0' : ' ');
  element.SetByteValue(text.data(), static_cast<std::uint32_t>(text.size()));
  m_Data.Replace(element);
  return *this;
}

DicomItem &
DicomItem::SetWholes(std::uint32_t tag, std::initializer_list<std::uint64_t> values)
{
  ByteWriter bytes;
  bytes.Append(values, ElementOf(tag).GetVR() == gdcm::VR::UL ? 4 : 2);
  return Set(tag, bytes.data);
}

DicomItem &
DicomItem::SetDecimals(std::uint32_t tag, const std::vector<double> & values)
{
  // Each has at most 16 characters.
  return Set(tag, Join(Map(values, [](double value) { return Text(std::setprecision(9), value + 0.0); }), "\\"));
}

DicomItem &
DicomItem::SetItems(std::uint32_t tag, const std::vector<DicomItem> & items)
{
  const gdcm::SmartPointer<gdcm::SequenceOfItems> sequence = new gdcm::SequenceOfItems;
  for (const DicomItem & own : items)
  {
    gdcm::Item item;
    item.SetVLToUndefined();
    item.SetNestedDataSet(own.m_Data);
    sequence->AddItem(item);
  }
  gdcm::DataElement element = ElementOf(tag);
  element.SetValue(*sequence);
  element.SetVLToUndefined();
  m_Data.Replace(element);
  return *this;
}

DicomItem &
DicomItem::Remove(std::uint32_t tag)
{
  m_Data.Remove(gdcm::Tag(tag));
  return *this;
}

DicomItem &
DicomItem::Add(const DicomItem & other)
{
  for (const gdcm::DataElement & element : other.m_Data.GetDES())
  {
    m_Data.Replace(element);
  }
  return *this;
}

DicomItem &
DicomItem::SetCreationTime(std::uint32_t date, std::uint32_t time)
{
  const auto textOf = [&](std::uint32_t key) {
    const gdcm::ByteValue & value = *m_Data.GetDataElement(gdcm::Tag(key)).GetByteValue();
    return std::string(value.GetPointer(), value.GetLength());
  };
  return Set(date, textOf(tag::SeriesDate)).Set(time, textOf(tag::SeriesTime));
}

void
DicomItem::Write(const std::filesystem::path & path, bool explicitTypes) const
{
  gdcm::Writer writer;
  writer.GetFile().SetDataSet(m_Data);
  writer.GetFile().GetHeader().SetDataSetTransferSyntax(explicitTypes ? gdcm::TransferSyntax::ExplicitVRLittleEndian
                                                                      : gdcm::TransferSyntax::ImplicitVRLittleEndian);
  std::ostringstream bytes;
  writer.SetStream(bytes);
  if (!writer.Write())
  {
    throw std::runtime_error("GDCM cannot write " + path.filename().u8string() + "; choose another format");
  }
  WriteText(path, bytes.str());
}

std::vector<DicomItem>
DicomCode::Items() const
{
  return { DicomItem().Set(tag::CodeValue, value).Set(tag::CodingScheme, scheme).Set(tag::CodeMeaning, meaning) };
}

std::string
UidOf(const std::string & text)
{
  const auto digits = [](const std::string & salted) {
    return std::stoull(Digest(salted), nullptr, 16) % 1000000000000000000ULL;
  };
  return Text("2.25.1", std::setfill('0'), std::setw(18), digits(text), std::setw(18), digits(Digest(text) + text));
}

std::string
NewUid()
{
  // Under the root 2.25 any random number of up to 128 bits is an identifier.
  std::random_device random;
  std::string        uid = Text("2.25.", 1 + random() % 9);
  while (uid.size() < 43)
  {
    uid += static_cast<char>('0' + random() % 10);
  }
  return uid;
}


void
CheckReferences(const ImageFile & image, const std::string & what, bool needsPlaces)
{
  if (!image.dicom)
  {
    throw InputError(what + " must refer to DICOM images, and the image is not DICOM; give the DICOM files that it "
                            "came from, or choose another format");
  }
  const DicomSource & source = *image.dicom;
  if (needsPlaces && !(IsPlaced(source) && source.slices[0].place.calibrated))
  {
    throw InputError(what +
                     " needs the position and spacing of each slice, which the image lacks; write a .seg.dcm instead");
  }
  std::vector<std::string> faults;
  std::set<std::size_t>    files;
  for (const DicomSource::Slice & slice : source.slices)
  {
    files.insert(slice.file);
  }
  for (const auto & [key, name] : { std::pair{ tag::SopClass, "SOP Class UID" },
                                    { tag::SopInstance, "SOP Instance UID" },
                                    { tag::SeriesUid, "Series Instance UID" },
                                    { tag::StudyUid, "Study Instance UID" },
                                    { tag::FrameOfReference, "Frame of Reference UID" } })
  {
    if (key == tag::FrameOfReference && !IsPlaced(source))
    {
      continue;
    }
    std::set<std::string> values;
    for (const std::size_t file : files)
    {
      values.insert(source.files[file].data.TextOf(key));
    }
    if (const std::string fault = FaultOf(values, key == tag::SopInstance, files.size()); !fault.empty())
    {
      faults.push_back("the " + (name + fault));
    }
  }
  if (!faults.empty())
  {
    throw InputError(
      what + " cannot refer to this image, since " + Join(faults, ", and ") +
      ", as often after anonymising; export it again with consistent identifiers, or choose another format");
  }
}

DicomItem
NewInstance(const DicomSource & source, const std::string & sopClass, const std::string & modality)
{
  const DataSet & data = source.files[source.slices[0].file].data;
  DicomItem       item;
  // The study's date, time, accession number, physician and ID, and the patient's name, ID, birth date and sex.
  for (const std::uint32_t key : { 0x00080020,
                                   0x00080030,
                                   0x00080050,
                                   0x00080090,
                                   0x00200010,
                                   0x00100010,
                                   0x00100020,
                                   0x00100030,
                                   0x00100040,
                                   0x0020000D })
  {
    item.Set(key, IsConvertible(source) ? Decode(data.TextOf(key)) : data.TextOf(key));
  }
  // The study's description and the issuer of the patient's ID.
  for (const std::uint32_t key : { 0x00081030, 0x00100021 })
  {
    if (!data.TextOf(key).empty())
    {
      item.Set(key, IsConvertible(source) ? Decode(data.TextOf(key)) : data.TextOf(key));
    }
  }
  if (IsPlaced(source) && modality != "SR")
  {
    item.Set(tag::FrameOfReference, data.TextOf(tag::FrameOfReference)).Set(0x00201040, ""); // position reference
  }
  static std::mutex     mutex;
  const std::lock_guard lock(mutex);
  const std::time_t     now = std::time(nullptr);
  const std::tm         time = *std::localtime(&now);
  return item.Set(tag::CharacterSet, IsConvertible(source) ? "ISO_IR 192" : data.TextOf(tag::CharacterSet))
    .Set(tag::SopClass, sopClass)
    .Set(tag::SopInstance, NewUid())
    .Set(tag::SeriesUid, NewUid())
    .Set(tag::Modality, modality)
    .Set(tag::SeriesDate, Text(std::put_time(&time, "%Y%m%d")))
    .Set(tag::SeriesTime, Text(std::put_time(&time, "%H%M%S")))
    .Set(tag::SeriesDescription, "Convex outlines")
    .Set(0x00200011, "900") // series number
    .Set(tag::InstanceNumber, "1")
    .Set(0x00080070, "ConvexGeodesic")  // manufacturer
    .Set(0x00081090, "convex-geodesic") // model
    .Set(0x00181000, "0")               // serial number
    .Set(0x00181020, Version);
}

DicomItem
ReferenceTo(const DicomSource & source, const DicomSource::Slice & slice, bool withFrame)
{
  const DataSet & data = source.files[slice.file].data;
  DicomItem       item;
  item.Set(tag::ReferencedClass, data.TextOf(tag::SopClass))
    .Set(tag::ReferencedInstance, data.TextOf(tag::SopInstance));
  return withFrame && FrameCount(data) > 1 ? item.Set(tag::ReferencedFrame, Text(slice.frameInFile + 1)) : item;
}

std::string
DicomText(std::string text, const DicomSource & source)
{
  const bool isPlain = !IsConvertible(source);
  std::replace_if(
    text.begin(),
    text.end(),
    [&](unsigned char c) { return c == '\\' || c < ' ' || c == 0x7F || (c > 0x7F && isPlain); },
    '_');
  return text;
}

std::string
DicomName(const ObjectResult & object, const DicomSource & source, Warnings & warnings)
{
  const std::string given = Decode(NameOf(object));
  std::string       name = DicomText(std::string(Truncate(given, 64)), source);
  name = Trim(name).empty() ? Text("Label ", object.label) : name;
  if (name != given)
  {
    warnings.push_back("DICOM cannot hold the name " + Quoted(given) + ", so it became " + Quoted(name));
  }
  return name;
}
} // namespace cvg
