// SPDX-License-Identifier: Apache-2.0
// What differs between systems and standard libraries. tools/test-systems runs these on each.
#include "base/cvgError.h"
#include "cohort/cvgCohortRun.h"
#include "cohort/cvgFingerprint.h"
#include "cvgTestSupport.h"
#include "images/cvgImageHeader.h"
#include "text/cvgOutputFiles.h"
#include "text/cvgText.h"

#include <random>

namespace cvg::test
{
namespace
{
namespace fs = std::filesystem;

class FileNames : public testing::Test
{
protected:
  void
  SetUp() override
  {
    fs::create_directory(m_Folder);
  }

  void
  TearDown() override
  {
    fs::remove_all(m_Folder);
  }

  const fs::path m_Folder = fs::temp_directory_path() / fs::u8path(Text("肝臓 Läsion ", std::random_device()()));
};
} // namespace

TEST_F(FileNames, AnOutputReplacesAnOlderOneAndNeverAnInput)
{
  const fs::path target = m_Folder / fs::u8path("печень.csv");
  WriteText(target, "older");
  {
    OutputFiles files;
    WriteText(files.Stage(target), "newer\n");
    EXPECT_EQ(ReadText(target), "older");
    files.Commit();
  }
  EXPECT_EQ(ReadText(target), "newer\n");
  EXPECT_EQ(std::distance(fs::directory_iterator(m_Folder), fs::directory_iterator()), 1);
  ExpectError<InputError>([&] { OutputFiles({ target }).Stage(target); }, "печень.csv would replace an input");
  ExpectError<InputError>([&] { ReadText(m_Folder / "absent.csv"); }, "肝臓 Läsion");
}

TEST_F(FileNames, ACohortFindsItsImagesAndNoticesWhenOneChanges)
{
  const fs::path image = m_Folder / fs::u8path("结节.png");
  WriteText(image, "pixels");
  WriteText(m_Folder / "table.csv", "image;inside\n结节.png;7,8\n");
  const auto row = [&] {
    return CohortRun(m_Folder / "table.csv", { m_Folder / fs::u8path("结果"), ".nrrd" }, {}).JobOf(0);
  };
  const auto        fingerprint = [&] { return Fingerprint(row().entry, row().Typed(), ""); };
  const std::string before = fingerprint();
  EXPECT_TRUE(fs::equivalent(row().entry.request.image, image));
  EXPECT_EQ(fingerprint(), before);
  fs::last_write_time(image, fs::last_write_time(image) - std::chrono::hours(1));
  EXPECT_NE(fingerprint(), before);
}

TEST_F(FileNames, AHeaderNamesItsPixelFileInUtf8)
{
  EXPECT_EQ(DataFile(m_Folder / "scan.mhd", { { "elementdatafile", "肺.raw" } }), m_Folder / fs::u8path("肺.raw"));
}

TEST(Numbers, AreReadAlikeByEveryStandardLibrary)
{
  for (const auto & [text, value] : { std::pair{ "1.5", 1.5 },
                                      { "-1,5", -1.5 },
                                      { "+3", 3 },
                                      { ".5", 0.5 },
                                      { "5.", 5 },
                                      { "2E+2", 200 },
                                      { "0.30000000000000004", 0.1 + 0.2 } })
  {
    EXPECT_EQ(ParseNumber(text), value) << text;
    EXPECT_EQ(ParseNumber(FormatNumber(value)), value) << text;
  }
  for (const char * text :
       { "", "-", ".", "e", "1e", "1e+", "++3", "--3", "1-2", "1.2.3", "1 2", "0x10", "1f", "inf", "nan", "1e999" })
  {
    EXPECT_EQ(ParseNumber(text), std::nullopt) << text;
  }
  EXPECT_EQ(FormatNumber(0.1), "0.1");
}

TEST(Numbers, AreWrittenAlikeWithoutToChars)
{
  std::vector<double> values{ 0, -0.0, 1, 0.1, 1e5, 1e4, 123456, 1e-4, 0.001, 0.1 + 0.2, 1e21, 1e300, HUGE_VAL };
  std::mt19937        random(1);
  for (int i = 0; i < 500; ++i)
  {
    values.push_back(std::normal_distribution<>()(random) * std::pow(10, i % 40 - 20));
    values.push_back(std::round(values.back() * 100) / 100);
  }
  for (const double value : values)
  {
    EXPECT_EQ(FormatNumberByStream(value), FormatNumber(value));
  }
}
} // namespace cvg::test
