// SPDX-License-Identifier: Apache-2.0
// Fits SolidWeights by coordinate search. It reads the table that benchmark/solids.py writes: a cohort table with the
// further columns label (a mask's path), set and protocol.
#include "cohort/cvgCohort.h"
#include "codecs/cvgItkCodecs.h"
#include "images/cvgImageReader.h"
#include "study/cvgStudy.h"
#include "text/cvgText.h"

#include <iostream>
#include <map>
#include <numeric>
#include <thread>

namespace cvg
{
namespace
{
/** A weight is tried at this many times, and this fraction of, its value. */
constexpr double Factor = 1.6;

/** A smaller gain of Dice is taken for chance. */
constexpr double LeastGain = 0.001;

const std::map<std::string, double SolidWeights::*> Members{
  { "pattern", &SolidWeights::pattern },       { "likeness", &SolidWeights::likeness },
  { "level", &SolidWeights::level },           { "edge", &SolidWeights::edge },
  { "sides", &SolidWeights::sides },           { "crossing", &SolidWeights::crossing },
  { "filling", &SolidWeights::filling },       { "overshoot", &SolidWeights::overshoot },
  { "undershoot", &SolidWeights::undershoot }, { "surrounded", &SolidWeights::surrounded },
  { "stiffness", &SolidWeights::stiffness },   { "temperature", &SolidWeights::temperature }
};

struct Example
{
  ImageFile          image;
  Request            request;
  std::vector<float> label;
  std::string        group;

  double
  Dice(const SolidWeights & weights) const
  {
    std::vector<std::uint8_t> mask(label.size());
    Study(image.View(), weights).Segment(request).Paint(mask.data());
    double both = 0;
    double sum = 0;
    for (std::size_t i = 0; i < mask.size(); ++i)
    {
      both += mask[i] > 0 && label[i] > 0 ? 2 : 0;
      sum += (mask[i] > 0 ? 1 : 0) + (label[i] > 0 ? 1 : 0);
    }
    return both / sum;
  }
};

std::vector<Example>
ReadExamples(const std::filesystem::path & path)
{
  const Cohort         cohort(ReadText(path), path.parent_path());
  std::vector<Example> examples;
  for (std::size_t i = 0; i < cohort.cases.size(); ++i)
  {
    const auto      cell = [&](const char * name) { return cohort.OwnCell(i, name); };
    const ImageFile labelFile = ReadImage(cell("label"), ItkCodecs());
    const auto      label = labelFile.View();
    Example &       example = examples.emplace_back();
    example.image = cohort.cases[i].request.ReadImage(ItkCodecs());
    example.request = cohort.cases[i].request.On(example.image, ItkCodecs(), example.image.warnings);
    example.request.options.shape = ShapeRequest::Solid;
    example.label.resize(label.Pixels());
    label.reader(label.data, label.strides[0], static_cast<int>(label.Pixels()), example.label.data());
    example.group = cell("set") + ' ' + cell("protocol");
  }
  return examples;
}

/** The mean over each group's examples, then over the groups. */
double
Score(const std::vector<Example> & examples, const SolidWeights & weights)
{
  std::map<std::string, int> sizes;
  for (const Example & example : examples)
  {
    ++sizes[example.group];
  }
  std::vector<double> scores(examples.size());
  const Execution     execution{ std::thread::hardware_concurrency(), Device::Cpu, {}, {} };
  execution.ForEach(examples.size(), [&](std::size_t i, const Execution & /*part*/) {
    scores[i] = examples[i].Dice(weights) / sizes.at(examples[i].group);
  });
  return std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(sizes.size());
}

/** Goes through the weights once, starting from those in use. */
void
Fit(const std::vector<Example> & examples)
{
  SolidWeights best;
  double       bestScore = Score(examples, best);
  std::cout << "Dice with the weights in use: " << bestScore << '\n';
  for (const auto & [name, member] : Members)
  {
    for (const double factor : { Factor, 1 / Factor })
    {
      SolidWeights tried = best;
      tried.*member *= factor;
      if (const double score = Score(examples, tried); score > bestScore + LeastGain)
      {
        best = tried;
        bestScore = score;
        break;
      }
    }
    std::cout << name << " = " << best.*member << ", Dice " << bestScore << '\n' << std::flush;
  }
}
} // namespace
} // namespace cvg

int
main(int argc, char ** argv)
{
  try
  {
    cvg::Fit(cvg::ReadExamples(argc == 2 ? argv[1] : ""));
    return 0;
  }
  catch (const std::exception & error)
  {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
