// SPDX-License-Identifier: Apache-2.0
#include "base/cvgError.h"
#include "cvgTestSupport.h"
#include "marks/cvgMarkups.h"
#include "marks/cvgPointTable.h"
#include "cohort/cvgCohort.h"
#include "cohort/cvgFingerprint.h"
#include "dicom/cvgFraming.h"
#include "text/cvgTable.h"
#include "text/cvgText.h"
#include "values/cvgTypedValues.h"

namespace cvg::test
{
namespace
{
using Points = std::vector<Position>;

Geometry
Volume()
{
  return { 3, { 99, 99, 99, 1 } };
}

std::string
Utf16(const std::u16string & text, bool bigEndian)
{
  std::string bytes;
  for (const char16_t unit : text)
  {
    bytes += { static_cast<char>(unit >> (bigEndian ? 8 : 0)), static_cast<char>(unit >> (bigEndian ? 0 : 8)) };
  }
  return bytes;
}
} // namespace

TEST(PointTable, ReadsTablesAsPeopleSaveThem)
{
  const std::u16string wide = u"x,y,name\r\n1.5,2,Läsion\r\n3,4.25,\r\n";
  for (const std::string & bytes :
       std::vector<std::string>{ "x,y,name\n1.5,2,Läsion\n3,4.25,\n",
                                 "\xEF\xBB\xBFx,y,name\n1.5,2,Läsion\n3,4.25",
                                 "x,y,name\r1.5,2,L\xE4sion\r3,4.25\r",
                                 Utf16(u"\uFEFF" + wide, false),
                                 Utf16(u"\uFEFF" + wide, true),
                                 Utf16(wide, false),
                                 "sep=;\nX;Y;Name\n1,5;2;Läsion\n3;4,25;\n;;\n",
                                 "Clicks, May\n\n\"NAME\"\t Y (px) \tx [px]\n\nLäsion\t2\t1.5\n\t4.25\t+3\n",
                                 "x,y,name\n\"1,5\",2,\"Läsion\"\n# a note\nx,y,name\n3,4.25\n" })
  {
    const std::vector<Object> objects = ParsePointTable(Decode(bytes), {}, Space::Index);
    EXPECT_EQ(objects, (std::vector<Object>{ { 1, "Läsion", { { 1.5, 2 }, { 3, 4.25 } } } })) << bytes;
  }
  EXPECT_EQ(Decode(Utf16(u"\uFEFF\U0001F52C", false)), "\U0001F52C");
}

TEST(PointTable, NamesWhatItCannotRead)
{
  const auto refuses = [](const char * text, const char * phrase) {
    ExpectError<InputError>([&] { ParsePointTable(text, {}, Space::Index); }, phrase);
  };
  refuses("1,2\n3,4\n", "columns x and y");
  refuses("x,y\n", "no points");
  refuses("x,y\n1,2\n1,5,2,5\n", "line 3: it has 4 cells");
  refuses("x;y\r\n1.234,5;2\r\n", "line 2: the coordinate \"1.234,5\"");
  refuses("x,y\nnan,2\n", "not a number");
  refuses("x,y,x\n1,2,3\n", "two columns");
  refuses("x,y,kind\n1,2,edge\n", "boundary, inside or outside");
  refuses("x,y,label\n1,2,liver\n", "whole number");
  ExpectError<InputError>([] { ParsePointTable("x,y\n1,2\n", Volume(), Space::Index); }, "X,Y,Z");
}

TEST(PointTable, GivesBackWhatItWroteAndKeepsNamesText)
{
  const std::vector<Object> objects{ { 2, "=1+1,\"a\"\nb", { { 0.1, 1.0 / 3, 2 } }, { { 4, 5, 6 } } },
                                     { 7, "'@x", {}, {}, { { 7, 8, 9 } } } };
  const std::string         text = FormatPointTable(objects, Volume());
  EXPECT_EQ(ParsePointTable(text, Volume(), Space::Ras), objects);
  EXPECT_NE(text.find("\"'=1+1"), std::string::npos);
}

TEST(Markups, ReadsEveryVersionOfFcsv)
{
  for (const char * text :
       { "F1,-1,-2,3,1,1\n",
         "# Markups fiducial file version = 4.8\r\n# CoordinateSystem = 0\r\n# columns = "
         "id,x,y,z,label\r\n\"a,b\",-1,-2,3,\"c,d\"\r\n",
         "# CoordinateSystem = LPS\n1,1,2,3,0,0,0,1,1,1,0,F,,\r,2,0\n2,0,0,0,0,0,0,1,1,1,0,G,,,0,0\n",
         "# CoordinateSystem = 1\n1;1,0;2;3\n" })
  {
    EXPECT_EQ(ParseFcsv(text, Volume()).boundary, (Points{ { 1, 2, 3 } })) << text;
  }
  ExpectError<InputError>([] { ParseFcsv("# CoordinateSystem = 2\n1,1,2,3\n", Volume()); }, "LPS or RAS");
  ExpectError<InputError>([] { ParseFcsv("# nothing\n", Volume()); }, "no points");
}

TEST(Markups, ReadsOnlyPlacedPointsInTheFilesOwnSpace)
{
  const std::vector<Object> objects = ParseMarkupsJson(R"({"markups": [
    {"type": "Fiducial", "controlPoints": [{"position": [1, 2, 3]}, {"position": "", "positionStatus": "missing"}]}, {"type": "Line"},
    {"type": "Fiducial", "name": "b", "coordinateSystem": "RAS", "coordinateUnits": "um", "controlPoints": [{"position": [-1000, -2000, 3000]}]}]})",
                                                       Volume());
  EXPECT_EQ(objects, (std::vector<Object>{ { 1, "", { { 1, 2, 3 } } }, { 2, "b", { { 1, 2, 3 } } } }));
  ExpectError<InputError>([] { ParseMarkupsJson(R"({"markups": [)", {}); }, "not a valid markups file");
  ExpectError<InputError>([] { ParseMarkupsJson(R"({"markups": []})", {}); }, "no point");
  ExpectError<InputError>([] { ParseMarkupsJson(std::string(100000, '['), {}); }, "limit of 64");
}

