// SPDX-License-Identifier: Apache-2.0
#include "contour/cvgDoubt.h"
#include "base/cvgError.h"
#include "geometry/cvgPolygon.h"
#include "proposal/cvgTraitWeights.h"

#include <iomanip>
#include <numeric>

namespace cvg
{
Uncertainty
UncertaintyOf(const PlanePolygon &        contour,
              const std::vector<double> & confidence,
              const Search &              search,
              const Spacing &             spacing,
              bool                        follows)
{
  const Marks<PlaneSpace> & marks = search.marks;
  const double              radius = EquivalentRadius(contour);
  const PlanePoint          centre = Centroid(contour);
  const PlanePolygon        expected = ConvexHull(search.expected.outline);
  const auto                taken = static_cast<std::size_t>(search.options.alternative - 1);
  const bool                contested = search.alternatives.size() > 1;
  const PlanePolygon &      rival = contested ? search.alternatives[taken == 0 ? 1 : 0].outline : contour;
  const auto                gaps =
    Map(contour, [&](PlanePoint p) { return contested ? std::abs(SignedDistance(rival, p)) + radius / 10 : 1; });
  const double meanGap = std::accumulate(gaps.begin(), gaps.end(), 0.0) / static_cast<double>(gaps.size());

  // Whoever asks for a later alternative has looked at it, so it is as sure as the first would be.
  const double        disagreement = search.alternatives.empty() ? 0 : 1 - search.alternatives[0].agreement;
  std::vector<Signs>  places(contour.size());
  std::vector<double> lengths(contour.size());
  for (std::size_t i = 0; i < contour.size(); ++i)
  {
    const PlanePoint outward = Unit(contour[i] - centre);
    Signs &          signs = places[i];
    signs.faint = 1 - confidence[i];
    signs.unmarked = std::min(Unmarked(contour[i], (search.options.dents ? search.all : marks).boundary, radius),
                              marks.box.empty() ? 1 : UnmarkedByBox);
    signs.coarse = std::min(1.0, std::hypot(outward.x * spacing.x, outward.y * spacing.y) / radius);
    signs.unsized =
      !follows && marks.boundary.empty() && marks.box.empty() && marks.initial.empty() && marks.outsideStrokes.empty()
        ? 1
        : 0;
    signs.rival = disagreement * gaps[i] / meanGap;
    signs.moved = std::min(1.0, std::abs(SignedDistance(expected, contour[i])) / radius);
    signs.resized = std::min(1.0, std::abs(std::log(radius / EquivalentRadius(expected))));
    lengths[i] = Norm(contour[(i + 1) % contour.size()] - contour[(i + contour.size() - 1) % contour.size()]);
  }
  return Uncertainty::Of(Shape::Plane, places, lengths);
}

std::string
RivalWarning(const Outline &     outline,
             int                 alternative,
             double              length,
             const std::string & unit,
             const std::string & place)
{
  if (alternative != 1 || outline.alternatives.size() < 2 || outline.alternatives[0].trust >= LeastTrust)
  {
    return "";
  }
  const std::string units = unit.empty() ? "" : ' ' + unit;
  return Text(std::setprecision(3),
              "the annotations may also mean an object ",
              Measure(outline.alternatives[1].outline).longestDiameter,
              units,
              " long, and not about ",
              length,
              units,
              "; add a boundary point near ",
              place,
              ", or take alternative 2");
}

std::string
SupportWarning(const char * boundary, const char * size, double support, const std::string & place)
{
  return Text(
    "the image gave little or no support to the ",
    boundary,
    " (",
    Round(100 * support),
    "% of its ",
    size,
    "), so it mostly follows the annotations; check it, and add boundary points where it is wrong, first near ",
    place);
}

std::string
SpreadWarning(const char * size, double spread, const std::string & place)
{
  return Text(std::setprecision(2),
              "the marks and the image leave the ",
              size,
              " uncertain by a factor of ",
              std::exp(spread),
              " either way; check it, and add a boundary point near ",
              place);
}

std::string
HiddenMarkWarning(const std::string & place)
{
  return "the mark at " + place +
         " is not obeyed, since another hides it from the object's middle; remove one of them, or mark the parts as "
         "separate objects";
}

void
JudgeDoubt(Outline & outline, int alternative, const ImageView & image, bool follows)
{
  const IndexPoint  weakest = outline.contour[outline.uncertainty.weakest];
  const std::string place = Text(IndexPoint{ 1.0 * Round(weakest.x), 1.0 * Round(weakest.y) });
  std::string       why = RivalWarning(outline, alternative, outline.measurements.longestDiameter, image.unit, place);
  if (outline.support < LeastSupport)
  {
    why = SupportWarning("contour", "length", outline.support, place);
  }
  else if (why.empty() && !follows && alternative == 1 && outline.uncertainty.IsTooWide(Shape::Plane))
  {
    why = SpreadWarning("area", outline.uncertainty.spread, place);
  }
  outline.firstDoubt = outline.warnings.size();
  outline.doubtful = !why.empty();
  if (outline.doubtful)
  {
    outline.warnings.push_back(why);
  }
}
} // namespace cvg
