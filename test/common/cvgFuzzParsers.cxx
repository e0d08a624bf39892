// SPDX-License-Identifier: Apache-2.0
// A libFuzzer target for each parser that the project wrote. The environment variable CVG_PARSER names the parser.
#include "marks/cvgDicomMarks.h"
#include "marks/cvgGeoJson.h"
#include "marks/cvgImageJRoi.h"
#include "marks/cvgMaskFile.h"
#include "marks/cvgMarkups.h"
#include "marks/cvgPointTable.h"
#include "marks/cvgRequestText.h"
#include "marks/cvgToolTables.h"
#include "base/cvgError.h"
#include "cohort/cvgCourses.h"
#include "images/cvgDicomImage.h"
#include "images/cvgImageReader.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"


#include <cstdlib>
#include <map>

namespace
{
const cvg::Geometry Volume{ 3, { 9, 9, 9, 1 } };

cvg::ImageFile
Stack()
{
  cvg::ImageFile image;
  image.geometry = Volume;
  image.Allocate();
  return image;
}

/** The fuzzer could not write a valid compressed stream, so it is given the plain one. */
std::string
Stored(std::string_view bytes, std::size_t most, bool /*raw*/)
{
  return std::string(bytes.substr(0, most));
}

void
Points(const std::string & bytes)
{
  cvg::Warnings warnings;
  cvg::ParseToolTable(cvg::Decode(bytes), Stack(), cvg::Space::Index, warnings);

  // What was read must survive being written and read again.
  const auto objects = cvg::ParsePointTable(cvg::Decode(bytes), {}, cvg::Space::Index);
  const auto again = [&]() noexcept {
    return cvg::ParsePointTable(cvg::FormatPointTable(objects, {}), {}, cvg::Space::Index);
  }(); // NOLINT(bugprone-exception-escape)
  if (again.size() != objects.size())
  {
    std::abort();
  }
}

/** All that we read of a file ourselves. The toolkit's part is always the same small image. */
template <const char * const & TName>
void
Image(const std::string & bytes)
{
  static cvg::OutputFiles            files;
  static const std::filesystem::path path = files.Stage(std::filesystem::temp_directory_path() / TName);
  std::ofstream(path, std::ios::binary) << bytes;
  cvg::ReadImage(path, { [](const auto &, cvg::Palette) { return Stack(); }, {}, Stored, {} });
}
constexpr const char * Dicom = "fuzz.dcm";
constexpr const char * Tiff = "fuzz.tif";
constexpr const char * Nifti = "fuzz.nii";
constexpr const char * Nrrd = "fuzz.nrrd";
constexpr const char * Picture = "fuzz.jpg";

void
Rois(const std::string & bytes)
{
  cvg::ObjectsOf(cvg::ParseRois(bytes, bytes.rfind("PK", 0) == 0, Stack(), Stored));
}

void
GeoJson(const std::string & bytes)
{
  cvg::ObjectsOf(cvg::ParseGeoJson(cvg::Decode(bytes), Stack()));
}

/** Masks and marks in DICOM, on a series whose slices have the UIDs 0 to 8. */
void
Drawn(const std::string & bytes)
{
  static cvg::OutputFiles            files;
  static const std::filesystem::path path = files.Stage(std::filesystem::temp_directory_path() / "drawn.dcm");
  std::ofstream(path, std::ios::binary) << bytes;
  cvg::ImageFile image = Stack();
  image.stored = Volume;
  image.stored.calibrated = true;
  cvg::DicomSource source{ { {} }, {} };
  for (int z = 0; z < Volume.size[2]; ++z)
  {
    source.slices.push_back({ 0, 0, Volume, cvg::Text(z) });
  }
  image.dicom = std::make_shared<cvg::DicomSource>(source);
  std::vector<cvg::Object> objects;
  if (bytes.rfind("marks", 0) == 0)
  {
    cvg::ObjectsOf(cvg::DrawingsInDicom(cvg::ReadIfDicom(path, Stored), image, image.warnings));
  }
  cvg::AddInitialMask(
    { path }, image, { [](const auto &, cvg::Palette) { return Stack(); }, {}, Stored, {} }, objects, image.warnings);
}

void
Markups(const std::string & bytes)
{
  if (!bytes.empty() && bytes[0] == '{')
  {
    cvg::ParseMarkupsJson(cvg::Decode(bytes), Volume);
  }
  else
  {
    cvg::ParseFcsv(cvg::Decode(bytes), Volume);
  }
}

void
Cohort(const std::string & bytes)
{
  cvg::Cohort        cohort(cvg::Decode(bytes), ".");
  const cvg::Courses courses(cohort);
}

void
Request(const std::string & bytes)
{
  const cvg::StoredRequest stored = cvg::ParseRequest(cvg::Decode(bytes));
  for (const cvg::Object & object : stored.objects)
  {
    cvg::Options().With(stored.options).With(object.own);
    object.Check(Stack().View());
  }
}
} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const char * data, std::size_t size)
{
  static const std::map<std::string, void (*)(const std::string &)> parsers{
    { "geojson", GeoJson },  { "drawn", Drawn },        { "points", Points },    { "cohort", Cohort },
    { "markups", Markups },  { "request", Request },    { "rois", Rois },        { "dicom", Image<Dicom> },
    { "tiff", Image<Tiff> }, { "nifti", Image<Nifti> }, { "nrrd", Image<Nrrd> }, { "picture", Image<Picture> }
  };
  static const char * const name = std::getenv("CVG_PARSER");
  try
  {
    parsers.at(name != nullptr ? name : "points")({ data, size });
  }
  catch (const cvg::InputError &)
  {} // the one way in which a parser may refuse
  return 0;
}
