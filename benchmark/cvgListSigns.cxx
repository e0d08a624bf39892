// SPDX-License-Identifier: Apache-2.0
// Segments the rows of a cohort table, for benchmark/intervals.py. Each line has the row's number, its shape, its size
// and that of the mask in the column "label", in pixels, their Dice, doubtful, the spread, the signs and the warnings.
#include "codecs/cvgItkCodecs.h"
#include "cohort/cvgCohort.h"
#include "images/cvgImageReader.h"
#include "study/cvgStudy.h"
#include "text/cvgText.h"

#include <iostream>

namespace cvg
{
namespace
{
std::string
LineOf(const Case & entry, const std::filesystem::path & label)
{
  const ImageFile   file = entry.request.ReadImage(ItkCodecs());
  const SeriesView  series = file.View();
  Warnings          ignored;
  const StudyResult result = Study(series).Segment(entry.request.On(file, ItkCodecs(), ignored));
  std::vector<int>  mask(series.Pixels());
  result.Paint(mask.data());

  const ImageFile    truth = ReadImage(label, ItkCodecs());
  std::vector<float> row(series.size[0]);
  double             labelled = 0;
  double             found = 0;
  double             both = 0;
  auto               own = mask.begin();
  for (int line = 0; line < series.size[1] * series.size[2]; ++line)
  {
    truth.View().Slice({ 2, line / series.size[1] }).ReadRow(0, 0, line % series.size[1], series.size[0], row.data());
    for (const float value : row)
    {
      labelled += value > 0 ? 1 : 0;
      found += *own > 0 ? 1 : 0;
      both += *own++ > 0 && value > 0 ? 1 : 0;
    }
  }
  const ObjectResult & object = result.objects.at(0);
  const Surface *      surface = object.KeySurface();
  const Outline &      key = object.Key().outline;
  const Uncertainty &  uncertainty = surface != nullptr ? surface->uncertainty : key.uncertainty;
  const double         size = surface != nullptr ? surface->volume / series.spacing[2] : key.measurements.area;
  std::string          line = Text(NameOf(object.shape),
                          ' ',
                          size / (series.spacing[0] * series.spacing[1]),
                          ' ',
                          labelled,
                          ' ',
                          2 * both / (labelled + found),
                          ' ',
                          object.doubtful,
                          ' ',
                          uncertainty.spread);
  for (double Signs::*sign : AllSigns)
  {
    line += Text(' ', uncertainty.signs.*sign);
  }
  return line + " | " + Join(object.warnings, " | ");
}
} // namespace
} // namespace cvg

int
main(int argc, char ** argv)
{
  try
  {
    const cvg::Cohort cohort(cvg::ReadText(argc == 2 ? argv[1] : ""), {});
    for (std::size_t i = 0; i < cohort.cases.size(); ++i)
    {
      try
      {
        const std::string line = cvg::LineOf(cohort.cases[i], cohort.OwnCell(i, "label"));
        std::cout << i << ' ' << line << '\n';
      }
      catch (const cvg::InputError & error)
      {
        std::cerr << "row " << i << " was refused: " << error.what() << '\n';
      }
    }
    return 0;
  }
  catch (const std::exception & error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