TEST(Markups, AnUnknownStatusDropsNoPointUnnoticed)
{
  const auto with = [](const std::string & status) {
    return ParseMarkupsJson(R"({"markups": [{"type": "Fiducial", "controlPoints": [{"position": [1, 2, 3]},
      {"position": [4, 5, 6], "positionStatus": ")" +
                              status + R"("}]}]})",
                            Volume())
      .at(0)
      .boundary.size();
  };
  EXPECT_EQ(with(" Defined "), 2U);
  for (const char * status : { "undefined", "preview", "missing" })
  {
    EXPECT_EQ(with(status), 1U) << status;
  }
  ExpectError<InputError>([&] { with("placed"); }, R"("positionStatus" is "placed")");
}

TEST(Geometry, ConvertsBetweenSpaces)
{
  Geometry geometry{
    3, { 9, 9, 9, 1 }, { 2, 3, 4, 1 }, { 10, 20, 30, 0 }, { { { 0, 1, 0 }, { 1, 0, 0 }, { 0, 0, 1 } } }, true
  };
  EXPECT_EQ(geometry.FromIndex({ 1, 1, 1 }, Space::Ras), (Position{ -13, -22, 34 }));
  EXPECT_EQ(geometry.Locate({ 13, 22, 34 }, Space::Lps), (Position{ 1, 1, 1 }));
  Geometry other = geometry;
  other.origin[0] += 1e-4;
  EXPECT_TRUE(geometry.Matches(other));
  other.origin[0] += 3;
  EXPECT_FALSE(geometry.Matches(other));
}

TEST(Cohort, KeepsGoodRowsBesideBadOnesUnderSafeUniqueNames)
{
  const auto cases =
    Cohort("ID;Image;Boundary;Inside;Slices\n../a;p.png;1,2 3, 4 (5,6);;2:5\n../A;q.png;;7,8\n;r.png;;seven\n",
           "folder")
      .cases;
  ASSERT_EQ(cases.size(), 3U);
  EXPECT_EQ(cases[0].id, "_._a");
  EXPECT_EQ(cases[1].id, "_._A-2");
  EXPECT_EQ(cases[0].request.image, "folder/p.png");
  EXPECT_EQ(cases[0].request.objects.at(0).points.at("boundary"),
            (std::vector<std::vector<double>>{ { 1, 2 }, { 3, 4 }, { 5, 6 } }));
  EXPECT_EQ(cases[0].request.Resolved().slices.value_or(Span{}).end, 6);
  EXPECT_EQ(cases[1].error, "");
  EXPECT_NE(cases[2].error.find("\"seven\" is not a point"), std::string::npos);
  EXPECT_NE(Fingerprint(cases[0], cases[0].request, "a"), Fingerprint(cases[0], cases[0].request, "b"));
}

TEST(TypedValues, ASpacingIsReadAsPeopleWriteItOrRefused)
{
  using Lengths = std::vector<double>;
  for (const char * text : { "0.5,2", "0.5, 2", "0.5 , 2", "0.5 2", "0,5 x 2", "0.5X2", "0,5;2,0" })
  {
    EXPECT_EQ(ParseSpacing(text, true), (Lengths{ 0.5, 2 })) << text;
  }
  EXPECT_EQ(ParseSpacing("0,5", true), Lengths{ 0.5 });
  EXPECT_EQ(ParseSpacing("1.5", true), Lengths{ 1.5 });
  EXPECT_EQ(ParseSpacing("1, 1, 5", true), (Lengths{ 1, 1, 5 }));
  EXPECT_EQ(ParseSpacing("1,5", false), (Lengths{ 1, 5 }));
  ExpectError<InputError>([] { ParseSpacing("1,5", true); }, "one length or two");
  for (const char * text : { "", "0", "-1,2", "1,,2", "0,5", "wide", "1,1,1,1,1" })
  {
    ExpectError<InputError>([&] { ParseSpacing(text, false); }, "not a spacing");
  }
}

TEST(Framing, NoticesEveryCutOfADicomFile)
{
  using namespace std::string_literals;
  const std::string header = std::string(128, '\0') + "DICM\2\0\x10\0UI\x14\0"s + "1.2.840.10008.1.2.1\0"s;
  const std::string file =
    header + "\xE0\x7F\x10\0OB\0\0\xFF\xFF\xFF\xFF\xFE\xFF\0\xE0\4\0\0\0wxyz\xFE\xFF\xDD\xE0\0\0\0\0"s;
  for (std::size_t length = 133; length <= file.size(); ++length)
  {
    std::istringstream stream(file.substr(0, length));
    EXPECT_EQ(CheckFraming(stream),
              length == file.size()     ? Framing::Whole
              : length == header.size() ? Framing::NoPixels
                                        : Framing::CutShort)
      << length;
  }
}
} // namespace cvg::test
