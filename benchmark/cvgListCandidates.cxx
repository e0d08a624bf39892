// SPDX-License-Identifier: Apache-2.0
// Lists every ring that the rows of a cohort table may mean, for benchmark/alternatives.py. Each is raw floats: the
// row's number, the ring's Jaccard index with the mask in the column "label", its traits, and the areas of its sectors.
#include "codecs/cvgItkCodecs.h"
#include "cohort/cvgCohort.h"
#include "geometry/cvgRasterize.h"
#include "images/cvgImageReader.h"
#include "proposal/cvgRingTraits.h"
#include "study/cvgGestures.h"
#include "text/cvgText.h"

#include <iostream>

namespace cvg
{
namespace
{
/** In each row, how many of a mask's pixels lie before each column. */
Raster<int>
CountsOf(const ImageView & mask)
{
  Raster<int>        counts(mask.width + 1, mask.height);
  std::vector<float> row(mask.width);
  for (int y = 0; y < mask.height; ++y)
  {
    mask.ReadRow(0, 0, y, mask.width, row.data());
    for (int x = 0; x < mask.width; ++x)
    {
      counts(x + 1, y) = counts(x, y) + (row[x] > 0 ? 1 : 0);
    }
  }
  return counts;
}

double
Jaccard(const IndexPolygon & outline, const Raster<int> & counts)
{
  const int width = counts.Width() - 1;
  int       both = 0;
  int       sum = 0;
  for (int y = 0; y < counts.Height(); ++y)
  {
    sum += counts(width, y);
  }
  ForEachRun(outline, width, counts.Height(), [&](int y, Span run) {
    both += counts(run.end, y) - counts(run.begin, y);
    sum += run.Size();
  });
  return 1.0 * both / (sum - both);
}

void
List(std::size_t number, const Case & entry, const std::filesystem::path & label)
{
  const ImageFile file = entry.request.ReadImage(ItkCodecs());
  Warnings        ignored;
  const Object    object =
    Interpret(entry.request.On(file, ItkCodecs(), ignored).objects.at(0), Neighbours(), {}, file.View(), ignored);
  const Plane       plane = object.MarkedPlanes(2).at(0);
  const ImageView   image = file.View().Slice(plane);
  const Raster<int> counts = CountsOf(ReadImage(label, ItkCodecs()).View().Slice(plane));
  Pyramid           pyramid(image);
  for (const Candidate & candidate : FindCandidates(pyramid, Validate(object.On(plane), image, true, ignored)))
  {
    const IndexPolygon outline = Map(candidate.outline, [&](PlanePoint p) { return image.spacing.ToIndex(p); });
    std::vector<float> line{ static_cast<float>(number), static_cast<float>(Jaccard(outline, counts)) };
    line.insert(line.end(), candidate.traits.begin(), candidate.traits.end());
    line.insert(line.end(), candidate.areas.begin(), candidate.areas.end());
    std::cout.write(reinterpret_cast<const char *>(line.data()),
                    static_cast<std::streamsize>(sizeof(float) * line.size()));
  }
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
      cvg::List(i, cohort.cases[i], cohort.OwnCell(i, "label"));
    }
    return 0;
  }
  catch (const std::exception & error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
